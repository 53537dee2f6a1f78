//! Buffered raw codes and a defined glyph, which link no Unicode.

#![no_std]
#![no_main]

use core::hint::black_box;

footprint::program!({
    let mut screen = footprint::ml9040().into_buffered();
    let glyph = ml9040::text::Glyph::from_columns([1, 2, 3, 4, 5]);
    screen.define_glyph(1, black_box(glyph)).ok()?;
    while footprint::running() {
        screen.clear();
        screen.write_codes(footprint::codes());
        screen.flush().ok()?;
    }
});
