//! Init, and a formatted number.

#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

footprint::program!({
    let mut lcd = footprint::ml9040();
    lcd.init().ok()?;
    write!(lcd, "{:>3}°C", black_box(0_i16)).ok()?;
});
