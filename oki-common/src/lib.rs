#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "async")]
mod delay;
mod error;
pub mod link;
#[doc(hidden)]
pub mod mode;
pub mod parallel;
pub mod pin;
pub mod serial;
pub mod text;

#[cfg(feature = "async")]
pub use delay::{AsyncDelay, SplitDelay};
pub use error::{Defect, Error, Invalid, SpiError};
#[cfg(feature = "async")]
#[doc(inline)]
pub use mode::Async;
#[doc(inline)]
pub use mode::Blocking;

/// Waits out a time from an AC table. A zero costs nothing, not even the call.
#[inline(always)]
fn spin(delay: &mut impl embedded_hal::delay::DelayNs, ns: u16) {
    if ns != 0 {
        delay.delay_ns(ns.into());
    }
}
