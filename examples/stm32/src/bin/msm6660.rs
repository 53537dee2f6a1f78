//! An MSM6660 at 1/3 duty on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use discovery_board::hal::gpio::PinState::Low;
use discovery_board::{Board, entry, halt};
use msm6660::Part::{Point, SevenSegment};
use msm6660::{Config, Duty, Glass, Msm6660, Serial, glass};

/// Yours differs: the bring-up program shows which electrode is which.
const GLASS: Glass = glass![
    SevenSegment(&[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0)]),
    SevenSegment(&[(3, 0), (3, 1), (3, 2), (4, 0), (4, 1), (4, 2), (5, 0)]),
    Point((5, 1)),
    SevenSegment(&[(6, 0), (6, 1), (6, 2), (7, 0), (7, 1), (7, 2), (8, 0)]),
];

#[entry]
fn main() -> ! {
    let board = Board::take();
    let ce = board.gpioe.pe7.into_push_pull_output_in_state(Low);
    let ck = board.gpioe.pe8.into_push_pull_output_in_state(Low);
    let data = board.gpioe.pe9.into_push_pull_output_in_state(Low);
    let lcd = Msm6660::new(
        Serial::pins(ce, ck, data),
        board.delay,
        Config::new(Duty::OneThird),
    );

    let mut screen = lcd.into_buffered();
    unwrap!(screen.set_glass(GLASS));
    unwrap!(screen.write_text("12.5"));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    halt()
}
