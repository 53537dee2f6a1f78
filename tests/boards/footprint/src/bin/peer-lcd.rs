//! The job of `ml9040-codes`, with the `lcd` crate.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use footprint::{Delay, Pin};
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

struct Board;

impl lcd::Hardware for Board {
    fn rs(&mut self, high: bool) {
        let Ok(()) = Pin::<0>.set_state(high.into());
    }

    fn enable(&mut self, high: bool) {
        let Ok(()) = Pin::<1>.set_state(high.into());
    }

    fn data(&mut self, nibble: u8) {
        let Ok(()) = Pin::<2>.set_state((nibble & 1 != 0).into());
        let Ok(()) = Pin::<3>.set_state((nibble & 2 != 0).into());
        let Ok(()) = Pin::<4>.set_state((nibble & 4 != 0).into());
        let Ok(()) = Pin::<5>.set_state((nibble & 8 != 0).into());
    }
}

impl lcd::Delay for Board {
    fn delay_us(&mut self, us: u32) {
        Delay.delay_ns(us * 1_000);
    }
}

footprint::program!({
    // This crate leaves the power-on wait to its caller.
    Delay.delay_ns(15_000_000);
    let mut lcd = lcd::Display::new(Board);
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(
        DisplayMode::DisplayOn,
        DisplayCursor::CursorOff,
        DisplayBlink::BlinkOff,
    );
    for &code in footprint::codes() {
        lcd.write(code);
    }
});
