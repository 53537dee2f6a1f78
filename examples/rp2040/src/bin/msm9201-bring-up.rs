//! Shows the MSM9201's test pictures and logs what to look for. Wired as in `msm9201.rs`.

#![no_std]
#![no_main]

use msm9201::{Config, Msm9201, ROM_ASCII, Serial, bring_up};
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::{Board, entry, halt, present};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.pins.gpio21.into_push_pull_output_in_state(High);
    let cp = board.pins.gpio18.into_push_pull_output_in_state(High);
    let da = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let mut vfd = Msm9201::new(
        Serial::pins(cs, cp, da),
        board.delay,
        Config::new(24, &ROM_ASCII),
    );

    defmt::unwrap!(bring_up::run(&mut vfd, |note| present(&note, board.delay)));
    halt()
}
