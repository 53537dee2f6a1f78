//! The MSM9201: the ROM and the digits.

use oki_sim::msm9201::{self as model, DigitOrder, Options, Pin, Rom};
use oki_sim::{Chip, Transfer};

use super::{
    Arguments, Fit, Kind, Outcome, Question, Screen, Seen, Source, Survey, glyphs, is, when,
};

/// This many of one code in a row are a fill with blanks.
const FILL: u32 = 9;

#[derive(Clone)]
pub struct Msm9201 {
    rom: Rom,
    digits: usize,
    is_reversed: bool,
}

#[derive(Default)]
pub struct Notes {
    in_dcram: bool,
    /// How many codes in a row were 0x20.
    run: u32,
}

impl Kind for Msm9201 {
    type Model = model::Msm9201;
    type Notes = Notes;

    const OPTIONS: &[&str] = &["rom", "digits", "digit-order", "whole-first-frame"];
    const SELECT: Pin = Pin::Cs;
    const FRAME_CLOCK: Option<Pin> = Some(Pin::Cp);
    const STROBES: &[Pin] = &[Pin::Cp, Pin::Cs];
    const MOST_CHIPS: usize = 1;
    const POWER_ON_NS: u64 = 300_000;

    fn required(_: &dyn Fn(Pin) -> bool) -> Vec<Pin> {
        vec![Pin::Cs, Pin::Cp, Pin::Da]
    }

    fn new(arguments: &Arguments, _: &Source, _: &Survey) -> Outcome<Self> {
        if arguments.digits.is_some_and(|digits| digits < 9) {
            return Err("--digits must be 9 to 24 on an MSM9201".into());
        }
        Ok(Self {
            rom: (arguments.rom(&[("ascii", Rom::Ascii), ("msm9202", Rom::Msm9202)])?)
                .unwrap_or(Rom::Ascii),
            digits: arguments.digits.unwrap_or(24).into(),
            is_reversed: is(&arguments.digit_order, "reversed") == Some(true),
        })
    }

    fn fit(fit: &mut Fit<Self>) -> Outcome {
        let played = fit.settle_start()?;
        if fit.arguments.digits.is_none() {
            let digits = played.chips[0].model().digits();
            fit.setup.chip.digits = digits;
            let why = if digits == 24 {
                "as nothing sets fewer"
            } else {
                "as the host sets"
            };
            fit.note("digits", format!("{digits}, {why}"));
        }
        if fit.arguments.rom.is_none() {
            fit.ask(Question {
                topic: "ROM",
                candidates: vec![
                    fit.with("ASCII", |_| ()),
                    fit.with("MSM9202", |chip| chip.rom = Rom::Msm9202),
                ],
                unit: "unlikely code",
                cost: |tally| tally.oddities,
                is_guarded: false,
            })?;
        }
        if fit.arguments.digit_order.is_none() {
            let text = "cannot tell from the wires; if the text reads backwards, use --digit-order reversed";
            fit.note("digit order", text);
        }
        Ok(())
    }

    /// A code that only the other ROM has a letter or a blank for, or a long run of what is `0` here.
    fn is_odd(&self, seen: &Seen, notes: &mut Notes) -> bool {
        if let Some(byte) = seen.byte(Transfer::Address) {
            notes.in_dcram = byte >> 5 == 1;
        }
        let Some(code) = seen.byte(Transfer::Data).filter(|_| notes.in_dcram) else {
            return false;
        };
        notes.run = if code == 0x20 {
            notes.run.saturating_add(1)
        } else {
            0
        };
        match self.rom {
            Rom::Msm9202 => matches!(code, 0x70..=0x7E) || notes.run >= FILL,
            _ => matches!(code, 0x10..=0x1F),
        }
    }

    fn is_init(opening: &[Seen]) -> bool {
        let sets_digits = |seen: &Seen| matches!(seen.byte(Transfer::Command), Some(0xC0..=0xDF));
        opening.iter().any(sets_digits)
    }

    fn options(&self, _: u32) -> Options {
        let order = if self.is_reversed {
            DigitOrder::Reversed
        } else {
            DigitOrder::Forward
        };
        Options::new()
            .rom(self.rom)
            .digits(self.digits)
            .digit_order(order)
    }

    fn screen(&self, chips: &[Chip<model::Msm9201>]) -> Screen {
        let chip = chips[0].model();
        let picture = chip.picture();
        let mut details = glyphs(&chip.codes(), &picture, 7);
        if chip.symbols().iter().any(|&symbols| symbols != 0) {
            let digits: String = chip.symbols().iter().map(|it| format!("{it:X}")).collect();
            details.push(format!("symbols: {digits}"));
        }
        Screen {
            picture,
            rows: chip.text(),
            details,
            is_on: chip.is_display_on(),
        }
    }

    fn config(&self) -> String {
        let rom = if self.rom == Rom::Ascii {
            "ASCII"
        } else {
            "MSM9202"
        };
        let order = when(self.is_reversed, ".with_digit_order(DigitOrder::Reversed)");
        format!("Config::new({}, &ROM_{rom}){order}", self.digits)
    }
}
