//! The one-call wirings reach the right pins.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::{MODE_0, MODE_3, SpiDevice};
use oki_sim::ml9040::Backpack;
use oki_sim::{Fault, Output, Sim, ml9040, msm6660, msm6665, msm6794, msm9201};

/// The names of the wires that the outputs drive.
fn names(sim: &Sim, outputs: impl IntoIterator<Item = Output>) -> String {
    let name = |mut output: Output| {
        output.set_low().unwrap();
        let mut low = sim.host_wires();
        low.retain(|wire| !wire.is_high());
        output.set_high().unwrap();
        low.iter().find(|wire| wire.is_high()).unwrap().name()
    };
    Vec::from_iter(outputs.into_iter().map(name)).join(" ")
}

#[test]
fn pins_come_in_the_documented_order() {
    let chip = ml9040::Options::default().into_chip();
    let pins = chip.four_bit(|rs, e, data| [rs, e].into_iter().chain(data));
    assert_eq!(names(chip.sim(), pins), "RS E DB4 DB5 DB6 DB7");
    let pins = chip.eight_bit(|rs, e, data| [rs, e].into_iter().chain(data));
    assert_eq!(
        names(chip.sim(), pins),
        "RS E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
    );

    let chip = msm6660::Options::new(msm6660::Duty::Half).into_chip();
    assert_eq!(
        names(chip.sim(), chip.pins(|a, b, c| [a, b, c])),
        "CE CK DATA"
    );
    let chip = msm9201::Options::new().into_chip();
    assert_eq!(
        names(chip.sim(), chip.pins(|a, b, c| [a, b, c])),
        "CS CP DA"
    );
    let chip = msm6665::Options::default().into_chip();
    assert_eq!(
        names(chip.sim(), chip.pins(|a, b, c, d| [a, b, c, d])),
        "CS SHT SI CD"
    );

    let chip = msm6794::Options::default().into_chip();
    let pins = chip.pins(|a, b, c, d, e| [a, b, c, d, e]);
    assert_eq!(names(chip.sim(), pins), "CS RS WR SHT SI");
    let pins = chip.eight_bit(|cs, rs, wr, data| [cs, rs, wr].into_iter().chain(data));
    assert_eq!(
        names(chip.sim(), pins),
        "CS RS WR DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
    );
}

#[test]
fn an_spi_device_selects_its_chip_at_the_right_level() {
    let chip = msm6660::Options::new(msm6660::Duty::Half).into_chip();
    chip.spi_device(MODE_0, 100_000).write(&[0x54]).unwrap();
    assert_eq!(chip.take_events().pop().unwrap().bytes(), [0x54]);
    let chip = msm6665::Options::default().into_chip();
    chip.spi_device(MODE_3, 100_000).write(&[0x54]).unwrap();
    assert_eq!(chip.take_events().pop().unwrap().bytes(), [0x54]);
    let chip = msm9201::Options::new().into_chip();
    chip.spi_device(MODE_3, 100_000).write(&[0x54]).unwrap();
    assert_eq!(chip.take_events().pop().unwrap().bytes(), [0x2A]);
}

#[test]
fn a_backpack_answers_at_its_address_until_it_is_unplugged() {
    let rs_is_low = |chip: &oki_sim::Chip<ml9040::Ml9040>| !chip.wire(ml9040::Pin::Rs).is_high();
    let chip = ml9040::Options::default().into_chip();
    chip.pcf8574(0x3F).write(0x3F, &[0xFE]).unwrap();
    assert!(rs_is_low(&chip));
    let chip = ml9040::Options::default().into_chip();
    chip.mcp23008(0x20).write(0x20, &[0x00, 0xFD]).unwrap();
    assert!(rs_is_low(&chip));

    let chip = ml9040::Options::default().into_chip();
    let mut bus = oki_sim::I2c::new(chip.sim(), 100_000);
    let backpack = Backpack::pcf8574(&chip, &bus, 0x27, Backpack::PCF8574_PORTS);
    backpack.unplug();
    assert_eq!(bus.write(0x27, &[0]), Err(Fault::NoAcknowledge));
    backpack.power_cycle();
    assert_eq!(bus.write(0x27, &[0]), Ok(()));
}
