//! Shows the MSM6794's test pictures and logs what to look for. Wired as in `msm6794.rs`.

#![no_std]
#![no_main]

use msm6794::{Config, Duty, Msm6794, Serial, bring_up};
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::{Board, entry, halt, present};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.pins.gpio22.into_push_pull_output_in_state(High);
    let rs = board.pins.gpio26.into_push_pull_output_in_state(Low);
    let wr = board.pins.gpio27.into_push_pull_output_in_state(High);
    let sht = board.pins.gpio18.into_push_pull_output_in_state(High);
    let si = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let bus = Serial::pins(cs, rs, wr, sht, si);
    let mut lcd = Msm6794::new(bus, board.delay, Config::new(Duty::Rows48));

    defmt::unwrap!(bring_up::run(&mut lcd, |note| present(&note, board.delay)));
    halt()
}
