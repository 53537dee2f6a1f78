//! The busy flag, the serial settings, and a serial bus that is shared.

use std::convert::identity;

use oki_sim::msm6794::Interface::{Parallel, Serial};
use oki_sim::msm6794::Pin;

use super::{CONTROL, DATA, Host, Setup, X};

#[test]
fn busy_lasts_eight_undivided_clocks() {
    let cases: [(Setup, u8, u64); 2] = [
        (identity, 0x80, 29_630),
        (|options| options.oscillator_hz(1_000_000), 0x88, 8_000),
    ];
    for (setup, control, busy_ns) in cases {
        for (interface, flag) in [(Parallel, Pin::Db7), (Serial, Pin::So)] {
            let host = Host::running(interface, setup);
            host.write(CONTROL, &[control]);
            host.write(DATA, &[]);
            host.strobe(1, 0);
            host.drive(Pin::Rs, 0, 50);
            host.drive(Pin::Rd, 0, busy_ns - 251);
            assert_eq!(host.sample(flag), 1);
            host.sim.advance(1);
            assert_eq!(host.sample(flag), 0);
            host.sim.assert_no_violations();
        }
    }
}

#[test]
fn busy_is_set_during_reset() {
    let host = Host::running(Parallel, identity);
    host.drive(Pin::Reset, 0, 2_000);
    assert_eq!(host.read_bus(0), 0x80);
    host.drive(Pin::Reset, 1, 0);
    assert_eq!(host.read_bus(0), 0x00);
    host.sim.assert_no_violations();
}

#[test]
fn so_floats_with_hz_or_standby_or_on_the_parallel_interface() {
    for (interface, address, expected) in [
        (Serial, 0x00, vec!["contention"]),
        (Serial, 0x08, vec![]),
        (Serial, 0x40, vec![]),
        (Parallel, 0x00, vec![]),
    ] {
        let host = Host::running(interface, identity);
        host.write(address, &[]);
        host.drive(Pin::So, 1, 0);
        assert_eq!(host.broken(), expected);
    }
}

#[test]
fn read_bits_follow_the_falling_edge_or_the_rising_one() {
    let cases: [(Setup, [u8; 2]); 2] = [
        (identity, [0xB5, 0xB5]),
        (|options| options.so_moves_on_rising(true), [0x5A, 0xB5]),
    ];
    for (setup, expected) in cases {
        let host = Host::running(Serial, setup);
        host.write(DATA, &[0xB5]);
        host.write(X, &[0]);
        host.write(0x10, &[0x00]);
        assert_eq!(host.shift(0), expected);
        assert_eq!(host.chip.model().ram()[0][0], 0xB5);
        host.sim.assert_no_violations();
    }
}

#[test]
fn a_write_can_echo_on_so() {
    let cases: [(Setup, u8); 2] = [(identity, 0), (|it| it.so_echoes_writes(true), 0xB5)];
    for (setup, expected) in cases {
        let host = Host::running(Serial, setup);
        host.write(DATA, &[0xB5]);
        assert_eq!(host.shift(0)[0], expected);
    }
}

#[test]
fn rs_falling_clears_serw() {
    let host = Host::running(Serial, identity);
    host.write(0x11, &[]);
    host.drive(Pin::Rs, 1, 0);
    assert_eq!(host.chip.model().address_register(), 0x11);
    host.drive(Pin::Rs, 0, 0);
    assert_eq!(host.chip.model().address_register(), 0x01);
}

#[test]
fn the_bit_order_can_be_reversed() {
    let host = Host::running(Serial, |options| options.lsb_first(true));
    host.write(0x80, &[0x30]);
    assert_eq!(host.position(), (12, 0));
    host.write(0x88, &[0]);
    assert_eq!(host.shift(0)[0], 0x30);
}

#[test]
fn only_the_last_eight_bits_count_on_a_shared_bus() {
    let host = Host::running(Serial, identity);
    host.write(0x08, &[]);
    for byte in [0x12, 0x34] {
        host.strobe(1, byte);
        // Another device's traffic: far too fast, not whole bytes, and while the chip is busy.
        for edge in 0..26 {
            host.drive(Pin::Si, edge & 2, 1);
            host.drive(Pin::Sht, edge & 1, 1);
        }
        host.wait();
    }
    assert_eq!(host.chip.model().ram()[0][..3], [0x12, 0x34, 0x00]);
    host.sim.assert_no_violations();
}

#[test]
fn a_capture_that_starts_in_mid_byte_loses_only_that_byte() {
    let host = Host::running(Serial, identity);
    host.drive(Pin::Rs, 1, 60);
    host.pulse(Pin::Sht, 200);
    host.pulse(Pin::Wr, 120);
    host.strobe(1, 0x42);
    assert_eq!(host.chip.model().ram()[0][..2], [0x42, 0x00]);
    host.sim.assert_no_violations();
}
