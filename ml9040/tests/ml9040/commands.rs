//! The direct driver's effect on the model.

use core::fmt::Write;

use ml9040::text::{Charset, Glyph, Mapping, Overflow, TallGlyph};
use ml9040::{CellSize, Config, Cursor, Direction, EntryMode, Error, Geometry, Invalid};
use oki_sim::ml9040::{Panel, Rom};
use oki_sim::{Failure, Fault};

use crate::bench::{Bench, Lcd};

const ROWS: [u8; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

#[test]
fn text_reaches_the_rom_in_any_spelling() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.write_text("¥→←°äa\u{308}\u{B5}\u{3BC}\u{2126}ガ’\\\u{0}\u{FEFF}é")
        .unwrap();
    let expected = [
        0x5C, 0x7E, 0x7F, 0xDF, 0xE1, 0xE1, 0xE4, 0xE4, 0xF4, 0xB6, 0xDE, 0x27, 0x3F, 0x3F, 0x65,
    ];
    assert_eq!(bench.chip.model().codes()[0][..15], expected);
}

#[test]
fn the_drivers_rom_tables_agree_with_the_models() {
    for (charset, rom, codes) in [
        (&ml9040::ROM_01, Rom::Ml9040, 183),
        (&ml9040::ROM_A00, Rom::A00, 183),
        (&ml9040::ROM_A02, Rom::A02, 240 - 4),
    ] {
        let known = (0x10..=0xFF).filter_map(|code| Some((code, charset.character(code)?)));
        for (code, character) in known.clone() {
            assert_eq!(rom.character(code), Some(character), "{rom:?} {code:#04X}");
        }
        assert_eq!(known.count(), codes, "{rom:?}");
    }
}

#[test]
fn a_custom_mask_has_its_own_table() {
    static MASK: Charset = Charset::new(&[Mapping::range(' ', '?', 0x20), Mapping::one('Ж', 0xA3)]);
    let config = Config::new(Geometry::COLS16_ROWS2).with_charset(&MASK);
    let (bench, mut lcd) = Bench::start(Panel::new(16, 2), config);
    lcd.write_text("Ж1").unwrap();
    assert_eq!(bench.take_writes(), [0x1A3, 0x131]);
}

#[test]
fn a_glyph_leaves_the_cursor_and_the_entry_mode_alone() {
    for mode in [
        EntryMode::Increment,
        EntryMode::Decrement,
        EntryMode::DecrementAndShift,
    ] {
        let (bench, mut lcd) = Bench::start_16x2();
        lcd.set_cursor(Cursor::Underline).unwrap();
        lcd.set_position(5, 1).unwrap();
        lcd.set_entry_mode(mode).unwrap();
        assert_eq!(lcd.define_glyph(7, Glyph::from_rows(ROWS)), Ok(7));
        let chip = bench.chip.model();
        assert_eq!(chip.cg_ram()[56..], ROWS);
        assert_eq!((chip.cursor(), chip.is_in_cg_ram()), (Some((5, 1)), false));
        assert_eq!(chip.increments(), mode == EntryMode::Increment);
        assert_eq!(chip.shifts_on_write(), mode == EntryMode::DecrementAndShift);
        assert!(!chip.stray_cursor_was_visible());
    }
}

#[test]
fn tall_glyphs_have_four_slots_of_sixteen_bytes() {
    let config = Config::new(Geometry::COLS8_ROWS1).with_cell_size(CellSize::Dots5x10);
    let (bench, mut lcd) = Bench::start(Panel::new(8, 1), config);
    let rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    assert_eq!(lcd.define_glyph(3, TallGlyph::from_rows(rows)), Ok(6));
    assert_eq!(
        lcd.define_glyph(4, Glyph::default()),
        Err(Invalid::Slot.into())
    );
    assert!(bench.chip.model().has_tall_font());
    assert_eq!(bench.chip.model().cg_ram()[48..59], rows);
}

#[test]
fn clear_keeps_the_entry_mode_and_init_keeps_all_settings() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.set_entry_mode(EntryMode::Decrement).unwrap();
    lcd.set_cursor(Cursor::Blink).unwrap();
    bench.take_writes();
    lcd.clear().unwrap();
    assert_eq!(bench.take_writes(), [0x01, 0x04]);
    bench.chip.power_cycle();
    lcd.init().unwrap();
    assert!(bench.chip.model().is_blink_on() && !bench.chip.model().increments());
}

#[test]
fn raw_data_follows_the_entry_mode_and_text_goes_on_from_the_cursor() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.set_ddram_address(0x45).unwrap();
    lcd.set_entry_mode(EntryMode::Decrement).unwrap();
    lcd.write_data(b"abc").unwrap();
    lcd.shift_cursor(Direction::Left).unwrap();
    lcd.write_text("12").unwrap();
    assert_eq!(bench.rows(), ["", " 12cba"]);
}

