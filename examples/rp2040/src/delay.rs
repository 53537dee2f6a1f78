//! A delay for any Cortex-M0+ or M4 that never returns early and is only a few cycles late.

use core::arch::asm;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use embedded_hal::delay::DelayNs;

use crate::CYCLE_NS;

/// Shorter waits count loop turns, which is the most exact. Longer ones watch SysTick, so that
/// time spent in interrupts counts too. A power of two makes the test a single shift.
const LONG_WAIT_NS: u32 = 1 << 16;

const SYSTICK_MAX: u32 = 0x00FF_FFFF;

/// Waits at least as long as asked, to the CPU cycle. Copy it for each driver that needs one.
///
/// A delay that counts microsecond ticks, as `rp2040_hal::Timer` does, can return up to a tick
/// early, which breaks the displays' set-up times.
#[derive(Clone, Copy)]
pub struct Delay(());

impl Delay {
    /// Keeps SysTick for good, running freely on the CPU clock.
    pub(crate) fn new(mut systick: SYST) -> Self {
        systick.set_clock_source(SystClkSource::Core);
        systick.set_reload(SYSTICK_MAX);
        systick.clear_current();
        systick.enable_counter();
        Self(())
    }
}

impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        if ns < LONG_WAIT_NS {
            count_turns(ns);
        } else {
            watch_systick(ns);
        }
    }
}

/// Counts down in nanoseconds, so a length known only at run time needs no conversion.
#[inline(always)]
fn count_turns(ns: u32) {
    // A turn takes at least three cycles. The last takes two, and the `movs` makes up for it.
    // SAFETY: changes only its scratch register and the flags.
    unsafe {
        asm!(
            "movs {left}, {ns}",
            "2:",
            "subs {left}, #{turn_ns}",
            "bhi 2b",
            ns = in(reg) ns,
            left = out(reg) _,
            turn_ns = const 3 * CYCLE_NS,
            options(nomem, nostack),
        );
    }
}

#[cold]
#[inline(never)]
fn watch_systick(mut ns: u32) {
    let mut before = SYST::get_current();
    loop {
        let now = SYST::get_current();
        let passed_ns = (before.wrapping_sub(now) & SYSTICK_MAX) * CYCLE_NS;
        if passed_ns >= ns {
            return;
        }
        ns -= passed_ns;
        before = now;
    }
}
