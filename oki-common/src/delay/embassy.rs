//! The delay for a driver in an Embassy task.

use embassy_futures::yield_now;
use embassy_time::{Duration, TICK_HZ, Timer};
use embedded_hal::delay::DelayNs;

use super::SHORT_WAIT_NS;

/// The timer can be two ticks late, which is at most a quarter of a wait of eight.
const SHORTEST_SLEEP_NS: u64 = 8 * 1_000_000_000 / TICK_HZ;

/// Other tasks get their turn at least this often.
const LONGEST_SPIN_NS: u32 = 50_000;

/// The delay for an async driver under Embassy, at any tick rate. Needs the `embassy` feature.
///
/// It sleeps through waits of eight ticks or more. The timer would stretch shorter ones several
/// times over, so it spins through those, and lets other tasks run every 50 µs at the latest.
///
/// ```
/// # #[cfg(feature = "cortex-m")] {
/// use oki_common::{EmbassyDelay, SpinDelay};
///
/// let delay = EmbassyDelay::new(SpinDelay::new(125_000_000));
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EmbassyDelay<S> {
    spin: S,
}

impl<S> EmbassyDelay<S> {
    /// `spin` is a blocking delay that never returns early: `SpinDelay` on a Cortex-M.
    pub const fn new(spin: S) -> Self {
        Self { spin }
    }
}

impl<S: DelayNs> DelayNs for EmbassyDelay<S> {
    fn delay_ns(&mut self, ns: u32) {
        self.spin.delay_ns(ns);
    }
}

impl<S: DelayNs> embedded_hal_async::delay::DelayNs for EmbassyDelay<S> {
    async fn delay_ns(&mut self, ns: u32) {
        if ns < SHORT_WAIT_NS {
            self.spin.delay_ns(ns);
        } else if u64::from(ns) >= SHORTEST_SLEEP_NS {
            // One tick more, as the timer counts the one that is under way.
            Timer::after_ticks(Duration::from_nanos(ns.into()).as_ticks() + 1).await;
        } else {
            let mut left_ns = ns;
            while left_ns > 0 {
                let spin_ns = left_ns.min(LONGEST_SPIN_NS);
                self.spin.delay_ns(spin_ns);
                left_ns -= spin_ns;
                yield_now().await;
            }
        }
    }
}
