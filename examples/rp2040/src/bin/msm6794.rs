//! An MSM6794 on its serial interface. The board's reset of it must be over by the first flush.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, text::Text};
use embedded_hal::delay::DelayNs;
use msm6794::{Config, Duty, Msm6794, Serial, SpinDelay, bring_up};
use rp2040_hal::{
    self as hal, Clock,
    gpio::PinState::{High, Low},
};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// Set it for an unknown panel: test pictures come first, and the log says what to look for.
const BRING_UP: bool = false;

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

    let cs = pins.gpio22.into_push_pull_output_in_state(High);
    let rs = pins.gpio26.into_push_pull_output_in_state(Low);
    let wr = pins.gpio27.into_push_pull_output_in_state(High);
    let sht = pins.gpio18.into_push_pull_output_in_state(High);
    let si = pins.gpio19.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, rs, wr, sht, si);
    let mut delay = SpinDelay::new(clocks.system_clock.freq().to_Hz());
    let mut lcd = Msm6794::new(wiring, delay, Config::new(Duty::Rows48));
    if BRING_UP {
        unwrap!(bring_up::run(&mut lcd, |note| {
            info!("{}", defmt::Display2Format(&note));
            delay.delay_ms(3_000);
        }));
    }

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
    loop {
        cortex_m::asm::wfi();
    }
}
