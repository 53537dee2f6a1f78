//! Buffered text.

#![no_std]
#![no_main]

footprint::program!({
    let mut screen = footprint::msm6665().into_buffered();
    screen.init().ok()?;
    footprint::redraw(&mut screen)?;
});
