#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod delay;
mod error;
pub mod link;
#[doc(hidden)]
pub mod mode;
pub mod parallel;
pub mod pin;
pub mod serial;
pub mod text;

#[cfg(feature = "embassy")]
pub use delay::EmbassyDelay;
pub use delay::NeverEarly;
#[cfg(feature = "cortex-m")]
pub use delay::SpinDelay;
#[cfg(feature = "async")]
pub use delay::{AsyncDelay, SplitDelay};
pub use error::{Defect, Error, Invalid, SpiError};
#[cfg(feature = "async")]
#[doc(inline)]
pub use mode::Async;
#[doc(inline)]
pub use mode::Blocking;
