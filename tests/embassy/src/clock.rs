//! Embassy's time driver and an executor, both on a simulation's clock. The benchmark uses them too.

use std::cell::{Cell, RefCell};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embassy_time_driver::{Driver, TICK_HZ};
use oki_sim::Sim;

/// A look at the clock takes time, or a loop that waits on it would never end.
const LOOK_NS: u64 = 20;
const NS_PER_SECOND: u64 = 1_000_000_000;

thread_local! {
    static SIM: RefCell<Sim> = RefCell::default();
    static ALARM_TICKS: Cell<Option<u64>> = const { Cell::new(None) };
}

struct Clock;

embassy_time_driver::time_driver_impl!(static CLOCK: Clock = Clock);

impl Driver for Clock {
    fn now(&self) -> u64 {
        SIM.with_borrow(|sim| {
            sim.advance(LOOK_NS);
            sim.now_ns() * TICK_HZ / NS_PER_SECOND
        })
    }

    fn schedule_wake(&self, at: u64, _: &Waker) {
        ALARM_TICKS.set(Some(at));
    }
}

/// Runs one task with Embassy's time taken from `sim`. Also returns the longest time for which the
/// task held the executor.
pub fn run<T>(sim: &Sim, task: impl Future<Output = T>) -> (T, u64) {
    SIM.set(sim.clone());
    let held_ns = || sim.now_ns() - sim.stats().awaited_ns;
    let (mut task, mut longest_hold_ns) = (pin!(task), 0);
    loop {
        let before_ns = held_ns();
        let poll = task.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        longest_hold_ns = longest_hold_ns.max(held_ns() - before_ns);
        if let Poll::Ready(output) = poll {
            return (output, longest_hold_ns);
        }
        if let Some(ticks) = ALARM_TICKS.take() {
            let alarm_ns = (ticks * NS_PER_SECOND).div_ceil(TICK_HZ);
            sim.advance(alarm_ns.saturating_sub(sim.now_ns()));
        }
    }
}
