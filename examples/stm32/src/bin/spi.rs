//! An MSM6665 with an SPI bus to itself. The board holds RST low at power-on.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm6665::{Config, Duty, Msm6665, SPI_MODE, SPI_SAFE_HZ, Serial, SpinDelay};
use stm32f4xx_hal::{gpio::PinState::Low, pac, prelude::*};
use {defmt_rtt as _, panic_probe as _};

/// The internal 16 MHz oscillator can run several percent fast, and no wait may come out short.
const FASTEST_CPU_HZ: u32 = 17_000_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let pac = unwrap!(pac::Peripherals::take());
    let mut rcc = pac.RCC.constrain();
    let port = pac.GPIOB.split(&mut rcc);

    let cs = port.pb12.into_push_pull_output_in_state(Low);
    let cd = port.pb14.into_push_pull_output_in_state(Low);
    let lines = (Some(port.pb13), pac::SPI2::NoMiso, Some(port.pb15));
    // This HAL takes the nearest divider, so asking for `SPI_MAX_HZ` can give too fast a clock.
    let bus = pac.SPI2.spi(lines, SPI_MODE, SPI_SAFE_HZ.Hz(), &mut rcc);
    let wiring = Serial::spi_bus(bus, cs, cd);
    let delay = SpinDelay::on_m3_or_m4(FASTEST_CPU_HZ);
    let mut lcd = Msm6665::new(wiring, delay, Config::new(Duty::OneSeventeenth));

    unwrap!(lcd.init());
    unwrap!(lcd.write_text("Hardware SPI"));
    info!("shown");
    // Sleeping would stop the bus clock that the probe needs to read the log.
    loop {
        cortex_m::asm::nop();
    }
}
