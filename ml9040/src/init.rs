//! The init flows, for 8 and for 4 data lines.

use oki_common::link::{Step, Wait};

use crate::command::{self, DisplayMode};
use crate::interface::{Chips, Kind, Transfer, instruction};
use crate::state::State;
use crate::{Config, Wiring, timing};

/// The waits after the lines come to rest, and after each function set that finds the bus width.
const START_UP: [Wait; 5] = [
    Wait::timed(timing::POWER_ON_NS),
    Wait::timed(timing::FIRST_SYNC_NS),
    Wait::timed(timing::SYNC_NS),
    Wait::timed(timing::SYNC_NS),
    Wait::timed(timing::SYNC_NS),
];

/// Step `index` of the flow, which leaves the chip holding what `state` says that it holds.
///
/// Three 8-bit function sets work from any state. If the chip was left between two nibbles, the
/// first completes some instruction, and the long wait after it covers the slowest of them.
pub(crate) fn flow<I: Wiring>(
    index: u16,
    config: &Config,
    state: &State,
) -> Option<Step<Transfer>> {
    // Only the 4-bit flow has step 4.
    let index = usize::from(index.saturating_add((I::EIGHT_BIT && index >= 4).into()));
    if let Some(&wait) = START_UP.get(index) {
        let (kind, byte) = match index {
            0 => (Kind::Rest, (I::BACKLIGHT && state.held_backlight).into()),
            _ => (Kind::Sync, command::function_set(index < 4, false, false)),
        };
        return Some(Transfer::new(kind, Chips::Both, byte).then(wait));
    }
    let (chips, byte) = match index {
        5 => (Chips::Both, config.function_set(I::EIGHT_BIT)),
        6 => (Chips::Both, DisplayMode::OFF.0),
        7 => return Some(instruction(config, Chips::Both, command::CLEAR)),
        8 => (Chips::Both, state.held_entry),
        9 => (Chips::first::<I>(), state.held_display[0]),
        10 if I::TWO_CHIPS => (Chips::Second, state.held_display[1]),
        _ => return None,
    };
    Some(Transfer::instruction(chips, byte).executed::<I>(config))
}
