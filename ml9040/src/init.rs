//! The two flows that work from any state of the chip: init, and the start of a refresh.

use oki_common::Invalid;
use oki_common::link::{self, Step, Wait};

use crate::command::{self, DisplayMode};
use crate::config::Config;
use crate::interface::{Chips, Transfer, Wiring};
use crate::state::State;
use crate::timing::{FIRST_SYNC_US, SYNC_US};

/// The datasheet's flow, which leaves a blank screen with the user's settings.
pub(crate) struct Init;

impl<I: Wiring> link::Init<I, State> for Init {
    fn begin(&self, state: &mut State, config: &Config) -> Result<(), Invalid> {
        config.check(I::TWO_CHIPS)?;
        state.begin_init::<I>();
        Ok(())
    }

    fn step(&self, index: u16, state: &State, config: &Config) -> Option<Step<Transfer>> {
        let Some(index) = index.checked_sub(1) else {
            let power_on = config.pause(config.limits().power_on_us);
            return Some(Transfer::rest(state.held_backlight).then(power_on));
        };
        let Some(index) = index.checked_sub(sync_steps::<I>()) else {
            return Some(sync(
                index,
                command::function_set(true, false, false),
                config,
            ));
        };
        let (chips, byte) = match index {
            0 => (Chips::Both, config.function_set(I::EIGHT_BIT)),
            1 => (Chips::Both, DisplayMode::OFF.0),
            2 => (Chips::Both, command::CLEAR),
            // Only this leaves CG RAM, where a restart may have found the chip.
            3 => (Chips::Both, command::ddram_address(0)),
            4 => (Chips::Both, state.held_entry),
            5 => (Chips::first::<I>(), state.held_display[0]),
            6 if I::TWO_CHIPS => (Chips::Second, state.held_display[1]),
            _ => return None,
        };
        Some(Transfer::instruction(chips, byte).executed(config))
    }
}

/// Step `index` of the flow that brings the chip into step and sets its bus width, lines and font,
/// without changing what a healthy one shows.
///
/// This is the datasheet's flow too, as nothing else may change the lines. But on four data lines
/// its first two pulses would make 0x33, which chooses one line. So a two-line chip first gets
/// 0x38, and then takes each pulse as a byte, with N high from its pull-up on DB3. A chip that was
/// out of step takes 0x38 as other instructions, of which the first may be a home.
pub(crate) fn resync<I: Wiring>(
    index: u16,
    state: &State,
    config: &Config,
) -> Option<Step<Transfer>> {
    let eight_bit = config.function_set(true);
    let keeps_two_lines = !I::EIGHT_BIT && config.geometry.has_two_lines();
    let pulse = |byte, slow| Transfer::pulse(byte).then(Wait::timed(config.execution(slow).ns()));
    let index = match (index, keeps_two_lines) {
        (0, _) => return Some(Transfer::rest(state.held_backlight).then(Wait::NONE)),
        (1, true) => return Some(pulse(eight_bit, true)),
        (2, true) => return Some(pulse(eight_bit << 4, false)),
        (3.., true) => index - 3,
        (1.., false) => index - 1,
    };
    match index.checked_sub(sync_steps::<I>()) {
        None => Some(sync(index, eight_bit, config)),
        Some(0) => {
            let function_set = config.function_set(I::EIGHT_BIT);
            Some(Transfer::instruction(Chips::Both, function_set).executed(config))
        }
        Some(_) => None,
    }
}

const fn sync_steps<I: Wiring>() -> u16 {
    if I::EIGHT_BIT { 3 } else { 4 }
}

/// Three single pulses of the 8-bit function set `eight_bit`, then one that chooses four lines.
///
/// If the chip was left between two nibbles, the first completes some instruction, and the long
/// wait after it covers the slowest of them.
fn sync(index: u16, eight_bit: u8, config: &Config) -> Step<Transfer> {
    let (byte, wait_us) = match index {
        0 => (eight_bit, FIRST_SYNC_US),
        1 | 2 => (eight_bit, SYNC_US),
        _ => (command::function_set(false, false, false), SYNC_US),
    };
    Transfer::pulse(byte).then(config.pause(wait_us))
}
