//! An MSM6660 at 1/3 duty on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use msm6660::Part::{Point, SevenSegment};
use msm6660::{Config, Duty, Glass, Msm6660, Serial, SpinDelay, glass};
use stm32f4xx_hal::{gpio::PinState::Low, pac, prelude::*};
use {defmt_rtt as _, panic_probe as _};

/// The internal 16 MHz oscillator can run several percent fast, and no wait may come out short.
const FASTEST_CPU_HZ: u32 = 17_000_000;

/// Yours differs: bring-up shows which electrode is which.
const GLASS: Glass = glass![
    SevenSegment(&[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0)]),
    SevenSegment(&[(3, 0), (3, 1), (3, 2), (4, 0), (4, 1), (4, 2), (5, 0)]),
    Point((5, 1)),
    SevenSegment(&[(6, 0), (6, 1), (6, 2), (7, 0), (7, 1), (7, 2), (8, 0)]),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let pac = unwrap!(pac::Peripherals::take());
    let mut rcc = pac.RCC.constrain();
    let port = pac.GPIOE.split(&mut rcc);

    let ce = port.pe7.into_push_pull_output_in_state(Low);
    let ck = port.pe8.into_push_pull_output_in_state(Low);
    let data = port.pe9.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(ce, ck, data);
    let delay = SpinDelay::on_m3_or_m4(FASTEST_CPU_HZ);
    let lcd = Msm6660::new(wiring, delay, Config::new(Duty::OneThird));

    let mut screen = lcd.into_buffered();
    unwrap!(screen.set_glass(GLASS));
    unwrap!(screen.write_text("12.5"));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    // Sleeping would stop the bus clock that the probe needs to read the log.
    loop {
        cortex_m::asm::nop();
    }
}
