//! What a test can see of the chip and its tube.

use std::array;

use super::state::{GLYPH_COLUMNS, GLYPHS, SYMBOL_MASK};
use super::{GRIDS, Lights, Msm9201};
use crate::picture::{Picture, font};

impl Msm9201 {
    /// What the tube shows, from the left. A dark digit is a space and a fully lit one `█`.
    /// A CGRAM glyph, or a ROM cell whose content is not known, is U+FFFD.
    pub fn text(&self) -> String {
        self.each_position(' ', '█', |grid| self.character(grid))
            .collect()
    }

    /// The codes on the tube, as one row. A digit that does not show its DCRAM cell reads as the
    /// ROM's blank when it is dark, and as 0xFF under [`Lights::AllOn`].
    pub fn codes(&self) -> Vec<Vec<u8>> {
        let codes = self.each_position(self.rom.blank(), 0xFF, |grid| self.dcram()[grid]);
        vec![codes.collect()]
    }

    /// The lit symbols of each digit from the left, with AD1 as bit 0.
    pub fn symbols(&self) -> Vec<u8> {
        self.each_position(0, SYMBOL_MASK, |grid| self.adram()[grid])
            .collect()
    }

    /// The tube, as bright as the duty makes it.
    pub fn picture(&self) -> Picture {
        let dots = self.each_position([0; font::HEIGHT], [0x1F; font::HEIGHT], |grid| {
            self.dots(grid)
        });
        let digits: Vec<_> = dots.zip(self.symbols()).collect();
        Picture::vfd(&digits, self.duty())
    }

    /// Whether the lights are anything but all off.
    pub fn is_display_on(&self) -> bool {
        self.state.lights != Lights::AllOff
    }

    /// The all-lights setting.
    pub fn lights(&self) -> Lights {
        self.state.lights
    }

    /// The display duty in sixteenths, 8 to 15.
    pub fn duty(&self) -> u8 {
        self.state.duty.unwrap_or(8)
    }

    /// How many grids the chip scans, 9 to 24.
    pub fn digits(&self) -> usize {
        self.state.digits.unwrap_or(GRIDS)
    }

    /// The general output port, with P1 as bit 0.
    pub fn port(&self) -> u8 {
        self.state.port
    }

    /// The character codes, from COM1 on.
    pub fn dcram(&self) -> &[u8; 24] {
        &self.state.dcram.cells
    }

    /// The symbols, from COM1 on, with AD1 as bit 0.
    pub fn adram(&self) -> &[u8; 24] {
        &self.state.adram.cells
    }

    /// The 16 glyphs: five columns from the left, with bit 0 at the top.
    pub fn cgram(&self) -> &[[u8; 5]] {
        self.state.cgram.cells.as_chunks().0
    }

    pub(super) fn shows_junk(&self) -> bool {
        let (glyphs_written, _) = self.state.cgram.written.as_chunks::<GLYPH_COLUMNS>();
        let is_junk = |grid: usize| {
            let glyph = glyphs_written.get(usize::from(self.dcram()[grid]));
            !self.state.dcram.written[grid]
                || !self.state.adram.written[grid]
                || glyph.is_some_and(|columns| columns.contains(&false))
        };
        self.lights() == Lights::Normal && (0..self.digits().min(self.tube_digits)).any(is_junk)
    }

    fn each_position<T: Copy>(
        &self,
        dark: T,
        all_lit: T,
        from_ram: impl Fn(usize) -> T,
    ) -> impl Iterator<Item = T> {
        self.positions.iter().map(move |&grid| match self.lights() {
            Lights::Normal if grid < self.digits() => from_ram(grid),
            Lights::AllOn if grid < self.digits() => all_lit,
            _ => dark,
        })
    }

    fn character(&self, grid: usize) -> char {
        let known = self.rom.character(self.dcram()[grid]);
        known.unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    fn dots(&self, grid: usize) -> font::Glyph {
        let code = usize::from(self.dcram()[grid]);
        if code >= GLYPHS {
            return font::glyph(self.character(grid));
        }
        let columns = self.cgram()[code];
        array::from_fn(|y| {
            columns
                .iter()
                .fold(0, |row, column| row << 1 | column >> y & 1)
        })
    }
}
