//! The 74HC595 in front of the chip.

use embedded_hal::spi::{MODE_0, SpiDevice};
use oki_sim::ml9040::ShiftRegister;

use super::*;

fn module() -> (Chip<Ml9040>, ShiftRegister) {
    let chip = Sim::new().add_running(Options::default());
    let register = ShiftRegister::new(&chip, ShiftRegister::ADAFRUIT_PORTS);
    (chip, register)
}

#[test]
fn latched_bytes_reach_the_chip_and_the_backlight() {
    let (chip, register) = module();
    let mut device = register.spi_device(MODE_0, 8_000_000);
    // 0x48 with RS and the light on: DB6 is on Q4, and DB7 on Q3.
    for byte in [0x92, 0x96, 0x92, 0x8E, 0x8A] {
        device.write(&[byte]).unwrap();
        chip.sim().advance(20);
    }
    assert!(chip.model().text().starts_with("H "));
    assert!(register.backlight().is_high());

    // Only the last eight bits count, and nothing moves before the latch.
    device.write(&[0xFF, 0x00]).unwrap();
    assert_eq!(chip.take_events().len(), 1);
    assert!(!register.backlight().is_high());
    chip.sim().assert_no_violations();
}

#[test]
fn a_power_cycle_makes_no_pulse_on_e() {
    let (chip, register) = module();
    let levels = [(); 16].map(|()| {
        register.power_cycle();
        assert!(!chip.wire(Pin::E).is_high());
        register.backlight().is_high()
    });
    assert!(levels.contains(&true) && levels.contains(&false));
    assert!(!chip.model().is_display_on());
    chip.sim().assert_no_violations();
}

#[test]
fn each_time_fires_one_nanosecond_short() {
    let (chip, register) = module();
    let (data, clock, latch) = (register.data(), register.clock(), register.latch());
    for (wire, high, ns) in [
        (&data, true, 24),
        (&clock, true, 19),
        (&clock, false, 100),
        (&latch, false, 1),
        (&clock, true, 18),
        (&latch, true, 0),
    ] {
        wire.stick(high);
        chip.sim().advance(ns);
    }
    let mut violations = chip.sim().take_violations();
    violations.retain(|violation| violation.chip() == "74HC595");
    let found = Vec::from_iter(violations.iter().map(|it| (it.parameter(), it.finding())));
    let expected = [
        too_short("tsu", 24, 25),
        too_short("tw", 19, 20),
        too_short("tw", 19, 20),
        too_short("tsu", 18, 19),
    ];
    assert_eq!(found, expected);
}
