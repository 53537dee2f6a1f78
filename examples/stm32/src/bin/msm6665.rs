//! An MSM6665 at 1/17 duty on four pins. The board holds RST low at power-on.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm6665::{Config, Duty, Msm6665, Serial, SpinDelay};
use stm32f4xx_hal::{
    gpio::PinState::{High, Low},
    pac,
    prelude::*,
};
use {defmt_rtt as _, panic_probe as _};

/// The internal 16 MHz oscillator can run several percent fast, and no wait may come out short.
const FASTEST_CPU_HZ: u32 = 17_000_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let pac = unwrap!(pac::Peripherals::take());
    let mut rcc = pac.RCC.constrain();
    let port = pac.GPIOE.split(&mut rcc);

    let cs = port.pe7.into_push_pull_output_in_state(Low);
    let sht = port.pe8.into_push_pull_output_in_state(High);
    let si = port.pe9.into_push_pull_output_in_state(Low);
    let cd = port.pe10.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, sht, si, cd);
    let delay = SpinDelay::on_m3_or_m4(FASTEST_CPU_HZ);
    let lcd = Msm6665::new(wiring, delay, Config::new(Duty::OneSeventeenth));

    let mut screen = lcd.into_buffered();
    screen.write_text("MSM6665\n21.5°C");
    unwrap!(screen.set_icon(0, true));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    // Sleeping would stop the bus clock that the probe needs to read the log.
    loop {
        cortex_m::asm::nop();
    }
}
