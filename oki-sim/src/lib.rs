#![doc = include_str!("../README.md")]

mod board;
pub mod capture;
mod chip;
mod delay;
mod event;
mod fault;
mod i2c;
mod io;
pub mod ml9040;
mod model;
pub mod msm6660;
pub mod msm6665;
pub mod msm6794;
pub mod msm9201;
mod pace;
mod pins;
mod sim;
mod socket;
mod spi;
mod stats;
mod trace;
mod violation;
mod wire;

pub use chip::Chip;
pub use delay::Delay;
pub use event::{Event, Transfer};
pub use fault::{Failure, Fault};
pub use i2c::{Expander, I2c, I2cMemory};
pub use model::{ChipPin, Model};
pub use pins::{Input, OpenDrain, Output, Port};
pub use sim::Sim;
pub use spi::Spi;
pub use stats::Stats;
pub use violation::{Finding, Violation};
pub use wire::Wire;

mod picture;

pub use picture::Picture;
