//! Each AC limit, missed by one nanosecond.

use super::*;

/// A data write with the given tB, tW and tI, up to the instant that E falls.
fn write_with(select_setup: u64, width: u64, data_setup: u64) -> Host {
    let mut host = Host::running();
    host.set(Pin::Rs, false);
    host.sim.advance(1000);
    host.set(Pin::Rs, true);
    host.sim.advance(select_setup);
    host.set(Pin::E, true);
    host.sim.advance(width - data_setup);
    host.data.drive(b'A').unwrap();
    host.sim.advance(data_setup);
    host.set(Pin::E, false);
    host
}

#[test]
fn set_up_times_and_pulse_width() {
    assert_eq!(write_with(140, 280, 180).found(), []);
    assert_eq!(
        write_with(139, 280, 180).found(),
        [too_short("tB", 139, 140)]
    );
    assert_eq!(
        write_with(140, 279, 180).found(),
        [too_short("tW", 279, 280)]
    );
    assert_eq!(
        write_with(140, 280, 179).found(),
        [too_short("tI", 179, 180)]
    );
}

#[test]
fn rw_has_the_set_up_time_of_rs() {
    let host = Host::running();
    host.set(Pin::Rw, true);
    host.sim.advance(139);
    host.set(Pin::E, true);
    assert_eq!(host.found(), [too_short("tB", 139, 140)]);
}

#[test]
fn hold_times() {
    for (pin, high, parameter) in [
        (Pin::Rs, false, "tA"),
        (Pin::Rw, true, "tA"),
        (Pin::Db0, false, "tH"),
    ] {
        for (hold, expected) in [(9, vec![too_short(parameter, 9, 10)]), (10, vec![])] {
            let host = write_with(140, 280, 180);
            host.sim.advance(hold);
            host.set(pin, high);
            assert_eq!(host.found(), expected, "{pin:?}");
        }
    }
}

#[test]
fn rs_must_not_change_during_a_pulse() {
    let host = Host::running();
    host.raise(true, false);
    host.sim.advance(100);
    host.set(Pin::Rs, false);
    assert_eq!(host.found(), [("tA", Finding::OutOfOrder)]);
}

#[test]
fn low_width_and_cycle() {
    let after = |high, low| {
        let host = Host::running();
        host.raise(false, true);
        host.sim.advance(high);
        host.set(Pin::E, false);
        host.sim.advance(low);
        host.set(Pin::E, true);
        host.found()
    };
    assert_eq!(after(387, 280), []);
    assert_eq!(after(388, 279), [too_short("tL", 279, 280)]);
    assert_eq!(after(280, 386), [too_short("tC", 666, 667)]);
}

#[test]
fn output_comes_after_its_delay_and_stays_for_its_hold() {
    let mut host = Host::running();
    host.raise(false, true);
    host.sim.advance(219);
    assert_eq!(host.data.read(), Ok(0xFF));
    assert_eq!(host.found(), [too_short("tD", 219, 220)]);
    host.sim.advance(1);
    assert_eq!(host.data.read(), Ok(0x00));
    host.sim.advance(60);
    host.set(Pin::E, false);
    host.sim.advance(19);
    assert_eq!(host.data.read(), Ok(0x00));
    host.sim.advance(1);
    assert_eq!(host.data.read(), Ok(0xFF));
    host.sim.assert_no_violations();
}

#[test]
fn contention_lasts_from_e_rising_to_the_end_of_the_hold() {
    let host = Host::running();
    host.set(Pin::Db7, true);
    host.raise(false, true);
    assert_eq!(host.found(), [("contention", Finding::Contention)]);

    for (wait, count) in [(19, 1), (20, 0)] {
        let host = Host::running();
        host.raise(false, true);
        host.sim.advance(280);
        host.set(Pin::E, false);
        host.sim.advance(wait);
        host.set(Pin::Db7, false);
        assert_eq!(host.found().len(), count);
    }
}

#[test]
fn a_write_that_starts_while_busy_is_reported_and_one_that_ends_so_is_ignored() {
    let mut host = Host::running();
    host.pulse(true, b'a');
    // The host leaves 387 ns between pulses.
    host.sim.advance(SHORT - 388);
    host.pulse(true, b'b');
    assert_eq!(
        host.found(),
        [(
            "busy",
            Finding::Busy {
                measured_ns: 57_142,
                required_ns: 57_143
            }
        )]
    );
    host.pulse(true, b'c');
    assert_eq!(host.found().len(), 1);
    host.sim.advance(SHORT);
    host.write(b"d");
    assert_eq!(host.found(), []);
    assert!(host.text().starts_with("abd "));
}

#[test]
fn a_byte_in_two_nibbles_while_busy_is_reported_once_and_keeps_the_phase() {
    let mut host = Host::two_lines();
    host.send(false, 0x01);
    host.send(false, 0xC0);
    host.receive(true);
    assert!(matches!(host.found()[..], [("busy", _), ("busy", _)]));
    host.sim.advance(LONG);
    host.write(b"ok");
    assert_eq!(host.text(), "ok      \n        ");
    let log: Vec<_> = host
        .chip
        .take_events()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        log[1..3],
        ["ignored: set DD RAM address 0x40", "ignored: read"]
    );
}

#[test]
fn execution_times_follow_the_oscillator() {
    for (byte, expected) in [
        (0x01, 1_640_000),
        (0x02, 1_640_000),
        (0x06, 40_000),
        (0x80, 40_000),
    ] {
        let mut host = Host::cold(Options::default().oscillator_hz(250_000), &Pin::BUS8);
        host.init(0x08);
        host.send(false, byte);
        assert_eq!(host.chip.busy_until() - (host.sim.now_ns() - 247), expected);
    }
}

#[test]
fn the_busy_flag_is_high_for_15_ms_after_power_on() {
    let mut host = Host::cold(Options::default(), &Pin::BUS8);
    host.sim.advance(POWER_ON - 2000);
    assert_eq!(host.receive(false) & 0x80, 0x80);
    host.pulse(false, 0x38);
    assert!(matches!(
        host.found()[..],
        [(
            "busy",
            Finding::Busy {
                required_ns: POWER_ON,
                ..
            }
        )]
    ));
    host.sim.advance(1000);
    assert_eq!(host.receive(false), 0x00);
}
