//! Each check on order and values fires.

use std::convert::identity;

use oki_sim::Finding;
use oki_sim::msm6794::Interface::{Parallel, Serial};
use oki_sim::msm6794::{Pin, Supply};

use super::{BOTH, CONTROL, DATA, Host, Setup, X, Y};

#[test]
fn what_may_not_happen_while_busy() {
    type Action = fn(&Host);
    let cases: [(Action, &[&str]); 5] = [
        (|host| host.strobe(1, 0xFF), &["busy"]),
        (|host| host.write(X, &[5]), &["busy"]),
        (|host| host.strobe(0, 0x40), &["busy"]),
        (|host| host.drive(Pin::Cs, 1, 0), &["busy"]),
        (|host| host.strobe(0, 0x21), &[]),
    ];
    for interface in BOTH {
        for (step, expected) in cases {
            let host = Host::running(interface, identity);
            host.strobe(1, 0x12);
            step(&host);
            assert_eq!(host.broken(), expected);
            assert_eq!(host.position(), (1, 0));
        }
    }
}

#[test]
fn cs_can_be_allowed_to_move_while_busy() {
    let host = Host::running(Parallel, |options| options.cs_may_move_while_busy(true));
    host.strobe(1, 0x12);
    host.drive(Pin::Cs, 1, 0);
    host.sim.assert_no_violations();
}

#[test]
fn a_read_while_busy() {
    let host = Host::running(Parallel, identity);
    host.read_bus(1);
    host.read_bus(1);
    let early = Finding::Busy {
        measured_ns: 250,
        required_ns: 29_630,
    };
    assert_eq!(host.sim.take_violations()[0].finding(), early);

    let host = Host::running(Serial, identity);
    host.write(0x10, &[]);
    host.strobe(1, 0);
    host.shift(0);
    assert_eq!(host.broken(), ["busy"]);
}

#[test]
fn addresses_past_the_edge() {
    for (control, register, last, parameter) in [
        (0x80, X, 15, "X address"),
        (0xC0, X, 21, "X address"),
        (0x80, Y, 47, "Y address"),
        (0x81, Y, 43, "Y address"),
        (0x82, Y, 40, "Y address"),
        (0x83, Y, 32, "Y address"),
    ] {
        let host = Host::powered(Parallel, identity);
        host.write(CONTROL, &[control]);
        host.write(register, &[last]);
        host.sim.assert_no_violations();
        host.write(register, &[last + 1]);
        host.write(DATA, &[0]);
        assert_eq!(host.broken(), [parameter; 2]);
    }
}

#[test]
fn dividers_and_clocks() {
    let cases: [(Setup, u8, &[&str]); 12] = [
        (identity, 0x18, &["divider"]),
        (identity, 0x1C, &["divider"]),
        (|it| it.oscillator_hz(437_000), 0x04, &["divider"]),
        (|it| it.oscillator_hz(500_001), 0x00, &["divider"]),
        (|it| it.oscillator_hz(500_000), 0x00, &[]),
        (|it| it.oscillator_hz(540_000), 0x04, &[]),
        (|it| it.oscillator_hz(810_000), 0x08, &[]),
        (|it| it.oscillator_hz(1_080_000), 0x0C, &[]),
        (|it| it.oscillator_hz(1_666_666), 0x10, &[]),
        (|it| it.oscillator_hz(1_670_000), 0x10, &["tOSC"]),
        (
            |it| it.oscillator_hz(2_941_176).supply(Supply::FiveVolts),
            0x14,
            &[],
        ),
        (
            |it| it.oscillator_hz(2_950_000).supply(Supply::FiveVolts),
            0x14,
            &["tOSC"],
        ),
    ];
    for (setup, control, expected) in cases {
        let host = Host::powered(Parallel, setup);
        host.write(CONTROL, &[control]);
        assert_eq!(host.broken(), expected, "{control:#04X}");
    }
}

