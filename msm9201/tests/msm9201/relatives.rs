//! The MSM9202, the PT6302 and Futaba's controller.

use msm9201::bring_up::{self, Family, Note};
use msm9201::text::{Charset, Font, Glyph};
use msm9201::{Config, Error, Interface, Invalid, Lights, Msm9201, Wiring};
use oki_sim::Delay;
use oki_sim::msm9201::{Controller, Options, Rom};

use crate::{FLAG, Tube};

const MSM9202: Config = Config::msm9202(12, &msm9201::ROM_MSM9202_01);
const PT6302: Config = Config::pt6302(16, &msm9201::ROM_PT6302_001);

fn msm9202() -> Tube {
    Tube::new(
        Options::for_controller(Controller::Msm9202).digits(12),
        MSM9202,
    )
}

fn pt6302() -> Tube {
    Tube::new(Options::for_controller(Controller::Pt6302), PT6302)
}

fn futaba() -> Tube {
    Tube::new(
        Options::for_controller(Controller::Futaba8),
        Config::FUTABA_8_MD_06INKM,
    )
}

fn futaba_16() -> Tube {
    Tube::new(
        Options::for_controller(Controller::Futaba16),
        Config::FUTABA_16_SD_13GINK,
    )
}

fn filled(command: u8, byte: u8, count: usize) -> Vec<u8> {
    [vec![command], vec![byte; count]].concat()
}

#[test]
fn init_speaks_each_command_set() {
    let tube = msm9202();
    tube.on_pins().init().unwrap();
    let (codes, symbols) = (filled(0x10, 0x10, 12), filled(0x30, 0, 12));
    tube.assert_sent(&[
        &[0x71],
        &[0x40],
        &[0x64],
        &[0x57],
        &codes,
        &symbols,
        &[0x70],
    ]);

    let tube = pt6302();
    tube.on_spi().init().unwrap();
    let (codes, symbols) = (filled(0x10, 0x20, 16), filled(0x30, 0, 16));
    tube.assert_sent(&[
        &[0x71],
        &[0x40],
        &[0x60],
        &[0x57],
        &codes,
        &symbols,
        &[0x70],
    ]);

    for (tube, digits, count) in [(futaba(), 8, 0x07), (futaba_16(), 16, 0x0F)] {
        tube.on_spi_bus().init().unwrap();
        let (codes, symbols) = (filled(0x20, 0x20, digits), filled(0x60, 0, digits));
        tube.assert_sent(&[
            &[0xEA],
            &[0xEC],
            &[0xE0, count],
            &[0xE4, 240],
            &codes,
            &symbols,
            &[0xE8],
        ]);
    }
}

#[test]
fn each_digit_count_is_scanned_and_no_other_is_taken() {
    let rom = &msm9201::ROM_ASCII;
    for digits in 0..=25 {
        let cases = [
            (Controller::Msm9202, Config::msm9202(digits, rom), 9),
            (Controller::Pt6302, Config::pt6302(digits, rom), 9),
            (Controller::Futaba16, Config::futaba(digits, rom), 1),
        ];
        for (controller, config, fewest) in cases {
            let tube = Tube::new(Options::for_controller(controller), config);
            let outcome = tube.on_pins().init();
            if (fewest..=16).contains(&digits) {
                assert_eq!(
                    (outcome, tube.chip.model().digits()),
                    (Ok(()), digits.into())
                );
            } else {
                assert_eq!(outcome, Err(Invalid::Geometry.into()));
                assert_eq!(tube.sim.stats().operations, 0);
            }
        }
    }
}

