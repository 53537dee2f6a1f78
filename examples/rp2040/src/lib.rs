//! Board support for the Raspberry Pi Pico at 125 MHz: start-up, logging and time.
//!
//! Logs go through defmt to a debug probe, and are dropped when none is attached.

#![no_std]
#![warn(missing_docs)]

mod delay;
mod embassy;
mod spi;

use defmt_rtt as _;
use hal::fugit::HertzU32;
use hal::pac;
use panic_probe as _;

pub use delay::Delay;
pub use hal::entry;
pub use rp2040_hal as hal;
pub use spi::Gapless;

/// The frequency of the CPU and of the peripheral clock, as SPI and I²C set-up ask for it.
pub const SYSTEM_CLOCK: HertzU32 = HertzU32::MHz(125);

const CYCLE_NS: u32 = 1_000_000_000 / SYSTEM_CLOCK.to_Hz();
const CRYSTAL_HZ: u32 = 12_000_000;
const PICTURE_MS: u32 = 3_000;

/// The boot ROM runs this first, to set up the Pico's flash chip.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

/// What a display program needs of the board.
pub struct Board {
    /// GP0 to GP29.
    pub pins: hal::gpio::Pins,
    /// For the drivers, blocking or async.
    pub delay: Delay,
    /// For `nb` superloops.
    pub clock: Clock,
    /// SCK on GP2, GP6 or GP18, and MOSI on GP3, GP7 or GP19.
    pub spi0: pac::SPI0,
    /// SDA on GP4 and SCL on GP5, among others.
    pub i2c0: pac::I2C0,
    /// For setting up `spi0` and `i2c0`.
    pub resets: pac::RESETS,
}

impl Board {
    /// Starts the clocks and hands out the hardware.
    ///
    /// # Panics
    /// When called a second time.
    pub fn take() -> Self {
        let core = defmt::unwrap!(pac::CorePeripherals::take());
        let chip = defmt::unwrap!(pac::Peripherals::take());
        let mut resets = chip.RESETS;
        let clocks = hal::clocks::init_clocks_and_plls(
            CRYSTAL_HZ,
            chip.XOSC,
            chip.CLOCKS,
            chip.PLL_SYS,
            chip.PLL_USB,
            &mut resets,
            &mut hal::Watchdog::new(chip.WATCHDOG),
        );
        let timer = hal::Timer::new(chip.TIMER, &mut resets, &defmt::unwrap!(clocks.ok()));
        embassy::start(timer);
        let bank = hal::Sio::new(chip.SIO).gpio_bank0;
        Self {
            pins: hal::gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut resets),
            delay: Delay::new(core.SYST),
            clock: Clock(timer),
            spi0: chip.SPI0,
            i2c0: chip.I2C0,
            resets,
        }
    }
}

/// A free-running microsecond counter.
#[derive(Clone, Copy)]
pub struct Clock(hal::Timer);

impl Clock {
    /// Whole microseconds since start-up. Wraps after 71 minutes.
    #[inline]
    pub fn now_us(self) -> u32 {
        self.0.get_counter_low()
    }
}

/// Logs a bring-up note, and leaves its picture up for long enough to look at.
pub fn present(note: &dyn core::fmt::Display, mut delay: Delay) {
    defmt::info!("{}", defmt::Display2Format(note));
    embedded_hal::delay::DelayNs::delay_ms(&mut delay, PICTURE_MS);
}

/// Ends the program, leaving the pins as they are. An emulated run stops here.
#[inline(never)]
pub fn halt() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
