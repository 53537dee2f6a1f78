//! What each instruction does, and what is forbidden.

use oki_sim::Transfer;

use super::*;

#[test]
fn clear_blanks_and_forces_increment_but_keeps_the_shift_mode() {
    let mut host = Host::two_lines();
    host.instruct(&[0x85, 0x05]);
    host.write(b"ab");
    host.instruct(&[0x01]);
    let model = host.chip.model();
    assert_eq!(model.dd_ram(), [0x20; 80]);
    assert_eq!((model.address(), model.display_shift()), (0, 0));
    assert!(model.increments() && model.shifts_on_write());
}

#[test]
fn home_undoes_the_shift_and_keeps_the_text() {
    let mut host = Host::two_lines();
    host.write(b"abc");
    host.instruct(&[0x1C]);
    assert_eq!(host.text(), " abc    \n        ");
    host.instruct(&[0x02]);
    host.write(b"X");
    assert_eq!(host.text(), "Xbc     \n        ");
}

#[test]
fn entry_mode_sets_the_direction_and_shifts_only_on_dd_ram_writes() {
    let mut host = Host::two_lines();
    host.instruct(&[0x04, 0x84]);
    host.write(b"abc");
    assert_eq!(host.text(), "  cba   \n        ");
    host.instruct(&[0x07, 0x85]);
    host.write(b"d");
    assert_eq!(host.text(), " cbad   \n        ");
    host.instruct(&[0x40]);
    host.write(&[0x1F]);
    host.instruct(&[0x80]);
    host.read();
    assert_eq!(host.chip.model().display_shift(), 1);
    assert_eq!(host.found(), []);
}

#[test]
fn status_and_both_rams_read_back_on_both_widths() {
    for pins in [&Pin::BUS8[..], &Pin::BUS4] {
        let mut host = Host::ready(Panel::new(8, 2), pins, 0x08);
        host.instruct(&[0xC5]);
        host.write(b"Kz");
        assert_eq!(host.receive(false), 0x47);
        host.instruct(&[0xC5]);
        assert_eq!([host.read(), host.read(), host.read()], *b"Kz ");
        host.instruct(&[0x7E]);
        host.write(&[0xE1, 0x1E]);
        host.instruct(&[0x7E]);
        assert!(host.chip.model().is_in_cg_ram());
        assert_eq!([host.read(), host.receive(true)], [0xE1, 0x1E]);
        assert_eq!(host.receive(false) & 0x80, 0x80);
        assert_eq!(host.found(), []);
    }
}

#[test]
fn a_read_needs_an_address_set_a_shift_or_a_read_before_it() {
    let mut host = Host::two_lines();
    host.write(b"abcd");
    host.instruct(&[0x80]);
    host.write(b"a");
    assert_ne!(host.read(), b'b');
    assert_eq!(host.found(), [("read order", Finding::OutOfOrder)]);
    assert_eq!(host.read(), b'c');
    host.write(b"e");
    host.instruct(&[0x10]);
    assert_eq!(host.read(), b'e');
    assert_eq!(host.found(), []);

    // A shift does not prepare a read of CG RAM.
    host.instruct(&[0x40, 0x14]);
    host.read();
    assert_eq!(host.found(), [("read order", Finding::OutOfOrder)]);
}

#[test]
fn addresses_outside_dd_ram_are_forbidden_and_take_no_data() {
    for (n, allowed, value) in [
        (0x08, 0x27, 0x29),
        (0x08, 0x40, 0x3F),
        (0x08, 0x67, 0x68),
        (0x00, 0x4F, 0x50),
    ] {
        let mut host = Host::ready(Panel::new(8, 1), &Pin::BUS8, n);
        host.instruct(&[0x80 | allowed, 0x80 | value]);
        host.write(b"x");
        assert_eq!(
            host.found(),
            [(
                "address",
                Finding::Forbidden {
                    value: value.into()
                }
            )]
        );
        assert_eq!(host.chip.model().dd_ram(), [0x20; 80]);
    }
}

