#![doc = include_str!("../README.md")]

mod board;
mod chip;
mod delay;
mod event;
mod fault;
mod io;
mod model;
mod pins;
mod sim;
mod socket;
mod stats;
mod trace;
mod violation;
mod wire;

pub use chip::Chip;
pub use delay::Delay;
pub use event::{Event, Transfer};
pub use fault::{Failure, Fault};
pub use model::{ChipPin, Model};
pub use pins::{Input, OpenDrain, Output, Port};
pub use sim::Sim;
pub use stats::Stats;
pub use violation::{Finding, Violation};
pub use wire::Wire;

mod picture;

pub use picture::Picture;
