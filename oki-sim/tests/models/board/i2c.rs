//! The I²C bus and its expanders.

use std::task::Poll;

use embedded_hal::i2c::{I2c as _, Operation};
use oki_sim::ml9040::{Backpack, Ml9040, Options};
use oki_sim::{Chip, Failure, Fault, I2c, Sim};

use super::poll;
use crate::ml9040::{findings, too_short};

fn bench() -> (Sim, I2c, Chip<Ml9040>) {
    let sim = Sim::new();
    (
        sim.clone(),
        I2c::new(&sim, 100_000),
        sim.add_running(Options::default()),
    )
}

#[test]
fn a_byte_takes_nine_bits_and_only_a_turn_repeats_the_address() {
    let (sim, mut bus, _) = bench();
    let memory = bus.add_memory(0x50);
    bus.transaction(
        0x50,
        &mut [Operation::Write(&[7]), Operation::Write(&[1, 2])],
    )
    .unwrap();
    assert_eq!(
        (sim.now_ns(), &memory.bytes()[6..10]),
        (4 * 90_000, &[0, 1, 2, 0][..])
    );
    let mut read = [0; 2];
    bus.write_read(0x50, &[7], &mut read).unwrap();
    assert_eq!((sim.now_ns(), read), (9 * 90_000, [1, 2]));
    assert_eq!(bus.write(0x51, &[0]), Err(Fault::NoAcknowledge));
    let stats = sim.stats();
    assert_eq!(
        (
            stats.i2c_transactions,
            stats.operations,
            stats.first_edge_ns
        ),
        (3, 10, Some(0))
    );
}

#[test]
fn a_transaction_can_fail_or_be_dropped_between_bytes() {
    let (sim, mut bus, _) = bench();
    let memory = bus.add_memory(0x50);
    sim.fail_after(3, Failure::WithEffect);
    assert_eq!(bus.write(0x50, &[0, 1, 2, 3]), Err(Fault::Injected));
    let write = embedded_hal_async::i2c::I2c::write(&mut bus, 0x50, &[4, 5, 6]);
    assert_eq!(poll(4, write), Poll::Pending);
    assert_eq!(memory.bytes()[..6], [1, 2, 0, 0, 5, 0]);
}

#[test]
fn a_pcf8574_writes_and_reads() {
    let (sim, mut bus, chip) = bench();
    let backpack = Backpack::pcf8574(&chip, &bus, 0x27, Backpack::PCF8574_PORTS);
    assert!(backpack.backlight().is_high());
    // E has been high since power-on: its first fall is no pulse.
    bus.write(0x27, &[0x00, 0x41, 0x45, 0x41, 0x15, 0x11])
        .unwrap();
    assert!(chip.model().text().starts_with("A "));
    assert!(!backpack.backlight().is_high());

    let mut nibbles = [[0]; 2];
    for nibble in &mut nibbles {
        bus.write_read(0x27, &[0xF2, 0xF6], nibble).unwrap();
    }
    assert_eq!(nibbles, [[0x06], [0x16]]);
    sim.assert_no_violations();

    backpack.expander().remove();
    assert_eq!(bus.write(0x27, &[]), Err(Fault::NoAcknowledge));
    backpack.expander().power_cycle();
    assert_eq!(bus.write(0x27, &[]), Ok(()));
    assert!(backpack.backlight().is_high());
}

#[test]
fn the_chip_sees_an_expander_restart_only_if_it_stays_powered() {
    let (sim, mut bus, chip) = bench();
    let backpack = Backpack::pcf8574(&chip, &bus, 0x27, Backpack::PCF8574_PORTS);
    bus.write(0x27, &[0x00]).unwrap();
    sim.advance(1000);
    backpack.expander().power_cycle();
    assert_eq!(findings(&sim), [too_short("tB", 0, 140)]);

    backpack.power_cycle();
    bus.write(0x27, &[0x00]).unwrap();
    backpack.power_cycle();
    assert!(backpack.backlight().is_high() && !chip.model().is_display_on());
    sim.assert_no_violations();
}

#[test]
fn rs_in_the_same_write_as_e_misses_its_set_up() {
    let (sim, mut bus, chip) = bench();
    Backpack::pcf8574(&chip, &bus, 0x27, Backpack::PCF8574_PORTS);
    bus.write(0x27, &[0x00, 0x45]).unwrap();
    assert_eq!(findings(&sim), [too_short("tB", 0, 140)]);
}

#[test]
fn an_mcp23008_streams_to_its_port_once_the_pointer_stays() {
    let (sim, mut bus, chip) = bench();
    let backpack = Backpack::mcp23008(&chip, &bus, 0x20, Backpack::MCP23008_PORTS);
    bus.write(0x20, &[0x00, 0x00]).unwrap();
    bus.write(0x20, &[0x05, 0x20]).unwrap();
    bus.write(0x20, &[0x09, 0xA2, 0xA6, 0xA2, 0x8E, 0x8A])
        .unwrap();
    assert!(chip.model().text().starts_with("A "));
    assert!(backpack.backlight().is_high());
    sim.assert_no_violations();
    backpack.expander().power_cycle();
    assert!(!backpack.backlight().is_high());
}

#[test]
fn the_mcp23008s_pointer_runs_through_its_registers() {
    let (_, mut bus, _) = bench();
    bus.add_mcp23008(0x20, [const { None }; 8]);
    // GPPU, two read-only registers, GPIO, OLAT, and round to IODIR and IPOL.
    bus.write(0x20, &[0x06, 0x30, 0xEE, 0xEE, 0x00, 0xC5, 0xF0, 0x11])
        .unwrap();
    let mut registers = [0; 11];
    bus.write_read(0x20, &[0x00], &mut registers).unwrap();
    assert_eq!(registers, [0xF0, 0x11, 0, 0, 0, 0, 0x30, 0, 0, 0x25, 0xC5]);
}

#[test]
#[should_panic(expected = "the address 0x50 is taken")]
fn two_devices_cannot_share_an_address() {
    let (_, bus, _) = bench();
    bus.add_memory(0x50);
    bus.add_memory(0x50);
}

#[test]
fn a_transfer_over_the_size_limit_is_refused_whole() {
    use embedded_hal::i2c::Operation::Write;

    let sim = Sim::new();
    let mut bus = I2c::new(&sim, 100_000);
    let memory = bus.add_memory(0x50);
    sim.set_i2c_size_limit(3);
    let joined = &mut [Write(&[0, 7]), Write(&[8, 9])];
    assert_eq!(bus.transaction(0x50, joined), Err(Fault::TooLong));
    assert_eq!(bus.write_read(0x50, &[0], &mut [0; 4]), Err(Fault::TooLong));
    assert_eq!((sim.now_ns(), memory.bytes()[0]), (0, 0));
    bus.write_read(0x50, &[0, 7, 8], &mut [0; 3]).unwrap();
    assert_eq!(memory.bytes()[..3], [7, 8, 0]);
}