#[test]
fn address_0x28_is_one_violation_and_goes_on_at_0x40() {
    let mut host = Host::two_lines();
    host.instruct(&[0xA8]);
    host.write(b"abc");
    assert_eq!(host.text(), "        \nabc     ");
    let forbidden = Finding::Forbidden { value: 0x28 };
    assert_eq!(host.found(), [("address", forbidden)]);
}

#[test]
fn clear_and_home_leave_cg_ram_only_on_a_chip_that_does() {
    for instruction in [0x01, 0x02] {
        for (leaves, glyph_row, cell) in [(false, b'a', b' '), (true, 0, b'a')] {
            let options = Options::default().clear_selects_dd_ram(leaves);
            let mut host = Host::cold(options, &Pin::BUS8);
            host.init(0x08);
            host.instruct(&[0x40]);
            host.write(&[0, 0]);
            host.instruct(&[instruction]);
            host.write(b"a");
            let model = host.chip.model();
            assert_eq!((model.cg_ram()[0], model.dd_ram()[0]), (glyph_row, cell));
        }
    }
}

#[test]
fn zero_is_no_instruction() {
    let mut host = Host::running();
    host.instruct(&[0x00]);
    assert_eq!(
        host.found(),
        [("instruction", Finding::Forbidden { value: 0 })]
    );
}

#[test]
fn only_the_wrap_to_the_second_line_may_be_used() {
    let mut host = Host::two_lines();
    host.instruct(&[0xA7]);
    host.write(b"ab");
    assert_eq!(host.text(), "        \nb       ");
    assert_eq!(host.found(), []);

    for (n, entry, address) in [
        (8, 0x06, 0xE7),
        (8, 0x04, 0xC0),
        (8, 0x04, 0x80),
        (0, 0x06, 0xCF),
        (0, 0x04, 0x80),
    ] {
        let mut host = Host::ready(Panel::new(8, 1), &Pin::BUS8, n);
        host.instruct(&[entry, address]);
        host.write(b"a");
        assert_eq!(host.found(), []);
        host.write(b"bc");
        assert_eq!(host.found(), [("address wrap", Finding::OutOfOrder)]);
    }
}

#[test]
fn the_log_decodes_each_transfer() {
    let mut host = Host::two_lines();
    let start = host.sim.now_ns();
    host.instruct(&[0x01, 0x02, 0x06, 0x0E, 0x18, 0x28, 0x48]);
    host.write(&[0x0A]);
    host.instruct(&[0xC1]);
    host.read();
    host.write(b"A");
    host.receive(false);
    let events = host.chip.take_events();
    assert_eq!(events[0].time_ns() - start, 667 + 420);
    let expected = [
        (Transfer::Command, 0x01, "clear display"),
        (Transfer::Command, 0x02, "cursor home"),
        (Transfer::Command, 0x06, "entry mode: increment, shift off"),
        (Transfer::Command, 0x0E, "display on, cursor on, blink off"),
        (Transfer::Command, 0x18, "shift display left"),
        (Transfer::Command, 0x28, "function set: 4-bit, 2 lines, 5×7"),
        (Transfer::Address, 0x48, "set CG RAM address 0x08"),
        (Transfer::Data, 0x0A, "write CG RAM 0x08: 0x0A"),
        (Transfer::Address, 0xC1, "set DD RAM address 0x41"),
        (Transfer::Read, 0x20, "read DD RAM 0x41: 0x20 ' '"),
        (Transfer::Data, 0x41, "write DD RAM 0x42: 0x41 'A'"),
        (Transfer::Status, 0x43, "read status: ready, address 0x43"),
    ];
    let log: Vec<_> = events
        .iter()
        .map(|event| (event.transfer(), event.bytes()[0], event.to_string()))
        .collect();
    assert_eq!(
        log,
        expected.map(|(transfer, byte, text)| (transfer, byte, text.to_owned()))
    );
    assert!(host.chip.take_events().is_empty());
}
