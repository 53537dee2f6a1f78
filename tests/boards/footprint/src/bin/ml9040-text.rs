//! Init, and a write of Unicode text.

#![no_std]
#![no_main]

footprint::program!({
    let mut lcd = footprint::ml9040();
    lcd.init().ok()?;
    lcd.write_text(footprint::text()).ok()?;
});
