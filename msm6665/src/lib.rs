#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod bring_up;
mod buffered;
mod chip;
mod command;
mod config;
mod driver;
mod init;
mod interface;
mod rom;
mod state;
mod timing;

pub use buffered::Buffered;
pub use command::{Bank, BlinkPattern, IconBlink, LoadOption};
pub use config::{Config, Duty, IconOrder};
pub use driver::Msm6665;
pub use interface::{Serial, Wiring};
#[cfg(feature = "async")]
pub use oki_common::link::{AsyncInterface, AsyncReadInterface};
pub use oki_common::link::{Interface, ReadInterface};
pub use oki_common::pin::{Inverted, NoPin};
pub use oki_common::serial::{BitBang, BitOrder, Edge, HardwareSpi};
#[cfg(feature = "async")]
pub use oki_common::{Async, AsyncDelay, SplitDelay};
pub use oki_common::{Blocking, Defect, Error, Invalid, SpiError, text};
pub use rom::ROM_01;
pub use timing::{SPI_MAX_HZ, SPI_MODE};
