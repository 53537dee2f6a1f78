//! What the programs in `bin` share.

#![no_std]

#[cfg(feature = "rp2040-hal")]
pub mod board;
pub mod gapless;

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oki_common::SpinDelay;
use {defmt_rtt as _, panic_probe as _};

/// What both HALs run the CPU and the peripherals at.
pub const CPU_HZ: u32 = 125_000_000;

/// The delay, as in the examples: with a frequency that is known only at run time.
pub fn spin_delay() -> SpinDelay {
    SpinDelay::new(black_box(CPU_HZ))
}

/// Shifts out the length of the next pulse, for `delay.test.js` to read.
#[inline(never)]
pub fn announce(clock: &mut impl OutputPin, data: &mut impl OutputPin, ns: u32) {
    let (mut delay, half_bit_ns) = (spin_delay(), black_box(250));
    for bit in (0..32).rev() {
        data.set_state((ns >> bit & 1 == 1).into()).unwrap();
        delay.delay_ns(half_bit_ns);
        pulse(clock, &mut delay, half_bit_ns);
    }
}

/// Inlined, so that a constant length stays one.
#[inline(always)]
pub fn pulse(pin: &mut impl OutputPin, delay: &mut impl DelayNs, ns: u32) {
    pin.set_high().unwrap();
    delay.delay_ns(ns);
    pin.set_low().unwrap();
}

/// Lengths up to 200 µs, which end at every phase of a microsecond tick.
pub fn spread() -> impl Iterator<Item = u32> {
    (1_000..200_000).step_by(997)
}

/// Ends the emulated run.
pub fn idle() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
