//! An ML9040 in a superloop that never waits for it. Wired as in `ml9040.rs`.

#![no_std]
#![no_main]

use core::fmt::Write;

use defmt::{info, unwrap};
use ml9040::{Config, Geometry, Ml9040, Parallel4};
use pico_board::{Board, entry};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let rs = board.pins.gpio2.into_push_pull_output();
    let e = board.pins.gpio3.into_push_pull_output();
    let data = (
        board.pins.gpio6.into_push_pull_output(),
        board.pins.gpio7.into_push_pull_output(),
        board.pins.gpio8.into_push_pull_output(),
        board.pins.gpio9.into_push_pull_output(),
    );
    let config = Config::new(Geometry::COLS16_ROWS2);
    let mut screen = Ml9040::new(Parallel4::new(rs, e, data), board.delay, config).into_buffered();

    let mut drawn = None;
    loop {
        let now_us = board.clock.now_us();
        let tenths = now_us / 100_000;
        if drawn.replace(tenths) != Some(tenths) {
            screen.clear();
            unwrap!(write!(screen, "Up for\n{}.{} s", tenths / 10, tenths % 10).ok());
        }
        // At most one byte. After an error, the next steps start the chip again.
        if let Err(nb::Error::Other(error)) = screen.flush_step(now_us) {
            info!("display: {}", error);
        }
        // The rest of the firmware's work goes here.
    }
}
