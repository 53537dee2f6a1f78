//! Makes pulses with the blocking delays, for `delay.test.js` to measure.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oki_common::{NeverEarly, SpinDelay};
use timing::board::Board;
use timing::{CPU_HZ, announce, idle, pulse, spin_delay, spread};

/// Out of line, so that the caller's register spills are not measured as delay.
#[inline(never)]
fn variable_pulse(pin: &mut impl OutputPin, mut delay: impl DelayNs, ns: u32) {
    pulse(pin, &mut delay, ns);
}

#[rp2040_hal::entry]
fn main() -> ! {
    let Board { pins, timer, .. } = Board::take();
    let mut clock = pins.gpio0.into_push_pull_output();
    let mut data = pins.gpio1.into_push_pull_output();
    let mut variable = pins.gpio2.into_push_pull_output();
    let mut constant = pins.gpio3.into_push_pull_output();
    let mut never_early = pins.gpio4.into_push_pull_output();
    let mut bare_timer = pins.gpio5.into_push_pull_output();
    let mut announce = |ns| announce(&mut clock, &mut data, ns);

    // Every short length, a spread, both sides of the end of a piece, and two long ones.
    let lengths = (0..1_000).chain(spread()).chain(65_500..65_600);
    for ns in lengths.chain([1_640_000, 300_000_000]) {
        announce(ns);
        variable_pulse(&mut variable, spin_delay(), black_box(ns));
    }

    macro_rules! constant_pulses {
        ($($ns:literal)*) => {$(
            announce($ns);
            pulse(&mut constant, &mut SpinDelay::new(CPU_HZ), $ns);
        )*};
    }
    constant_pulses!(0 1 24 25 50 100 200 250 300 450 1_000 8_000 40_000 65_535 65_536 1_640_000);

    for ns in (0..1_000).step_by(50).chain(spread()) {
        announce(ns);
        variable_pulse(&mut never_early, NeverEarly::new(timer), black_box(ns));
        announce(ns);
        variable_pulse(&mut bare_timer, timer, black_box(ns));
    }
    idle()
}