#[test]
fn every_command_of_the_pt6302() {
    let tube = pt6302();
    let mut vfd = tube.direct();
    vfd.write_data(15, b"A").unwrap();
    vfd.define_glyph(7, FLAG).unwrap();
    vfd.set_symbols(14, 0b10).unwrap();
    vfd.set_ports(0b11).unwrap();
    vfd.set_brightness(2).unwrap();
    vfd.set_lights(Lights::AllOn).unwrap();
    vfd.set_display_on(false).unwrap();
    let glyph = [0x27, 0x7F, 0x09, 0x09, 0x01, 0x00];
    tube.assert_sent(&[
        b"\x1FA",
        &glyph,
        &[0x3E, 2],
        &[0x43],
        &[0x52],
        &[0x72],
        &[0x71],
    ]);
}

#[test]
fn every_command_of_futabas_controller() {
    let tube = futaba_16();
    let mut vfd = tube.direct();
    vfd.write_text("Бя°").unwrap();
    vfd.define_glyph(7, FLAG).unwrap();
    vfd.set_symbols(15, 1).unwrap();
    vfd.set_brightness(120).unwrap();
    vfd.set_display_on(false).unwrap();
    vfd.set_standby(true).unwrap();
    let glyph = [0x47, 0x7F, 0x09, 0x09, 0x01, 0x00];
    let text = [0x20, 0x08, 0x97, 0xB0];
    tube.assert_sent(&[&text, &glyph, &[0x6F, 1], &[0xE4, 120], &[0xEA], &[0xED]]);
    assert!(tube.chip.model().is_standby());
    vfd.set_standby(false).unwrap();
    tube.assert_sent(&[&[0xEC], &[0xE0, 0x0F], &[0xE4, 120], &[0xEA]]);
}

/// DCRAM's last address is one below CGRAM's first, and ADRAM's one below the ports.
#[test]
fn a_burst_never_runs_into_the_next_opcode() {
    let tube = pt6302();
    let mut screen = tube.buffered();
    screen.set_position(15, 0).unwrap();
    screen.write_text("A");
    screen.set_symbols(15, 1).unwrap();
    screen.refresh().unwrap();
    let firsts = Vec::from_iter(tube.frames().iter().map(|frame| frame[0]));
    assert_eq!(firsts, [0x10, 0x30, 0x40, 0x60, 0x57, 0x70]);
}

#[test]
fn what_a_chip_lacks_or_forbids_moves_no_pin() {
    let tube = pt6302();
    let mut vfd = tube.direct();
    tube.sim.mark();
    assert_eq!(vfd.set_standby(true), Err(Invalid::Unsupported.into()));
    assert_eq!(vfd.set_ports(4), Err(Invalid::Value.into()));
    assert_eq!(vfd.set_symbols(0, 4), Err(Invalid::Value.into()));
    assert_eq!(vfd.set_brightness(8), Err(Invalid::Value.into()));
    assert_eq!(vfd.define_glyph(8, FLAG), Err(Invalid::Slot.into()));
    let mut screen = vfd.into_buffered();
    assert_eq!(screen.set_standby(false), Err(Invalid::Unsupported));
    assert_eq!(screen.set_ports(4), Err(Invalid::Value));
    assert_eq!(screen.write_symbols(0, &[4]), Err(Invalid::Value));
    assert_eq!(screen.define_glyph(8, FLAG), Err(Invalid::Slot));
    assert_eq!(tube.sim.stats().operations, 0);

    let tube = futaba();
    let mut vfd = tube.direct();
    tube.sim.mark();
    let unsupported = Error::Invalid(Invalid::Unsupported);
    assert_eq!(vfd.set_lights(Lights::AllOn), Err(unsupported));
    assert_eq!(vfd.set_ports(0), Err(unsupported));
    assert_eq!(vfd.set_brightness(241), Err(Invalid::Value.into()));
    let mut screen = vfd.into_buffered();
    screen.write_text("kept");
    screen.set_lights(Lights::AllOn);
    assert_eq!(screen.flush(), Err(unsupported));
    screen.set_lights(Lights::AllOn);
    assert_eq!(screen.flush_step(0), Err(unsupported.into()));
    assert_eq!(tube.sim.stats().operations, 0);
    screen.flush().unwrap();
    tube.assert_sent(&[b"\x20kept"]);
}

