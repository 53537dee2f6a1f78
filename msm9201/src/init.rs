//! The init flow.

use oki_common::link::{Step, Wait};

use crate::command::{self, ADRAM, DCRAM, Lights};
use crate::interface::Transfer;
use crate::state::{Settings, State};
use crate::timing::{AFTER_RESET, PROCESSING, RESET_PULSE, SELECT_HOLD};
use crate::tube::Tube;

/// What init leaves in the chip, and how it gets there.
pub(crate) struct Init<'a> {
    settings: &'a Settings,
    digits: u8,
    blank: u8,
}

impl<'a> Init<'a> {
    pub const fn new(tube: &Tube, state: &'a State, blank: u8) -> Self {
        Self {
            settings: &state.held,
            digits: tube.digits,
            blank,
        }
    }

    /// Step `index` of the flow. With `bursts`, a RAM is filled in one frame, rather than in one
    /// for each grid.
    ///
    /// A restart may have left a frame open, even just after a byte, so the flow first waits out
    /// tCSH and ends that frame. The lights stay off until all that can be seen is written.
    pub fn step(&self, index: u16, bursts: bool) -> Option<Step<Transfer>> {
        let mut index = match index {
            0 => return Some(Transfer::Pause.then(SELECT_HOLD)),
            1 => return Some(Transfer::Rest.then(RESET_PULSE)),
            2 => return Some(Transfer::Wake.then(AFTER_RESET)),
            _ => u32::from(index - 3),
        };
        let [ports, duty, lights] = *self.settings;
        let dark = command::lights(Lights::AllOff);
        let digits = command::digits(self.digits);

        for &first in &[dark, ports, digits, duty, DCRAM, ADRAM, lights] {
            let (frames, length) = match (command::item_length(first), bursts) {
                (0, _) => (1, 0),
                (_, true) => (1, u32::from(self.digits)),
                (_, false) => (self.digits, 1),
            };
            for address in 0..frames {
                if let Some(later) = index.checked_sub(length + 2) {
                    index = later;
                    continue;
                }
                let transfer = match index {
                    0 => Transfer::Command(first | address),
                    _ if index > length => return Some(Transfer::End.then(Wait::NONE)),
                    _ if first == DCRAM => Transfer::Data(self.blank),
                    _ => Transfer::Data(0),
                };
                let is_last = index == length;
                return Some(transfer.then(if is_last { SELECT_HOLD } else { PROCESSING }));
            }
        }
        None
    }
}
