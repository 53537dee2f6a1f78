//! Shows the ML9040's test pictures and logs what to look for. Wired as in `ml9040.rs`.

#![no_std]
#![no_main]

use ml9040::{Config, Geometry, Ml9040, Parallel4, bring_up};
use pico_board::hal::gpio::PinState::Low;
use pico_board::{Board, entry, halt, present};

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
    let mut lcd = Ml9040::new(bus, board.delay, Config::new(Geometry::COLS16_ROWS2));

    defmt::unwrap!(bring_up::run(&mut lcd, |note| present(&note, board.delay)));
    halt()
}
