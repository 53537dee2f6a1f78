//! One full redraw, to be timed on the emulated RP2040. The levels on GP10 to GP13 pick the wiring.

#![no_std]
#![no_main]

use defmt::unwrap;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::digital::InputPin;
use embedded_hal::spi::MODE_3;
use embedded_hal_bus::spi::ExclusiveDevice;
use ml9040::text::TextDisplay;
use oki_common::SpinDelay;
use rp2040_hal::gpio::FunctionSpi;
use rp2040_hal::gpio::PinState::{High, Low};
use rp2040_hal::{Spi, Timer, fugit::HertzU32};
use timing::{CPU_HZ, board::Board, gapless::Gapless, idle, spin_delay};

/// The first picture is done before this, and the timed one starts after it.
const START_US: u32 = 60_000;

/// Shows the first picture, then the second.
fn twice(timer: Timer, mut show: impl FnMut(bool)) {
    show(false);
    while timer.get_counter_low() < START_US {}
    show(true);
}

#[inline(never)]
fn text<D: TextDisplay<Error: defmt::Format>>(mut screen: D, timer: Timer) {
    twice(timer, |second| {
        let (columns, rows) = screen.size();
        for _ in 0..columns * rows {
            unwrap!(screen.write_text(if second { "j" } else { "U" }));
        }
        unwrap!(screen.flush());
    });
}

#[inline(never)]
fn segments<I>(wiring: I, delay: SpinDelay, timer: Timer)
where
    I: msm6660::Wiring<Error: defmt::Format> + msm6660::Interface,
{
    let config = msm6660::Config::new(msm6660::Duty::OneThird);
    let mut screen = msm6660::Msm6660::new(wiring, delay, config).into_buffered();
    twice(timer, |second| {
        screen.clear();
        for segment in (0..62).step_by(4) {
            unwrap!(screen.set_segment(segment, second.into(), true));
        }
        unwrap!(screen.flush());
    });
}

#[inline(never)]
fn pixels<I>(wiring: I, delay: SpinDelay, timer: Timer)
where
    I: msm6794::Wiring<Error: defmt::Format> + msm6794::Interface,
{
    let config = msm6794::Config::new(msm6794::Duty::Rows48).with_oscillator_hz(350_000);
    let mut screen = msm6794::Msm6794::new(wiring, delay, config).into_buffered();
    twice(timer, |second| {
        // 0xAA and 0x55 in turn, so that every line of a parallel port moves with each byte.
        let lit = (0..128 * 48).map(|pixel| second && (pixel ^ pixel >> 3) & 1 == 0);
        let Ok(()) = screen.fill_contiguous(&screen.bounding_box(), lit.map(BinaryColor::from));
        unwrap!(screen.flush());
    });
}

