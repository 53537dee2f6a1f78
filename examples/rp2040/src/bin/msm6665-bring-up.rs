//! Shows the MSM6665's test pictures and logs what to look for. Wired as in `msm6665.rs`.

#![no_std]
#![no_main]

use msm6665::{Config, Duty, Msm6665, Serial, bring_up};
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::{Board, entry, halt, present};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.pins.gpio17.into_push_pull_output_in_state(Low);
    let sht = board.pins.gpio18.into_push_pull_output_in_state(High);
    let si = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let cd = board.pins.gpio20.into_push_pull_output_in_state(Low);
    let bus = Serial::pins(cs, sht, si, cd);
    let mut lcd = Msm6665::new(bus, board.delay, Config::new(Duty::OneSeventeenth));

    defmt::unwrap!(bring_up::run(&mut lcd, |note| present(&note, board.delay)));
    halt()
}
