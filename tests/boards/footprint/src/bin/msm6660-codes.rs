//! Init, and a write of raw codes.

#![no_std]
#![no_main]

footprint::program!({
    let mut lcd = footprint::msm6660();
    lcd.init().ok()?;
    lcd.write_data(0, footprint::codes()).ok()?;
});
