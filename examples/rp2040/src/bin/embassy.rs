//! An MSM9201 in an Embassy task, which yields in its long waits. Wired as in `msm9201.rs`.

#![no_std]
#![no_main]

use core::fmt::Write;

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_time::{Duration, Ticker};
use msm9201::{Config, Msm9201, ROM_ASCII, Serial};
use pico_board::Board;
use pico_board::hal::gpio::PinState::{High, Low};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::take();
    let cs = board.pins.gpio21.into_push_pull_output_in_state(High);
    let cp = board.pins.gpio18.into_push_pull_output_in_state(High);
    let da = board.pins.gpio19.into_push_pull_output_in_state(Low);
    let vfd = Msm9201::new(
        Serial::pins(cs, cp, da),
        board.delay,
        Config::new(24, &ROM_ASCII),
    );
    let mut screen = vfd.into_async().into_buffered();

    info!("counting");
    let mut ticker = Ticker::every(Duration::from_millis(100));
    for tenths in 0_u32.. {
        screen.clear();
        unwrap!(write!(screen, "Up for {}.{} s", tenths / 10, tenths % 10).ok());
        unwrap!(screen.flush().await);
        ticker.next().await;
    }
}
