//! An MSM6665 at 1/17 duty on four pins. The board holds RST low at power-on.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use msm6665::{Config, Duty, Msm6665, Serial, SpinDelay, bring_up};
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

    let cs = pins.gpio17.into_push_pull_output_in_state(Low);
    let sht = pins.gpio18.into_push_pull_output_in_state(High);
    let si = pins.gpio19.into_push_pull_output_in_state(Low);
    let cd = pins.gpio20.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, sht, si, cd);
    let mut delay = SpinDelay::new(clocks.system_clock.freq().to_Hz());
    let mut lcd = Msm6665::new(wiring, delay, Config::new(Duty::OneSeventeenth));
    if BRING_UP {
        unwrap!(bring_up::run(&mut lcd, |note| {
            info!("{}", defmt::Display2Format(&note));
            delay.delay_ms(3_000);
        }));
    }

    let mut screen = lcd.into_buffered();
    screen.write_text("MSM6665\n21.5°C");
    unwrap!(screen.set_icon(0, true));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    loop {
        cortex_m::asm::wfi();
    }
}
