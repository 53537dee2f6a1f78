#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod bring_up;
mod buffered;
mod chip;
mod command;
mod config;
mod driver;
mod geometry;
mod init;
mod interface;
mod load;
mod rom;
mod state;
mod timing;

pub use buffered::Buffered;
pub use command::{Cursor, Direction, EntryMode, Status};
pub use config::{CellSize, Config};
pub use driver::Ml9040;
pub use geometry::Geometry;
pub use interface::{
    Backpack, Mcp23008, Parallel, Parallel4, Parallel8, Pcf8574, PinMap, ReadWrite, TwoEnables,
    Wiring, WriteOnly,
};
#[cfg(feature = "async")]
pub use oki_common::link::{AsyncInterface, AsyncReadInterface};
pub use oki_common::link::{Interface, ReadInterface};
pub use oki_common::parallel::{DataPort, OpenDrain, ReadPort};
#[cfg(feature = "async")]
pub use oki_common::{Async, AsyncDelay, SplitDelay};
pub use oki_common::{Blocking, Defect, Error, Invalid, text};
pub use rom::ROM_01;
