//! Makes pulses with the boards' delay, for `delay.test.js` to measure.
//!
//! Each pulse's length is first shifted out on GP0 (clock) and GP1 (data). The pulse is on GP2 if
//! the length is known only at run time, on GP3 if it is a constant, and on GP4 if it is awaited.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use pico_board::{Board, Delay, halt};

#[inline(never)]
fn shift_out(clock: &mut impl OutputPin, data: &mut impl OutputPin, mut delay: Delay, word: u32) {
    let half_bit_ns = black_box(250);
    for bit in (0..32).rev() {
        data.set_state((word >> bit & 1 == 1).into()).unwrap();
        delay.delay_ns(half_bit_ns);
        pulse(clock, delay, half_bit_ns);
    }
}

#[inline(always)]
fn pulse(pin: &mut impl OutputPin, mut delay: Delay, ns: u32) {
    pin.set_high().unwrap();
    delay.delay_ns(ns);
    pin.set_low().unwrap();
}

/// Out of line, so that the caller's register spills are not measured as delay.
#[inline(never)]
fn variable_pulse(pin: &mut impl OutputPin, delay: Delay, ns: u32) {
    pulse(pin, delay, ns);
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let Board { pins, delay, .. } = Board::take();
    let mut clock = pins.gpio0.into_push_pull_output();
    let mut data = pins.gpio1.into_push_pull_output();
    let mut variable = pins.gpio2.into_push_pull_output();
    let mut constant = pins.gpio3.into_push_pull_output();
    let mut awaited = pins.gpio4.into_push_pull_output();
    let mut announce = |ns| shift_out(&mut clock, &mut data, delay, ns);

    // Every short length, a spread, both sides of the change to SysTick, and two of its wraps.
    let spread = (1_000..200_000).step_by(997);
    let lengths = (0..1_000).chain(spread.clone()).chain(65_500..65_600);
    for ns in lengths.chain([1_640_000, 300_000_000]) {
        announce(ns);
        variable_pulse(&mut variable, delay, black_box(ns));
    }

    macro_rules! constant_pulses {
        ($($ns:literal)*) => {$(
            announce($ns);
            pulse(&mut constant, delay, $ns);
        )*};
    }
    constant_pulses!(0 1 24 25 50 100 200 250 300 450 1_000 8_000 40_000 65_535 65_536 1_640_000);

    for ns in (0..1_000).step_by(50).chain(spread) {
        announce(ns);
        awaited.set_high().unwrap();
        embedded_hal_async::delay::DelayNs::delay_ns(&mut { delay }, ns).await;
        awaited.set_low().unwrap();
    }
    halt()
}