#[test]
fn no_raw_frame_that_is_sent_is_one_that_the_chip_forbids() {
    // First bytes, as counted in each command table: the RAM writes that fit, then the settings.
    let cases = [
        (msm9202(), (12 + 12 + 16, 16 + 16 + 16 + 2)),
        (futaba(), (8 + 8 + 32, 4 + 2 + 4 + 4)),
    ];
    for (tube, (writes, settings)) in cases {
        let mut vfd = tube.direct();
        let mut is_taken = |first: &u8| {
            let mut datas = [&[][..], &[7], &[0; 5]].into_iter();
            datas.any(|data| vfd.send_raw(&[&[*first], data].concat()).is_ok())
        };
        assert_eq!((0..=255).filter(&mut is_taken).count(), writes + settings);
        tube.sim.assert_no_violations();
    }
    let tube = futaba();
    let mut vfd = tube.direct();
    for frame in [
        &[0xE9][..],
        &[0xEB],
        &[0xE0, 0x87],
        &[0xE0, 0x0F],
        &[0xE4],
        &[0x80, 0, 0],
    ] {
        assert_eq!(vfd.send_raw(frame), Err(Invalid::Value.into()), "{frame:?}");
    }
}

#[test]
fn leaving_standby_restores_the_picture_whatever_was_kept() {
    let tube = futaba();
    let mut screen = tube.buffered();
    screen.write_text("awake");
    screen.set_standby(true).unwrap();
    screen.flush().unwrap();
    tube.assert_sent(&[b"\x20awake", &[0xED]]);
    tube.chip.power_cycle();
    screen.set_standby(false).unwrap();
    screen.flush().unwrap();
    assert_eq!(tube.text(), "awake   ");
    tube.frames();
    screen.set_standby(false).unwrap();
    screen.flush().unwrap();
    tube.assert_sent(&[]);
}

#[test]
fn all_glyphs_arrive_on_every_wiring_at_the_highest_clock() {
    fn load<I: Wiring + Interface>(tube: &Tube, mut vfd: Msm9201<I, Delay>) -> usize {
        let columns: [[u8; 5]; 8] = core::array::from_fn(|slot| [slot as u8, 1, 2, 3, 0x7F]);
        assert!(vfd.init().is_ok());
        tube.frames();
        assert!(
            vfd.define_glyphs(0, &columns.map(Glyph::from_columns))
                .is_ok()
        );
        assert_eq!(tube.chip.model().cgram()[..8], columns);
        tube.frames().len()
    }
    let slow = || Tube::new(Options::new(), Tube::of(24).config.with_slower_edges(100));
    let cases: [(fn() -> Tube, _); 4] = [(msm9202, 2), (pt6302, 1), (futaba, 2), (slow, 2)];
    for (make, transactions) in cases {
        let [a, b, c] = [make(), make(), make()];
        let frames = [
            load(&a, a.on_pins()),
            load(&b, b.on_spi_bus()),
            load(&c, c.on_spi()),
        ];
        assert_eq!(frames, [1, 1, transactions]);
    }
    let rates = [MSM9202, PT6302, Config::FUTABA_8_MD_06INKM]
        .map(|config| (config.spi_max_hz(), config.spi_safe_hz()));
    assert_eq!(
        rates,
        [
            (2_000_000, 1_333_332),
            (1_000_000, 666_666),
            (500_000, 333_332)
        ]
    );
}

#[test]
fn eight_slots_serve_automatic_glyphs_and_the_rom_starts_after_them() {
    let tube = futaba();
    let mut screen = tube.buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.write_text("▲ŁÀ");
    assert_eq!(screen.flush(), Ok(0));
    assert_eq!(tube.chip.model().dcram()[..3], [0x08, 0, 1]);
}

