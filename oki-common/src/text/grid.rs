//! The cells of a buffer, in reading order.

use super::look::{Look, Loss};

/// What is wanted in one cell, and what the chip has there.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Cell {
    /// The character whose glyph is wanted, if any.
    pub glyph: Option<char>,
    /// The code that is wanted, or that stands in while `glyph` has no slot.
    pub code: u8,
    pub loss: Loss,
    /// The best guess at what the chip shows, even when that is not known.
    pub last_sent: u8,
    pub is_known: bool,
}

impl Cell {
    /// A blank is wanted, and the chip may be known to show one.
    pub const fn blank(blank: u8, is_known: bool) -> Self {
        Self {
            glyph: None,
            code: blank,
            loss: Loss::Nothing,
            last_sent: blank,
            is_known,
        }
    }

    pub fn want(&mut self, look: &Look) {
        (self.glyph, self.code, self.loss) = (look.glyph, look.code, look.loss);
    }

    pub fn shown(&self) -> Option<u8> {
        self.is_known.then_some(self.last_sent)
    }

    pub fn show(&mut self, code: u8) {
        (self.last_sent, self.is_known) = (code, true);
    }

    /// Whether the cell shows less than the text asked for.
    pub fn is_substitute(&self, has_its_glyph: bool) -> bool {
        match has_its_glyph {
            true => self.loss == Loss::Mark,
            false => self.loss != Loss::Nothing,
        }
    }
}

/// Moves what is wanted `distance` cells towards the start, and blanks the rest.
pub(super) fn move_up(cells: &mut [Cell], distance: usize, blank: u8) {
    for number in 0..cells.len() {
        let wanted = match cells.get(number.saturating_add(distance)) {
            Some(from) => (from.glyph, from.code, from.loss),
            None => (None, blank, Loss::Nothing),
        };
        if let Some(cell) = cells.get_mut(number) {
            (cell.glyph, cell.code, cell.loss) = wanted;
        }
    }
}

/// A cell's column and row, by subtraction: there are few rows, and a Cortex-M0+ cannot divide.
pub(super) fn locate(mut number: usize, columns: u8) -> (u8, u8) {
    let mut row = 0_u8;
    while columns != 0 && number >= columns.into() {
        number -= usize::from(columns);
        row = row.wrapping_add(1);
    }
    (number as u8, row)
}
