//! What the direct driver's methods do to the model.

use core::fmt::Write;

use msm6665::text::{Charset, Mapping};
use msm6665::{Bank, BlinkPattern, IconBlink, IconOrder, LoadOption, ROM_01};

use crate::bench::{Bench, NINTH, ONE_ROW, SEVENTEENTH, TWO_ROWS};

#[test]
fn init_leaves_nothing_undefined_even_if_the_blank_code_has_dots() {
    let (bench, _) = Bench::started(SEVENTEENTH.blank_code(0x1F), TWO_ROWS);
    assert_eq!(bench.rows(), ["", ""]);
    assert_eq!(bench.lit(), []);
    assert!((0..48).all(|address| bench.marks(address) == [false; 3]));
    let chip = bench.chip.model();
    assert_eq!(
        [chip.pointer(), chip.load_option(), chip.bank()],
        [Some(0); 3]
    );
    assert_eq!(
        [
            chip.serial_out(),
            chip.one_dot_blink(),
            chip.blink_data(),
            chip.blink_to_blank()
        ],
        [Some(false); 4]
    );
    assert!(chip.is_display_on() && !bench.chip.junk_was_visible());
}

#[test]
fn init_applies_the_settings_again_but_ends_blink_data() {
    let (bench, mut lcd) = Bench::started(NINTH, ONE_ROW);
    lcd.set_shown_bank(Bank::Second).unwrap();
    lcd.set_blink_pattern(BlinkPattern::Blank).unwrap();
    lcd.set_icon_blink_mode(IconBlink::OneDot).unwrap();
    lcd.set_load_option(LoadOption::Unmark).unwrap();
    lcd.set_serial_out(true).unwrap();
    lcd.set_blink_data(true).unwrap();
    lcd.set_display_on(false).unwrap();
    bench.chip.power_cycle();
    nb::block!(lcd.init_step(bench.tick())).unwrap();
    bench.sim.assert_no_violations();
    let chip = bench.chip.model();
    assert_eq!((chip.bank(), chip.load_option()), (Some(1), Some(2)));
    assert_eq!(
        [
            chip.serial_out(),
            chip.one_dot_blink(),
            chip.blink_to_blank()
        ],
        [Some(true); 3]
    );
    assert_eq!(
        (chip.blink_data(), chip.is_display_on()),
        (Some(false), false)
    );
}

#[test]
fn text_runs_on_into_the_second_row_and_wraps_short_of_the_icons() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    lcd.set_position(15, 0).unwrap();
    lcd.write_text("ab").unwrap();
    lcd.set_position(15, 1).unwrap();
    write!(lcd, "{}", 12).unwrap();
    assert_eq!(bench.sent(), [0xCF, 0x61, 0x62, 0xDF, 0x31, 0xC0, 0x32]);
    assert_eq!(bench.rows(), ["2              a", "b              1"]);
}

#[test]
fn text_goes_through_the_rom_table() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    lcd.write_text("\\~£¥°e\u{301}ガ\u{2126}ź\u{1}").unwrap();
    let codes = [
        0x5C, 0x7E, 0x7F, 0xA0, 0xDF, 0x8E, 0xB6, 0xDE, 0xF7, 0x7A, 0x3F,
    ];
    assert_eq!(bench.chip.model().ram()[..11], codes);

    static MASK: Charset = Charset::new(&[Mapping::one('Ж', 0x01)]);
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS.with_charset(&MASK));
    lcd.write_text("Ж").unwrap();
    assert_eq!(bench.sent(), [0x01]);
}

#[test]
fn the_rom_table_agrees_with_the_model() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    // 0xDF is the semi-voiced mark, which also serves as the degree sign.
    for code in (0..=0xFF).filter(|&code| code != 0xDF) {
        lcd.set_position(0, 0).unwrap();
        lcd.write_codes(&[code]).unwrap();
        if let Some(character) = ROM_01.character(code) {
            assert!(
                bench.chip.model().text().starts_with(character),
                "{code:#04X}"
            );
        }
    }
}

#[test]
fn marks_belong_to_cells_and_leave_the_text_position_alone() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    lcd.write_text("a").unwrap();
    lcd.set_cursor_at(3, 1, true).unwrap();
    lcd.set_blink_at(4, 1, true).unwrap();
    lcd.set_cursor_blink_at(5, 1, true).unwrap();
    lcd.set_both_blink_at(6, 1, true).unwrap();
    lcd.write_text("b").unwrap();
    assert_eq!(bench.rows(), ["ab", ""]);
    assert_eq!(bench.marks(19), [true, false, false]);
    assert_eq!(bench.marks(20), [false, true, false]);
    assert_eq!(bench.marks(21), [false, false, true]);
    assert_eq!(bench.marks(22), [false, true, true]);

    bench.sent();
    lcd.set_cursor_at(3, 1, false).unwrap();
    lcd.set_blink_at(4, 1, false).unwrap();
    lcd.set_cursor_blink_at(5, 1, false).unwrap();
    lcd.set_both_blink_at(6, 1, false).unwrap();
    assert_eq!(bench.sent(), [0xD3, 0x04, 0x00, 0x08, 0x0C]);
}

