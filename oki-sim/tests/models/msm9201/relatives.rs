//! The MSM9202, the PT6302 and Futaba's modules.

use oki_sim::Sim;
use oki_sim::msm9201::Controller::{self, Futaba8, Futaba16, Msm9202, Pt6302};
use oki_sim::msm9201::{Lights, Options, Pin};

use super::{EXACT, Host, Times};
use crate::short_times::assert_only_short;

fn exact(controller: Controller) -> Times {
    match controller {
        Msm9202 => Times {
            select_setup: 0,
            clock_low: 250,
            clock_high: 250,
            select_wait: 250,
            ..EXACT
        },
        Futaba8 | Futaba16 => Times {
            select_setup: 300,
            clock_low: 700,
            clock_high: 1300,
            byte_gap: 2000,
            select_hold: 1000,
            select_wait: 1000,
        },
        _ => Times {
            select_setup: 0,
            ..EXACT
        },
    }
}

fn running(controller: Controller) -> Host {
    Host {
        times: exact(controller),
        ..Host::running(Options::for_controller(controller))
    }
}

fn powered(controller: Controller, ns: u64) -> Host {
    let host = Host::new(Sim::add, Options::for_controller(controller));
    host.sim.advance(ns);
    Host {
        times: exact(controller),
        ..host
    }
}

#[test]
fn the_msm9202_and_pt6302_take_their_commands_at_their_limits() {
    for (controller, text) in [(Msm9202, "QR\u{FFFD}"), (Pt6302, "AB\u{FFFD}")] {
        let host = powered(controller, 200_000);
        host.sim.advance(300);
        host.send(&[0x4E, 0x6C, 0x5B]);
        host.send(&[0x2F, 0x7F, 0x09, 0x09, 0x01, 0x80, 0x11]);
        host.send(&[0x1F, 0x30, 0x41, 0x42, 0x07]);
        host.send(&[0x3F, 0x00, 0xFE]);
        host.send(&[0x7C]);
        let model = host.chip.model();
        assert!(model.text().starts_with(text), "{}", model.text());
        assert_eq!((model.port(), model.digits(), model.duty()), (2, 12, 11));
        assert_eq!((model.dcram()[15], model.symbols()[0]), (0x30, 2));
        assert_eq!(model.cgram().len(), 8);
        assert_eq!(model.cgram()[7], [0x7F, 0x09, 0x09, 0x01, 0x00]);
        assert_eq!(model.cgram()[0][0], 0x11);
        assert_eq!(
            host.log()[..3],
            ["port P2..P1 = 10", "12 digits", "duty 11/16"]
        );
        host.sim.assert_no_violations();
    }
}

#[test]
fn each_set_has_its_own_lights_codes() {
    use Lights::{AllOff, AllOn, Normal};
    for (controller, first, expected, broken) in [
        (Msm9202, 0x70, [Normal, AllOff, AllOn, AllOn], 0),
        (Pt6302, 0x70, [Normal, AllOff, AllOn, AllOn], 0),
        (Futaba8, 0xE8, [Normal, AllOn, AllOff, AllOn], 2),
        (Futaba16, 0xE8, [Normal, AllOn, AllOff, AllOn], 2),
    ] {
        let host = running(controller);
        let seen = [0, 1, 2, 3].map(|low| {
            host.send(&[first + low]);
            host.chip.model().lights()
        });
        assert_eq!(seen, expected);
        assert_eq!(host.broken_rules(), vec!["command"; broken]);
    }
}

#[test]
fn unassigned_codes_are_forbidden_and_swallow_their_frame() {
    for (controller, all_off, codes) in [
        (Msm9202, 0x71, &[0x00, 0x0F, 0x80, 0x88, 0xFF][..]),
        (Pt6302, 0x71, &[0x00, 0x0F, 0x81, 0xFF]),
        (Futaba8, 0xEA, &[0x00, 0x1F, 0xA0, 0xDF, 0xF0, 0xFF]),
    ] {
        let host = running(controller);
        for &code in codes {
            host.send(&[code, all_off]);
            assert_eq!(host.broken_rules(), ["command"], "{code:#04X}");
        }
        assert!(host.chip.model().is_display_on());
    }
    let host = running(Pt6302);
    host.send(&[0x80, 0x88]);
    assert_eq!(host.log(), ["test mode off"; 2]);
    host.sim.assert_no_violations();
}

