//! A 16×2 ML9040 behind a PCF8574 backpack.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use ml9040::{Backpack, Config, Geometry, Ml9040, PinMap};
use pico_board::hal::I2C;
use pico_board::hal::fugit::HertzU32;
use pico_board::{Board, SYSTEM_CLOCK, entry, halt};

const BUS_HZ: u32 = 100_000;

#[entry]
fn main() -> ! {
    let mut board = Board::take();
    let (sda, scl) = (
        board.pins.gpio4.reconfigure(),
        board.pins.gpio5.reconfigure(),
    );
    let i2c = I2C::i2c0(
        board.i2c0,
        sda,
        scl,
        HertzU32::Hz(BUS_HZ),
        &mut board.resets,
        SYSTEM_CLOCK,
    );
    let bus = Backpack::pcf8574(i2c, 0x27, PinMap::COMMON).with_bus_hz(BUS_HZ);
    let mut lcd = Ml9040::new(bus, board.delay, Config::new(Geometry::COLS16_ROWS2));

    unwrap!(lcd.init());
    unwrap!(lcd.write_text("Two wires\nare enough"));
    info!("shown");
    halt()
}
