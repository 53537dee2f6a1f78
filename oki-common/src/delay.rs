//! Delays for async drivers, which spin through short waits and await long ones.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::link::SHORT_WAIT_NS;

/// What an async driver waits with: a type that is both a blocking and an async `DelayNs`.
///
/// Waits under a microsecond block, as a trip through the executor takes far longer. All others
/// are awaited. [`SplitDelay`] makes such a type out of two.
pub trait AsyncDelay: DelayNs + AsyncDelayNs {}

impl<D: DelayNs + AsyncDelayNs> AsyncDelay for D {}

/// Awaits `ns`, or spins if it is short.
pub(crate) async fn pause(delay: &mut impl AsyncDelay, ns: u32) {
    if ns < SHORT_WAIT_NS {
        DelayNs::delay_ns(delay, ns);
    } else {
        AsyncDelayNs::delay_ns(delay, ns).await;
    }
}

/// Joins a cycle-counting delay and an async timer.
///
/// Its async side spins through waits under a microsecond too. So give one to an async
/// `SpiDevice`, and the select set-up times inside a transaction will not cost a timer tick each.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SplitDelay<S, T> {
    spin: S,
    timer: T,
}

impl<S, T> SplitDelay<S, T> {
    /// Spins on `spin` and awaits `timer`. Neither may return early.
    pub const fn new(spin: S, timer: T) -> Self {
        Self { spin, timer }
    }

    /// Gives both back.
    pub fn release(self) -> (S, T) {
        (self.spin, self.timer)
    }
}

impl<S: DelayNs, T> DelayNs for SplitDelay<S, T> {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        self.spin.delay_ns(ns);
    }
}

impl<S: DelayNs, T: AsyncDelayNs> AsyncDelayNs for SplitDelay<S, T> {
    async fn delay_ns(&mut self, ns: u32) {
        if ns < SHORT_WAIT_NS {
            self.spin.delay_ns(ns);
        } else {
            self.timer.delay_ns(ns).await;
        }
    }
}
