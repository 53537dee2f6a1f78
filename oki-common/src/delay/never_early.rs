//! An adaptor for timers that count whole ticks.

use embedded_hal::delay::DelayNs;

use super::TO_NEXT_TICK_NS;

/// Makes a tick timer wait at least as long as asked, whatever its tick.
///
/// `rp2040_hal::Timer`, `embassy_time::Delay` and their like count the tick that is under way as a
/// whole one, so they can return almost a tick early, and the display then drops bytes. This waits
/// for the next tick's edge first. A wait costs up to two ticks more than it needs, so a spin delay
/// is faster.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use oki_common::NeverEarly;
///
/// fn delay_for_a_driver(timer: impl DelayNs) -> impl DelayNs {
///     NeverEarly::new(timer)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NeverEarly<T>(T);

impl<T> NeverEarly<T> {
    /// Wraps a blocking or an async timer.
    pub const fn new(timer: T) -> Self {
        Self(timer)
    }

    /// Gives the timer back.
    pub fn release(self) -> T {
        self.0
    }
}

impl<T: DelayNs> DelayNs for NeverEarly<T> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(TO_NEXT_TICK_NS);
        self.0.delay_ns(ns);
    }
}

#[cfg(feature = "async")]
impl<T: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs for NeverEarly<T> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(TO_NEXT_TICK_NS).await;
        self.0.delay_ns(ns).await;
    }
}
