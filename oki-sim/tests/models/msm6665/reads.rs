//! SO: read data and the busy flag.

use oki_sim::msm6665::{Duty, Options, Pin};

use super::Host;

/// A chip whose pointer is on the code 0xB5.
fn host_at_code(options: Options) -> Host {
    let host = Host::running(options);
    host.data(&[0xB5]);
    host.commands(&[0xC0]);
    host
}

#[test]
fn read_bits_follow_the_rising_edge_or_the_falling_one() {
    // Sampled on the wrong side, the byte has the ready flag first or the busy flag last.
    for (falling, expected) in [(false, (0xDA, 0xB5)), (true, (0xB5, 0xB4))] {
        let host = host_at_code(Options::default().so_moves_on_falling(falling));
        assert_eq!(host.transfer(true, 0x87), expected);
        assert_eq!(host.chip.model().pointer(), Some(0));
        host.sim.assert_no_violations();
    }
}

#[test]
fn an_icon_cell_reads_with_junk_above_its_dots() {
    let host = Host::running(Options::default());
    host.commands(&[0xE0]);
    host.data(&[0x15]);
    host.commands(&[0xE0]);
    let reads = [(); 4].map(|()| {
        host.wait();
        host.transfer(true, 0x87).1
    });
    assert_eq!(reads.map(|byte| byte & 0x1F), [0x15; 4]);
    assert_ne!(reads, [0x15; 4]);
}

#[test]
fn a_read_that_was_cut_short_goes_on_and_ends_in_zeros() {
    let host = host_at_code(Options::default());
    host.set(Pin::Cs, true, 100);
    assert_eq!(host.clock(0x87, 3).1, 0b101);
    host.set(Pin::Cs, false, 200);
    assert_eq!(host.transfer(true, 0x87).1, 0xA8);
    host.wait();
    assert_eq!(host.transfer(true, 0x87).1, 0xB5);
}

#[test]
fn so_is_low_for_10_or_20_clocks() {
    for (options, busy_ns) in [
        (Options::default(), 153_847),
        (Options::default().oscillator_hz(80_000), 125_000),
        (Options::new(Duty::OneNinth).oscillator_hz(80_000), 250_000),
    ] {
        let host = host_at_code(options);
        host.transfer(true, 0x87);
        host.set(Pin::Cs, true, 200);
        assert!(!host.so());
        host.sim.advance(busy_ns - 401);
        assert!(!host.so());
        host.sim.advance(1);
        assert!(host.so());
        host.sim.assert_no_violations();
    }
}

#[test]
fn the_last_read_bit_hides_the_flag_for_a_while() {
    let options = Options::default().oscillator_hz(80_000);
    for (options, hold_ns) in [(options, 12_500), (options.last_bit_ns(300), 300)] {
        let host = host_at_code(options);
        host.set(Pin::Cs, true, 100);
        host.clock(0x87, 8);
        host.sim.advance(hold_ns - 201);
        assert!(host.so());
        host.sim.advance(1);
        assert!(!host.so());
        host.wait();
        assert!(host.so());
    }
}

#[test]
fn so_floats_when_disabled() {
    let host = host_at_code(Options::default());
    host.commands(&[0x86]);
    host.set(Pin::So, true, 0);
    assert_eq!(host.transfer(true, 0x86), (0xFF, 0xFF));
    host.sim.assert_no_violations();
}

#[test]
fn a_late_flag_says_ready_at_first_even_after_a_new_select() {
    let host = host_at_code(Options::default().busy_late_ns(800));
    host.transfer(true, 0x87);
    host.set(Pin::Cs, true, 599);
    assert!(host.so());
    host.sim.advance(1);
    assert!(!host.so());
    host.wait();
    assert!(host.so());
}
