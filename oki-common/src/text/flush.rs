//! The way from the shown picture to the wanted one, an update at a time.

use super::TallGlyph;
use super::buffer::{TextBuffer, cell_count};
use super::cell::{Cell, Wanted};
use super::slots::{SlotSet, Step};
use super::writer::Put;

/// One thing for a driver to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Update {
    /// Write a picture into CG RAM.
    Load {
        /// The slot's number, which is not always its code.
        slot: u8,
        /// The picture. Outside 5×10 mode, [`TallGlyph::top`] is all of it.
        glyph: TallGlyph,
    },
    /// Write a code into a cell.
    Put {
        /// The cell's number.
        index: u16,
        /// The cell as it is seen, and the code.
        put: Put,
    },
}

/// The flush side. A cell's number is `row * columns + column`.
impl<const CELLS: usize, const SLOTS: usize> TextBuffer<CELLS, SLOTS> {
    /// The next thing to send, with cells in reading order, or `None` when the chip is up to date.
    ///
    /// The update counts as shown from now on: send every update, in the order given, and call
    /// [`invalidate`](Self::invalidate) if one may not have arrived. Drawing between two calls
    /// is allowed; the search then goes on from where it was and comes round to the start.
    pub fn next_update(&mut self) -> Option<Update> {
        let count = cell_count(&self.writer) as u16;
        let mut vacating = 0;
        if self.visited == 0 {
            let cells = self.cells.get(..cell_count(&self.writer));
            match self.slots.next_step(cells.unwrap_or(&self.cells)) {
                Step::Nothing => {}
                Step::Vacate(slot) => vacating = slot,
                Step::Load(slot) => {
                    let glyph = self.slots.picture(slot, self.font).unwrap_or_default();
                    let slot = slot as u8;
                    return Some(Update::Load { slot, glyph });
                }
            }
        }
        while self.visited < count {
            let index = if self.scan < count { self.scan } else { 0 };
            (self.scan, self.visited) = (index.wrapping_add(1), self.visited + 1);
            let number = usize::from(index);
            let Some(cell) = self.cells.get_mut(number).filter(|cell| !cell.is_settled()) else {
                continue;
            };
            if vacating == 0 && cell.wanted().is_code() {
                cell.show(cell.wanted().plain_code());
            } else if !self.settle(number, vacating) {
                continue;
            }
            let code = self.cells.get(number)?.last_sent();
            let put = locate(number, self.writer.layout.columns, code);
            return Some(Update::Put { index, put });
        }
        self.scan = 0;
        None
    }

    /// Gives a cell the best code there is for it now, and returns whether that must be sent.
    /// It stays out of line to keep the path of plain characters short.
    #[inline(never)]
    fn settle(&mut self, number: usize, vacating: SlotSet) -> bool {
        let blank = self.writer.blank();
        let Some(cell) = self.cells.get_mut(number) else {
            return false;
        };
        if vacating != 0 {
            if self.slots.occupied_by(*cell) != vacating {
                return false;
            }
            (self.scan, self.visited) = (0, 0);
        }
        if cell.wanted() == Wanted::NOTHING {
            cell.want(Wanted::code(blank));
        }
        let wanted = cell.wanted();
        let code = self.slots.ready_code(wanted).unwrap_or_else(|| {
            let point = wanted.character();
            point.map_or(blank, |point| self.writer.stand_in(point))
        });
        let before = *cell;
        cell.show(code);
        *cell != before
    }

    /// The code that a cell holds once the updates given so far are sent, if that is known.
    pub fn shown(&self, cell: usize) -> Option<u8> {
        self.cells.get(cell)?.shown()
    }

    /// The chip's contents are unknown: all cells and the glyphs in use will be sent again.
    pub fn invalidate(&mut self) {
        (self.scan, self.visited) = (0, 0);
        self.cells.iter_mut().for_each(Cell::forget);
        self.slots.unload();
    }

    /// The chip has just been blanked and has lost its glyphs, as after its initialization.
    pub fn assume_blank(&mut self) {
        (self.scan, self.visited) = (0, 0);
        self.slots.unload();
        for cell in &mut self.cells {
            cell.show(self.writer.blank());
        }
    }

    /// How many cells show a base letter or the replacement. Ask when a flush has ended.
    pub fn substituted(&self) -> usize {
        self.slots.substituted().into()
    }
}

/// Finds a cell's row by subtraction: there are few rows, and a Cortex-M0+ cannot divide.
fn locate(mut number: usize, columns: u8, code: u8) -> Put {
    let mut row = 0_u8;
    while let Some(rest) = number.checked_sub(columns.into())
        && columns != 0
    {
        (number, row) = (rest, row.wrapping_add(1));
    }
    Put {
        column: number as u8,
        row,
        code,
    }
}
