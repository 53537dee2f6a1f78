//! A Pico on rp2040-hal.

use rp2040_hal::{self as hal, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

pub struct Board {
    pub pins: hal::gpio::Pins,
    pub timer: hal::Timer,
    pub spi0: pac::SPI0,
    pub resets: pac::RESETS,
}

impl Board {
    pub fn take() -> Self {
        let chip = defmt::unwrap!(pac::Peripherals::take());
        let (mut resets, mut watchdog) = (chip.RESETS, hal::Watchdog::new(chip.WATCHDOG));
        let clocks = hal::clocks::init_clocks_and_plls(
            12_000_000,
            chip.XOSC,
            chip.CLOCKS,
            chip.PLL_SYS,
            chip.PLL_USB,
            &mut resets,
            &mut watchdog,
        );
        let bank = hal::Sio::new(chip.SIO).gpio_bank0;
        Self {
            pins: hal::gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut resets),
            timer: hal::Timer::new(chip.TIMER, &mut resets, &defmt::unwrap!(clocks.ok())),
            spi0: chip.SPI0,
            resets,
        }
    }
}
