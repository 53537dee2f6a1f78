//! Each check fires, and only past its limit.

use embedded_hal::spi::{MODE_3, SpiBus};
use oki_sim::msm6665::{Duty, Options, Pin};
use oki_sim::{Finding, Spi};

use super::Host;

/// `steps` is legal when given `limit_ns`, and breaks `symbol` alone with a nanosecond less.
#[track_caller]
fn assert_limit(symbol: &str, limit_ns: u64, steps: impl Fn(&Host, u64)) {
    let found = |ns| {
        let host = Host::running(Options::default());
        steps(&host, ns);
        let violations = host.sim.take_violations();
        Vec::from_iter(violations.iter().map(|it| (it.parameter(), it.finding())))
    };
    let short = Finding::TooShort {
        measured_ns: limit_ns - 1,
        required_ns: limit_ns,
    };
    assert_eq!(found(limit_ns), []);
    assert_eq!(found(limit_ns - 1), [(symbol, short)]);
}

/// Leaves SHT low, ahead of the eighth rising edge.
fn seven_bits(host: &Host) {
    host.set(Pin::Cs, true, 100);
    host.clock(0, 7);
    host.set(Pin::Sht, false, 0);
}

#[test]
fn cs_setup() {
    assert_limit("tCS", 300, |host, ns| {
        host.set(Pin::Cs, true, ns - 200);
        host.clock(0, 1);
    });
}

#[test]
fn input_setup() {
    for pin in [Pin::Si, Pin::Cd] {
        assert_limit("tIS", 200, |host, ns| {
            seven_bits(host);
            host.set(pin, true, ns);
            host.set(Pin::Sht, true, 0);
        });
    }
}

#[test]
fn holds() {
    for (symbol, pin, high) in [
        ("tIH", Pin::Si, true),
        ("tIH", Pin::Cd, true),
        ("tCH", Pin::Cs, false),
    ] {
        assert_limit(symbol, 200, |host, ns| {
            seven_bits(host);
            host.set(Pin::Sht, true, ns);
            host.set(pin, high, 0);
        });
    }
}

#[test]
fn so_delays() {
    assert_limit("tON", 200, |host, ns| {
        host.set(Pin::Cs, true, ns);
        host.so();
    });
    assert_limit("tDLY", 200, |host, ns| {
        seven_bits(host);
        host.set(Pin::Sht, true, ns);
        host.so();
    });
}

#[test]
fn reset_width() {
    assert_limit("tRT", 5_000, |host, ns| {
        host.set(Pin::Rst, false, ns);
        host.set(Pin::Rst, true, 0);
    });
}

#[test]
fn so_is_driven_for_200_ns_after_a_deselect() {
    for (ns, expected) in [(200, vec![]), (199, vec!["contention"])] {
        let host = Host::running(Options::default());
        host.set(Pin::Cs, true, 300);
        host.set(Pin::Cs, false, ns);
        host.set(Pin::So, false, 0);
        assert_eq!(host.broken(), expected);
    }
}

#[test]
fn spi_mode_3_is_legal_up_to_2_5_mhz() {
    for (hz, is_legal) in [(2_500_000, true), (2_600_000, false)] {
        let host = Host::running(Options::default());
        let (clock, data) = (host.chip.wire(Pin::Sht), host.chip.wire(Pin::Si));
        host.set(Pin::Cs, true, 300);
        Spi::new(&clock, &data, MODE_3, hz).write(b"A").unwrap();
        assert_eq!(host.first_line(), "A");
        assert_eq!(host.broken().is_empty(), is_legal);
    }
}

#[test]
fn the_falling_reading_refuses_spi_mode_3_but_takes_data_held_across_both_edges() {
    let host = Host::running(Options::default().leading_edge_falls(true));
    host.set(Pin::Cs, true, 100);
    for bit in 0..8 {
        host.set(Pin::Si, b'A' << bit & 0x80 != 0, 200);
        host.set(Pin::Sht, false, 200);
        host.set(Pin::Sht, true, 0);
    }
    assert_eq!(host.first_line(), "A");
    host.wait();
    host.sim.assert_no_violations();
    host.clock(0x00, 1);
    assert_eq!(host.broken(), ["tIH"]);
}

#[test]
fn a_byte_or_a_reset_while_busy() {
    let host = Host::running(Options::default().oscillator_hz(80_000));
    for pause_ns in [124_500, 124_499, 0] {
        host.transfer(false, b'A');
        host.sim.advance(pause_ns);
    }
    let violations = host.sim.take_violations();
    let early = Finding::Busy {
        measured_ns: 124_999,
        required_ns: 125_000,
    };
    assert_eq!(
        Vec::from_iter(violations.iter().map(|it| it.finding())),
        [early]
    );
    host.reset();
    assert_eq!(host.broken(), ["busy"]);
}

#[test]
fn exactly_twenty_codes_are_not_commands() {
    let refused = (0..=0xFF).filter(|&byte| {
        let host = Host::running(Options::default());
        host.commands(&[byte]);
        host.broken() == ["command"]
    });
    let expected = [0x84, 0x85, 0x94, 0x95].into_iter().chain(0xA0..=0xAF);
    assert_eq!(Vec::from_iter(refused), Vec::from_iter(expected));
}

#[test]
fn writes_that_are_lost() {
    for (commands, data, parameter) in [
        (&[0xF0][..], &b"A"[..], "address"),
        (&[0xFF, 0x06], b"", "address"),
        (&[0x9D, 0x8D, 0xDF], b"A", "address"),
        (&[0x8D, 0xE0], b"A", "blink data"),
    ] {
        let host = Host::running(Options::default());
        let before = *host.chip.model().cells();
        host.commands(commands);
        host.data(data);
        assert_eq!(host.broken(), [parameter], "{commands:02X?}");
        assert_eq!(*host.chip.model().cells(), before);
    }
}

#[test]
fn steps_that_depend_on_an_undefined_setting() {
    for (missing, commands, data) in [
        ("LPA", &[0x8C][..], &b"A"[..]),
        ("ABB", &[0xC0], b"A"),
        ("LOT", &[0xC0, 0x8A], b""),
        ("BKCG", &[0x9C, 0x82, 0x89], b""),
        ("ABBC", &[0x80, 0x82, 0x89], b""),
        ("BPC", &[0x80, 0x9C, 0x89], b""),
    ] {
        let host = Host::powered(Options::new(Duty::OneNinth));
        host.commands(commands);
        host.data(data);
        let violations = host.sim.take_violations();
        assert_eq!(violations.len(), 1, "{missing}");
        assert_eq!(violations[0].parameter(), "init order");
        assert!(violations[0].to_string().contains(missing));
    }
}

#[test]
fn a_byte_during_reset() {
    let host = Host::running(Options::default());
    host.set(Pin::Rst, false, 0);
    host.commands(&[0x89]);
    assert_eq!(host.broken(), ["init order"]);
    assert!(!host.chip.model().is_display_on());
}

#[test]
fn without_the_boards_reset_bytes_are_lost_until_a_pulse() {
    let host = Host::powered(Options::default().needs_reset_pulse(true));
    host.commands(&[0xC5]);
    assert_eq!(host.broken(), ["init order"]);
    assert_eq!(host.chip.model().pointer(), None);
    host.reset();
    host.commands(&[0xC5]);
    assert_eq!(host.chip.model().pointer(), Some(5));
    host.sim.assert_no_violations();
}
