//! What each method of the direct driver does to the chip.

use core::fmt::Write;

use msm9201::text::{Charset, Glyph, Mapping, Overflow};
use msm9201::{Config, DigitOrder, Error, Lights, ROM_ASCII, ROM_MSM9202};
use oki_sim::msm9201::{self as model, Options, Rom};
use oki_sim::{Failure, Fault, Transfer};

use crate::{FLAG, Tube};

#[test]
fn init_sets_each_digit_count() {
    let commands = [
        0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF,
        0xC0,
    ];
    for (digits, command) in (9..=24).zip(commands) {
        let tube = Tube::of(digits);
        tube.on_spi().init().unwrap();
        assert_eq!(tube.frames()[2], [command]);
        assert_eq!(tube.chip.model().digits(), digits.into());
        assert_eq!(tube.text(), " ".repeat(digits.into()));
    }
}

#[test]
fn settings_reach_the_chip_and_outlive_init() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    for (level, sixteenths) in (0..8).zip(8..).collect::<Vec<_>>().into_iter().rev() {
        vfd.set_brightness(level).unwrap();
        assert_eq!(tube.chip.model().duty(), sixteenths);
    }
    for levels in 0..16 {
        vfd.set_ports(levels).unwrap();
        assert_eq!(tube.chip.model().port(), levels);
    }
    vfd.write_text("on").unwrap();
    vfd.set_lights(Lights::AllOn).unwrap();
    assert_eq!(tube.text(), "█████████");
    vfd.set_display_on(true).unwrap();
    assert_eq!(tube.text(), "on       ");
    vfd.set_display_on(false).unwrap();
    vfd.send_raw(&[0xA3]).unwrap();

    tube.chip.power_cycle();
    vfd.init().unwrap();
    let chip = tube.chip.model();
    assert_eq!(
        (chip.duty(), chip.port(), chip.lights()),
        (11, 15, model::Lights::AllOff)
    );
}

#[test]
fn text_is_one_burst_in_every_digit_order() {
    let cases: [(Tube, &[&[u8]]); 3] = [
        (Tube::of(9), &[b"\x20abc"]),
        (Tube::ordered(9, DigitOrder::Reversed), &[b"\x26cba"]),
        (Tube::scrambled(), &[b"\x21bca"]),
    ];
    for (tube, frames) in cases {
        tube.direct().write_text("abc").unwrap();
        tube.assert_sent(frames);
        assert_eq!(tube.text().trim_end(), "abc");
    }
}

#[test]
fn text_leaves_icon_grids_alone_and_clear_does_not() {
    let tube = Tube::scrambled();
    let mut vfd = tube.direct();
    assert_eq!(vfd.size(), (7, 1));
    vfd.write_data(4, b"*").unwrap();
    vfd.write_symbols(8, &[1, 2]).unwrap();
    vfd.set_symbols(0, 8).unwrap();
    vfd.write_text("ABCDEFG").unwrap();
    tube.assert_sent(&[b"\x24*", &[0x68, 1, 2], &[0x63, 8], b"\x21BCA", b"\x25FGED"]);
    assert_eq!(tube.text(), "ABCDEFG");
    assert_eq!(tube.chip.model().symbols(), [8, 0, 0, 1, 0, 0, 0]);

    vfd.clear().unwrap();
    tube.assert_sent(&[&[0x20; 11], b"\x60\0\0\0\0\0\0\0\0\0\0"]);
    assert_eq!(vfd.position(), (0, 0));
    vfd.clear().unwrap();
    tube.assert_sent(&[&[0x20; 11]]);
}

#[test]
fn text_wraps_or_is_clipped() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    write!(vfd, "{}ab", 123_456_789).unwrap();
    assert_eq!(tube.text(), "ab3456789");
    vfd.set_overflow(Overflow::Clip).unwrap();
    vfd.set_position(7, 0).unwrap();
    vfd.write_text("xyz").unwrap();
    assert_eq!(tube.text(), "ab34567xy");
}

#[test]
fn each_rom_has_its_own_codes_and_text_never_selects_a_glyph() {
    static CUSTOM: Charset = Charset::new(&[
        Mapping::one(' ', 0xFF),
        Mapping::one('?', 0x11),
        Mapping::range('A', 'Z', 0x80),
        Mapping::one('0', 0x03),
    ]);
    let cases: [(&Charset, u8, &[u8]); 3] = [
        (&ROM_ASCII, 0x20, b"\x200A~\\?#??"),
        (&ROM_MSM9202, 0x10, b"\x20\x20\x31\x6E\x90\x4C\x6F\xA1\x2F"),
        (&CUSTOM, 0xFF, b"\x20\x11\x80\x11\x11\x11\x11\x11\x11"),
    ];
    for (rom, blank, frame) in cases {
        let tube = Tube::new(Options::new().digits(9), Config::new(9, rom));
        tube.direct().write_text("0A~\\¥█ア\u{1}").unwrap();
        tube.assert_sent(&[frame]);
        assert_eq!(tube.chip.model().dcram()[8], blank);
    }
}

#[test]
fn the_rom_tables_agree_with_the_model() {
    for (table, rom) in [(&ROM_ASCII, Rom::Ascii), (&ROM_MSM9202, Rom::Msm9202)] {
        // The MSM9201 is not trusted to have the MSM9202-01's Greek and symbols.
        for code in (0..0x70).chain(0x90..0xD0) {
            assert_eq!(table.character(code), rom.character(code), "{code:#04X}");
        }
    }
}

