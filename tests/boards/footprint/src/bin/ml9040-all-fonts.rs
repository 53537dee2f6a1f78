//! Buffered text with automatic glyphs from every font.

#![no_std]
#![no_main]

footprint::program!({
    let mut screen = footprint::ml9040().into_buffered();
    screen.set_font(&ml9040::text::Font::ALL);
    screen.init().ok()?;
    footprint::redraw(&mut screen)?;
});
