//! Board support for the STM32F407 Discovery: start-up, logging and time.
//!
//! It stays on the internal 16 MHz oscillator, so the same image runs on QEMU, which has no PLL.
//! Logs go through defmt to the board's ST-LINK, and are dropped when nothing reads them.

#![no_std]
#![warn(missing_docs)]

#[path = "../../rp2040/src/delay.rs"]
mod delay;

use defmt_rtt as _;
use hal::gpio::{GpioExt, gpiob, gpiod, gpioe};
use hal::pac;
use hal::rcc::{Enable, Rcc, RccExt};
use panic_probe as _;

pub use cortex_m_rt::entry;
pub use delay::Delay;
pub use stm32f4xx_hal as hal;

/// The RC oscillator drifts by several percent with temperature. Time is counted as if it ran
/// about 6% fast, so that no wait comes out short.
const FASTEST_MHZ: u16 = 17;
const CYCLE_NS: u32 = 1_000 / FASTEST_MHZ as u32;

/// What a display program needs of the board.
pub struct Board {
    /// Port B.
    pub gpiob: gpiob::Parts,
    /// Port D. PD12 to PD15 are the board's LEDs.
    pub gpiod: gpiod::Parts,
    /// Port E. PE7 to PE15 are free on the board.
    pub gpioe: gpioe::Parts,
    /// For the drivers.
    pub delay: Delay,
    /// For `nb` superloops.
    pub clock: Clock,
    /// SCK on PB13 and MOSI on PB15.
    pub spi2: pac::SPI2,
    /// SCL on PB6 and SDA on PB9, shared with the board's audio chip.
    pub i2c1: pac::I2C1,
    /// For setting up `spi2` and `i2c1`.
    pub rcc: Rcc,
}

impl Board {
    /// Starts the counters and hands out the hardware.
    ///
    /// # Panics
    /// When called a second time.
    pub fn take() -> Self {
        let core = defmt::unwrap!(cortex_m::Peripherals::take());
        let chip = defmt::unwrap!(pac::Peripherals::take());
        let mut rcc = chip.RCC.constrain();
        Self {
            gpiob: chip.GPIOB.split(&mut rcc),
            gpiod: chip.GPIOD.split(&mut rcc),
            gpioe: chip.GPIOE.split(&mut rcc),
            delay: Delay::new(core.SYST),
            clock: Clock::new(chip.TIM2, &mut rcc),
            spi2: chip.SPI2,
            i2c1: chip.I2C1,
            rcc,
        }
    }
}

/// A free-running microsecond counter that errs on the slow side.
pub struct Clock(pac::TIM2);

impl Clock {
    fn new(timer: pac::TIM2, rcc: &mut Rcc) -> Self {
        pac::TIM2::enable(rcc);
        timer.psc().write(|w| w.psc().set(FASTEST_MHZ - 1));
        // The prescaler takes effect at an update event.
        timer.egr().write(|w| w.ug().set_bit());
        timer.cr1().write(|w| w.cen().set_bit());
        Self(timer)
    }

    /// Whole microseconds since start-up, wrapping at 32 bits.
    #[inline]
    pub fn now_us(&self) -> u32 {
        self.0.cnt().read().bits()
    }
}

/// Ends the program, leaving the pins as they are. An emulated run stops here.
#[inline(never)]
pub fn halt() -> ! {
    // Sleeping would stop the bus clock that the probe needs to read the last logs.
    loop {
        cortex_m::asm::nop();
    }
}
