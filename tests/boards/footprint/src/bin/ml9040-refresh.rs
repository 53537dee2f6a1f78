//! Buffered text with automatic glyphs, and a refresh.

#![no_std]
#![no_main]

footprint::program!({
    let mut screen = footprint::ml9040().into_buffered();
    screen.set_font(&ml9040::text::Font::BUILT_IN);
    screen.init().ok()?;
    footprint::redraw(&mut screen)?;
    screen.refresh().ok()?;
});
