//! The job of `ml9040-codes`, with the `hd44780-driver` crate.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use footprint::{Delay, Pin};
use hd44780_driver::HD44780;

/// A pin or the delay, behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl<const N: u8> embedded_hal_02::digital::v2::OutputPin for Old<Pin<N>> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high()
    }
}

impl DelayUs<u16> for Old<Delay> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_ns(u32::from(us) * 1_000);
    }
}

impl DelayMs<u8> for Old<Delay> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ns(u32::from(ms) * 1_000_000);
    }
}

footprint::program!({
    let (rs, e, delay) = (Old(Pin::<0>), Old(Pin::<1>), &mut Old(Delay));
    let (d4, d5, d6, d7) = (Old(Pin::<2>), Old(Pin::<3>), Old(Pin::<4>), Old(Pin::<5>));
    let mut lcd = HD44780::new_4bit(rs, e, d4, d5, d6, d7, delay).ok()?;
    lcd.write_bytes(footprint::codes(), delay).ok()?;
});