#[test]
fn the_load_option_says_what_an_increment_does() {
    for (option, code, cursor) in [
        (LoadOption::Keep, b'x', true),
        (LoadOption::Blank, b' ', true),
        (LoadOption::Unmark, b'x', false),
        (LoadOption::BlankAndUnmark, b' ', false),
    ] {
        let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
        lcd.write_text("x").unwrap();
        lcd.set_cursor_at(0, 0, true).unwrap();
        lcd.set_load_option(option).unwrap();
        lcd.set_address(0).unwrap();
        lcd.increment_address().unwrap();
        assert_eq!(
            (bench.chip.model().ram()[0], bench.marks(0)[0]),
            (code, cursor)
        );
        assert_eq!(lcd.position(), (1, 0));
    }
}

#[test]
fn a_hidden_bank_is_drawn_and_cleared_unseen() {
    let (bench, mut lcd) = Bench::started(NINTH, ONE_ROW);
    lcd.write_text("front").unwrap();
    lcd.set_text_bank(Bank::Second).unwrap();
    lcd.write_text("a first draft").unwrap();
    lcd.clear().unwrap();
    lcd.write_text("back").unwrap();
    lcd.set_cursor_at(1, 0, true).unwrap();
    assert_eq!(bench.rows(), ["front"]);
    lcd.set_shown_bank(Bank::Second).unwrap();
    assert_eq!(bench.rows(), ["back"]);
    assert!(bench.marks(17)[0]);
    bench.sim.assert_no_violations();
}

#[test]
fn icons_blink_by_the_dot_or_in_fives_in_either_order() {
    for (d0_left, order) in [(false, IconOrder::D4Left), (true, IconOrder::D0Left)] {
        let (bench, mut lcd) = Bench::started(
            SEVENTEENTH.d0_leftmost(d0_left),
            TWO_ROWS.with_icon_order(order),
        );
        lcd.write_icons(14, &[0b11000, 0b00101]).unwrap();
        assert_eq!(bench.lit(), [70, 71, 77, 79]);
        lcd.write_icon_blinks(14, &[0b01000, 0b00001]).unwrap();
        assert_eq!(bench.blinking(), [71, 79]);
        lcd.set_icon_group_blink(14, true).unwrap();
        assert_eq!(bench.blinking(), [70, 71]);
        lcd.set_icon_blink_mode(IconBlink::OneDot).unwrap();
        assert_eq!(bench.blinking(), [71, 79]);
        bench.sim.assert_no_violations();
    }
}

#[test]
fn raw_blink_data_never_swallows_text() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    lcd.set_address(47).unwrap();
    lcd.write_data(&[0x1F, b'a']).unwrap();
    lcd.send_raw(0x9D).unwrap();
    lcd.send_raw(0x8D).unwrap();
    lcd.send_raw(0xEF).unwrap();
    lcd.write_data(&[0x02]).unwrap();
    lcd.set_position(1, 0).unwrap();
    lcd.write_text("b").unwrap();
    assert_eq!(
        (bench.rows()[0].as_str(), bench.blinking()),
        ("ab", vec![78])
    );
    bench.sim.assert_no_violations();
}

#[test]
fn clear_takes_text_and_marks_and_spares_the_icons() {
    for (dot_blinks, bytes) in [(false, 36), (true, 102)] {
        let (bench, mut lcd) = Bench::started(SEVENTEENTH.cancel_clears_every_dot(true), TWO_ROWS);
        lcd.write_icons(0, &[0x10]).unwrap();
        match dot_blinks {
            true => lcd.write_icon_blinks(0, &[0x10]).unwrap(),
            false => lcd.set_icon_group_blink(0, true).unwrap(),
        }
        lcd.write_text("one\ntwo").unwrap();
        lcd.set_cursor_at(15, 1, true).unwrap();
        lcd.set_both_blink_at(15, 1, true).unwrap();
        bench.sent();
        lcd.clear().unwrap();
        assert_eq!(bench.sent().len(), bytes);
        assert_eq!(bench.rows(), ["", ""]);
        assert_eq!((bench.marks(31), bench.blinking()), ([false; 3], vec![0]));
        assert_eq!(
            (lcd.position(), bench.chip.model().load_option()),
            ((0, 0), Some(0))
        );
    }
}

#[cfg(feature = "ufmt")]
#[test]
fn ufmt_writes_to_both_drivers() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    ufmt::uwrite!(lcd, "{} V", 12).unwrap();
    assert_eq!(bench.rows()[0], "12 V");
    let mut screen = lcd.into_buffered();
    ufmt::uwrite!(screen, "{}", -3).unwrap();
    screen.flush().unwrap();
    assert_eq!(bench.rows()[0], "-3");
}
