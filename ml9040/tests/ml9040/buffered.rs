//! The buffered driver sends only the change, and shows what a plain grid holds.

use ml9040::text::{Font, Glyph, Overflow};
use ml9040::{Config, Cursor, Direction, Geometry};
use oki_sim::ml9040::Panel;
use proptest::prelude::*;
use proptest::test_runner::{Config as Cases, RngSeed};

use crate::bench::Bench;

#[test]
fn one_character_costs_an_address_and_a_byte() {
    let (bench, lcd) = Bench::start_16x2();
    let mut screen = lcd.into_buffered();
    for (text, writes) in [
        ("\n 12", &[0xC1, 0x131, 0x132][..]),
        ("\n 12", &[]),
        ("\n 72", &[0xC1, 0x137]),
    ] {
        screen.clear();
        screen.write_text(text);
        assert_eq!(screen.flush(), Ok(0));
        assert_eq!(bench.take_writes(), writes);
    }
}

#[test]
fn automatic_glyphs_keep_out_of_slots_that_the_user_filled_before() {
    let (bench, mut lcd) = Bench::start_16x2();
    lcd.define_glyph(0, Glyph::from_rows([0x15; 8])).unwrap();
    let mut screen = lcd.into_buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.write_text("àáâãåèéê語");
    assert_eq!(screen.flush(), Ok(2));
    let mut screen = screen.into_direct().into_buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.write_text("àáâãåèéê語");
    assert_eq!(screen.flush(), Ok(2));
    let chip = bench.chip.model();
    assert_eq!(chip.codes()[0][..9], [1, 2, 3, 4, 5, 6, 7, b'e', b'?']);
    assert_eq!(chip.glyph(0), [0x15; 8]);
}

#[test]
fn buffering_replaces_whatever_the_direct_driver_left() {
    for shifted in [false, true] {
        let (bench, mut lcd) = Bench::start_16x2();
        lcd.write_text("old text\nand more").unwrap();
        if shifted {
            lcd.shift_display(Direction::Left).unwrap();
        }
        let mut screen = lcd.into_buffered();
        screen.write_text("new");
        screen.flush().unwrap();
        screen.into_direct().write_text("er").unwrap();
        assert_eq!(bench.rows(), ["newer", ""]);
    }
}

#[test]
fn the_direct_driver_takes_the_cursor_over_at_the_buffers_position() {
    let (bench, lcd) = Bench::start_16x2();
    let mut screen = lcd.into_buffered();
    screen.write_text("ab\n");
    screen.flush().unwrap();
    screen.into_direct().set_cursor(Cursor::Blink).unwrap();
    assert_eq!(bench.chip.model().cursor(), Some((0, 1)));
}

#[test]
fn scrolling_the_cursor_and_the_switch_take_effect_at_the_flush() {
    let (bench, lcd) = Bench::start_16x2();
    let mut screen = lcd.into_buffered();
    screen.set_overflow(Overflow::Scroll);
    screen.set_cursor(Cursor::Blink);
    screen.write_text("one\r\ntwo\nthree\t!");
    assert!(bench.take_writes().is_empty());
    screen.flush().unwrap();
    assert_eq!(bench.rows(), ["two", "three   !"]);
    assert_eq!(bench.chip.model().cursor(), Some((9, 1)));
    screen.set_display_on(false);
    screen.flush().unwrap();
    assert!(!bench.chip.model().is_display_on());
}

#[derive(Clone, Debug)]
enum Action {
    Clear,
    Write(u8, u8, String),
    Steps(u8),
    Flush,
}

/// Eight of these are not in the ROM, so that there is always a slot for each.
const LETTERS: &str = " abcäàáâãåèéê";

fn action() -> impl Strategy<Value = Action> {
    let letters = proptest::collection::vec(
        proptest::sample::select(LETTERS.chars().collect::<Vec<_>>()),
        0..30,
    );
    prop_oneof![
        1 => Just(Action::Clear),
        4 => (0..22_u8, 0..5_u8, letters).prop_map(|(x, y, text)| Action::Write(x, y, text.into_iter().collect())),
        2 => any::<u8>().prop_map(Action::Steps),
        2 => Just(Action::Flush),
    ]
}

proptest! {
    #![proptest_config(Cases { cases: 48, rng_seed: RngSeed::Fixed(9040), failure_persistence: None, ..Cases::default() })]

    #[test]
    fn the_model_shows_what_a_plain_grid_holds(actions in proptest::collection::vec(action(), 1..30)) {
        let (bench, lcd) = Bench::start(Panel::new(20, 4), Config::new(Geometry::COLS20_ROWS4));
        let mut screen = lcd.into_buffered();
        screen.set_font(&Font::BUILT_IN);
        let mut grid = [' '; 80];
        for action in actions.into_iter().chain([Action::Flush]) {
            match action {
                Action::Clear => {
                    screen.clear();
                    grid.fill(' ');
                }
                Action::Write(column, row, text) => {
                    let on_panel = column < 20 && row < 4;
                    prop_assert_eq!(screen.set_position(column, row).is_ok(), on_panel);
                    if on_panel {
                        screen.write_text(&text);
                        for (offset, letter) in text.chars().enumerate() {
                            grid[(usize::from(row * 20 + column) + offset) % 80] = letter;
                        }
                    }
                }
                Action::Steps(count) => for _ in 0..count {
                    bench.sim.advance(30_000);
                    let step = screen.flush_step((bench.sim.now_ns() / 1_000) as u32);
                    prop_assert!(!matches!(step, Err(nb::Error::Other(_))));
                },
                Action::Flush => {
                    bench.take_writes();
                    prop_assert_eq!(screen.flush(), Ok(0));
                    // A full redraw: 4 addresses and 80 cells, and 8 glyphs of 9 transfers.
                    prop_assert!(bench.take_writes().len() <= 84 + 72);
                    let chip = bench.chip.model();
                    let shown = chip.text().replace('\n', "");
                    for ((wanted, shown), code) in grid.into_iter().zip(shown.chars()).zip(chip.codes().concat()) {
                        match code {
                            0..=15 => prop_assert_eq!(chip.glyph(code), Font::BUILT_IN.glyph(wanted).unwrap().rows()),
                            _ => prop_assert_eq!(shown, wanted),
                        }
                    }
                }
            }
        }
    }

    #[test]
    fn no_text_panics_or_selects_a_slot(text in proptest::collection::vec(any::<char>(), 0..60)) {
        let (bench, mut lcd) = Bench::start_16x2();
        lcd.write_text(&text.into_iter().collect::<String>()).unwrap();
        prop_assert!(bench.chip.model().dd_ram().iter().all(|&code| code >= 0x10));
    }
}