#[test]
fn text_after_a_raw_command_is_still_text() {
    let (bench, mut lcd) = Bench::start_16x2();
    let glyphs = bench.chip.model().cg_ram().to_vec();
    lcd.send_raw(0x04).unwrap();
    lcd.send_raw(0x40).unwrap();
    lcd.write_text("ok").unwrap();
    assert_eq!(bench.rows(), ["ok", ""]);
    assert_eq!(bench.chip.model().cg_ram(), glyphs);
}

#[test]
fn a_visible_cursor_follows_the_text_round_the_row() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.set_cursor(Cursor::Underline).unwrap();
    lcd.write_text("0123456789abcdef").unwrap();
    assert_eq!(bench.chip.model().cursor(), Some((0, 1)));
}

#[test]
fn bad_arguments_move_no_pin() {
    let (bench, mut lcd) = Bench::start_16x2();
    bench.sim.mark();
    let tall = TallGlyph::from_rows([0x1F; 11]);
    let refusals = [
        (lcd.set_position(16, 0), Invalid::Position),
        (lcd.set_position(0, 2), Invalid::Position),
        (lcd.set_ddram_address(0x28), Invalid::Address),
        (lcd.set_ddram_address(0x68), Invalid::Address),
        (lcd.set_ddram_address(0x80), Invalid::Address),
        (lcd.set_cgram_address(64), Invalid::Address),
        (
            lcd.define_glyph(8, Glyph::default()).map(drop),
            Invalid::Slot,
        ),
        (lcd.define_glyph(0, tall).map(drop), Invalid::DoesNotFit),
        (lcd.send_raw(0x00), Invalid::Value),
        (lcd.send_raw(0x38), Invalid::Value),
        (lcd.send_raw(0xA8), Invalid::Address),
        (lcd.set_overflow(Overflow::Scroll), Invalid::Unsupported),
        (lcd.read_ddram(0x26, &mut [0; 3]), Invalid::DoesNotFit),
        (lcd.read_cgram(60, &mut [0; 5]), Invalid::DoesNotFit),
        (lcd.read_cgram(64, &mut []), Invalid::Address),
        (lcd.read_row::<48>(2).map(drop), Invalid::Position),
        (lcd.read_row::<15>(0).map(drop), Invalid::DoesNotFit),
    ];
    for (number, (result, invalid)) in refusals.into_iter().enumerate() {
        assert_eq!(result, Err(invalid.into()), "case {number}");
    }
    assert_eq!(bench.sim.stats().operations, 0);
}

#[test]
fn bad_configs_move_no_pin() {
    let config = Config::new(Geometry::COLS16_ROWS2);
    let bench = Bench::new(Panel::new(16, 2));
    for (config, invalid) in [
        (config.with_oscillator_hz(0), Invalid::Oscillator),
        (config.with_oscillator_hz(124_999), Invalid::Oscillator),
        (config.with_oscillator_hz(350_001), Invalid::Oscillator),
        (config.with_slower_waits(0), Invalid::Value),
        (config.with_cell_size(CellSize::Dots5x10), Invalid::Geometry),
        (Config::new(Geometry::COLS40_ROWS4), Invalid::Geometry),
    ] {
        assert_eq!(bench.driver(config).init(), Err(invalid.into()));
        assert_eq!(bench.driver(config).adopt(), Err(invalid));
        assert_eq!(
            bench.driver(config).init_step(0),
            Err(nb::Error::Other(invalid.into()))
        );
    }
    assert_eq!(
        bench.driver(config).into_buffered_with::<31>().flush(),
        Err(Invalid::Geometry.into())
    );
    assert_eq!(
        bench.driver(config).write_text("x"),
        Err(Error::NotInitialized)
    );
    assert_eq!(bench.sim.stats().operations, 0);
}

#[test]
fn an_external_clock_of_125_khz_and_a_failed_power_on_reset_work() {
    let sim = oki_sim::Sim::new();
    let options = oki_sim::ml9040::Options::default()
        .oscillator_hz(125_000)
        .internal_reset(false);
    let bench = Bench {
        chip: sim.add(options),
        sim,
    };
    let config = Config::new(Geometry::COLS16_ROWS2).with_oscillator_hz(125_000);
    let mut lcd = bench.driver(config.with_polling(false));
    lcd.init().unwrap();
    lcd.write_text("slow").unwrap();
    assert_eq!(bench.rows(), ["slow", ""]);
}

#[test]
fn the_cause_of_a_formatting_error_can_be_had() {
    let (bench, mut lcd) = Bench::start_16x2();
    bench.sim.fail_after(0, Failure::WithoutEffect);
    assert!(write!(lcd, "{}", 7).is_err());
    assert_eq!(lcd.take_error(), Some(Error::Bus(Fault::Injected)));
}