#[test]
fn a_reset_leaves_junk_except_in_a_futaba_module() {
    for (controller, brightness, cleared) in [
        (Msm9202, (8, 16), false),
        (Pt6302, (8, 16), false),
        (Futaba8, (0, 255), true),
    ] {
        let host = running(controller);
        host.send(&[0x20, 0x41, 0x41]);
        host.set(Pin::Reset, false, 10_000);
        host.set(Pin::Reset, true, 0);
        let model = host.chip.model();
        let registers = (model.digits(), model.brightness(), model.lights());
        assert_eq!(registers, (16, brightness, Lights::AllOff));
        assert_eq!(model.dcram() == &[0x20; 24], cleared);
        assert_eq!(model.adram() == &[0; 24], cleared);
        assert_eq!(model.cgram() == [[0; 5]; 8], cleared);
    }
}

#[test]
fn the_order_of_init_is_only_advice_on_the_pt6302() {
    for (controller, lights, broken) in [(Msm9202, 0x70, 1), (Pt6302, 0x70, 0), (Futaba16, 0xE8, 2)]
    {
        let host = powered(controller, 3_000_000);
        host.send(&[lights]);
        assert_eq!(host.broken_rules(), vec!["init order"; broken]);
    }
}

#[test]
fn a_futaba_module_is_dark_without_brightness_and_in_standby() {
    let host = running(Futaba8);
    host.send(b"\x20Hi");
    for (bytes, brightness, text) in [
        (&[0xE4, 0x00][..], 0, "        "),
        (&[0xE7, 0x01], 1, "Hi      "),
        (&[0xE4, 0xFF], 240, "Hi      "),
        (&[0xED], 240, "        "),
        (&[0xEE, 0x00], 240, "Hi      "),
        (&[0xE8, 0x00], 240, "Hi      "),
        (&[0xE3, 0x00], 240, "H       "),
    ] {
        host.send(bytes);
        assert_eq!(host.chip.model().brightness(), (brightness, 255));
        assert_eq!(host.text(), text, "{bytes:02X?}");
    }
    host.sim.assert_no_violations();
}

#[test]
fn futaba_addresses_wrap_after_0x17_and_cannot_start_later() {
    for (controller, symbols) in [(Futaba8, 0), (Futaba16, 1)] {
        let host = running(controller);
        host.send(b"\x37xA");
        host.send(&[0x77, 0x00, 0xFF]);
        host.sim.assert_no_violations();
        host.send(b"\x38B");
        host.send(&[0x7F, 0x00, 0x00]);
        assert_eq!(host.broken_rules(), ["address"; 2]);
        let model = host.chip.model();
        assert_eq!((model.dcram()[23], model.dcram()[0]), (b'x', b'A'));
        assert_eq!((model.adram()[0], model.symbols()[0]), (0x0F, symbols));
    }
}

#[test]
fn an_extra_slot_lights_the_grids_that_uram_names() {
    let host = running(Futaba16);
    host.send(b"\x20-");
    host.send(b"\x31|");
    host.send(&[0x99, 0x03, 0x80]);
    assert_eq!(host.chip.model().uram()[1], 0x8003);
    host.send(&[0xE0, 0x87]);
    assert_eq!(host.text(), "-               ");
    host.send(&[0xE0, 0x97]);
    assert_eq!(host.text(), "\u{FFFD}|             |");
    let picture = host.chip.model().picture();
    assert!(picture.pixel(1, 3) && picture.pixel(2, 0));
    host.sim.assert_no_violations();
}

