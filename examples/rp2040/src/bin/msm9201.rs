//! A 24-digit MSM9201 with an ASCII ROM, on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm9201::{Config, Msm9201, ROM_ASCII, Serial};
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::{Board, entry, halt};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.pins.gpio21.into_push_pull_output_in_state(High);
    let cp = board.pins.gpio18.into_push_pull_output_in_state(High);
    let da = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let vfd = Msm9201::new(
        Serial::pins(cs, cp, da),
        board.delay,
        Config::new(24, &ROM_ASCII),
    );

    let mut screen = vfd.into_buffered();
    unwrap!(screen.set_brightness(4));
    screen.write_text("MSM9201");
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    halt()
}
