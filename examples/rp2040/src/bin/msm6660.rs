//! An MSM6660 at 1/3 duty on three pins.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use msm6660::Part::{Point, SevenSegment};
use msm6660::{Config, Duty, Glass, Msm6660, Serial, SpinDelay, bring_up, glass};
use rp2040_hal::{self as hal, Clock, gpio::PinState::Low};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// Set it for an unknown panel: test pictures come first, and the log says what to look for.
const BRING_UP: bool = false;

/// Yours differs: bring-up shows which electrode is which.
const GLASS: Glass = glass![
    SevenSegment(&[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0)]),
    SevenSegment(&[(3, 0), (3, 1), (3, 2), (4, 0), (4, 1), (4, 2), (5, 0)]),
    Point((5, 1)),
    SevenSegment(&[(6, 0), (6, 1), (6, 2), (7, 0), (7, 1), (7, 2), (8, 0)]),
];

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

    let ce = pins.gpio16.into_push_pull_output_in_state(Low);
    let ck = pins.gpio18.into_push_pull_output_in_state(Low);
    let data = pins.gpio19.into_push_pull_output_in_state(Low);
    let wiring = Serial::pins(ce, ck, data);
    let mut delay = SpinDelay::new(clocks.system_clock.freq().to_Hz());
    let mut lcd = Msm6660::new(wiring, delay, Config::new(Duty::OneThird));
    if BRING_UP {
        unwrap!(bring_up::run(&mut lcd, |note| {
            info!("{}", defmt::Display2Format(&note));
            delay.delay_ms(3_000);
        }));
    }

    let mut screen = lcd.into_buffered();
    unwrap!(screen.set_glass(GLASS));
    unwrap!(screen.write_text("12.5"));
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    loop {
        cortex_m::asm::wfi();
    }
}
