//! A driver that calls back into code that can panic, to show that such a program does not link.

#![no_std]
#![no_main]

use ml9040::text::Font;

static FONT: Font = Font::new(&[]).or_else(|character| {
    let code = footprint::codes()[character as usize];
    Font::BUILT_IN.glyph(code.into())
});

footprint::panic_free_program!({
    let mut screen = footprint::ml9040().into_buffered();
    screen.set_font(&FONT);
    footprint::redraw(&mut screen)?;
});
