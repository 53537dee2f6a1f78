//! Any run of drawing and flushes, against a plain reference.

use msm6665::{Buffered, Invalid};
use oki_sim::Delay;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::bench::{Bench, NINTH, ONE_ROW, Pins, SEVENTEENTH, TWO_ROWS};

#[derive(Clone, Debug)]
enum Action {
    Clear,
    Write(u8, u8, Vec<u8>),
    /// Cursor, blink, cursor blink or both blinks.
    Mark(usize, u8, u8, bool),
    Icon(u8, bool),
    IconBlink(u8, bool),
    GroupBlink(u8, bool),
    Flipping(bool),
    Steps(u8),
    Flush,
    LosePower,
}

fn write() -> impl Strategy<Value = Action> {
    let codes = vec(b'a'..b'd', 0..40);
    (0..17_u8, 0..3_u8, codes).prop_map(|(column, row, codes)| Action::Write(column, row, codes))
}

fn action() -> impl Strategy<Value = Action> {
    let on = || prop::bool::weighted(0.7);
    prop_oneof![
        1 => Just(Action::Clear),
        5 => write(),
        8 => (0..4_usize, 0..17_u8, 0..2_u8, on())
            .prop_map(|(kind, column, row, on)| Action::Mark(kind, column, row, on)),
        4 => (0..82_u8, on()).prop_map(|(dot, on)| Action::Icon(dot, on)),
        2 => (0..82_u8, on()).prop_map(|(dot, on)| Action::IconBlink(dot, on)),
        2 => (0..16_u8, on()).prop_map(|(group, on)| Action::GroupBlink(group, on)),
        2 => on().prop_map(Action::Flipping),
        4 => (1..60_u8).prop_map(Action::Steps),
        3 => Just(Action::Flush),
        1 => Just(Action::LosePower),
    ]
}

struct Run {
    bench: Bench,
    screen: Buffered<Pins, Delay>,
    codes: Vec<u8>,
    marks: Vec<[bool; 3]>,
    lit: [bool; 80],
    blinks: [bool; 80],
}

impl Run {
    fn new(has_banks: bool) -> Self {
        let (options, config, cells) = match has_banks {
            true => (NINTH, ONE_ROW, 16),
            false => (SEVENTEENTH, TWO_ROWS, 32),
        };
        let (bench, lcd) = Bench::started(options.cancel_clears_every_dot(true), config);
        Self {
            bench,
            screen: lcd.into_buffered(),
            codes: vec![b' '; cells],
            marks: vec![[false; 3]; cells],
            lit: [false; 80],
            blinks: [false; 80],
        }
    }

    /// The cell, if there is one; `result` must agree.
    fn cell(&self, column: u8, row: u8, result: Result<(), Invalid>) -> Option<usize> {
        let cell = usize::from(row * 16 + column);
        assert_eq!(result.is_ok(), column < 16 && cell < self.codes.len());
        result.is_ok().then_some(cell)
    }

    fn act(&mut self, action: Action) {
        let set_dot = |dots: &mut [bool; 80], dot: u8, on, result: Result<(), Invalid>| {
            let dot = dots.get_mut(usize::from(dot));
            assert_eq!(dot.map(|dot| *dot = on), result.ok());
        };
        let (screen, cells) = (&mut self.screen, self.codes.len());
        match action {
            Action::Clear => {
                screen.clear();
                self.codes.fill(b' ');
                self.marks.fill([false; 3]);
            }
            Action::Write(column, row, codes) => {
                let result = screen.set_position(column, row);
                if let Some(first) = self.cell(column, row, result) {
                    self.screen.write_codes(&codes);
                    for (offset, code) in codes.into_iter().enumerate() {
                        self.codes[(first + offset) % cells] = code;
                    }
                }
            }
            Action::Mark(kind, column, row, on) => {
                let (result, planes) = match kind {
                    0 => (screen.set_cursor_at(column, row, on), 0..1),
                    1 => (screen.set_blink_at(column, row, on), 1..2),
                    2 => (screen.set_cursor_blink_at(column, row, on), 2..3),
                    _ => (screen.set_both_blink_at(column, row, on), 1..3),
                };
                if let Some(cell) = self.cell(column, row, result) {
                    self.marks[cell][planes].fill(on);
                }
            }
            Action::Icon(dot, on) => set_dot(&mut self.lit, dot, on, screen.set_icon(dot, on)),
            Action::IconBlink(dot, on) => {
                set_dot(&mut self.blinks, dot, on, screen.set_icon_blink(dot, on))
            }
            Action::GroupBlink(group, on) => {
                screen.set_icon_group_blink(group, on).unwrap();
                self.blinks[usize::from(group) * 5..][..5].fill(on);
            }
            Action::Flipping(on) => assert_eq!(screen.set_page_flipping(on).is_ok(), cells == 16),
            Action::Steps(steps) => {
                for _ in 0..steps {
                    match self.screen.flush_step(self.bench.tick()) {
                        Err(nb::Error::WouldBlock) => {}
                        done => return done.map(|_| self.check()).unwrap(),
                    }
                }
            }
            Action::Flush => _ = self.flush(),
            Action::LosePower => {
                self.bench.chip.power_cycle();
                screen.init().unwrap();
                self.check();
            }
        }
    }

    /// Returns the number of bytes.
    fn flush(&mut self) -> usize {
        self.bench.sent();
        self.screen.flush().unwrap();
        self.check();
        self.bench.sent().len()
    }

    fn check(&self) {
        let chip = self.bench.chip.model();
        let origin = usize::from(chip.bank().unwrap()) * 16;
        let marks = (0..self.codes.len()).map(|cell| self.bench.marks(origin + cell));
        assert_eq!(chip.codes().concat(), self.codes);
        assert_eq!(marks.collect::<Vec<_>>(), self.marks);
        assert_eq!(chip.icons(), self.lit);
        assert_eq!(
            chip.blinking_icons(),
            std::array::from_fn(|dot| self.lit[dot] && self.blinks[dot])
        );
        assert!(!self.bench.chip.junk_was_visible());
        self.bench.sim.assert_no_violations();
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 96,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(6665),
        ..Config::default()
    })]

    #[test]
    fn the_chip_shows_the_reference(has_banks: bool, actions in vec(action(), 0..50)) {
        let mut run = Run::new(has_banks);
        actions.into_iter().for_each(|action| run.act(action));
        run.flush();
        prop_assert_eq!(run.flush(), 0);
    }

    #[test]
    fn text_never_costs_more_than_a_full_redraw(
        (has_banks, flips, full_redraw) in prop::sample::select(
            &[(false, false, 33), (true, false, 17), (true, true, 18)][..]
        ),
        pictures in vec(vec(write(), 1..4), 1..8),
    ) {
        let mut run = Run::new(has_banks);
        run.act(Action::Flipping(flips));
        for picture in pictures {
            picture.into_iter().for_each(|action| run.act(action));
            prop_assert!(run.flush() <= full_redraw);
        }
    }

    #[test]
    fn both_drivers_show_any_string_alike(text in "(\\PC|[\\x00-\\x1F]|e\u{301}|ガ){0,50}") {
        let (direct, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
        lcd.write_text(&text).unwrap();
        let mut run = Run::new(false);
        run.screen.write_text(&text);
        run.screen.flush().unwrap();
        prop_assert_eq!(direct.chip.model().ram(), run.bench.chip.model().ram());
        prop_assert_eq!(direct.lit(), []);
        direct.sim.assert_no_violations();
    }
}
