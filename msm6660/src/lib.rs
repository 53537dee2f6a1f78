#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod bring_up;
mod buffered;
mod chip;
mod command;
mod config;
mod driver;
mod glass;
mod init;
mod interface;
mod state;
mod timing;

pub use buffered::Buffered;
pub use command::SEGMENTS;
pub use config::{Config, Duty};
pub use driver::Msm6660;
pub use glass::{Electrode, Glass, Part};
pub use interface::{Serial, SerialPins, SerialSpi, Wiring};
#[cfg(feature = "async")]
pub use oki_common::link::AsyncInterface;
pub use oki_common::link::Interface;
pub use oki_common::pin::{Inverted, NoPin};
#[cfg(feature = "async")]
pub use oki_common::{Async, AsyncDelay, SplitDelay};
pub use oki_common::{Blocking, Error, Invalid, SpiError};
pub use timing::{SPI_MAX_HZ, SPI_MODE};
