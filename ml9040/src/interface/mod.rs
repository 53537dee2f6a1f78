//! How one transfer crosses the wires.

mod backpack;
mod expander;
mod parallel;
mod pin_map;

use oki_common::link::{Step, Wait, Wires};

pub use backpack::Backpack;
pub use expander::{Expander, Mcp23008, Pcf8574};
pub use oki_common::parallel::{ReadWrite, WriteOnly};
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
    #[doc(hidden)]
    const BACKLIGHT: bool = false;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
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
    Both,
    First,
    Second,
}

impl Chips {
    /// The first chip, which on a one-chip wiring needs no telling apart.
    pub(crate) const fn first<I: Wiring>() -> Self {
        if I::TWO_CHIPS {
            Self::First
        } else {
            Self::Both
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    kind: Kind,
    /// The chips above the byte. As two whole words, a transfer travels in registers.
    word: u32,
}

impl Transfer {
    pub(crate) const fn new(kind: Kind, chips: Chips, byte: u8) -> Self {
        let word = (chips as u32) << 8 | byte as u32;
        Self { kind, word }
    }

    pub(crate) const fn instruction(chips: Chips, byte: u8) -> Self {
        Self::new(Kind::Instruction, chips, byte)
    }

    pub(crate) const fn data(chips: Chips, byte: u8) -> Self {
        Self::new(Kind::Data, chips, byte)
    }

    const fn byte(self) -> u8 {
        self.word as u8
    }

    const fn chips(self) -> Chips {
        match self.word >> 8 {
            0 => Chips::Both,
            1 => Chips::First,
            _ => Chips::Second,
        }
    }

    pub(crate) const fn then(self, wait: Wait) -> Step<Self> {
        Step {
            transfer: self,
            wait,
        }
    }

    /// With the time that the chip takes over anything but a clear or a home.
    pub(crate) const fn executed<I: Wiring>(self, config: &Config) -> Step<Self> {
        self.then(match self.kind {
            Kind::Backlight if I::BACKLIGHT => Wait::NONE,
            _ => config.busy_for(timing::EXECUTION_CLOCKS),
        })
    }
}

/// Any instruction, with the time that it takes.
pub(crate) const fn instruction(config: &Config, chips: Chips, byte: u8) -> Step<Transfer> {
    Transfer::instruction(chips, byte).then(config.busy_for(match command::is_slow(byte) {
        true => timing::CLEAR_CLOCKS,
        false => timing::EXECUTION_CLOCKS,
    }))
}
