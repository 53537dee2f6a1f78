#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod bring_up;
mod buffered;
mod chip;
mod command;
mod config;
mod driver;
mod flush;
mod graphics;
mod init;
mod interface;
mod state;
mod timing;

pub use buffered::Buffered;
pub use command::{Divider, Duty, Increment, Register, WordLength};
pub use config::Config;
pub use driver::Msm6794;
pub use graphics::{Band, Rotation};
pub use interface::{
    Parallel, ReadWrite, Serial, SerialPins, SerialSpi, TwoSelects, Wiring, WriteOnly,
};
#[cfg(feature = "async")]
pub use oki_common::link::{AsyncInterface, AsyncReadInterface};
pub use oki_common::link::{Interface, ReadInterface};
pub use oki_common::parallel::{DataPort, OpenDrain, ReadPort};
pub use oki_common::pin::{NoPin, NoSelect};
pub use oki_common::serial::{BitOrder, Edge};
#[cfg(feature = "async")]
pub use oki_common::{Async, AsyncDelay, SplitDelay};
pub use oki_common::{Blocking, Defect, Error, Invalid, SpiError};
pub use timing::{SPI_MAX_HZ, SPI_MODE, Supply};
