//! The registers and the RAM, on both interfaces.

use std::convert::identity;

use oki_sim::msm6794::{Interface, Options, Pin, add_pair};
use oki_sim::{Sim, Transfer};

use super::{BOTH, CONTROL, DATA, Host, X, Y};

#[test]
fn init_needs_no_reset_pulse_and_can_be_repeated() {
    for interface in BOTH {
        let host = Host::powered(interface, identity);
        for _ in 0..2 {
            host.write(CONTROL, &[0x83]);
            host.write(DATA, &[0; 16 * 33]);
            host.write(0x20, &[]);
        }
        host.go_to(15, 32);
        host.write(0x20, &[0x41]);
        let picture = host.chip.model().picture();
        assert_eq!((picture.width(), picture.height()), (128, 33));
        let lit = (0..128 * 33).map(|at| (at % 128, at / 128));
        let lit = Vec::from_iter(lit.filter(|&(x, y)| picture.pixel(x, y)));
        assert_eq!(lit, [(121, 32), (127, 32)]);
        assert!(!host.chip.junk_was_visible());
        host.sim.assert_no_violations();
    }
}

#[test]
fn one_unwritten_word_is_visible_junk() {
    let host = Host::powered(Interface::Parallel, identity);
    host.write(CONTROL, &[0xC3]);
    host.write(DATA, &[0; 22 * 33 - 1]);
    assert!(!host.chip.junk_was_visible());
    host.write(0x20, &[]);
    assert!(host.chip.junk_was_visible());
}

#[test]
fn the_counters_carry_into_each_other_and_wrap() {
    for (control, from, to) in [
        (0x80, (14, 3), (15, 3)),
        (0x80, (15, 3), (0, 4)),
        (0x80, (15, 47), (0, 0)),
        (0xC0, (15, 3), (16, 3)),
        (0xC3, (21, 32), (0, 0)),
        (0x00, (2, 46), (2, 47)),
        (0x00, (2, 47), (3, 0)),
        (0x01, (2, 43), (3, 0)),
        (0x02, (2, 40), (3, 0)),
        (0x43, (21, 32), (0, 0)),
    ] {
        let host = Host::powered(Interface::Parallel, identity);
        host.write(CONTROL, &[control]);
        host.go_to(from.0, from.1);
        host.write(DATA, &[0]);
        assert_eq!(host.position(), to, "{control:#04X} from {from:?}");
        host.sim.assert_no_violations();
    }
}

#[test]
fn six_bit_words_pack_and_the_last_holds_two_pixels() {
    for interface in BOTH {
        let host = Host::running(interface, identity);
        host.write(CONTROL, &[0xC0]);
        host.go_to(20, 0);
        host.write(DATA, &[0xE1, 0xEF, 0x00, 0xFF]);
        let ram = host.chip.model().ram();
        assert_eq!((ram[0][14], ram[0][15]), (0x00, 0x86));
        assert_eq!(ram[1][..3], [0x03, 0xF0, 0x00]);
        host.go_to(20, 0);
        assert_eq!(host.read(DATA), [0x21, 0x20, 0x00, 0x3F]);
        host.sim.assert_no_violations();
    }
}

#[test]
fn registers_read_back_without_their_unused_bits() {
    for interface in BOTH {
        let host = Host::running(interface, identity);
        for (register, written, read) in [(X, 0xE5, 0x05), (Y, 0xE1, 0x21), (CONTROL, 0xE1, 0xC1)] {
            host.write(register, &[written]);
            assert_eq!(host.read(register), [read]);
        }
        host.write(0xB6, &[]);
        match interface {
            Interface::Parallel => assert_eq!(host.read_bus(0), 0x22),
            Interface::Serial => assert_eq!(host.shift(0)[0], 0x32),
        }
        host.sim.assert_no_violations();
    }
}

#[test]
fn a_dummy_read_can_be_needed() {
    for interface in BOTH {
        let host = Host::running(interface, |options| options.dummy_read(true));
        host.write(DATA, &[0x12, 0x34]);
        host.go_to(0, 0);
        assert_eq!(host.read::<3>(DATA)[1..], [0x12, 0x34]);
    }
}

#[test]
fn reset_keeps_only_the_ram_and_the_control_register() {
    let host = Host::running(Interface::Serial, identity);
    host.write(CONTROL, &[0x81]);
    host.write(DATA, &[0x5A; 17]);
    host.write(0x73, &[]);
    host.pulse(Pin::Reset, 2_000);
    assert_eq!(host.position(), (0, 0));
    let model = host.chip.model();
    assert_eq!(model.address_register(), 0x08);
    assert_eq!(model.control_register(), Some(0x81));
    assert_eq!(model.ram()[0], [0x5A; 16]);
}

#[test]
fn standby_blanks_the_panel_and_leaving_it_zeroes_the_addresses() {
    let host = Host::running(Interface::Parallel, identity);
    host.write(0x20, &[0x80; 17]);
    host.write(0x60, &[]);
    assert!(host.chip.model().is_standby());
    assert!(!host.chip.model().pixel(0, 0));
    assert_eq!(host.position(), (1, 1));
    host.write(0x20, &[]);
    assert!(host.chip.model().pixel(0, 0));
    assert_eq!(host.position(), (0, 0));
}

#[test]
fn a_slave_has_its_own_ram_and_its_masters_clock() {
    for interface in BOTH {
        let sim = Sim::new();
        let pair = add_pair(&sim, Options::new(interface));
        let write = |chip: usize, address, bytes: &[u8]| {
            let host = Host::select(&sim, pair[chip].clone(), interface);
            host.write(address, bytes);
            host.drive(Pin::Cs, 1, 50);
            host.broken()
        };
        for (chip, byte) in [(0, 0x11), (1, 0x22)] {
            assert_eq!(write(chip, CONTROL, &[0x80]), [""; 0]);
            assert_eq!(write(chip, 0x20, &[byte]), [""; 0]);
        }
        assert_eq!(
            pair.each_ref().map(|it| it.model().ram()[0][0]),
            [0x11, 0x22]
        );
        assert!(pair[1].model().is_display_on());
        write(0, 0x60, &[]);
        assert!(!pair[1].model().is_display_on());
        assert_eq!(write(1, 0x20, &[0]), ["standby"]);
    }
}

#[test]
fn the_log_names_each_access() {
    let host = Host::running(Interface::Parallel, identity);
    host.write(CONTROL, &[0x41]);
    host.write(Y, &[7]);
    host.write(0x20, &[0x2A]);
    host.read_bus(1);
    host.read_bus(0);
    let events = host.chip.take_events();
    assert_eq!(
        Vec::from_iter(events.iter().map(ToString::to_string)),
        [
            "address register 0x03: control",
            "control 0x41: 1/44 duty, 6-bit words, Y direction, clock / 1",
            "address register 0x02: Y",
            "Y address 7",
            "address register 0x20: data, display on",
            "data 0x2A at X 0, Y 7",
            "read data 0x00 at X 0, Y 8",
            "read address register 0xA0: data, busy, display on",
        ]
    );
    use Transfer::{Address, Command, Data, Read, Status};
    let kinds = [
        Command, Command, Command, Address, Command, Data, Read, Status,
    ];
    assert!(events.iter().map(|it| it.transfer()).eq(kinds));
}
