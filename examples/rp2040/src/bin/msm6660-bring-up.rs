//! Shows the MSM6660's test pictures and logs what to look for. Wired as in `msm6660.rs`.

#![no_std]
#![no_main]

use msm6660::{Config, Duty, Msm6660, Serial, bring_up};
use pico_board::hal::gpio::PinState::Low;
use pico_board::{Board, entry, halt, present};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let ce = board.pins.gpio16.into_push_pull_output_in_state(Low);
    let ck = board.pins.gpio18.into_push_pull_output_in_state(Low);
    let data = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let mut lcd = Msm6660::new(
        Serial::pins(ce, ck, data),
        board.delay,
        Config::new(Duty::OneThird),
    );

    defmt::unwrap!(bring_up::run(&mut lcd, |note| present(&note, board.delay)));
    halt()
}
