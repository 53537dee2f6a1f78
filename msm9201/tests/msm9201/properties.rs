//! Random drawing, against a plain reference.

use msm9201::text::{Font, Glyph, Overflow};
use msm9201::{Buffered, DigitOrder, Interface, Wiring};
use oki_sim::Delay;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::Tube;

const LETTERS: &[char] = &[' ', 'a', 'b', 'c', '7', 'é', 'ü', 'ł', 'ñ', '€', 'Å', '↑'];

#[derive(Clone, Debug)]
enum Action {
    Clear,
    Text(u8, Vec<char>),
    Symbols(u8, u8),
    Icon(u8, u8),
    Brightness(u8),
    Steps(u8),
    Flush,
}

fn actions() -> impl Strategy<Value = Vec<Action>> {
    let text = prop::collection::vec(prop::sample::select(LETTERS), 0..26);
    let action = prop_oneof![
        1 => Just(Action::Clear),
        4 => (0..25_u8, text).prop_map(|(column, text)| Action::Text(column, text)),
        4 => (0..25_u8, 0..16_u8).prop_map(|(grid, lit)| Action::Symbols(grid, lit)),
        2 => (0..25_u8, b'#'..b'&').prop_map(|(grid, code)| Action::Icon(grid, code)),
        1 => (0..8_u8).prop_map(Action::Brightness),
        2 => (0..60_u8).prop_map(Action::Steps),
        3 => Just(Action::Flush),
    ];
    prop::collection::vec(action, 0..30)
}

/// A digit count, and the grid of each column.
fn layouts() -> impl Strategy<Value = (u8, Vec<u8>)> {
    (9..=24_u8).prop_flat_map(|digits| {
        let all: Vec<u8> = (0..digits).collect();
        let grids = prop::sample::subsequence(all, 1..=usize::from(digits)).prop_shuffle();
        (Just(digits), grids)
    })
}

fn runner(cases: u32) -> TestRunner {
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[92; 32]))
}

/// What each grid should show.
struct Reference {
    characters: Vec<char>,
    symbols: Vec<u8>,
    brightness: u8,
}

impl Reference {
    fn assert_is_on(&self, tube: &Tube) {
        let chip = tube.chip.model();
        for (&character, &code) in self.characters.iter().zip(chip.dcram()) {
            match chip.cgram().get(usize::from(code)) {
                None => assert_eq!(char::from(code), character),
                Some(&columns) => {
                    assert_eq!(
                        Some(Glyph::from_columns(columns)),
                        Font::BUILT_IN.glyph(character)
                    );
                }
            }
        }
        assert_eq!(chip.adram()[..self.symbols.len()], self.symbols);
        assert_eq!(chip.duty(), 8 + self.brightness);
        assert!(!tube.chip.junk_was_visible());
        tube.sim.assert_no_violations();
    }

    /// The time for the duty, the glyphs in use and both RAMs, each as one frame on SPI.
    fn full_redraw_ns(&self) -> u64 {
        let in_use = |letter: &&char| !letter.is_ascii() && self.characters.contains(letter);
        let frame_ns = |items: usize, bytes: u64| 24_600 + items as u64 * (8_000 + 8_000 * bytes);
        let glyphs_ns = match LETTERS.iter().filter(in_use).count() {
            0 => 0,
            glyphs => frame_ns(glyphs, 5),
        };
        frame_ns(0, 0) + glyphs_ns + 2 * frame_ns(self.symbols.len(), 1)
    }
}

