//! Delays that never return early, which the drivers rely on.

#[cfg(feature = "embassy")]
mod embassy;
mod never_early;
#[cfg(feature = "cortex-m")]
mod spin;
#[cfg(feature = "async")]
mod split;

#[cfg(feature = "embassy")]
pub use embassy::EmbassyDelay;
pub use never_early::NeverEarly;
#[cfg(feature = "cortex-m")]
pub use spin::SpinDelay;
#[cfg(feature = "async")]
pub use split::{AsyncDelay, SplitDelay};

/// Waits shorter than this always block, as a trip through an executor takes far longer.
pub(crate) const SHORT_WAIT_NS: u32 = 1_000;

/// A tick timer rounds this wait up to one tick, and so ends it on the next tick's edge. A wait
/// that starts there cannot end early.
pub(crate) const TO_NEXT_TICK_NS: u32 = 1;

/// Waits out a time from an AC table. A zero costs nothing, not even the call.
pub(crate) fn spin(delay: &mut impl embedded_hal::delay::DelayNs, ns: u16) {
    if ns != 0 {
        delay.delay_ns(ns.into());
    }
}
