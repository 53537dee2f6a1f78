//! The way from the shown picture to the wanted one, an update at a time.

use super::TallGlyph;
use super::buffer::{TOUCHED, TextBuffer, cell_count, prefix};
use super::cell::{Cell, Wanted};
use super::slots::{self, Slot, Step};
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
        /// The cell's number in reading order, or its address in the order given to
        /// [`TextBuffer::next_update_in`].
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
        self.next_update_in(cell_count(&self.writer) as u16, |index| Some(index.into()))
    }

    /// As [`next_update`](Self::next_update), in the order of a chip's addresses.
    ///
    /// `cell_at` gives the number of the cell at each address below `addresses`, or `None` where
    /// there is none. It must name each cell once, and not change without an `invalidate`.
    pub fn next_update_in(
        &mut self,
        addresses: u16,
        cell_at: impl Fn(u16) -> Option<usize>,
    ) -> Option<Update> {
        let mut step = Step::Nothing;
        if self.unvisited == TOUCHED {
            if SLOTS > 0 {
                step = self.next_slot_step();
            }
            if let Step::Load(slot) = step {
                let glyph = self.slots.get(usize::from(slot))?.glyph;
                return Some(Update::Load { slot, glyph });
            }
            self.unvisited = addresses;
        }
        while let Some(fewer) = self.unvisited.checked_sub(1) {
            let index = if self.scan < addresses { self.scan } else { 0 };
            (self.scan, self.unvisited) = (index.wrapping_add(1), fewer);
            let Some(number) = cell_at(index) else {
                continue;
            };
            let Some(cell) = self.cells.get_mut(number).filter(|cell| !cell.is_settled()) else {
                continue;
            };
            match cell.wanted().plain_code() {
                Some(code) if step == Step::Nothing => cell.show(code),
                _ if self.settle(number, step) => {}
                _ => continue,
            }
            let code = self.cells.get(number)?.last_sent();
            let put = locate(number, self.writer.layout.columns, code);
            return Some(Update::Put { index, put });
        }
        self.scan = 0;
        None
    }

    #[inline(never)]
    fn next_slot_step(&mut self) -> Step {
        let cg_ram = self.writer.cg_ram;
        let cells = prefix(&mut self.cells, cell_count(&self.writer));
        let slots = prefix(&mut self.slots, cg_ram.slots().into());
        slots::next_step(cells, slots, cg_ram, self.font)
    }

    /// Gives a cell the best code there is for it now, and returns whether that must be sent.
    /// It stays out of line to keep the path of plain characters short.
    #[inline(never)]
    fn settle(&mut self, number: usize, step: Step) -> bool {
        let (cg_ram, blank) = (self.writer.cg_ram, self.writer.blank());
        let Some(cell) = self.cells.get_mut(number) else {
            return false;
        };
        if let Step::Vacate(slot) = step {
            if slots::occupied_by(*cell, cg_ram).wrapping_shr(slot.into()) != 1 {
                return false;
            }
            (self.scan, self.unvisited) = (0, TOUCHED);
        }
        let wanted = cell.wanted();
        if wanted == Wanted::NOTHING {
            cell.want(Wanted::code(blank));
        }
        let code = match slots::ready_code(wanted, &self.slots, cg_ram) {
            Some(code) => code,
            None if wanted.is_glyph() => self.writer.stand_in(wanted.value()),
            None => blank,
        };
        let changed = cell.shown() != Some(code);
        cell.show(code);
        changed
    }

    /// The code that a cell holds once the updates given so far are sent, if that is known.
    /// Sending it again is harmless, so a driver may do that to cross a gap between two updates.
    pub fn shown(&self, cell: usize) -> Option<u8> {
        self.cells.get(cell)?.shown()
    }

    /// Says what the chip holds in a cell, for instance after a page flip. `None` has the cell
    /// sent again.
    pub fn set_shown(&mut self, cell: usize, code: Option<u8>) {
        self.unvisited = TOUCHED;
        match (self.cells.get_mut(cell), code) {
            (Some(cell), Some(code)) => cell.show(code),
            (Some(cell), None) => cell.forget(),
            (None, _) => {}
        }
    }

    /// The chip's contents are unknown: all cells and the glyphs in use will be sent again.
    pub fn invalidate(&mut self) {
        (self.scan, self.unvisited) = (0, TOUCHED);
        self.cells.iter_mut().for_each(Cell::forget);
        self.slots.iter_mut().for_each(Slot::unload);
    }

    /// The chip has just been blanked and has lost its glyphs, as after its initialization.
    pub fn assume_blank(&mut self) {
        self.invalidate();
        for cell in &mut self.cells {
            cell.show(self.writer.blank());
        }
    }

    /// How many cells show a base letter or the replacement. Ask when a flush has ended.
    pub fn substituted(&self) -> usize {
        let lacks_slot =
            |wanted| slots::ready_code(wanted, &self.slots, self.writer.cg_ram).is_none();
        let mut count = 0_usize;
        for wanted in self.cells.iter().map(|cell| cell.wanted()) {
            if wanted.is_substituted() || wanted.is_glyph() && lacks_slot(wanted) {
                count = count.wrapping_add(1);
            }
        }
        count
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
