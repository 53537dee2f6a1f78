//! Delays, pin costs and injected faults.

use std::task::Poll;

use embedded_hal::digital::{InputPin, OutputPin};
use oki_sim::{Failure, Fault, Sim};

use super::poll;

#[test]
fn blocking_delays_and_pin_operations_take_virtual_time() {
    use embedded_hal::delay::DelayNs;

    let sim = Sim::new();
    let mut pin = sim.add_wire("A", false).output();
    sim.delay().delay_ms(2);
    sim.mark();
    sim.set_pin_cost_ns(50);
    pin.set_low().unwrap();
    sim.delay().delay_us(3);
    pin.set_high().unwrap();
    sim.delay().delay_ns(7);
    pin.set_low().unwrap();
    let stats = sim.stats();
    assert_eq!(sim.now_ns(), 2_003_157);
    assert_eq!(stats.first_edge_ns, Some(2_003_100));
    assert_eq!(
        (
            stats.operations,
            stats.longest_blocking_wait_ns,
            stats.async_waits
        ),
        (3, 3000, 0)
    );
}

#[test]
fn an_async_delay_yields_once_before_time_passes() {
    use embedded_hal_async::delay::DelayNs;

    let sim = Sim::new();
    assert_eq!(poll(1, sim.delay().delay_ns(900)), Poll::Pending);
    assert_eq!(sim.now_ns(), 0);
    assert_eq!(poll(2, sim.delay().delay_us(5)), Poll::Ready(()));
    assert_eq!(sim.now_ns(), 5000);
    let stats = sim.stats();
    assert_eq!(
        (stats.async_waits, stats.shortest_async_wait_ns),
        (2, Some(900))
    );
    assert_eq!(stats.longest_blocking_wait_ns, 0);
}

#[test]
fn a_failure_comes_at_the_chosen_operation() {
    const FAILED: Result<(), Fault> = Err(Fault::Injected);
    for (failure, moved, next) in [
        (Failure::WithoutEffect, false, Ok(())),
        (Failure::WithEffect, true, Ok(())),
        (Failure::UntilRevived, false, FAILED),
    ] {
        let sim = Sim::new();
        let wire = sim.add_wire("A", false);
        let mut pin = wire.output();
        pin.set_low().unwrap();
        sim.fail_after(1, failure);
        assert_eq!(wire.input().is_high(), Ok(false));
        assert_eq!((pin.set_high(), wire.is_high()), (FAILED, moved));
        assert_eq!((pin.set_high(), wire.is_high()), (next, next.is_ok()));
        sim.revive();
        assert_eq!((pin.set_high(), wire.is_high()), (Ok(()), true));
    }
}
