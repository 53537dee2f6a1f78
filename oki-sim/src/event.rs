//! The transfers that a chip has decoded.

use core::fmt;

/// What a transfer was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Transfer {
    /// A command or register write that sets no RAM address.
    Command,
    /// A write that sets a RAM address.
    Address,
    /// A write to RAM.
    Data,
    /// A whole frame, with its data and address bits.
    Frame,
    /// A read of the busy flag or a register.
    Status,
    /// A read from RAM.
    Read,
    /// A pulse on the reset pin.
    Reset,
    /// A transfer that the chip did not act on.
    Ignored,
}

/// Writes an event's description from its `bytes()` and `detail`.
pub(crate) type Describe = fn(&Event, &mut fmt::Formatter<'_>) -> fmt::Result;

/// One transfer in a chip's log. `Display` describes it, without the time.
#[derive(Clone, Copy)]
pub struct Event {
    time_ns: u64,
    describe: Describe,
    /// Whatever else the model needs to describe it, such as the address written to.
    pub(crate) detail: u32,
    transfer: Transfer,
    length: u8,
    bytes: [u8; Self::CAPACITY],
}

impl Event {
    const CAPACITY: usize = 10;

    /// `bytes` holds ten at most.
    pub(crate) fn new(transfer: Transfer, bytes: &[u8], detail: u32, describe: Describe) -> Self {
        let mut padded = [0; Self::CAPACITY];
        padded[..bytes.len()].copy_from_slice(bytes);
        Self {
            time_ns: 0,
            describe,
            detail,
            transfer,
            length: bytes.len() as u8,
            bytes: padded,
        }
    }

    pub(crate) fn at(self, time_ns: u64) -> Self {
        Self { time_ns, ..self }
    }

    /// When the transfer ended.
    pub fn time_ns(&self) -> u64 {
        self.time_ns
    }

    /// What it was for.
    pub fn transfer(&self) -> Transfer {
        self.transfer
    }

    /// What was written or read, as the chip saw it.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length)]
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.describe)(self, f)
    }
}

impl fmt::Debug for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} ns {:?} {:02X?}: {self}",
            self.time_ns,
            self.transfer,
            self.bytes()
        )
    }
}
