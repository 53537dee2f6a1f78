//! The init flow.

use oki_common::link::Step;

use crate::Config;
use crate::command::{ALL_BLOCKS, DARK, Frame};
use crate::interface::{Transfer, View};

/// Step `index` of the flow. The chip has no reset, so one frame for all three blocks clears it,
/// behind BL if that is wired.
pub(crate) fn flow(
    index: u16,
    config: &Config,
    chips: usize,
    view: View,
) -> Option<Step<Transfer>> {
    let transfer = match usize::from(index).checked_sub(2) {
        None if index == 0 => Transfer::View(View::Blank),
        None => Transfer::Rest,
        Some(chip) if chip < chips => {
            Transfer::Frame(Frame::take(config, chip, &DARK, &mut { ALL_BLOCKS })?)
        }
        Some(chip) if chip == chips => Transfer::View(view),
        Some(_) => return None,
    };
    Some(transfer.step())
}
