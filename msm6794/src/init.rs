//! The init flow.

use oki_common::link::{Step, Wait};

use crate::command::{self, RAM_ROWS, ROW_BYTES};
use crate::interface::{Kind, Transfer, instant, select_bit, step};
use crate::state::{State, in_turn};
use crate::{Config, Register, Wiring, timing};

const OPENING_STEPS: u16 = 4;
const SET_UP_STEPS: u16 = 8;

/// Step `index` of the flow, which leaves the chips holding what `state` says that they hold, and
/// `image` in their RAM. Past its end, `image` counts as blank.
///
/// It writes every register, so it does not depend on RESET being wired.
pub(crate) fn flow<I: Wiring>(
    index: u16,
    config: &Config,
    state: &State,
    image: &[u8],
) -> Option<Step<Transfer>> {
    let Some(mut index) = index.checked_sub(OPENING_STEPS) else {
        return Some(match index {
            0 => step(Kind::Rest, 0, config.timed_busy()),
            1 => instant(Kind::Select, 0),
            2 => step(Kind::Reset, 0, Wait::timed(timing::RESET_NS)),
            _ => instant(Kind::Reset, 1),
        });
    };

    let held = state.held(0);
    let words = u16::from(command::columns(held.pointer.control)) * u16::from(config.rows);
    for chip in 0..I::CHIPS {
        let Some(word) = index.checked_sub(SET_UP_STEPS) else {
            return Some(set_up(index, chip, config, state));
        };
        if word < words {
            let offset = usize::from(chip) * RAM_ROWS * ROW_BYTES + usize::from(word);
            let byte = image.get(offset).copied().unwrap_or(0);
            return Some(step(Kind::Register, byte, config.busy()));
        }
        index = word - words;
    }

    let chip = in_turn::<I>((index >> 1) as u8, held.address);
    match index.checked_sub(2 * u16::from(I::CHIPS)) {
        None if index & 1 == 0 => Some(instant(Kind::Select, select_bit(chip))),
        None => Some(instant(Kind::Address, held.address)),
        Some(0) => Some(instant(Kind::Select, 0)),
        Some(_) => None,
    }
}

/// Darkens a chip, sets its control register and points it at the start of its RAM.
fn set_up(index: u16, chip: u8, config: &Config, state: &State) -> Step<Transfer> {
    let name = |register, wait| step(Kind::Address, state.dark_address(register), wait);
    match index {
        0 => instant(Kind::Select, select_bit(chip)),
        // This may end a standby.
        1 => name(Register::Control, config.timed_busy()),
        2 => instant(Kind::Register, state.held(chip).pointer.control),
        3 => name(Register::X, Wait::NONE),
        5 => name(Register::Y, Wait::NONE),
        4 | 6 => instant(Kind::Register, 0),
        _ => name(Register::Data, Wait::NONE),
    }
}
