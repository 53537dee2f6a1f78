//! Delays for async drivers, which spin through short waits and await long ones.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{NeverEarly, SHORT_WAIT_NS};

/// What an async driver waits with: a type that is both a blocking and an async `DelayNs`.
/// Needs the `async` feature.
///
/// Waits under a microsecond block, as a trip through the executor takes far longer. All others
/// are awaited. Neither side may return early: use `EmbassyDelay`, or a [`SplitDelay`].
pub trait AsyncDelay: DelayNs + AsyncDelayNs {}

impl<D: DelayNs + AsyncDelayNs> AsyncDelay for D {}

/// Joins a cycle-counting delay and an async timer. Needs the `async` feature.
///
/// Its async side spins through waits under a microsecond too. So give one to an async
/// `SpiDevice`, and the select set-up times inside a transaction will not cost a timer tick each.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SplitDelay<S, T> {
    spin: S,
    timer: NeverEarly<T>,
}

impl<S, T> SplitDelay<S, T> {
    /// Spins on `spin` and awaits `timer`. `spin` must not return early. `timer` may, by less than
    /// a tick: it is put behind [`NeverEarly`].
    pub const fn new(spin: S, timer: T) -> Self {
        Self {
            spin,
            timer: NeverEarly::new(timer),
        }
    }

    /// Gives both back.
    pub fn release(self) -> (S, T) {
        (self.spin, self.timer.release())
    }
}

impl<S: DelayNs, T> DelayNs for SplitDelay<S, T> {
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
