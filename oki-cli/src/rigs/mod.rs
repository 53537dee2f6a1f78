//! Every chip in every wiring, as the real driver on the chip's model.
//!
//! `oki show`, the benchmark and the tests that span all chips run on this one catalogue, so
//! a wiring that is added here is shown, measured and swept for faults at once.

mod erased;
mod firmware;
mod host;
mod panel;
mod port;
mod rig;
mod wiring;

mod ml9040;
mod msm6660;
mod msm6665;
mod msm6794;
mod msm9201;

pub use erased::{Delay, Device, Select};
pub use firmware::{Call, Outcome, Scene, Style};
pub use host::Host;
pub use panel::Panel;
pub use rig::{Job, Rig, Runner};
pub use wiring::{Floors, Pacing, Speed, Wiring};

/// All wirings. Each chip's first is its default.
pub fn wirings() -> Vec<Wiring> {
    [
        ml9040::wirings(),
        msm6665::wirings(),
        msm6660::wirings(),
        msm9201::wirings(),
        msm6794::wirings(),
    ]
    .concat()
}
