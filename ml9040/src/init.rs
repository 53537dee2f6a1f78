//! The init flows, for 8 and for 4 data lines.

use oki_common::link::{Step, Wait};

use crate::interface::{Chips, Kind, Transfer, instruction, step};
use crate::state::State;
use crate::{Config, Cursor, Wiring, command, timing};

/// Step `index` of the flow, which leaves the chip holding what `state` says that it holds.
///
/// Three 8-bit function sets work from any state. If the chip was left between two nibbles, the
/// first completes some instruction, and the long wait after it covers the slowest of them.
pub(crate) fn flow<I: Wiring>(
    index: u16,
    config: &Config,
    state: &State,
) -> Option<Step<Transfer>> {
    let timed = |kind, byte, ns| Some(step(kind, Chips::Both, byte, Wait::timed(ns)));
    let sync = |eight_bit, ns| {
        timed(
            Kind::Sync,
            command::function_set(eight_bit, false, false),
            ns,
        )
    };

    // Only the 4-bit flow has step 4.
    let (chips, byte) = match index.saturating_add((I::EIGHT_BIT && index >= 4).into()) {
        0 => return timed(Kind::Rest, state.held_backlight.into(), timing::POWER_ON_NS),
        1 => return sync(true, timing::FIRST_SYNC_NS),
        2 | 3 => return sync(true, timing::SYNC_NS),
        4 => return sync(false, timing::SYNC_NS),
        5 => (Chips::Both, config.function_set(I::EIGHT_BIT)),
        6 => (Chips::Both, command::display_mode(false, Cursor::Hidden)),
        7 => (Chips::Both, command::CLEAR),
        8 => (Chips::Both, state.held_entry),
        9 => (Chips::First, state.held_display[0]),
        10 if I::TWO_CHIPS => (Chips::Second, state.held_display[1]),
        _ => return None,
    };
    Some(instruction(config, chips, byte))
}
