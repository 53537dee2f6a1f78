//! An MSM6665 and an MSM9201 on one hardware SPI bus, through embedded-hal-bus.

#![no_std]
#![no_main]

use core::cell::RefCell;

use defmt::{info, unwrap};
use embedded_hal_bus::spi::RefCellDevice;
use msm6665::{Inverted, Msm6665};
use msm9201::Msm9201;
use pico_board::hal::fugit::HertzU32;
use pico_board::hal::gpio::FunctionSpi;
use pico_board::hal::gpio::PinState::{High, Low};
use pico_board::hal::spi::Spi;
use pico_board::{Board, SYSTEM_CLOCK, entry, halt};

#[entry]
fn main() -> ! {
    let mut board = Board::take();
    // Both chips are deselected before the clock goes to its idle level.
    let lcd_cs = Inverted::new(board.pins.gpio17.into_push_pull_output_in_state(Low));
    let vfd_cs = board.pins.gpio21.into_push_pull_output_in_state(High);
    let cd = board.pins.gpio20.into_push_pull_output();
    let sck = board.pins.gpio18.into_function::<FunctionSpi>();
    let mosi = board.pins.gpio19.into_function::<FunctionSpi>();

    // Both take mode 3. The slower sets the pace.
    let rate = HertzU32::Hz(msm6665::SPI_MAX_HZ.min(msm9201::SPI_MAX_HZ));
    let spi = Spi::<_, _, _, 8>::new(board.spi0, (mosi, sck));
    let bus = RefCell::new(spi.init(&mut board.resets, SYSTEM_CLOCK, rate, msm9201::SPI_MODE));

    let Ok(device) = RefCellDevice::new(&bus, lcd_cs, board.delay);
    let config = msm6665::Config::new(msm6665::Duty::OneSeventeenth);
    let mut lcd = Msm6665::new(msm6665::Serial::spi(device, cd), board.delay, config);
    let Ok(device) = RefCellDevice::new(&bus, vfd_cs, board.delay);
    let config = msm9201::Config::new(24, &msm9201::ROM_ASCII);
    let mut vfd = Msm9201::new(msm9201::Serial::spi(device), board.delay, config);

    unwrap!(lcd.init());
    unwrap!(vfd.init());
    unwrap!(lcd.write_text("One bus,"));
    unwrap!(vfd.write_text("two displays"));
    info!("shown");
    halt()
}
