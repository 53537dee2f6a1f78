//! An MSM6794 on its serial interface. The board's reset of it must be over by the first flush.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, text::Text};
use msm6794::{Config, Duty, Msm6794, Serial, SpinDelay};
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
    let rs = port.pe10.into_push_pull_output_in_state(Low);
    let wr = port.pe11.into_push_pull_output_in_state(High);
    let sht = port.pe8.into_push_pull_output_in_state(High);
    let si = port.pe9.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, rs, wr, sht, si);
    let delay = SpinDelay::on_m3_or_m4(FASTEST_CPU_HZ);
    let lcd = Msm6794::new(wiring, delay, Config::new(Duty::Rows48));

    let mut screen = lcd.into_buffered();
    let border = screen
        .bounding_box()
        .into_styled(PrimitiveStyle::with_stroke(On, 1));
    let Ok(()) = border.draw(&mut screen);
    let style = MonoTextStyle::new(&FONT_6X10, On);
    let Ok(_) = Text::new("MSM6794", Point::new(8, 12), style).draw(&mut screen);
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    // Sleeping would stop the bus clock that the probe needs to read the log.
    loop {
        cortex_m::asm::nop();
    }
}
