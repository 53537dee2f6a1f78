//! What the panel shows, and the state that a test can look at.

use core::ops::Range;

use super::Ml9040;
use super::logic::Logic;
use super::options::{CELLS, LINE_CELLS, Place};
use super::ram::cell_at;
use crate::model::clocks_to_ns;
use crate::screen::Cell;
use crate::{Picture, Readable, Screen, Visible};

const FULL_ROW: u8 = 0x1F;
/// The blinking block shows, and then hides, for this long for each row of a cell: 409.6 ms for
/// eight rows at 250 kHz.
const BLINK_CLOCKS_A_ROW: u64 = 12_800;

impl Logic {
    /// The cell of DD RAM that shows at a place on the glass, if any does.
    fn cell_shown(&self, Place { line, position }: Place) -> Option<usize> {
        let (lines, length) = if self.modes.two_lines {
            (2, LINE_CELLS)
        } else {
            (1, CELLS)
        };
        (self.modes.display && line < lines && position < length)
            .then(|| line * length + (position + self.shift) % length)
    }

    fn cells_shown(&self) -> impl Iterator<Item = Option<usize>> {
        self.options
            .panel
            .places
            .iter()
            .map(|&place| self.cell_shown(place))
    }

    fn is_tall(&self) -> bool {
        self.modes.tall_font && !self.modes.two_lines
    }

    /// Rows in a cell, the cursor's included.
    fn cell_height(&self) -> usize {
        if self.is_tall() { 11 } else { 8 }
    }

    /// The bytes of CG RAM that a character code shows.
    fn glyph_bytes(&self, code: u8) -> Option<Range<usize>> {
        let first = usize::from(code & if self.is_tall() { 0x06 } else { 0x07 }) * 8;
        (code < 0x10).then(|| first..first + self.cell_height())
    }

    pub(super) fn shows_junk(&self) -> bool {
        self.modes.display
            && self.cells_shown().flatten().any(|cell| {
                let mut rows = self
                    .glyph_bytes(self.dd_ram.bytes[cell])
                    .unwrap_or_default();
                self.dd_ram.is_junk(cell) || rows.any(|row| self.cg_ram.is_junk(row))
            })
    }

    /// The chip draws the cursor at the counter's value even when that is a CG RAM address.
    pub(super) fn cursor(&self) -> Option<(usize, usize)> {
        if !self.modes.cursor && !self.modes.blink {
            return None;
        }
        let cell = cell_at(self.counter.address, self.modes.two_lines)?;
        let index = self.cells_shown().position(|shown| shown == Some(cell))?;
        let columns = self.options.panel.columns;
        Some((index % columns, index / columns))
    }

    fn dots(&self, code: u8, y: usize) -> u8 {
        match self.glyph_bytes(code) {
            Some(rows) => self.cg_ram.bytes[rows.start + y] & FULL_ROW,
            None => self.options.character_rom().row(code, y),
        }
    }
}

impl Ml9040 {
    /// What the panel shows, as full-width rows joined by `\n`.
    ///
    /// A CG RAM glyph, or a code that the [`Rom`](super::Rom) lacks, is U+FFFD.
    pub fn text(&self) -> String {
        let rom = self.logic.options.character_rom();
        let character = |code| rom.character(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        let row = |codes: Vec<u8>| codes.into_iter().map(character).collect::<String>();
        self.codes()
            .into_iter()
            .map(row)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The character codes on the panel, row by row. A cell that is not driven gives 0x20.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        let chip = &self.logic;
        let codes: Vec<u8> = chip
            .cells_shown()
            .map(|cell| cell.map_or(b' ', |cell| chip.dd_ram.bytes[cell]))
            .collect();
        codes
            .chunks(chip.options.panel.columns)
            .map(<[u8]>::to_vec)
            .collect()
    }

    /// The panel's dots, with the underline cursor but not the blinking block.
    pub fn picture(&self) -> Picture {
        self.picture_at(0)
    }

    /// The rows that a character code shows from the top, with bit 4 leftmost: 8, or 11 in the 5×10 font.
    pub fn glyph(&self, code: u8) -> Vec<u8> {
        (0..self.logic.cell_height())
            .map(|y| self.logic.dots(code, y))
            .collect()
    }

    /// The (column, row) at which the cursor or the blinking block shows, if either does.
    pub fn cursor(&self) -> Option<(usize, usize)> {
        self.logic.cursor()
    }

    /// Whether the cursor has ever shown at the value of a CG RAM address.
    pub fn stray_cursor_was_visible(&self) -> bool {
        self.logic.stray_cursor_was_visible
    }

    /// The 80 cells of DD RAM. With two lines, address 0x40 is at index 40.
    pub fn dd_ram(&self) -> &[u8] {
        &self.logic.dd_ram.bytes
    }

    /// The 64 bytes of CG RAM.
    pub fn cg_ram(&self) -> &[u8] {
        &self.logic.cg_ram.bytes
    }

    /// The address counter.
    pub fn address(&self) -> u8 {
        self.logic.counter.address
    }

    /// Whether the address counter points into CG RAM.
    pub fn is_in_cg_ram(&self) -> bool {
        self.logic.counter.in_cg_ram
    }

    /// How many cells the display has moved left: below 40 with two lines, below 80 with one.
    pub fn display_shift(&self) -> usize {
        self.logic.shift
            % if self.has_two_lines() {
                LINE_CELLS
            } else {
                CELLS
            }
    }

    /// 8B/4B of the function set.
    pub fn is_eight_bit(&self) -> bool {
        self.logic.modes.eight_bit
    }

    /// N of the function set.
    pub fn has_two_lines(&self) -> bool {
        self.logic.modes.two_lines
    }

    /// Whether the font is 5×10, which takes F and one line.
    pub fn has_tall_font(&self) -> bool {
        self.logic.is_tall()
    }

    /// I/D of the entry mode.
    pub fn increments(&self) -> bool {
        self.logic.modes.increments
    }

    /// SH of the entry mode.
    pub fn shifts_on_write(&self) -> bool {
        self.logic.modes.shifts
    }

    /// DI of the display mode.
    pub fn is_display_on(&self) -> bool {
        self.logic.modes.display
    }

    /// C of the display mode.
    pub fn is_cursor_on(&self) -> bool {
        self.logic.modes.cursor
    }

    /// B of the display mode.
    pub fn is_blink_on(&self) -> bool {
        self.logic.modes.blink
    }
}

impl Visible for Ml9040 {
    fn picture_at(&self, time_ns: u64) -> Picture {
        let (chip, codes) = (&self.logic, self.codes());
        let (height, cursor) = (chip.cell_height(), chip.cursor());
        let phase_ns = clocks_to_ns(BLINK_CLOCKS_A_ROW * height as u64, chip.options.hz());
        let block = chip.modes.blink && time_ns / phase_ns % 2 == 1;
        let dots = |column: usize, row: usize, y| {
            let underline = chip.modes.cursor && y == height - 1;
            match cursor == Some((column, row)) && (block || underline) {
                true => FULL_ROW,
                false => chip.dots(codes[row][column], y),
            }
        };
        Picture::character_lcd(chip.options.panel.columns, codes.len(), height, dots)
    }
}

impl Readable for Ml9040 {
    fn screen(&self) -> Screen {
        let cell = |code| match self.logic.glyph_bytes(code) {
            Some(_) => Cell::glyph(self.glyph(code)),
            None => Cell::known_or(self.logic.options.character_rom().character(code), code),
        };
        Screen::new(
            self.codes()
                .into_iter()
                .map(|row| row.into_iter().map(cell)),
        )
    }
}
