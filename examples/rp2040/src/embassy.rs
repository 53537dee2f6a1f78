//! Embassy's time on the RP2040's timer, and the async side of [`Delay`].
//!
//! A project built on `embassy-rp` gets its time driver from there instead.

use core::cell::RefCell;
use core::task::Waker;

use critical_section::Mutex;
// The timer queue keeps its entries in the executor's tasks.
use embassy_executor as _;
use embassy_time::{Duration, Instant};
use embassy_time_queue_utils::Queue;
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::timer::{self, Alarm, Alarm0, Timer};

use crate::Delay;

/// A trip through the executor takes several microseconds, so shorter waits are not worth one.
const YIELD_FROM_NS: u32 = 20_000;

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        if ns < YIELD_FROM_NS {
            embedded_hal::delay::DelayNs::delay_ns(self, ns);
        } else {
            // The current tick may be nearly over, so it does not count.
            let next_tick = Instant::now() + Duration::from_ticks(1);
            let wait = Duration::from_micros(ns.div_ceil(1000).into());
            embassy_time::Timer::at(next_tick + wait).await;
        }
    }
}

struct Sleepers {
    timer: Timer,
    alarm: Alarm0,
    queue: Queue,
}

impl Sleepers {
    /// Wakes the tasks that are due and sets the alarm for the next.
    fn wake_due(&mut self) {
        let now = self.timer.get_counter().ticks();
        // The alarm has 32 bits: a later time is reached in several steps.
        let next = self.queue.next_expiration(now).min(now + (1 << 31));
        // It fires at once for a time that has just passed.
        defmt::unwrap!(
            self.alarm
                .schedule_at(timer::Instant::from_ticks(next))
                .ok()
        );
    }
}

struct TimeDriver(Mutex<RefCell<Option<Sleepers>>>);

embassy_time_driver::time_driver_impl!(
    static DRIVER: TimeDriver = TimeDriver(Mutex::new(RefCell::new(None)))
);

impl TimeDriver {
    /// Gives `None` before [`start`].
    fn with<R>(&self, action: impl FnOnce(&mut Sleepers) -> R) -> Option<R> {
        critical_section::with(|cs| self.0.borrow_ref_mut(cs).as_mut().map(action))
    }
}

impl embassy_time_driver::Driver for TimeDriver {
    fn now(&self) -> u64 {
        self.with(|sleepers| sleepers.timer.get_counter().ticks())
            .unwrap_or(0)
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        let scheduled = self.with(|sleepers| {
            if sleepers.queue.schedule_wake(at, waker) {
                sleepers.wake_due();
            }
        });
        defmt::unwrap!(scheduled, "call Board::take before awaiting a timer");
    }
}

pub(crate) fn start(mut timer: Timer) {
    let mut alarm = defmt::unwrap!(timer.alarm_0());
    alarm.enable_interrupt();
    let sleepers = Sleepers {
        timer,
        alarm,
        queue: Queue::new(),
    };
    critical_section::with(|cs| DRIVER.0.replace(cs, Some(sleepers)));
    // SAFETY: the handler shares data only inside critical sections, and none is open here.
    unsafe { pac::NVIC::unmask(pac::Interrupt::TIMER_IRQ_0) };
}

#[interrupt]
fn TIMER_IRQ_0() {
    DRIVER.with(|sleepers| {
        sleepers.alarm.clear_interrupt();
        sleepers.wake_due();
    });
}
