use oki_sim::Sim;
use oki_sim::msm9201::{Options, Pin};

use super::{EXACT, Host, Times};
use crate::short_times::assert_only_short;

#[test]
fn a_full_redraw_at_the_limits_is_legal_at_any_rated_oscillator() {
    for options in [Options::new(), Options::new().oscillator_hz(2_500_000)] {
        let host = Host::running(options);
        host.fill(0x20, 0x55, 24);
        host.sim.assert_no_violations();
        // Two CS times of 0.3 µs, 25 bytes of 7.3, 24 gaps of 8, and 16 of hold.
        assert_eq!(host.sim.now_ns(), 391_100);
    }
}

#[test]
fn each_time_fires_one_nanosecond_short() {
    let cases = [
        (
            Times {
                clock_high: 699,
                ..EXACT
            },
            "fC",
            1000,
        ),
        (
            Times {
                clock_low: 299,
                clock_high: 701,
                ..EXACT
            },
            "tCW",
            300,
        ),
        (
            Times {
                byte_gap: 7999,
                ..EXACT
            },
            "tDOFF",
            8000,
        ),
        (
            Times {
                select_hold: 15_999,
                ..EXACT
            },
            "tCSH",
            16_000,
        ),
        (
            Times {
                select_wait: 299,
                ..EXACT
            },
            "tCSW",
            300,
        ),
    ];
    for (times, parameter, required) in cases {
        for hz in [1_500_000, 2_500_000] {
            let mut host = Host::running(Options::new().oscillator_hz(hz));
            host.set(Pin::Da, true, 1000);
            host.times = times;
            // All ones, so that DA never moves.
            host.send(&[0xFF, 0xFF]);
            host.send(&[0xFF]);
            assert_only_short(&host.sim, parameter, required - 1, required);
        }
    }
}

#[test]
fn select_setup_counts_to_the_first_rising_edge() {
    let mut host = Host::running(Options::new());
    host.times.select_setup = 0;
    host.send(&[0xE0]);
    host.sim.assert_no_violations();

    host.set(Pin::Cp, false, 1000);
    host.set(Pin::Cs, false, 299);
    host.set(Pin::Cp, true, 0);
    assert_only_short(&host.sim, "tCSS", 299, 300);
}

#[test]
fn clock_high_width_and_data_times_fire() {
    let cases = [
        ([(Pin::Cp, true, 299), (Pin::Cp, false, 0)], "tCW"),
        ([(Pin::Da, true, 299), (Pin::Cp, true, 0)], "tDS"),
        ([(Pin::Cp, true, 299), (Pin::Da, true, 0)], "tDH"),
    ];
    for (steps, parameter) in cases {
        let host = Host::running(Options::new());
        host.set(Pin::Cs, false, 300);
        host.set(Pin::Cp, false, 300);
        for (pin, high, ns) in steps {
            host.set(pin, high, ns);
        }
        assert_only_short(&host.sim, parameter, 299, 300);
    }
}

#[test]
fn only_the_gaps_within_a_glyph_may_be_short() {
    let glyphs = [0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (short_after, short, required) in [(0, 300, 8000), (5, 300, 8000), (2, 299, 300)] {
        let mut host = Host::running(Options::new());
        host.times.clock_low = 701;
        host.send_with_gaps(&glyphs, |index| match index {
            _ if index == short_after => short,
            0 | 5 => 8000,
            _ => 300,
        });
        assert_only_short(&host.sim, "tDOFF", short, required);
    }
}

#[test]
fn an_oscillator_below_its_range_needs_longer() {
    let mut host = Host::running(Options::new().oscillator_hz(750_000));
    host.times.select_hold = 32_000;
    host.send(&[0x20, 0x41]);
    assert_only_short(&host.sim, "tDOFF", 8000, 16_000);
    host.times = EXACT;
    host.send(&[0xE0]);
    assert_only_short(&host.sim, "tCSH", 16_000, 32_000);
}

#[test]
fn reset_needs_its_width_and_its_wait() {
    for (width, wait, parameter, required) in [
        (299, 299_700, "tWRES", 300),
        (300, 299_699, "tRSOFF", 300_000),
    ] {
        let host = Host::running(Options::new());
        host.set(Pin::Reset, false, width);
        host.set(Pin::Reset, true, wait);
        host.send(&[0x80]);
        assert_only_short(&host.sim, parameter, required - 1, required);
    }
}

#[test]
fn power_on_is_a_reset() {
    let host = Host::new(Sim::add, Options::new());
    assert_eq!(host.chip.busy_until(), 300_000);
    host.send(&[0x80]);
    assert_only_short(&host.sim, "tRSOFF", 300, 300_000);
}

#[test]
fn a_chip_in_reset_takes_nothing() {
    let host = Host::running(Options::new());
    host.set(Pin::Reset, false, 300);
    host.send(&[0x8F]);
    assert_only_short(&host.sim, "tRSOFF", 0, 300_000);
    assert_eq!(host.chip.model().port(), 0);
}

#[test]
fn traffic_for_another_device_breaks_nothing() {
    let mut host = Host::running(Options::new());
    (host.times.clock_low, host.times.clock_high) = (10, 10);
    host.bits(0x15, 8);
    host.times = EXACT;
    host.send(&[0x81]);
    assert_eq!(host.log(), ["port P4..P1 = 0001"]);
    host.sim.assert_no_violations();
}
