//! The cheapest way from what the RAM holds to the wanted picture.
//!
//! Each chip's RAM is walked once round, from where its counters stand. An unchanged stretch is
//! jumped or rewritten, whichever takes less time, so a lap never takes longer than rewriting it
//! all. The lap goes along the rows or down the columns, whichever comes out cheaper.

use oki_common::link::Step;

use crate::command::{INCREMENT_X, RAM_ROWS, ROW_BYTES, Row};
use crate::interface::Transfer;
use crate::state::{Pointer, State};
use crate::{Config, Wiring};

/// The transfers that change the increment direction: two address registers and the control one.
const TURN_BYTES: u32 = 3;

/// The wanted picture, and what the RAM holds.
pub(crate) struct Frames<'a> {
    pub wanted: &'a [Row],
    pub shown: &'a mut [Row],
}

fn offset(chip: u8, at: Pointer) -> usize {
    (usize::from(chip) * RAM_ROWS + usize::from(at.y)) * ROW_BYTES + usize::from(at.x)
}

impl Frames<'_> {
    #[inline]
    fn differ_at(&self, offset: usize) -> bool {
        self.wanted.as_flattened().get(offset) != self.shown.as_flattened().get(offset)
    }

    /// The first chip from `first` on whose RAM is out of date.
    fn stale_chip<I: Wiring>(&self, first: u8) -> Option<u8> {
        (first..I::CHIPS).find(|&chip| {
            let rows = || usize::from(chip) * RAM_ROWS..usize::from(chip + 1) * RAM_ROWS;
            self.wanted.get(rows()) != self.shown.get(rows())
        })
    }

    /// Returns a wanted byte, and notes it as shown.
    fn take(&mut self, offset: usize) -> u8 {
        let byte = self.wanted.as_flattened().get(offset).copied().unwrap_or(0);
        if let Some(shown) = self.shown.as_flattened_mut().get_mut(offset) {
            *shown = byte;
        }
        byte
    }
}

/// The time that a register write takes. A RAM write takes the busy time more.
fn byte_ns<I: Wiring>(config: &Config) -> u32 {
    config.byte_ns.max(config.supply.byte_ns(I::SERIAL)).into()
}

/// One walk round one chip's RAM.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lap {
    chip: u8,
    at: Pointer,
    words_left: u16,
    /// Whether the word at `at` is to be written next.
    is_aimed: bool,
}

impl Lap {
    fn cheapest<I: Wiring>(chip: u8, frames: &Frames<'_>, state: &State, config: &Config) -> Self {
        let straight = Self {
            chip,
            at: state.held(chip).pointer,
            words_left: ROW_BYTES as u16 * u16::from(config.rows),
            is_aimed: false,
        };
        let mut turned = straight;
        turned.at.control ^= INCREMENT_X;
        let waste_ns = straight.waste_ns::<I>(frames, config, u32::MAX);
        match waste_ns.saturating_sub(TURN_BYTES * byte_ns::<I>(config)) {
            0 => straight,
            limit if turned.waste_ns::<I>(frames, config, limit) < limit => turned,
            _ => straight,
        }
    }

    /// The time that the lap spends on anything but changed words, counted no further than `limit`.
    fn waste_ns<I: Wiring>(mut self, frames: &Frames<'_>, config: &Config, limit: u32) -> u32 {
        let mut total = 0;
        while total < limit
            && let Some(waste_ns) = self.aim::<I>(frames, config)
        {
            total += waste_ns;
            self.pass(config);
        }
        total
    }

    /// Moves to the next word to write, and returns the time wasted on it: that of a jump, or of
    /// writing an unchanged word. `None` ends the lap.
    fn aim<I: Wiring>(&mut self, frames: &Frames<'_>, config: &Config) -> Option<u32> {
        let mut ahead = *self;
        while ahead.words_left != 0 && !frames.differ_at(offset(self.chip, ahead.at)) {
            ahead.pass(config);
        }
        if ahead.words_left == 0 {
            return None;
        }
        let gap = u32::from(self.words_left - ahead.words_left);
        if gap == 0 {
            return Some(0);
        }
        // Each address is named and then set, and at last the RAM is named again.
        let addresses = u32::from(ahead.at.x != self.at.x) + u32::from(ahead.at.y != self.at.y);
        let jump_ns = (2 * addresses + 1) * byte_ns::<I>(config);
        let word_ns = byte_ns::<I>(config) + u32::from(config.busy_ns);
        if gap * word_ns < jump_ns {
            return Some(word_ns);
        }
        *self = ahead;
        Some(jump_ns)
    }

    #[inline]
    fn pass(&mut self, config: &Config) {
        self.at.advance(config.rows);
        self.words_left = self.words_left.saturating_sub(1);
        self.is_aimed = false;
    }

    fn next_step<I: Wiring>(
        &mut self,
        frames: &mut Frames<'_>,
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if !self.is_aimed {
            self.aim::<I>(frames, config)?;
            self.is_aimed = true;
        }
        state.approach(config, self.chip, self.at).or_else(|| {
            let word = frames.take(offset(self.chip, self.at));
            self.pass(config);
            Some(state.write(config, self.chip, word))
        })
    }
}

/// How far a flush has come. It goes round again for what was drawn behind it between `nb` steps,
/// but only after the other chip and the settings have had their turn.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flush {
    Idle,
    Writing(Lap),
    Finishing,
}

impl Flush {
    pub fn next_step<I: Wiring>(
        &mut self,
        frames: &mut Frames<'_>,
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if state.settings.is_standby() {
            *self = Self::Idle;
            return state.finish::<I>(config);
        }
        loop {
            let first_chip = match self {
                Self::Idle => match state.wake::<I>(config) {
                    None => 0,
                    step => return step,
                },
                Self::Writing(lap) => match lap.next_step::<I>(frames, state, config) {
                    None => lap.chip + 1,
                    step => return step,
                },
                Self::Finishing => match state.finish::<I>(config) {
                    None => 0,
                    step => return step,
                },
            };
            *self = match frames.stale_chip::<I>(first_chip) {
                Some(chip) => Self::Writing(Lap::cheapest::<I>(chip, frames, state, config)),
                None if first_chip != 0 => Self::Finishing,
                None => {
                    *self = Self::Idle;
                    return state.finish::<I>(config);
                }
            };
        }
    }
}