#[test]
fn a_new_duty_or_divider_needs_a_reset() {
    for control in [0x85, 0x88] {
        let setup: Setup = |it| it.oscillator_hz(900_000).running_control(0x84);
        let host = Host::running(Serial, setup);
        host.write(CONTROL, &[0x44]);
        host.sim.assert_no_violations();
        host.write(CONTROL, &[control]);
        assert_eq!(host.broken(), ["init order"]);
        host.pulse(Pin::Reset, 2_000);
        host.write(CONTROL, &[0x84]);
        host.sim.assert_no_violations();
    }
}

#[test]
fn ram_and_display_on_need_the_control_register() {
    for (address, bytes) in [(DATA, &[0][..]), (0x20, &[])] {
        let host = Host::powered(Serial, identity);
        host.write(address, bytes);
        assert_eq!(host.broken(), ["init order"]);
    }
}

#[test]
fn an_access_before_or_during_reset() {
    let host = Host::powered(Parallel, |options| options.needs_reset_pulse(true));
    host.write(CONTROL, &[]);
    assert_eq!(host.broken(), ["init order"]);
    host.drive(Pin::Reset, 0, 2_000);
    host.write(CONTROL, &[]);
    assert_eq!(host.broken(), ["init order"]);
    host.drive(Pin::Reset, 1, 0);
    host.write(CONTROL, &[0x80]);
    host.sim.assert_no_violations();
}

#[test]
fn a_latch_before_eight_clocks() {
    let host = Host::powered(Serial, identity);
    host.pulse(Pin::Wr, 120);
    assert_eq!(host.broken(), ["init order"]);
}

#[test]
fn writes_in_standby_are_lost() {
    for address in [0x40, 0x43] {
        let host = Host::running(Parallel, identity);
        host.write(address, &[0xC0]);
        assert_eq!(host.broken(), ["standby"]);
        let model = host.chip.model();
        assert_eq!(
            (model.ram()[0][0], model.control_register()),
            (0, Some(0x80))
        );
    }
}

#[test]
fn pins_that_move_inside_a_strobe() {
    for (interface, first, second, level, symbol) in [
        (Parallel, Pin::Wr, Pin::Rd, 0, "tWWRH"),
        (Parallel, Pin::Wr, Pin::Cs, 1, "tAH"),
        (Parallel, Pin::Rd, Pin::Rs, 1, "tAH"),
        (Serial, Pin::Wr, Pin::Cs, 1, "tSAH"),
        (Serial, Pin::Wr, Pin::Sht, 1, "tSHS"),
    ] {
        let host = Host::running(interface, identity);
        host.shift(0);
        host.drive(Pin::Sht, 0, 200);
        host.drive(first, 0, 200);
        host.drive(second, level, 0);
        assert_eq!(host.broken(), [symbol]);
    }
}

#[test]
fn a_select_inside_a_strobe() {
    for (interface, symbol) in [(Parallel, "tAS"), (Serial, "tSAS")] {
        let host = Host::running(interface, identity);
        host.drive(Pin::Cs, 1, 200);
        host.drive(Pin::Wr, 0, 200);
        host.drive(Pin::Cs, 0, 200);
        assert_eq!(host.broken(), [symbol]);
    }
}

#[test]
fn writes_are_lost_while_the_boards_reset_lasts() {
    for interface in BOTH {
        let host = Host::powered(interface, |options| options.board_reset_ns(1_000_000));
        host.strobe(0, CONTROL);
        host.strobe(1, 0x80);
        assert_eq!(host.broken(), ["init order"; 2]);
        assert_eq!(host.chip.model().control_register(), None);
        assert_eq!(host.chip.busy_until(), 1_000_000);
        if interface == Parallel {
            assert_eq!(host.read_bus(0), 0x80);
        }
        host.wait();
        host.write(CONTROL, &[0x80]);
        assert_eq!(host.chip.model().control_register(), Some(0x80));
        host.sim.assert_no_violations();
    }
}
