//! A 24-digit MSM9201 with an ASCII ROM, on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use msm9201::{Config, Msm9201, ROM_ASCII, Serial, SpinDelay, bring_up};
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

    let cs = pins.gpio21.into_push_pull_output_in_state(High);
    let cp = pins.gpio18.into_push_pull_output_in_state(High);
    let da = pins.gpio19.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(cs, cp, da);
    let mut delay = SpinDelay::new(clocks.system_clock.freq().to_Hz());
    let mut vfd = Msm9201::new(wiring, delay, Config::new(24, &ROM_ASCII));
    if BRING_UP {
        unwrap!(bring_up::run(&mut vfd, |note| {
            info!("{}", defmt::Display2Format(&note));
            delay.delay_ms(3_000);
        }));
    }

    let mut screen = vfd.into_buffered();
    unwrap!(screen.set_brightness(4));
    screen.write_text("MSM9201");
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    loop {
        cortex_m::asm::wfi();
    }
}
