//! How one transfer crosses the wires.

mod serial;
mod transfer;

pub use serial::Serial;
pub use transfer::Wiring;
pub(crate) use transfer::{Kind, Transfer, step};
