//! Follows the init sequence, and holds back complaints about what may be the start of one.

use super::Io;
use super::controller::Datasheet;

/// A violation's parameter and rule, and the value that is forbidden.
#[derive(Clone, Copy, Debug)]
pub(super) enum Complaint {
    Order(&'static str, &'static str),
    Forbidden(&'static str, &'static str, u8),
}

impl Complaint {
    fn report(self, io: &mut Io<'_>) {
        match self {
            Self::Order(parameter, rule) => io.out_of_order(parameter, rule),
            Self::Forbidden(parameter, rule, value) => io.forbidden(parameter, rule, value.into()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    /// The power-on reset failed.
    NeedsReset,
    NeedsFunctionSet,
    /// An 8-bit function set has given N and F, and another may still change them.
    Open,
    /// N and F are fixed.
    Fixed,
    /// The chip was found running, so N and F are a guess.
    Assumed,
}

#[derive(Debug)]
pub(super) struct Init {
    sheet: &'static Datasheet,
    pub stage: Stage,
    /// How many instruction pulses in a row have had 0x3 on DB7–DB4.
    threes: u32,
    last_three_at: u64,
    /// The wait before the last of them.
    last_wait: u64,
    /// The waits among three of them: the first pair that was long enough, else the very first.
    waits: [u64; 2],
    /// When the pulse after them chose 4-bit mode, if it is the last so far.
    four_bit_at: Option<u64>,
    held: Vec<Complaint>,
}

impl Init {
    pub fn new(sheet: &'static Datasheet, stage: Stage) -> Self {
        Self {
            sheet,
            stage,
            threes: 0,
            last_three_at: 0,
            last_wait: 0,
            waits: [0; 2],
            four_bit_at: None,
            held: Vec::new(),
        }
    }

    /// Called as a pulse ends, before the byte that it may complete is executed. `nibble` is what
    /// an instruction pulse had on DB7–DB4.
    pub fn see_pulse(&mut self, nibble: Option<u8>, io: &mut Io<'_>) {
        let rose_at = io.now() - io.since_rise(super::Pin::E);
        if let Some(chosen_at) = self.four_bit_at.take() {
            io.at_least(self.sheet.four_bit_wait, rose_at - chosen_at);
        }
        if nibble != Some(0x3) {
            if core::mem::take(&mut self.threes) >= 3 {
                io.at_least(self.sheet.first_wait, self.waits[0]);
                io.at_least(self.sheet.second_wait, self.waits[1]);
                self.four_bit_at = (nibble == Some(0x2)).then(|| io.now());
            }
            self.held
                .drain(..)
                .for_each(|complaint| complaint.report(io));
            return;
        }

        let wait = rose_at - self.last_three_at;
        self.threes = self.threes.saturating_add(1);
        if self.threes >= 3 {
            // The run may have begun before the init did, so any three pulses of it will do.
            let long_enough = io.meets(self.sheet.first_wait, self.last_wait)
                && io.meets(self.sheet.second_wait, wait);
            if self.threes == 3 || long_enough {
                self.waits = [self.last_wait, wait];
            }
            self.stage = Stage::NeedsFunctionSet;
            self.held.clear();
        }
        self.last_wait = wait;
        self.last_three_at = io.now();
    }

    pub fn complain(&mut self, complaint: Complaint, io: &mut Io<'_>) {
        if self.threes == 0 {
            complaint.report(io);
        } else {
            self.held.push(complaint);
        }
    }

    /// Notes a function set, and returns whether it may set N and F.
    pub fn see_function_set(&mut self, was_eight_bit: bool, eight_bit: bool) -> bool {
        self.stage = match self.stage {
            Stage::Fixed => return false,
            Stage::NeedsReset => Stage::NeedsReset,
            _ if eight_bit => Stage::Open,
            // On four wires, the pulse that selects them has nothing on N and F.
            _ if was_eight_bit => Stage::NeedsFunctionSet,
            _ => Stage::Fixed,
        };
        true
    }

    /// Notes any transfer but a function set or a status read.
    pub fn see_other(&mut self, io: &mut Io<'_>) {
        let rule = match self.stage {
            Stage::NeedsReset => {
                "without the power-on reset, three 8-bit function sets must come first"
            }
            Stage::NeedsFunctionSet => "a function set with N and F must come first",
            Stage::Open => return self.stage = Stage::Fixed,
            Stage::Fixed | Stage::Assumed => return,
        };
        self.complain(Complaint::Order("init order", rule), io);
        // One report is enough, and a late function set still works.
        self.stage = Stage::Assumed;
    }
}
