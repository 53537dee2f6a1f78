//! DD RAM, CG RAM and the address counter.

use super::Io;
use super::options::{CELLS, LINE_CELLS, SECOND_LINE};

const CG_BYTES: usize = 64;
const BLANK: u8 = 0x20;

/// A RAM that knows which of its bytes are still junk.
#[derive(Debug)]
pub(super) struct Ram<const N: usize> {
    pub bytes: [u8; N],
    written: u128,
}

pub(super) type DdRam = Ram<CELLS>;
pub(super) type CgRam = Ram<CG_BYTES>;

impl<const N: usize> Ram<N> {
    pub fn junk(io: &mut Io<'_>) -> Self {
        Self {
            bytes: core::array::from_fn(|_| io.junk()),
            written: 0,
        }
    }

    pub fn filled(byte: u8) -> Self {
        Self {
            bytes: [byte; N],
            written: u128::MAX,
        }
    }

    pub fn write(&mut self, index: usize, byte: u8) {
        self.bytes[index] = byte;
        self.written |= 1 << index;
    }

    pub fn is_junk(&self, index: usize) -> bool {
        self.written >> index & 1 == 0
    }
}

impl DdRam {
    pub fn blank() -> Self {
        Self::filled(BLANK)
    }
}

/// The cell of DD RAM that an address selects, if any.
pub(super) fn cell_at(address: u8, two_lines: bool) -> Option<usize> {
    match (address, two_lines) {
        (0x00..=0x4F, false) | (0x00..=0x27, true) => Some(address.into()),
        (0x40..=0x67, true) => Some(LINE_CELLS + usize::from(address - SECOND_LINE)),
        _ => None,
    }
}

/// How far the address counter can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    Known,
    /// It has run off a line where the datasheet does not say what follows.
    Strayed,
    /// It has been outside DD RAM since it was set, which is reported once.
    Reported,
    /// The chip was found running, so the address is a guess.
    Assumed,
}

#[derive(Debug)]
pub(super) struct Counter {
    pub address: u8,
    pub in_cg_ram: bool,
    pub trust: Trust,
}

impl Counter {
    pub fn dd_ram(address: u8) -> Self {
        Self {
            address,
            in_cg_ram: false,
            trust: Trust::Known,
        }
    }

    pub fn cg_ram(address: u8) -> Self {
        Self {
            in_cg_ram: true,
            ..Self::dd_ram(address)
        }
    }

    pub fn step(&mut self, up: bool, two_lines: bool) {
        let next = self.address.wrapping_add_signed(if up { 1 } else { -1 });
        let (address, promised) = match (self.address, up, two_lines) {
            _ if self.in_cg_ram => (next & 0x3F, true),
            (0x27, true, true) => (0x40, true),
            (0x67, true, true) | (0x4F, true, false) => (0x00, false),
            (0x40, false, true) => (0x27, false),
            (0x00, false, true) => (0x67, false),
            (0x00, false, false) => (0x4F, false),
            _ => (next & 0x7F, true),
        };
        self.address = address;
        if !promised && self.trust == Trust::Known {
            self.trust = Trust::Strayed;
        }
    }
}
