//! The MSM6660: the duty, and how a frame maps to segments.

use oki_sim::msm6660::{self as model, Duty, Options, Pin};
use oki_sim::{Chip, Picture, Transfer};

use super::{
    Arguments, Fit, Fitted, Kind, MOST_CHIPS, Outcome, Question, Screen, Seen, Source, Start,
    Survey, Tally, counted, is, joined, when,
};

/// A frame is as long as this many segments, with its padding and address.
const SLOTS: usize = 24;
const BLOCKS: [&str; 3] = ["SEG0-20", "SEG21-41", "SEG42-61"];

#[derive(Clone)]
pub struct Msm6660 {
    commons: usize,
    address_reversed: bool,
    gap_before_seg42: bool,
}

#[derive(Default)]
pub struct Notes {
    /// Frames of up to 48 bits, and longer ones.
    short: u64,
    long: u64,
    written: [bool; 3],
}

impl Msm6660 {
    fn settle_duty(fit: &mut Fit<Self>) -> Outcome {
        let played = fit.trial(|_| ())?;
        let short: u64 = played.notes.iter().map(|notes| notes.short).sum();
        let long: u64 = played.notes.iter().map(|notes| notes.long).sum();
        let (commons, why) = match (short, long, fit.survey.open_frame_clocks) {
            (_, 1.., _) => (
                3,
                format!("fits 1/3: {} of over 48 bits", counted(long, "frame")),
            ),
            (1.., _, _) | (_, _, Some(48)) => (2, "fits 1/2: no frame has over 48 bits".into()),
            _ => (3, "cannot tell; 1/3 is assumed".into()),
        };
        fit.setup.chip.commons = commons;
        fit.note("duty", why);
        Ok(())
    }

    fn ask_layout(fit: &mut Fit<Self>) -> Outcome {
        let layouts = [
            ("address forward with SEG42 first", false, false),
            ("address forward with SEG42 second", false, true),
            ("address reversed with SEG42 first", true, false),
            ("address reversed with SEG42 second", true, true),
        ];
        let allowed = layouts.into_iter().filter(|&(_, reversed, gap)| {
            is(&fit.arguments.address_order, "reversed") != Some(!reversed)
                && is(&fit.arguments.seg42, "second") != Some(!gap)
        });
        let candidates = allowed.map(|(name, reversed, gap)| {
            fit.with(name, |chip| {
                (chip.address_reversed, chip.gap_before_seg42) = (reversed, gap)
            })
        });
        let candidates: Vec<_> = candidates.collect();
        if candidates.len() == 1 {
            return Ok(());
        }
        fit.ask(Question {
            topic: "frame layout",
            candidates,
            unit: "stray segment",
            cost: |tally: &Tally| tally.oddities,
            is_guarded: false,
        })
    }
}

impl Fitted for Msm6660 {
    fn new(arguments: &Arguments, _: &Source, _: &Survey) -> Outcome<Self> {
        Ok(Self {
            commons: arguments.duty(&[2, 3])?.unwrap_or(3).into(),
            address_reversed: is(&arguments.address_order, "reversed") == Some(true),
            gap_before_seg42: is(&arguments.seg42, "second") == Some(true),
        })
    }

    fn fit(fit: &mut Fit<Self>) -> Outcome {
        if fit.arguments.duty.is_none() {
            Self::settle_duty(fit)?;
        }
        if let Some(clocks) = fit.survey.open_frame_clocks {
            fit.setup.opens_frame |= clocks >= (SLOTS * fit.setup.chip.commons) as u64;
        }
        Self::ask_layout(fit)?;
        if fit.setup.start == Start::Running {
            let played = fit.trial(|_| ())?;
            let is_missed = |&block: &usize| played.notes.iter().any(|notes| !notes.written[block]);
            let missed: Vec<_> = (0..3)
                .filter(is_missed)
                .map(|block| BLOCKS[block])
                .collect();
            if !missed.is_empty() {
                fit.note(
                    "start",
                    format!("never written, and shown blank: {}", missed.join(", ")),
                );
            }
        }
        Ok(())
    }
}

impl Kind for Msm6660 {
    type Model = model::Msm6660;
    type Notes = Notes;

    const OPTIONS: &[&str] = &["duty", "address-order", "seg42", "whole-first-frame"];
    const SELECT: Pin = Pin::Ce;
    const FRAME_CLOCK: Option<Pin> = Some(Pin::Ck);
    const STROBES: &[Pin] = &[Pin::Ck, Pin::Ce];
    const MOST_CHIPS: usize = MOST_CHIPS;

    fn required(_: &dyn Fn(Pin) -> bool) -> Vec<Pin> {
        vec![Pin::Ce, Pin::Data, Pin::Ck]
    }

    /// A frame for the third block alone that lights the one slot which has no segment there.
    /// Whole segments, or whole bytes from an SPI peripheral.
    fn is_whole_frame(&self, clocks: u64) -> bool {
        let commons = self.commons as u64;
        clocks <= 24 * commons && (clocks.is_multiple_of(commons) || clocks.is_multiple_of(8))
    }

    fn is_odd(&self, seen: &Seen, notes: &mut Notes) -> bool {
        if seen.event.transfer() != Transfer::Frame {
            return false;
        }
        let bytes = seen.event.bytes();
        *if bytes.len() > 6 {
            &mut notes.long
        } else {
            &mut notes.short
        } += 1;
        let bits = bytes
            .iter()
            .fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        let mut selected = [4, 2, 1].map(|mask| bits & mask != 0);
        if self.address_reversed {
            selected.reverse();
        }
        for (written, selected) in notes.written.iter_mut().zip(selected) {
            *written |= selected;
        }
        let all = (1 << self.commons) - 1;
        let slot = |index: usize| bits >> ((SLOTS - 1 - index) * self.commons) & all;
        let is_lamp_test = (0..=20).all(|index| slot(index) == all);
        let spare = slot(if self.gap_before_seg42 { 0 } else { 20 });
        selected == [false, false, true] && spare != 0 && !is_lamp_test
    }

    fn is_init(_: &[Seen]) -> bool {
        false
    }

    fn options(&self, _: u32) -> Options {
        Options::new(if self.commons == 2 {
            Duty::Half
        } else {
            Duty::Third
        })
        .address_reversed(self.address_reversed)
        .gap_before_seg42(self.gap_before_seg42)
    }

    fn screen(&self, chips: &[Chip<model::Msm6660>]) -> Screen {
        let lit = |(index, chip): (usize, &Chip<model::Msm6660>)| {
            let name =
                |(segment, common): (usize, usize)| format!(" SEG{segment}/COM{}", common + 1);
            let names: String = chip.model().lit().into_iter().map(name).collect();
            let owner = format!(" on chip {}", index + 1);
            let none = when(names.is_empty(), " none");
            format!("lit{}:{names}{none}", when(chips.len() > 1, &owner))
        };
        let rows: Vec<_> = chips.iter().map(|chip| chip.model().text()).collect();
        Screen {
            picture: joined(chips, model::Msm6660::picture, Picture::above),
            rows: rows.join("\n"),
            details: chips.iter().enumerate().map(lit).collect(),
            is_on: chips.iter().any(|chip| chip.model().is_display_on()),
        }
    }

    fn config(&self) -> String {
        [
            if self.commons == 2 {
                "Config::new(Duty::OneHalf)"
            } else {
                "Config::new(Duty::OneThird)"
            },
            when(self.address_reversed, ".with_address_reversed(true)"),
            when(self.gap_before_seg42, ".with_gap_before_seg42(true)"),
        ]
        .concat()
    }
}