#[test]
fn a_glyph_leaves_the_position_alone() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    vfd.write_text("a").unwrap();
    let code = vfd.define_glyph(15, FLAG).unwrap();
    vfd.write_codes(&[code]).unwrap();
    tube.assert_sent(&[
        b"\x20a",
        &[0x4F, 0x7F, 0x09, 0x09, 0x01, 0x00],
        &[0x21, 0x0F],
    ]);
}

#[test]
fn the_longest_frames_fit_one_spi_transaction() {
    let tube = Tube::of(24);
    let mut vfd = tube.on_spi();
    vfd.init().unwrap();
    tube.frames();
    let columns: [[u8; 5]; 16] = core::array::from_fn(|slot| [slot as u8, 1, 2, 3, 0x7F]);
    vfd.define_glyphs(0, &columns.map(Glyph::from_columns))
        .unwrap();
    vfd.write_text("abcdefghijklmnopqrstuvwx").unwrap();
    assert_eq!(
        tube.frames().iter().map(Vec::len).collect::<Vec<_>>(),
        [81, 25]
    );
    assert_eq!(tube.chip.model().cgram(), columns);
    assert_eq!(tube.text(), "abcdefghijklmnopqrstuvwx");
}

#[test]
fn raw_frames_go_out_as_they_are() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    let frames: &[&[u8]] = &[
        b"\x27hi",
        &[0x5E, 0x81, 2, 3, 4, 5, 6, 7, 8, 9, 10],
        &[0x60, 0xF1],
        &[0x9F],
        &[0xD1],
        &[0xE3],
    ];
    frames.iter().for_each(|frame| vfd.send_raw(frame).unwrap());
    tube.assert_sent(frames);
}

#[test]
fn a_fault_keeps_its_cause_and_needs_init() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    tube.sim.fail_after(30, Failure::WithoutEffect);
    assert!(write!(vfd, "lost").is_err());
    assert_eq!(vfd.take_error(), Some(Error::Bus(Fault::Injected)));
    assert_eq!(vfd.write_text("a"), Err(Error::NotInitialized));
    assert_eq!(vfd.set_position(1, 0), Err(Error::NotInitialized));
    vfd.init().unwrap();
    vfd.write_text("back").unwrap();
    assert_eq!(tube.text(), "back     ");
}

/// All data here is below 0x20 and would be test mode, which the model reports.
#[test]
fn no_fault_turns_data_into_a_command() {
    fn sweep<I: msm9201::Wiring + msm9201::Interface>(
        wire: fn(&Tube) -> msm9201::Msm9201<I, oki_sim::Delay>,
    ) -> usize {
        let failures = [
            Failure::WithoutEffect,
            Failure::WithEffect,
            Failure::UntilRevived,
        ];
        let visit = |point, failure| {
            let tube = Tube::of(9);
            let mut vfd = wire(&tube);
            assert!(vfd.init().is_ok());
            tube.sim.fail_after(point, failure);
            let failed = vfd.define_glyph(0, Glyph::default()).is_err()
                | vfd.write_symbols(0, &[1, 2]).is_err();
            tube.sim.revive();
            assert!(vfd.init().is_ok());
            for event in tube.chip.take_events() {
                let is_test_mode =
                    event.transfer() == Transfer::Ignored && !event.bytes().is_empty();
                assert!(!is_test_mode, "{failure:?} at {point}: {event}");
            }
            assert_eq!(tube.chip.model().symbols(), [0; 9]);
            failed
        };
        let points =
            (0..).take_while(|&point| failures.iter().all(|&failure| visit(point, failure)));
        points.count()
    }
    // Nine bytes in two frames: three operations a bit or one a byte, and two for CS.
    assert_eq!((sweep(Tube::on_pins), sweep(Tube::on_spi)), (220, 13));
}

#[cfg(feature = "ufmt")]
#[test]
fn ufmt_writes_to_both_drivers() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    ufmt::uwrite!(vfd, "{} V", 12).unwrap();
    assert_eq!(tube.text(), "12 V     ");
    let mut screen = vfd.into_buffered();
    ufmt::uwrite!(screen, "{} A", 3).unwrap();
    screen.flush().unwrap();
    assert_eq!(tube.text(), "3 A      ");
}

#[test]
fn a_setting_that_misses_a_stepped_init_is_sent_by_the_next_flush() {
    let tube = Tube::of(9);
    let mut vfd = tube.on_spi();
    let step = |vfd: &mut msm9201::Msm9201<_, _>| {
        tube.sim.advance(400_000);
        vfd.init_step((tube.sim.now_ns() / 1_000) as u32)
    };
    while tube.chip.model().duty() != 15 {
        assert_eq!(step(&mut vfd), Err(nb::Error::WouldBlock));
    }
    assert_eq!(vfd.set_brightness(2), Err(Error::NotInitialized));
    nb::block!(step(&mut vfd)).unwrap();
    vfd.into_buffered().flush().unwrap();
    assert_eq!(tube.chip.model().duty(), 10);
}

#[test]
fn init_frees_the_slots_that_it_leaves_undefined() {
    let tube = Tube::of(9);
    let mut vfd = tube.direct();
    vfd.define_glyphs(0, &[FLAG; 16]).unwrap();
    vfd.init().unwrap();
    let mut screen = vfd.into_buffered();
    screen.set_font(&msm9201::text::Font::BUILT_IN);
    screen.write_text("é");
    assert_eq!(screen.flush(), Ok(0));
}