#[test]
fn each_serial_time_fires_one_nanosecond_short() {
    type Shorten = fn(&mut Times);
    let cases: [(Shorten, _, _); 5] = [
        (|times| times.byte_gap -= 1, "tDOFF", [8000, 8000, 2000]),
        (
            |times| times.select_hold -= 1,
            "tCSH",
            [16_000, 16_000, 1000],
        ),
        (|times| times.select_wait -= 1, "tCSW", [250, 300, 1000]),
        (|times| times.clock_high -= 1, "fC", [0, 1000, 2000]),
        (
            |times| {
                times.select_setup += 1;
                times.clock_low -= 1;
                times.clock_high += 1;
            },
            "tCW",
            [250, 300, 700],
        ),
    ];
    for (shorten, parameter, limits) in cases {
        let chips = [(Msm9202, 0x1F), (Pt6302, 0x1F), (Futaba8, 0x2F)];
        // The MSM9202's cycle is its two pulse widths, so it cannot be short alone.
        for ((controller, command), limit) in chips.into_iter().zip(limits).filter(|it| it.1 > 0) {
            let mut host = running(controller);
            shorten(&mut host.times);
            host.send(&[command, 0xFF]);
            host.send(&[command]);
            let mut found = host.sim.take_violations();
            // DA moves with CP here, so a short low pulse is a short set-up too.
            found.retain(|violation| violation.parameter() != "tDS");
            let expected = format!("{} ns, needs {limit} ns", limit - 1);
            assert!(!found.is_empty(), "{controller:?} {parameter}");
            for violation in found {
                assert_eq!(violation.parameter(), parameter);
                assert!(violation.to_string().ends_with(&expected), "{violation}");
            }
        }
    }
}

#[test]
fn set_up_and_hold_times_fire() {
    for (controller, select, data) in [
        (Msm9202, 250, 250),
        (Pt6302, 300, 300),
        (Futaba8, 1000, 300),
    ] {
        let host = running(controller);
        host.set(Pin::Cp, false, 1000);
        host.set(Pin::Cs, false, select - 1);
        host.set(Pin::Cp, true, data - 1);
        assert_only_short(&host.sim, "tCSS", select - 1, select);
        host.set(Pin::Da, true, 1000);
        assert_only_short(&host.sim, "tDH", data - 1, data);
        host.set(Pin::Cp, false, 1000);
        host.set(Pin::Da, false, data - 1);
        host.set(Pin::Cp, true, 0);
        assert_only_short(&host.sim, "tDS", data - 1, data);
    }
}

#[test]
fn the_msm9202s_clock_may_not_pass_2_mhz() {
    let mut host = running(Msm9202);
    host.times.clock_high = 249;
    host.send(&[0x70]);
    assert!(host.broken_rules().contains(&"fC"));
}

#[test]
fn only_futaba_needs_the_whole_gap_within_a_glyph() {
    for (controller, command, limit) in [
        (Msm9202, 0x20, 300),
        (Pt6302, 0x20, 300),
        (Futaba8, 0x40, 2000),
    ] {
        let mut host = running(controller);
        host.times.clock_low = 701;
        host.send_with_gaps(&[command, 0, 0, 0], |index| [8000, limit, limit - 1][index]);
        assert_only_short(&host.sim, "tDOFF", limit - 1, limit);
    }
}

#[test]
fn each_controller_has_its_reset_and_power_on_times() {
    for (controller, name, width, wait, first_wait) in [
        (Msm9202, "MSM9202", 250, 250, 200_250),
        (Pt6302, "PT6302", 300, 300, 200_300),
        (Futaba8, "8-MD-06INKM", 10_000, 2_000_000, 2_010_000),
        (Futaba16, "16-SD-13GINK", 15_000, 2_000_000, 2_015_000),
    ] {
        let mut host = powered(controller, first_wait - 1);
        (host.times.select_setup, host.times.clock_low) = (0, 1000);
        host.send(&[0x20]);
        assert_only_short(&host.sim, "tRSOFF", first_wait - 1, first_wait);
        host.set(Pin::Reset, false, width - 1);
        host.set(Pin::Reset, true, wait - 1);
        assert_only_short(&host.sim, "tWRES", width - 1, width);
        host.send(&[0x20]);
        assert_only_short(&host.sim, "tRSOFF", wait - 1, wait);
        host.send(&[0x00]);
        assert_eq!(host.sim.take_violations()[0].chip(), name);
    }
}

#[test]
fn a_reset_may_not_end_too_soon_after_power_on() {
    for (controller, limit) in [(Msm9202, 250), (Pt6302, 200_000)] {
        let host = powered(controller, 0);
        host.chip.wire(Pin::Reset).tie(false);
        host.sim.advance(limit - 1);
        host.set(Pin::Reset, true, 0);
        assert_only_short(&host.sim, "tRSON", limit - 1, limit);
    }
}

#[test]
#[should_panic(expected = "1 to 16 digits")]
fn a_relative_has_at_most_16_digits() {
    let _ = Options::for_controller(Pt6302).digits(17);
}