#[test]
fn the_rom_tables_agree_with_the_models() {
    let tables: [(&Charset, Rom); 9] = [
        (&msm9201::ROM_MSM9202_01, Rom::Msm9202),
        (&msm9201::ROM_PT6302_001, Rom::Pt6302_001),
        (&msm9201::ROM_PT6302_002, Rom::Pt6302_002),
        (&msm9201::ROM_PT6302_003, Rom::Pt6302_003),
        (&msm9201::ROM_PT6302_005, Rom::Pt6302_005),
        (&msm9201::ROM_PT6302_006, Rom::Pt6302_006),
        (&msm9201::ROM_PT6302_007, Rom::Pt6302_007),
        (&msm9201::ROM_FUTABA_02, Rom::Futaba02),
        (&msm9201::ROM_FUTABA_07, Rom::Futaba07),
    ];
    let mut differences = Vec::new();
    for (table, rom) in tables {
        for code in 0..=255 {
            let (ours, models) = (table.character(code), rom.character(code));
            // The model also names blank cells and bars, and second forms of a character.
            let is_spare = |it: char| table.code(it).is_some() || ('▁'..='▏').contains(&it);
            if ours != models && !(ours.is_none() && models.is_some_and(is_spare)) {
                differences.push(format!("{rom:?} {code:#04X}: {ours:?}, {models:?}"));
            }
        }
    }
    assert_eq!(differences, [""; 0]);
}

#[test]
fn the_family_is_found_with_no_code_that_the_chip_forbids() {
    let cases: [(fn() -> Tube, _); 5] = [
        (|| Tube::of(24), Family::Msm9201),
        (msm9202, Family::Msm9202),
        (pt6302, Family::Msm9202),
        (futaba, Family::Futaba),
        (futaba_16, Family::Futaba),
    ];
    for (make, family) in cases {
        let mut tube = make();
        tube.config = Config::new(24, &msm9201::ROM_ASCII);
        let is_lit = |_| tube.chip.model().picture().pixel(0, 0);
        let mut vfd = tube.on_pins();
        assert_eq!(bring_up::find_family(&mut vfd, is_lit), Ok(Some(family)));
        assert!(!is_lit(family) && !tube.chip.junk_was_visible());
        assert_eq!(vfd.write_text("a"), Err(Error::NotInitialized));
        // The one thing that cannot be kept: the MSM9201's duty command is no code of Futaba's.
        let violations = tube.sim.take_violations();
        assert_eq!(violations.len(), usize::from(family == Family::Msm9201));
        assert!(
            violations
                .iter()
                .all(|it| it.to_string().contains("set the duty"))
        );
    }
}

#[test]
fn a_pt6302s_config_suits_an_msm9202() {
    let mut tube = msm9202();
    tube.config = Config::pt6302(12, &msm9201::ROM_MSM9202_01);
    let mut vfd = tube.on_spi();
    vfd.init().unwrap();
    vfd.define_glyph(0, FLAG).unwrap();
    vfd.write_text("5 kΩ").unwrap();
    assert_eq!(tube.text().trim_end(), "5 kΩ");
    tube.sim.assert_no_violations();
}

#[test]
fn bring_up_makes_do_with_eight_slots_and_no_all_on() {
    for (tube, symbols) in [(pt6302(), 2), (futaba_16(), 4)] {
        let mut notes = Vec::new();
        let look = |note| {
            let chip = tube.chip.model();
            match note {
                Note::AllLit => assert!((0..80).all(|x| chip.picture().pixel(x, 6))),
                Note::Columns => assert_eq!(chip.dcram()[..8], [0, 1, 2, 3, 4, 5, 0, 1]),
                Note::RomKind => assert!(chip.text().starts_with("ABC")),
                _ => {}
            }
            notes.push(note);
        };
        bring_up::run(&mut tube.on_pins(), look).unwrap();
        tube.frames();
        assert_eq!(
            notes
                .iter()
                .filter(|it| matches!(it, Note::Symbol(_)))
                .count(),
            symbols
        );
        assert!(notes.contains(&Note::RomPage {
            first: 0x08,
            last: 0x17
        }));
    }
}
