//! A frame buffer, with a rectangle and a pixel drawn through embedded-graphics.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

footprint::program!({
    let mut screen = footprint::msm6794().into_buffered();
    screen.init().ok()?;
    while footprint::running() {
        screen.clear(BinaryColor::Off).ok()?;
        screen
            .fill_solid(&black_box(Rectangle::zero()), BinaryColor::On)
            .ok()?;
        black_box(Pixel(Point::zero(), BinaryColor::On))
            .draw(&mut screen)
            .ok()?;
        screen.flush().ok()?;
    }
});
