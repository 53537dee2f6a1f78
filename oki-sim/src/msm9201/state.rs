//! The registers and the RAMs.

use std::array;

use super::controller::{CommandSet, Datasheet};
use super::{Lights, Pin};
use crate::io::Io;
use crate::upset;

/// The largest RAMs of the family.
const CELLS: usize = 24;
const GLYPHS: usize = 16;

pub(super) const GLYPH_COLUMNS: usize = 5;
const COLUMN_BITS: usize = 7;
pub(super) const COLUMN_MASK: u8 = 0x7F;
pub(super) const URAM_BYTES: usize = 16;
/// Futaba's brightest setting, in 255ths.
pub(super) const MOST_DIMMING: u8 = 240;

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
    sheet: &'static Datasheet,
    pub dcram: Ram<CELLS>,
    pub adram: Ram<CELLS>,
    pub cgram: Ram<{ GLYPHS * GLYPH_COLUMNS }>,
    /// For each extra slot, grids 1 to 8 and then 9 to 16.
    pub uram: [u8; URAM_BYTES],
    pub port: u8,
    /// In sixteenths, or Futaba's 255ths, once the host has set it.
    pub brightness: Option<u8>,
    /// Once the host has set it.
    pub digits: Option<usize>,
    pub extra_slots: usize,
    pub lights: Lights,
    pub standby: bool,
}

impl State {
    /// The registers as a reset leaves them, with `blank` in all of DCRAM and 0 in the other RAMs.
    fn cleared(sheet: &'static Datasheet, blank: u8) -> Self {
        Self {
            sheet,
            dcram: Ram::filled(blank),
            adram: Ram::filled(0),
            cgram: Ram::filled(0),
            uram: [0; URAM_BYTES],
            port: 0,
            brightness: None,
            digits: None,
            extra_slots: 0,
            lights: Lights::AllOff,
            standby: false,
        }
    }

    pub fn after_reset(sheet: &'static Datasheet, io: &mut Io<'_, Pin>) -> Self {
        let cleared = Self::cleared(sheet, 0x20);
        if sheet.commands == CommandSet::Futaba {
            return cleared;
        }
        Self {
            dcram: Ram::junk(0xFF, io),
            adram: Ram::junk(cleared.symbol_mask(), io),
            cgram: Ram::junk(COLUMN_MASK, io),
            ..cleared
        }
    }

    pub fn initialised(sheet: &'static Datasheet, blank: u8, tube_digits: usize) -> Self {
        let (brightest, fewest_digits) = match sheet.commands {
            CommandSet::Futaba => (MOST_DIMMING, 1),
            _ => (15, 9),
        };
        Self {
            brightness: Some(brightest),
            digits: Some(tube_digits.max(fewest_digits)),
            lights: Lights::Normal,
            ..Self::cleared(sheet, blank)
        }
    }

    pub fn symbol_mask(&self) -> u8 {
        (1 << self.sheet.symbol_bits) - 1
    }

    pub fn bits(&self) -> usize {
        let sheet = self.sheet;
        sheet.cells * (8 + sheet.symbol_bits) + sheet.glyphs * GLYPH_COLUMNS * COLUMN_BITS
    }

    pub fn flip(&mut self, bit: usize) {
        let sheet = self.sheet;
        let rams = [
            (&mut self.dcram.cells[..sheet.cells], 8),
            (&mut self.adram.cells[..sheet.cells], sheet.symbol_bits),
            (&mut self.cgram.cells[..], COLUMN_BITS),
        ];
        upset::flip(rams, bit);
    }
}
