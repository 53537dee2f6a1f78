//! An MSM6665 and an MSM9201 on one hardware SPI bus, through embedded-hal-bus.
//! The board holds the MSM6665's RST low at power-on.

#![no_std]
#![no_main]

use core::cell::RefCell;

use defmt::{info, unwrap};
use embedded_hal_bus::spi::RefCellDevice;
use msm6665::{Inverted, Msm6665, SpinDelay};
use msm9201::Msm9201;
use rp2040_hal::gpio::{
    FunctionSpi,
    PinState::{High, Low},
};
use rp2040_hal::{self as hal, Clock, fugit::HertzU32};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

#[hal::entry]
fn main() -> ! {
    let mut pac = unwrap!(hal::pac::Peripherals::take());
    let clocks = hal::clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut hal::Watchdog::new(pac.WATCHDOG),
    );
    let clocks = unwrap!(clocks.ok());
    let bank = hal::Sio::new(pac.SIO).gpio_bank0;
    let pins = hal::gpio::Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);

    // Both chips are deselected before the clock goes to its idle level.
    let lcd_cs = Inverted::new(pins.gpio17.into_push_pull_output_in_state(Low));
    let vfd_cs = pins.gpio21.into_push_pull_output_in_state(High);
    let cd = pins.gpio20.into_push_pull_output();
    let sck = pins.gpio18.into_function::<FunctionSpi>();
    let mosi = pins.gpio19.into_function::<FunctionSpi>();

    // Both take mode 3. The slower sets the pace.
    let rate = HertzU32::Hz(msm6665::SPI_SAFE_HZ.min(msm9201::SPI_SAFE_HZ));
    let spi = hal::Spi::<_, _, _, 8>::new(pac.SPI0, (mosi, sck));
    let source = clocks.peripheral_clock.freq();
    let bus = RefCell::new(spi.init(&mut pac.RESETS, source, rate, msm9201::SPI_MODE));
    let delay = SpinDelay::new(clocks.system_clock.freq().to_Hz());

    let Ok(device) = RefCellDevice::new(&bus, lcd_cs, delay);
    let config = msm6665::Config::new(msm6665::Duty::OneSeventeenth);
    let mut lcd = Msm6665::new(msm6665::Serial::spi(device, cd), delay, config);
    let Ok(device) = RefCellDevice::new(&bus, vfd_cs, delay);
    let config = msm9201::Config::new(24, &msm9201::ROM_ASCII);
    let mut vfd = Msm9201::new(msm9201::Serial::spi(device), delay, config);

    unwrap!(lcd.init());
    unwrap!(vfd.init());
    unwrap!(lcd.write_text("One bus,"));
    unwrap!(vfd.write_text("two displays"));
    info!("shown");
    loop {
        cortex_m::asm::wfi();
    }
}