fn play<I: Wiring + Interface>(
    tube: &Tube,
    mut screen: Buffered<I, Delay>,
    (digits, grids): (usize, &[u8]),
    actions: &[Action],
) {
    let mut reference = Reference {
        characters: vec![' '; digits],
        symbols: vec![0; digits],
        brightness: 7,
    };
    screen.set_font(&Font::BUILT_IN);
    screen.set_overflow(Overflow::Clip);
    assert!(screen.init().is_ok());
    let mut is_half_flushed = false;
    for action in actions.iter().chain([&Action::Flush]) {
        match *action {
            Action::Clear => {
                screen.clear();
                reference.characters.fill(' ');
                reference.symbols.fill(0);
            }
            Action::Text(column, ref text) => {
                let fits = usize::from(column) < grids.len();
                assert_eq!(screen.set_position(column, 0).is_ok(), fits);
                if fits {
                    screen.write_text(&String::from_iter(text));
                    for (&grid, &letter) in grids[column.into()..].iter().zip(text) {
                        reference.characters[usize::from(grid)] = letter;
                    }
                }
            }
            Action::Symbols(grid, lit) => {
                let place = reference.symbols.get_mut(usize::from(grid));
                let drawn = place.map(|place| *place = lit);
                assert_eq!(screen.write_symbols(grid, &[lit]).ok(), drawn);
            }
            Action::Icon(grid, code) => {
                let place = reference.characters.get_mut(usize::from(grid));
                let place = place.filter(|_| !grids.contains(&grid));
                let drawn = place.map(|place| *place = code.into());
                assert_eq!(screen.set_icon_code(grid, code).ok(), drawn);
            }
            Action::Brightness(level) => {
                screen.set_brightness(level).unwrap();
                reference.brightness = level;
            }
            Action::Steps(count) => {
                for _ in 0..count {
                    let outcome = screen.flush_step(tube.tick());
                    assert!(!matches!(outcome, Err(nb::Error::Other(_))));
                    is_half_flushed = outcome.is_err();
                }
            }
            Action::Flush => {
                let took_ns = tube.time_ns(|| assert!(matches!(screen.flush(), Ok(0))));
                // The rest of an earlier flush comes on top.
                assert!(is_half_flushed || took_ns <= reference.full_redraw_ns());
                is_half_flushed = false;
                reference.assert_is_on(tube);
                assert_eq!(tube.time_ns(|| screen.flush()), 0);
            }
        }
    }
}

#[test]
fn the_tube_shows_the_reference_and_no_flush_outlasts_a_full_redraw() {
    let outcome = runner(96).run(&(layouts(), actions()), |((digits, grids), actions)| {
        let grids: &[u8] = grids.leak();
        let layout = (digits.into(), grids);
        let tube = Tube::ordered(digits, DigitOrder::Table(grids));
        play(&tube, tube.on_pins().into_buffered(), layout, &actions);
        let tube = Tube::ordered(digits, DigitOrder::Table(grids));
        play(&tube, tube.on_spi().into_buffered(), layout, &actions);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn every_set_of_changed_cells_takes_the_least_time() {
    let tube = Tube::of(9);
    let mut screen = tube.buffered();
    let mut lit = 0_u32;
    for changed in 1..1_u32 << 9 {
        lit ^= changed;
        screen.write_codes(&[0, 1, 2, 3, 4, 5, 6, 7, 8].map(|at| b' ' + (lit >> at & 1) as u8));
        let took_ns = tube.time_ns(|| screen.flush());
        // Any cover of the changed cells will do: 23.9 µs for each run, 15.3 for each cell.
        let covers = (1..1_u32 << 9).filter(|cover| cover & changed == changed);
        let cost_ns = |cover: u32| {
            23_900 * (cover & !(cover << 1)).count_ones() + 15_300 * cover.count_ones()
        };
        assert_eq!(Some(took_ns), covers.map(cost_ns).min().map(u64::from));
    }
}

#[test]
fn any_text_is_the_same_on_both_drivers_and_selects_no_glyph() {
    let characters = prop_oneof![any::<char>(), prop::char::range('\0', '\u{17F}')];
    let texts = prop::collection::vec(characters, 0..40).prop_map(String::from_iter);
    let outcome = runner(128).run(&texts, |text| {
        let (direct, buffered) = (Tube::scrambled(), Tube::scrambled());
        direct.direct().write_text(&text).unwrap();
        let mut screen = buffered.buffered();
        screen.write_text(&text);
        screen.flush().unwrap();
        prop_assert_eq!(direct.text(), buffered.text());
        prop_assert!(direct.frames().concat().iter().all(|&byte| byte >= 0x20));
        Ok(())
    });
    outcome.unwrap();
}
