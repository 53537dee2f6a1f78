//! The wanted picture, and drawing on it. Sending it is in `flush`.

use super::cell::{Cell, Wanted};
use super::cg_ram::CgRam;
use super::slots::Slots;
use super::writer::Writer;
use super::{Font, Overflow, TallGlyph, unicode};
use crate::Invalid;

/// The wanted and the shown picture of up to `CELLS` cells, with up to `SLOTS` glyphs.
///
/// It takes 4 bytes a cell, 12 bytes a slot and, on a 32-bit target, 40 more. Slots that the chip
/// has beyond `SLOTS` are left alone.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// With the small fields first, a Thumb instruction can reach them in one step.
#[repr(C)]
pub struct TextBuffer<const CELLS: usize, const SLOTS: usize> {
    pub(super) writer: Writer,
    pub(super) font: Option<&'static Font>,
    /// Where the search for a changed cell goes on.
    pub(super) scan: u16,
    /// How many addresses it has visited since the last change. At 0, the slots need a look too.
    pub(super) visited: u16,
    pub(super) slots: Slots<SLOTS>,
    pub(super) cells: [Cell; CELLS],
}

impl<const CELLS: usize, const SLOTS: usize> TextBuffer<CELLS, SLOTS> {
    /// A blank picture with the size and settings of `writer`, positioned at the top left.
    /// What the chip shows is taken as unknown.
    ///
    /// Cells beyond `CELLS` are never drawn. Each bit of `slots` [reserves](Self::reserve_glyph)
    /// one, as in [`user_slots`](Self::user_slots).
    // The result is mostly zeros, which the compiler can write in place without `memcpy`.
    #[inline(always)]
    pub fn new(mut writer: Writer, slots: u16) -> Self {
        writer.home();
        Self {
            writer,
            font: None,
            scan: 0,
            visited: 0,
            slots: Slots::new(writer.cg_ram, slots.into()),
            cells: [Cell::NEW; CELLS],
        }
    }

    /// A bit for each slot that is defined or reserved, with slot 0 as bit 0.
    pub fn user_slots(&self) -> u16 {
        self.slots.users() as u16
    }

    /// The size, position, cursor and blank code.
    pub const fn writer(&self) -> &Writer {
        &self.writer
    }

    /// The settings and position for a return to direct writing; scrolling becomes wrapping.
    pub fn into_writer(mut self) -> Writer {
        if self.writer.layout.overflow == Overflow::Scroll {
            self.writer.layout.overflow = Overflow::Wrap;
        }
        self.writer
    }

    /// Blanks the wanted picture and moves to the top left. Glyphs stay.
    pub fn clear(&mut self) {
        self.writer.home();
        self.move_up(CELLS);
    }

