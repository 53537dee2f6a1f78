//! How one transfer crosses the wires.

mod backpack;
mod expander;
mod parallel;
mod pin_map;

use oki_common::link::{Step, Wait, Wires};

pub use backpack::Backpack;
pub use expander::{Expander, Mcp23008, Pcf8574};
pub use parallel::{Parallel, Parallel4, Parallel8, TwoEnables};
pub use pin_map::PinMap;

use crate::{Config, command, timing};

/// A way to wire the chip: [`Parallel4`], [`Parallel8`] or [`Backpack`].
///
/// For code that takes any driver, ask for `I: Wiring + Interface`.
pub trait Wiring: Wires<Transfer = Transfer, Config = Config> {
    #[doc(hidden)]
    const EIGHT_BIT: bool;
    #[doc(hidden)]
    const TWO_CHIPS: bool;
}

/// Marks a wiring whose R/W is tied low.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteOnly;

/// Marks a wiring that controls R/W, and so can read. `RW` is the pin, or `()` on a backpack.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadWrite<RW = ()>(pub RW);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Brings the lines to rest from any state. The byte is the backlight's.
    Rest,
    /// One E pulse even on a 4-bit bus, as the chip may still be in 8-bit mode.
    Sync,
    /// RS low: an instruction, or the status.
    Instruction,
    /// RS high.
    Data,
    Backlight,
}

/// Which E lines to pulse. A one-chip wiring ignores this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chips {
    First,
    Second,
    Both,
}

#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    kind: Kind,
    chips: Chips,
    byte: u8,
}

pub(crate) const fn step(kind: Kind, chips: Chips, byte: u8, wait: Wait) -> Step<Transfer> {
    Step {
        transfer: Transfer { kind, chips, byte },
        wait,
    }
}

pub(crate) const fn instruction(config: &Config, chips: Chips, byte: u8) -> Step<Transfer> {
    let clocks = match command::is_slow(byte) {
        true => timing::CLEAR_CLOCKS,
        false => timing::EXECUTION_CLOCKS,
    };
    step(Kind::Instruction, chips, byte, config.busy_for(clocks))
}

pub(crate) const fn data(config: &Config, chips: Chips, byte: u8) -> Step<Transfer> {
    let wait = config.busy_for(timing::EXECUTION_CLOCKS);
    step(Kind::Data, chips, byte, wait)
}
