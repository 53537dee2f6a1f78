use oki_sim::msm9201::{Lights, Options, Pin};

use super::Host;

#[test]
fn reset_restores_the_registers_and_spoils_the_ram() {
    let host = Host::running(Options::new());
    host.send(&[0x8F, 0xC1]);
    host.set(Pin::Reset, false, 300);
    host.set(Pin::Reset, true, 300_000);
    for host in [host, Host::fresh(Options::new())] {
        let model = host.chip.model();
        let registers = (model.port(), model.duty(), model.digits(), model.lights());
        assert_eq!(registers, (0, 8, 24, Lights::AllOff));
        assert_ne!(model.dcram(), &[0x20; 24]);
        assert_ne!(model.adram(), &[0; 24]);
        assert_ne!(model.cgram()[0], [0; 5]);
    }
}

#[test]
fn init_is_legal_twice_and_shows_no_junk() {
    let host = Host::fresh(Options::new());
    host.init();
    host.send(b"\x20text");
    host.init();
    assert_eq!(host.text(), " ".repeat(24));
    assert!(!host.chip.junk_was_visible());
    host.sim.assert_no_violations();
}

#[test]
fn the_lights_must_wait_for_the_duty_and_a_short_tubes_digit_count() {
    for (digits, commands, broken) in [
        (24, &[0xC0, 0xE0][..], 1),
        (24, &[0xE2], 1),
        (16, &[0xA7, 0xE0], 1),
        (24, &[0xE1, 0xA7, 0xE0], 0),
        (16, &[0xC8, 0xA7, 0xE0], 0),
    ] {
        let host = Host::fresh(Options::new().digits(digits));
        host.send(commands);
        assert_eq!(
            host.broken_rules(),
            vec!["init order"; broken],
            "{commands:02X?}"
        );
    }
}

#[test]
fn junk_counts_only_where_a_scanned_digit_shows_it() {
    for (code, codes, symbols, columns, junk) in [
        (0x20, 9, 9, 0, false),
        (0x20, 8, 9, 0, true),
        (0x20, 9, 8, 0, true),
        (0x00, 9, 9, 4, true),
        (0x00, 9, 9, 5, false),
    ] {
        let host = Host::fresh(Options::new());
        host.fill(0x20, code, codes);
        host.fill(0x60, 0, symbols);
        host.fill(0x40, 0, columns);
        host.send(&[0xC1, 0xA7, 0xE2]);
        assert!(!host.chip.junk_was_visible());
        host.send(&[0xE0, 0xE1]);
        assert_eq!(host.chip.junk_was_visible(), junk);
    }
}

#[test]
fn a_host_may_restart_in_mid_byte() {
    for bits in 1..8 {
        let host = Host::running(Options::new());
        host.set(Pin::Cs, false, 300);
        host.bits(0x00, bits);
        host.set(Pin::Cs, true, 300);
        assert_eq!(host.log(), [format!("CS rose after {bits} of 8 bits")]);
        host.send(b"\x20ok");
        assert!(host.text().starts_with("ok "));
        host.sim.assert_no_violations();
    }
}

#[test]
fn a_capture_that_starts_within_a_command_skips_it() {
    let host = Host::running(Options::new());
    host.chip.wire(Pin::Cs).tie(false);
    host.send(&[0x00, 0xE1]);
    host.send(&[0x81]);
    assert_eq!(host.log(), ["port P4..P1 = 0001"]);
    host.sim.assert_no_violations();
}
