//! The frames that lead from what the chips hold to what is wanted.

use oki_common::link::Step;

use crate::command::Frame;
use crate::config::BLOCKS;
use crate::interface::{Transfer, View};
use crate::latches::{Blocks, Latches, Picture};
use crate::state::State;
use crate::{Config, Wiring};

/// What the chips hold. They take turns, so that steady drawing on one block between `nb` steps
/// starves no other.
#[derive(Debug)]
pub(super) struct Shown<P> {
    picture: P,
    /// The chip whose turn it is, and its blocks that are still to be sent in this turn.
    turn: Option<(usize, Blocks)>,
}

impl<P: Picture> Shown<P> {
    pub fn filled(latches: Latches) -> Self {
        Self {
            picture: P::filled(latches),
            turn: None,
        }
    }

    /// The next transfer. The latches are hidden before they change, and shown after.
    pub fn next_step<I: Wiring>(
        &mut self,
        wanted: &P,
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if state.is_blank {
            (*self, state.is_blank) = (Self::filled(Latches::DARK), false);
        }
        if state.wanted() != View::Latches
            && let Some(step) = state.apply()
        {
            return Some(step);
        }
        let frame = match state.on || I::BLANKS {
            true => self.next_frame(wanted, config),
            false => self.next_frame(&P::filled(Latches::DARK), config),
        };
        match frame {
            Some(frame) => Some(Transfer::Frame(frame).step()),
            None => state.apply(),
        }
    }

    fn next_frame(&mut self, wanted: &P, config: &Config) -> Option<Frame> {
        let wanted = wanted.as_ref();
        if !self.turn.is_some_and(|(_, due)| due.contains(&true)) {
            self.turn = self.next_turn(wanted);
        }
        let (chip, due) = self.turn.as_mut()?;
        let (wanted, shown) = (wanted.get(*chip)?, self.picture.as_mut().get_mut(*chip)?);
        let was_due = *due;
        let frame = Frame::take(config, *chip, wanted, due)?;
        for block in (0..BLOCKS).filter(|&block| was_due[block] && !due[block]) {
            shown.0[block] = wanted.0[block];
        }
        Some(frame)
    }

    /// The first chip with a change, going round from the one after the last turn's.
    fn next_turn(&self, wanted: &[Latches]) -> Option<(usize, Blocks)> {
        let first = self.turn.map_or(0, |(last, _)| last + 1);
        (first..wanted.len()).chain(0..first).find_map(|chip| {
            let (wanted, shown) = (wanted.get(chip)?, self.picture.as_ref().get(chip)?);
            let changed: Blocks = core::array::from_fn(|block| wanted.0[block] != shown.0[block]);
            changed.contains(&true).then_some((chip, changed))
        })
    }
}