#[rp2040_hal::entry]
fn main() -> ! {
    let Board {
        pins,
        timer,
        spi0,
        mut resets,
    } = Board::take();
    let delay = spin_delay();
    macro_rules! outputs {
        ($($pin:ident $level:ident),*) => { ($(pins.$pin.into_push_pull_output_in_state($level)),*) };
    }
    // Every chip takes mode 3. In mode 0, this peripheral pauses after each byte.
    macro_rules! bus {
        ($chip:ident) => {{
            let lines = (
                pins.gpio19.into_function::<FunctionSpi>(),
                pins.gpio18.into_function::<FunctionSpi>(),
            );
            let (source, rate) = (HertzU32::Hz(CPU_HZ), HertzU32::Hz($chip::SPI_MAX_HZ));
            Spi::<_, _, _, 8>::new(spi0, lines).init(&mut resets, source, rate, MODE_3)
        }};
    }
    macro_rules! device {
        ($chip:ident, $select:expr $(, $wrapper:ident)?) => {{
            let select = $select;
            let Ok(device) = ExclusiveDevice::new($($wrapper)?(bus!($chip)), select, delay);
            device
        }};
    }
    macro_rules! choice {
        ($($pin:ident),*) => { [$(pins.$pin.into_floating_input().is_high() == Ok(true)),*] };
    }
    let choice = choice!(gpio13, gpio12, gpio11, gpio10)
        .iter()
        .fold(0, |bits, &bit| bits << 1 | u8::from(bit));

    let lcd = ml9040::Config::new(ml9040::Geometry::COLS16_ROWS2).with_oscillator_hz(250_000);
    let icons = msm6665::Config::new(msm6665::Duty::OneSeventeenth).with_oscillator_hz(80_000);
    let tube = msm9201::Config::new(24, &msm9201::ROM_ASCII);
    match choice {
        0 => {
            let (rs, e) = outputs!(gpio26 Low, gpio27 Low);
            let data = outputs!(gpio4 Low, gpio5 Low, gpio6 Low, gpio7 Low);
            let wiring = ml9040::Parallel4::new(rs, e, data);
            text(
                ml9040::Ml9040::new(wiring, delay, lcd).into_buffered(),
                timer,
            );
        }
        1 => {
            let (rs, e) = outputs!(gpio26 Low, gpio27 Low);
            let data = outputs!(gpio0 Low, gpio1 Low, gpio2 Low, gpio3 Low, gpio4 Low, gpio5 Low, gpio6 Low, gpio7 Low);
            let wiring = ml9040::Parallel8::new(rs, e, data);
            text(
                ml9040::Ml9040::new(wiring, delay, lcd).into_buffered(),
                timer,
            );
        }
        2 => {
            let (cs, sht, si, cd) = outputs!(gpio17 Low, gpio18 High, gpio19 Low, gpio26 Low);
            let wiring = msm6665::Serial::pins(cs, sht, si, cd);
            text(
                msm6665::Msm6665::new(wiring, delay, icons).into_buffered(),
                timer,
            );
        }
        3 => {
            let (cs, cd) = outputs!(gpio17 Low, gpio26 Low);
            let wiring = msm6665::Serial::spi(device!(msm6665, msm6665::Inverted::new(cs)), cd);
            text(
                msm6665::Msm6665::new(wiring, delay, icons).into_buffered(),
                timer,
            );
        }
        4 => {
            let (ce, ck, data) = outputs!(gpio17 Low, gpio18 Low, gpio19 Low);
            segments(msm6660::Serial::pins(ce, ck, data), delay, timer);
        }
        5 => {
            let device = device!(
                msm6660,
                msm6660::Inverted::new(outputs!(gpio17 Low)),
                Gapless
            );
            segments(msm6660::Serial::spi(device), delay, timer);
        }
        6 => {
            let (cs, cp, da) = outputs!(gpio17 High, gpio18 High, gpio19 Low);
            let wiring = msm9201::Serial::pins(cs, cp, da);
            text(
                msm9201::Msm9201::new(wiring, delay, tube).into_buffered(),
                timer,
            );
        }
        7 => {
            let wiring = msm9201::Serial::spi(device!(msm9201, outputs!(gpio17 High)));
            text(
                msm9201::Msm9201::new(wiring, delay, tube).into_buffered(),
                timer,
            );
        }
        8 => {
            let (cs, rs, wr, sht, si) =
                outputs!(gpio17 High, gpio26 Low, gpio27 High, gpio18 High, gpio19 Low);
            pixels(msm6794::Serial::pins(cs, rs, wr, sht, si), delay, timer);
        }
        9 => {
            let (cs, rs, wr) = outputs!(gpio17 High, gpio26 Low, gpio27 High);
            let device = device!(msm6794, msm6794::NoSelect);
            pixels(msm6794::Serial::spi(device, cs, rs, wr), delay, timer);
        }
        10 => {
            let (cs, rs, wr) = outputs!(gpio17 High, gpio26 Low, gpio27 High);
            let data = outputs!(gpio0 Low, gpio1 Low, gpio2 Low, gpio3 Low, gpio4 Low, gpio5 Low, gpio6 Low, gpio7 Low);
            pixels(msm6794::Parallel::new(cs, rs, wr, data), delay, timer);
        }
        12 => {
            let ce = outputs!(gpio17 Low);
            segments(
                msm6660::Serial::spi_bus(Gapless(bus!(msm6660)), ce),
                delay,
                timer,
            );
        }
        _ => {
            let device = device!(msm6660, msm6660::Inverted::new(outputs!(gpio17 Low)));
            segments(msm6660::Serial::spi(device), delay, timer);
        }
    }
    idle()
}