#[cfg(feature = "ufmt")]
#[test]
fn ufmt_writes_to_both_drivers() {
    let (bench, mut lcd) = Bench::start_16x2();
    ufmt::uwrite!(lcd, "{} V", 12_u8).unwrap();
    assert_eq!(bench.rows(), ["12 V", ""]);
    let mut screen = lcd.into_buffered();
    ufmt::uwrite!(screen, "\n{} A", 3_u8).unwrap();
    screen.flush().unwrap();
    assert_eq!(bench.rows(), ["", "3 A"]);
}

#[test]
fn a_setting_that_changes_during_a_stepped_init_is_kept_and_garbles_nothing() {
    let bench = Bench::new(Panel::new(16, 2));
    let mut lcd = bench.driver(Config::new(Geometry::COLS16_ROWS2));
    assert_eq!(lcd.init_step(0), Err(nb::Error::WouldBlock));
    assert_eq!(lcd.set_cursor(Cursor::Blink), Err(Error::NotInitialized));
    assert_eq!(
        lcd.set_entry_mode(EntryMode::Increment),
        Err(Error::NotInitialized)
    );
    nb::block!({
        bench.sim.advance(20_000);
        lcd.init_step((bench.sim.now_ns() / 1_000) as u32)
    })
    .unwrap();
    lcd.write_text("on").unwrap();
    assert_eq!(bench.rows(), ["on", ""]);
    assert!(bench.chip.model().is_blink_on());
}

#[test]
fn raw_instructions_go_out_as_they_are_and_are_followed() {
    let (bench, mut lcd) = Bench::start_16x2();
    let bytes = [0x01, 0x03, 0x05, 0x06, 0x1F, 0x1B, 0x2B, 0xC2, 0x17, 0x08];
    bytes.iter().for_each(|&byte| lcd.send_raw(byte).unwrap());
    assert_eq!(bench.take_writes(), bytes.map(u16::from));
    assert_eq!(lcd.position(), (3, 1));
    lcd.clear().unwrap();
    let mut screen = lcd.into_buffered();
    screen.set_display_on(true);
    screen.write_text("Hi");
    screen.flush().unwrap();
    assert_eq!(bench.rows(), ["Hi", ""]);
}

#[test]
fn a_write_to_cg_ram_leaves_the_text_position() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.write_text("Hello\n").unwrap();
    lcd.send_raw(0x40).unwrap();
    lcd.write_data(&ROWS).unwrap();
    lcd.write_text("X").unwrap();
    assert_eq!(bench.rows(), ["Hello", "X"]);
    assert_eq!(bench.chip.model().glyph(0), ROWS);
}

#[test]
fn raw_data_sets_the_address_where_the_datasheet_promises_no_wrap() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.set_entry_mode(EntryMode::Decrement).unwrap();
    lcd.write_data(b"ab").unwrap();
    assert_eq!(bench.take_writes(), [0x04, 0x161, 0xE7, 0x162]);
}

#[test]
fn clear_home_and_init_leave_cg_ram() {
    for leave in [Lcd::clear, Lcd::home, Lcd::init] {
        let (bench, mut lcd) = Bench::start_16x2();
        lcd.define_glyph(0, Glyph::from_rows(ROWS)).unwrap();
        lcd.set_cursor(Cursor::Underline).unwrap();
        lcd.set_cgram_address(9).unwrap();
        leave(&mut lcd).unwrap();
        lcd.write_data(b"ok").unwrap();
        assert_eq!(bench.rows(), ["ok", ""]);
        assert_eq!(bench.chip.model().glyph(0), ROWS);
        assert!(!bench.chip.model().stray_cursor_was_visible());
    }
}

#[test]
fn the_next_character_lands_alike_whether_or_not_the_cursor_shows() {
    type Case = (fn(&mut Lcd) -> Result<(), Error<Fault>>, [&'static str; 2]);
    let cases: [Case; 4] = [
        (
            |lcd| {
                lcd.write_text("ab\n")?;
                lcd.shift_cursor(Direction::Right)?;
                lcd.write_text("X")
            },
            ["ab", " X"],
        ),
        (
            |lcd| {
                lcd.write_text("0123456789abcdef")?;
                lcd.shift_cursor(Direction::Right)?;
                lcd.write_text("X")
            },
            ["0123456789abcdef", " X"],
        ),
        (
            |lcd| {
                lcd.write_text("ab\n")?;
                lcd.write_data(b"X")
            },
            ["ab", "X"],
        ),
        (
            |lcd| {
                lcd.set_ddram_address(0x10)?;
                lcd.set_cursor(Cursor::Blink)?;
                lcd.write_data(b"X")?;
                lcd.shift_display(Direction::Left)
            },
            ["               X", ""],
        ),
    ];
    for (write, rows) in cases {
        for cursor in [Cursor::Hidden, Cursor::Underline] {
            let (bench, mut lcd) = Bench::start_16x2();
            lcd.set_cursor(cursor).unwrap();
            write(&mut lcd).unwrap();
            assert_eq!(bench.rows(), rows, "{cursor:?}");
        }
    }
}
