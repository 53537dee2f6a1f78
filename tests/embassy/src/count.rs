//! The program that every wiring runs: a counter, checked on the model after each flush.

use std::fmt::Debug;

use msm9201::SplitDelay;
use oki_sim::{Delay, Sim};

/// Flushes start at this many places within a tick.
const COUNTS: u8 = 12;
const BETWEEN_COUNTS_NS: u64 = 1_002_917;

/// A host whose SPI bus queues its writes and whose I²C bus takes 31 bytes.
pub fn host() -> Sim {
    let sim = Sim::new();
    sim.set_spi_queue(8);
    sim.set_i2c_size_limit(31);
    sim
}

/// `waits_in_device` says that the wiring has its `SpiDevice` keep times. Without Embassy's `time`
/// feature the device refuses that, and the driver must say so before the chip gets anything.
pub fn count<E: Debug>(
    sim: &Sim,
    waits_in_device: bool,
    mut show: impl AsyncFnMut(u8) -> Result<(), E>,
    check: impl Fn(u8),
    is_untouched: impl Fn() -> bool,
) {
    for count in 0..COUNTS {
        let (flushed, _) = crate::clock::run(sim, show(count));
        sim.assert_no_violations();
        if waits_in_device && cfg!(not(feature = "embassy")) {
            let error = format!("{:?}", flushed.unwrap_err());
            assert!(error.contains("DelayNotSupported"), "{error}");
            assert!(is_untouched());
        } else {
            flushed.unwrap();
            check(count);
        }
        sim.advance(BETWEEN_COUNTS_NS);
    }
}

pub fn split_delay(spin: Delay) -> SplitDelay<Delay, embassy_time::Delay> {
    SplitDelay::new(spin, embassy_time::Delay)
}

/// Makes tests of each wiring: the blocking driver, and the async one on each delay. The calling
/// module has `Model`, `Driver`, `CONFIG`, `options`, `draw` and `check`.
macro_rules! wirings {
    ($($name:ident, waits_in_device: $waits:literal, |$sim:pat_param, $chip:ident| $wiring:expr;)*) => {$(
        mod $name {
            use super::*;
            use crate::count::split_delay;

            wirings!(@test blocking, blocking, split_delay, [], [], $waits, $sim, $chip, $wiring);
            wirings!(@test split, asynchronous, split_delay, [.into_async()], [.await],
                $waits, $sim, $chip, $wiring);
            #[cfg(feature = "embassy")]
            wirings!(@test embassy, asynchronous, msm9201::EmbassyDelay::new, [.into_async()], [.await],
                $waits, $sim, $chip, $wiring);
        }
    )*};
    (@test $test:ident, $devices:ident, $delay:path, [$($mode:tt)*], [$($await:tt)*],
        $waits:literal, $sim:pat_param, $chip:ident, $wiring:expr) => {
        #[test]
        fn $test() {
            #[allow(unused_imports)]
            use crate::shared::$devices::*;

            let sim = crate::count::host();
            let ($sim, $chip) = (&sim, sim.add::<Model>(options()));
            let driver = Driver::new($wiring, $delay(sim.delay()), CONFIG);
            let mut screen = driver$($mode)*.into_buffered();
            let show = async |count| {
                draw(&mut screen, count);
                screen.flush()$($await)*.map(drop)
            };
            let check = |count| check(&$chip.model(), count);
            let is_untouched = || $chip.take_events().is_empty();
            crate::count::count(&sim, $waits, show, check, is_untouched);
        }
    };
}
pub(crate) use wirings;
