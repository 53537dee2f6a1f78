//! The frames that lead from what the chips hold to what is wanted.

use oki_common::link::Step;

use crate::Config;
use crate::command::{BLOCKS, Frame};
use crate::interface::{Images, Latches, Transfer, View};
use crate::state::State;

/// What the chips hold. They take turns, so that steady drawing on one block between `nb` steps
/// starves no other.
#[derive(Debug)]
pub(super) struct Shown<T> {
    images: T,
    /// The chip whose turn is next.
    next_chip: u16,
    /// The blocks that are left of the last one's turn.
    due: u8,
}

impl<T: Images> Shown<T> {
    pub const DARK: Self = Self {
        images: T::DARK,
        next_chip: 0,
        due: 0,
    };

    /// The next transfer. The latches are hidden before they change, and shown after.
    pub fn next_step(
        &mut self,
        wanted: &[Latches],
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if state.wanted() != View::Latches
            && let Some(step) = state.apply()
        {
            return Some(step);
        }
        match self.next_frame(wanted, config) {
            Some(frame) => Some(frame.step()),
            None => {
                self.next_chip = 0;
                state.apply()
            }
        }
    }

    fn next_frame(&mut self, wanted: &[Latches], config: &Config) -> Option<Frame> {
        let shown = self.images.each_mut();
        for _ in 0..shown.len() {
            if self.due != 0 {
                break;
            }
            let chip = Some(usize::from(self.next_chip))
                .filter(|&chip| chip < shown.len())
                .unwrap_or(0);
            let (Latches(wanted), Latches(shown)) = (wanted.get(chip)?, shown.get(chip)?);
            self.due = (0..BLOCKS).fold(0, |due, block| {
                due | u8::from(wanted[block] != shown[block]) << block
            });
            self.next_chip = chip as u16 + 1;
        }
        let chip = usize::from(self.next_chip).wrapping_sub(1);
        let (Latches(wanted), Latches(shown)) = (wanted.get(chip)?, shown.get_mut(chip)?);
        let before = self.due;
        let frame = Frame::take(config, chip, wanted, &mut self.due)?;
        for (block, (shown, wanted)) in shown.iter_mut().zip(wanted).enumerate() {
            if (before ^ self.due) >> block & 1 != 0 {
                *shown = *wanted;
            }
        }
        Some(frame)
    }
}
