//! Delays, pin costs, pauses and injected faults.

use std::task::Poll;

use embedded_hal::digital::{InputPin, OutputPin};
use oki_sim::{Failure, Fault, Sim, Wire};

use super::{poll, vcd};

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
    assert_eq!(stats.awaited_ns, 5000);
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

#[test]
fn a_tick_timer_counts_the_tick_that_is_under_way() {
    use embedded_hal::delay::DelayNs;

    // At 32,768 Hz the ticks come at 30,517.6 ns, 61,035.2 ns and 91,552.7 ns.
    for (start, wait, end) in [
        (0, 1, 30_518),
        (30_000, 30_000, 30_518),
        (30_518, 1, 61_036),
        (60_000, 40_000, 91_553),
        (45_000, 0, 45_000),
    ] {
        let (blocking, awaited) = (Sim::new(), Sim::new());
        blocking.advance(start);
        blocking.tick_timer(32_768).delay_ns(wait);
        awaited.advance(start);
        let mut timer = awaited.tick_timer(32_768);
        let sleep = embedded_hal_async::delay::DelayNs::delay_ns(&mut timer, wait);
        assert_eq!(poll(2, sleep), Poll::Ready(()));
        assert_eq!([blocking.now_ns(), awaited.now_ns()], [end; 2], "{wait} ns");
    }
}

#[test]
fn each_pause_comes_once_before_its_operation() {
    let sim = Sim::new();
    let mut pin = sim.add_wire("A", false).output();
    sim.pause_after(2, 700);
    sim.pause_after(0, 5);
    sim.pause_after(2, 30);
    let times = [true, false, true, false].map(|high| {
        sim.mark();
        pin.set_state(high.into()).unwrap();
        sim.stats().first_edge_ns
    });
    assert_eq!(times, [5, 5, 735, 735].map(Some));
}

#[test]
fn a_stray_pulse_leaves_a_wire_as_it_was() {
    let sim = Sim::new();
    let [driven, unused, tied] = ["A", "B", "C"].map(|name| sim.add_wire(name, false));
    driven.output().set_high().unwrap();
    tied.input();
    tied.tie(true);
    let wires = sim.host_wires();
    assert_eq!(wires.iter().map(Wire::name).collect::<Vec<_>>(), ["A", "C"]);
    sim.record();
    sim.advance(10);
    wires.iter().for_each(|wire| wire.pulse(40));
    let trace = vcd(&sim).replace('\n', " ");
    assert!(trace.ends_with("#10 0! #50 1! 0\" #90 1\" #91 "), "{trace}");
    assert!(!unused.is_high());
}