    /// See [`Writer::set_position`].
    pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        self.writer.set_position(column, row)
    }

    /// Chooses clipping, wrapping or scrolling.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.writer.layout.overflow = overflow;
    }

    /// See [`Writer::set_replacement`].
    pub fn set_replacement(&mut self, character: char) -> Result<(), Invalid> {
        self.visited = 0;
        self.writer.set_replacement(character)
    }

    /// Draws text.
    pub fn write_text(&mut self, text: &str) {
        for character in text.chars() {
            let mut next = Some(character.into());
            while let Some(point) = next.take() {
                let placed = self.writer.place(point, &mut next);
                self.scroll_if_due();
                if let Some(placed) = placed {
                    let wanted = resolve(placed.point(), &self.writer, self.font);
                    self.want(if placed.lost_mark() {
                        wanted.substituted()
                    } else {
                        wanted
                    });
                }
            }
        }
    }

    /// Draws raw codes. A slot that one of them shows is not given to an automatic glyph.
    pub fn write_codes(&mut self, codes: &[u8]) {
        for &code in codes {
            let put = self.writer.code(code);
            self.scroll_if_due();
            if put.is_some() {
                self.want(Wanted::code(code));
            }
        }
    }

    /// Turns automatic glyphs on for the text that is drawn from now on. Those already in the
    /// picture take the new font's shape, or a substitute if it has none.
    pub fn set_font(&mut self, font: &'static Font) {
        if self
            .font
            .replace(font)
            .is_none_or(|old| core::ptr::eq(old, font))
        {
            return;
        }
        self.visited = 0;
        self.slots.drop_automatic_glyphs();
        for cell in &mut self.cells {
            if let Some(point) = cell.wanted().character() {
                cell.want(resolve(point, &self.writer, self.font));
            }
        }
    }

    /// Reserves `slot` for this picture and returns the code that shows it.
    ///
    /// Fails with [`Invalid::Slot`] if there is no such slot, and with [`Invalid::DoesNotFit`] if
    /// dots are lit below the eighth row of a display that has no tall glyphs.
    pub fn define_glyph(&mut self, slot: u8, glyph: impl Into<TallGlyph>) -> Result<u8, Invalid> {
        let new = glyph.into();
        if self.writer.cg_ram != CgRam::FourTall && new != new.top().into() {
            return Err(Invalid::DoesNotFit);
        }
        let code = self.touch_slot(slot)?;
        self.slots.define(slot, new);
        Ok(code)
    }

    /// Keeps automatic glyphs out of `slot`, whose picture is already in the chip and so cannot
    /// be restored. Fails with [`Invalid::Slot`] if there is no such slot.
    pub fn reserve_glyph(&mut self, slot: u8) -> Result<(), Invalid> {
        self.touch_slot(slot)?;
        self.slots.reserve(slot);
        Ok(())
    }

    /// Lets automatic glyphs have `slot` once no cell wants its code. Fails with
    /// [`Invalid::Slot`] if there is no such slot.
    pub fn release_glyph(&mut self, slot: u8) -> Result<(), Invalid> {
        self.touch_slot(slot)?;
        self.slots.release(slot);
        Ok(())
    }

    /// The code of a slot that is about to change.
    fn touch_slot(&mut self, slot: u8) -> Result<u8, Invalid> {
        self.visited = 0;
        let code = self.writer.cg_ram.code(slot);
        code.filter(|_| usize::from(slot) < SLOTS)
            .ok_or(Invalid::Slot)
    }

    fn want(&mut self, wanted: Wanted) {
        let (column, row) = self.writer.layout.last_cell();
        let row_start = usize::from(row).wrapping_mul(self.writer.layout.columns.into());
        if let Some(cell) = self.cells.get_mut(row_start.wrapping_add(column.into())) {
            cell.want(wanted);
            self.visited = 0;
        }
    }

    fn scroll_if_due(&mut self) {
        if core::mem::take(&mut self.writer.layout.scroll_due) {
            self.move_up(self.writer.layout.columns.into());
        }
    }

    /// Moves the wanted picture `distance` cells towards the start, and blanks the rest.
    fn move_up(&mut self, distance: usize) {
        self.visited = 0;
        let blank = Wanted::code(self.writer.blank());
        for number in 0..cell_count(&self.writer).min(CELLS) {
            let from = self.cells.get(number.wrapping_add(distance));
            let wanted = from.map_or(blank, |from| from.wanted());
            self.cells[number].want(wanted);
        }
    }
}

#[inline(never)]
fn resolve(point: u32, writer: &Writer, font: Option<&Font>) -> Wanted {
    if let Some(code) = writer.rom_code(point) {
        return Wanted::code(code);
    }
    if let Some(font) = font
        && !unicode::is_control(point)
        && let Some(spelling) =
            unicode::find_spelling(point, |point| font.glyph_at(point).map(|_| point))
    {
        return Wanted::glyph(spelling);
    }
    Wanted::code(writer.stand_in(point)).substituted()
}

pub(super) fn cell_count(writer: &Writer) -> usize {
    let (columns, rows) = writer.size();
    usize::from(columns).wrapping_mul(rows.into())
}
