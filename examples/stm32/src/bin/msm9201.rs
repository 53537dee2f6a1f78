//! A 24-digit MSM9201 with an ASCII ROM, on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm9201::{Config, Msm9201, ROM_ASCII, Serial, SpinDelay};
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

    let cs = port.pe7.into_push_pull_output_in_state(High);
    let cp = port.pe8.into_push_pull_output_in_state(High);
    let da = port.pe9.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, cp, da);
    let delay = SpinDelay::on_m3_or_m4(FASTEST_CPU_HZ);
    let vfd = Msm9201::new(wiring, delay, Config::new(24, &ROM_ASCII));

    let mut screen = vfd.into_buffered();
    unwrap!(screen.set_brightness(4));
    screen.write_text("MSM9201");
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    // Sleeping would stop the bus clock that the probe needs to read the log.
    loop {
        cortex_m::asm::nop();
    }
}
