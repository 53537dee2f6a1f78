//! An MSM6665 at 1/17 duty on four pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use discovery_board::hal::gpio::PinState::{High, Low};
use discovery_board::{Board, entry, halt};
use msm6665::{Config, Duty, Msm6665, Serial};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.gpioe.pe7.into_push_pull_output_in_state(Low);
    let sht = board.gpioe.pe8.into_push_pull_output_in_state(High);
    let si = board.gpioe.pe9.into_push_pull_output_in_state(Low);
    let cd = board.gpioe.pe10.into_push_pull_output_in_state(Low);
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
