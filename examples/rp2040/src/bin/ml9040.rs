//! A 16×2 ML9040 on four data lines, with R/W tied low.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use ml9040::{Config, Geometry, Ml9040, Parallel4, text::Font};
use pico_board::hal::gpio::PinState::Low;
use pico_board::{Board, entry, halt};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let rs = board.pins.gpio2.into_push_pull_output_in_state(Low);
    let e = board.pins.gpio3.into_push_pull_output_in_state(Low);
    let d4 = board.pins.gpio6.into_push_pull_output_in_state(Low);
    let d5 = board.pins.gpio7.into_push_pull_output_in_state(Low);
    let d6 = board.pins.gpio8.into_push_pull_output_in_state(Low);
    let d7 = board.pins.gpio9.into_push_pull_output_in_state(Low);
    let bus = Parallel4::new(rs, e, (d4, d5, d6, d7));
    let lcd = Ml9040::new(bus, board.delay, Config::new(Geometry::COLS16_ROWS2));

    let mut screen = lcd.into_buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.write_text("Hello, ML9040\n21.5°C €");
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    halt()
}
