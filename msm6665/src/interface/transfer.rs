//! What the chip's logic asks of a wiring.

use oki_common::link::{Step, Wait, Wires};

use crate::Config;

/// A way to wire the chip: any [`Serial`](crate::Serial).
///
/// For code that takes any driver, ask for `I: Wiring + Interface`.
pub trait Wiring: Wires<Transfer = Transfer, Config = Config> {
    #[doc(hidden)]
    const HAS_RESET: bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Brings CS and SHT to rest from any state.
    Rest,
    /// The byte is the level of RST.
    Reset,
    Command,
    /// A command, sent while the pointer is at a blank cell. A wiring that has yet to see the busy
    /// flag listens for that cell on SO.
    Probe,
    Data,
}

#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    pub(super) kind: Kind,
    pub(super) byte: u8,
}

pub(crate) const fn step(kind: Kind, byte: u8, wait: Wait) -> Step<Transfer> {
    Step {
        transfer: Transfer { kind, byte },
        wait,
    }
}
