//! The registers and the three RAMs.

use std::array;

use super::{GRIDS, Pin};
use crate::io::Io;

pub(super) const GLYPHS: usize = 16;
pub(super) const GLYPH_COLUMNS: usize = 5;
pub(super) const COLUMN_MASK: u8 = 0x7F;
pub(super) const SYMBOL_MASK: u8 = 0x0F;

/// What the anodes show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lights {
    /// What the RAM holds.
    Normal,
    /// Nothing. This is the reset state.
    AllOff,
    /// Every dot and symbol.
    AllOn,
}

/// A RAM that knows which of its cells were written.
#[derive(Debug)]
pub(super) struct Ram<const N: usize> {
    pub cells: [u8; N],
    pub written: [bool; N],
}

impl<const N: usize> Ram<N> {
    fn junk(mask: u8, io: &mut Io<'_, Pin>) -> Self {
        Self {
            cells: array::from_fn(|_| io.junk() & mask),
            written: [false; N],
        }
    }

    fn filled(value: u8) -> Self {
        Self {
            cells: [value; N],
            written: [true; N],
        }
    }

    /// Addresses past the end take dummy data.
    pub fn write(&mut self, address: usize, value: u8) {
        if address < N {
            self.cells[address] = value;
            self.written[address] = true;
        }
    }
}

#[derive(Debug)]
pub(super) struct State {
    pub dcram: Ram<GRIDS>,
    pub adram: Ram<GRIDS>,
    pub cgram: Ram<{ GLYPHS * GLYPH_COLUMNS }>,
    pub port: u8,
    /// In sixteenths, once the host has set it.
    pub duty: Option<u8>,
    /// Once the host has set it.
    pub digits: Option<usize>,
    pub lights: Lights,
}

impl State {
    pub fn after_reset(io: &mut Io<'_, Pin>) -> Self {
        Self {
            dcram: Ram::junk(0xFF, io),
            adram: Ram::junk(SYMBOL_MASK, io),
            cgram: Ram::junk(COLUMN_MASK, io),
            port: 0,
            duty: None,
            digits: None,
            lights: Lights::AllOff,
        }
    }

    pub fn initialised(blank: u8, tube_digits: usize) -> Self {
        Self {
            dcram: Ram::filled(blank),
            adram: Ram::filled(0),
            cgram: Ram::filled(0),
            port: 0,
            duty: Some(15),
            digits: Some(tube_digits.max(9)),
            lights: Lights::Normal,
        }
    }
}
