//! An MSM6665 at 1/17 duty on four pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm6665::{Config, Duty, Msm6665, Serial};
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::{Board, entry, halt};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.pins.gpio17.into_push_pull_output_in_state(Low);
    let sht = board.pins.gpio18.into_push_pull_output_in_state(High);
    let si = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let cd = board.pins.gpio20.into_push_pull_output_in_state(Low);
    let bus = Serial::pins(cs, sht, si, cd);
    let lcd = Msm6665::new(bus, board.delay, Config::new(Duty::OneSeventeenth));

    let mut screen = lcd.into_buffered();
    screen.write_text("MSM6665\n21.5°C");
    unwrap!(screen.set_icon(0, true));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    halt()
}
