//! Embassy's bare timer: it is early, and in just the way that oki-sim's tick timer is.

use embassy_time::TICK_HZ;
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use oki_sim::Sim;

use crate::clock;

const TICK_NS: u64 = 1_000_000_000 / TICK_HZ;

/// How long a wait of `ns` takes when it starts seven tenths into a tick.
fn time(wait: impl AsyncFn(&Sim, u32), ns: u32) -> u64 {
    let (sim, start_ns) = (Sim::new(), 5 * TICK_NS + TICK_NS * 7 / 10);
    sim.advance(start_ns);
    clock::run(&sim, wait(&sim, ns));
    sim.now_ns() - start_ns
}

#[test]
fn the_tick_is_the_one_asked_for() {
    let hz = if cfg!(feature = "32khz") {
        32_768
    } else {
        1_000_000
    };
    assert_eq!(TICK_HZ, hz);
}

#[test]
fn the_real_timer_is_as_early_as_the_simulated_one() {
    for ticks in [1, 2, 7] {
        let ns = (ticks * TICK_NS) as u32;
        let simulated = time(
            async |sim, ns| DelayNs::delay_ns(&mut sim.tick_timer(TICK_HZ as u32), ns),
            ns,
        );
        let blocking = time(
            async |_, ns| DelayNs::delay_ns(&mut embassy_time::Delay, ns),
            ns,
        );
        let awaited = time(
            async |_, ns| AsyncDelayNs::delay_ns(&mut embassy_time::Delay, ns).await,
            ns,
        );
        for real in [blocking, awaited] {
            assert!(real + TICK_NS / 2 < ns.into(), "{real} of {ns} ns");
            assert!(real.abs_diff(simulated) < 50, "{real} and {simulated} ns");
        }
    }
}
