use oki_sim::msm9201::{DigitOrder, Lights, Options, Rom};
use oki_sim::{Finding, Transfer};

use super::Host;

fn nine_digits() -> Options {
    Options::new().digits(9)
}

#[test]
fn dcram_takes_a_burst_and_wraps_after_eight_dummies() {
    let host = Host::running(Options::new());
    host.send(b"\x36yz--------ab");
    assert_eq!(host.text(), "ab                    yz");
    assert_eq!(host.chip.model().codes()[0][..3], [0x61, 0x62, 0x20]);
    host.sim.assert_no_violations();
}

#[test]
fn adram_keeps_four_bits_and_wraps_after_0x1f() {
    let host = Host::running(nine_digits());
    host.send(&[0x7F, 0x0F, 0xF1, 0x08]);
    let model = host.chip.model();
    assert_eq!(model.symbols(), [1, 8, 0, 0, 0, 0, 0, 0, 0]);
    let picture = model.picture();
    let lit: Vec<_> = (0..picture.width())
        .filter(|&x| picture.pixel(x, 7))
        .collect();
    assert_eq!(lit, [0, 8]);
}

#[test]
fn glyphs_are_columns_with_bit_0_on_top_and_wrap_after_0x0f() {
    let host = Host::running(nine_digits());
    host.send(&[0x5F, 0x81, 0, 0, 0, 0x40, 1, 2, 3, 4, 5]);
    host.send(&[0x20, 0x0F]);
    let model = host.chip.model();
    assert_eq!(model.cgram()[15], [0x01, 0, 0, 0, 0x40]);
    assert_eq!(model.cgram()[0], [1, 2, 3, 4, 5]);
    let picture = model.picture();
    let dots = (0..7).flat_map(|y| (0..5).map(move |x| (x, y)));
    let lit: Vec<_> = dots.filter(|&(x, y)| picture.pixel(x, y)).collect();
    assert_eq!(lit, [(0, 0), (4, 6)]);
}

#[test]
fn settings_ignore_their_spare_bits() {
    let host = Host::running(Options::new());
    for (bytes, expected) in [
        ([0x85, 0xA0, 0xC1], (0b0101, 8, 9)),
        ([0x9A, 0xBB, 0xDF], (0b1010, 11, 23)),
        ([0x80, 0xA7, 0xC0], (0, 15, 24)),
    ] {
        host.send(&bytes);
        let model = host.chip.model();
        assert_eq!((model.port(), model.duty(), model.digits()), expected);
    }
    host.sim.assert_no_violations();
}

#[test]
fn lights_override_the_ram_on_the_scanned_digits() {
    let host = Host::running(Options::new().digits(10));
    host.send(b"\x200123456789");
    host.send(&[0xC1]);
    for (byte, lights, text) in [
        (0xE1, Lights::AllOff, "          "),
        (0xE2, Lights::AllOn, "█████████ "),
        (0xE3, Lights::AllOn, "█████████ "),
        (0xFC, Lights::Normal, "012345678 "),
    ] {
        host.send(&[byte]);
        assert_eq!((host.chip.model().lights(), &*host.text()), (lights, text));
    }
}

#[test]
fn digits_lie_in_the_order_of_the_tube() {
    for (order, text) in [
        (DigitOrder::Forward, "abcdefghi"),
        (DigitOrder::Reversed, "ihgfedcba"),
        (DigitOrder::Table(vec![2, 0, 8]), "cai"),
    ] {
        let host = Host::running(nine_digits().digit_order(order));
        host.send(b"\x20abcdefghi");
        assert_eq!(host.text(), text);
    }
}

#[test]
#[should_panic(expected = "names a grid")]
fn a_digit_order_must_fit_the_tube() {
    Host::running(nine_digits().digit_order(DigitOrder::Table(vec![9])));
}

#[test]
fn each_rom_reads_the_same_codes_its_own_way() {
    for (rom, text) in [
        (Rom::Ascii, "\u{FFFD} 1Lo\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}"),
        (Rom::Msm9202, " 0A¥█\\｡ｱﾟ"),
    ] {
        let host = Host::running(nine_digits().rom(rom));
        assert_eq!(host.text(), "         ");
        host.send(&[0x20, 0x10, 0x20, 0x31, 0x4C, 0x6F, 0x90, 0x91, 0xA1, 0xCF]);
        assert_eq!(host.text(), text);
    }
}

#[test]
fn test_mode_is_forbidden_and_swallows_its_frame() {
    for value in [0x00, 0x1F] {
        let host = Host::running(Options::new());
        host.send(&[value, 0xE1]);
        let found: Vec<_> = host
            .sim
            .take_violations()
            .iter()
            .map(|v| (v.parameter(), v.finding()))
            .collect();
        assert_eq!(
            found,
            [(
                "command",
                Finding::Forbidden {
                    value: value.into()
                }
            )]
        );
        assert!(host.chip.model().is_display_on());
    }
}

#[test]
fn the_log_describes_every_byte() {
    let host = Host::running(Options::new());
    host.send(&[0x83, 0xA2, 0xC8, 0xE0, 0x23, 0x41, 0x02]);
    host.send(&[0x42, 0x7F]);
    host.send(&[0x65, 0x09]);
    let expected = [
        "port P4..P1 = 0011",
        "duty 10/16",
        "16 digits",
        "lights normal",
        "DCRAM address 3",
        "DCRAM[3] = 0x41 'A'",
        "DCRAM[4] = 0x02",
        "CGRAM address 2",
        "CGRAM[2] column 0 = 0x7F",
        "ADRAM address 5",
        "ADRAM[5] = 1001",
    ];
    assert_eq!(host.log(), expected);

    host.send(&[0xE0, 0x20, 0x41]);
    let kinds: Vec<_> = host
        .chip
        .take_events()
        .iter()
        .map(|event| event.transfer())
        .collect();
    assert_eq!(
        kinds,
        [Transfer::Command, Transfer::Address, Transfer::Data]
    );
}
