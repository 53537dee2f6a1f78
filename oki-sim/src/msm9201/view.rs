//! What a test can see of the chip and its tube.

use std::array;

use super::controller::CommandSet;
use super::state::GLYPH_COLUMNS;
use super::{Lights, Msm9201};
use crate::picture::{Picture, font};
use crate::screen::Cell;
use crate::{Readable, Screen, Visible};

/// The DCRAM and ADRAM address of Futaba's first extra slot.
const FIRST_EXTRA_SLOT: usize = 0x10;

impl Msm9201 {
    /// What the tube shows, from the left. A dark digit is a space and a fully lit one `█`.
    /// A CGRAM glyph, or a ROM cell whose content is not known, is U+FFFD.
    pub fn text(&self) -> String {
        let character = |grid| self.sole_code(grid).and_then(|code| self.character(code));
        self.each_position(Some(' '), Some('█'), character)
            .map(|known| known.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    }

    /// The codes on the tube, as one row. A digit that does not show its DCRAM cell reads as the
    /// ROM's blank when it is dark, and as 0xFF under [`Lights::AllOn`].
    pub fn codes(&self) -> Vec<Vec<u8>> {
        let first_code = |grid| self.codes_on(grid).next().unwrap_or(self.rom.blank());
        vec![
            self.each_position(self.rom.blank(), 0xFF, first_code)
                .collect(),
        ]
    }

    /// The lit symbols of each digit from the left, with AD1 as bit 0.
    pub fn symbols(&self) -> Vec<u8> {
        let anodes = (1 << self.sheet.anodes) - 1;
        let lit = |grid| {
            self.addresses(grid)
                .fold(0, |lit, at| lit | self.adram()[at])
                & anodes
        };
        self.each_position(0, anodes, lit).collect()
    }

    /// The tube, as bright as the duty makes it.
    pub fn picture(&self) -> Picture {
        let dots = self.each_position([0; font::HEIGHT], [0x1F; font::HEIGHT], |grid| {
            self.dots(grid)
        });
        let digits: Vec<_> = dots.zip(self.symbols()).collect();
        Picture::vfd(&digits, self.sheet.anodes, self.duty_in_256ths())
    }

    /// Whether anything can light: the lights are not all off, the duty is not 0, and the chip is
    /// not in standby.
    pub fn is_display_on(&self) -> bool {
        self.lights() != Lights::AllOff && self.brightness().0 > 0 && !self.is_standby()
    }

    /// The all-lights setting.
    pub fn lights(&self) -> Lights {
        self.state.lights
    }

    /// The display duty in sixteenths: 8 to 15, or Futaba's rounded down.
    pub fn duty(&self) -> u8 {
        self.duty_in_256ths() / 16
    }

    /// The display duty as the datasheet's fraction: `(8, 16)` to `(15, 16)`, or for Futaba
    /// `(0, 255)` to `(240, 255)`.
    pub fn brightness(&self) -> (u8, u8) {
        let (after_reset, whole) = match self.sheet.commands {
            CommandSet::Futaba => (0, 255),
            _ => (8, 16),
        };
        (self.state.brightness.unwrap_or(after_reset), whole)
    }

    /// Whether a Futaba module is in standby.
    pub fn is_standby(&self) -> bool {
        self.state.standby
    }

    /// How many grids the chip scans.
    pub fn digits(&self) -> usize {
        self.state.digits.unwrap_or(self.sheet.grids)
    }

    /// The general output port, with P1 as bit 0.
    pub fn port(&self) -> u8 {
        self.state.port
    }

    /// The character codes, from COM1 on. The MSM9202 and the PT6302 use the first 16.
    pub fn dcram(&self) -> &[u8; 24] {
        &self.state.dcram.cells
    }

    /// The symbols, from COM1 on, with AD1 as bit 0. The MSM9202 and the PT6302 use the first 16.
    pub fn adram(&self) -> &[u8; 24] {
        &self.state.adram.cells
    }

    /// The 16 or 8 glyphs: five columns from the left, with bit 0 at the top.
    pub fn cgram(&self) -> &[[u8; 5]] {
        &self.state.cgram.cells.as_chunks().0[..self.sheet.glyphs]
    }

    /// The grids of each of a Futaba module's extra slots, with grid 1 as bit 0.
    pub fn uram(&self) -> [u16; 8] {
        array::from_fn(|slot| u16::from_le_bytes(self.state.uram.as_chunks().0[slot]))
    }

    pub(super) fn shows_junk(&self) -> bool {
        let (glyphs_written, _) = self.state.cgram.written.as_chunks::<GLYPH_COLUMNS>();
        let is_junk = |grid: usize| {
            let glyph = glyphs_written[..self.sheet.glyphs].get(usize::from(self.dcram()[grid]));
            !self.state.dcram.written[grid]
                || !self.state.adram.written[grid]
                || glyph.is_some_and(|columns| columns.contains(&false))
        };
        self.lights() == Lights::Normal && (0..self.digits().min(self.tube_digits)).any(is_junk)
    }

    fn duty_in_256ths(&self) -> u8 {
        let (part, whole) = self.brightness();
        (u16::from(part) * 256 / u16::from(whole)) as u8
    }

    /// The RAM addresses that a grid shows: its own, and those of extra slots.
    fn addresses(&self, grid: usize) -> impl Iterator<Item = usize> {
        let extra = (0..self.state.extra_slots)
            .filter(move |&slot| self.uram()[slot] >> grid & 1 == 1)
            .map(|slot| FIRST_EXTRA_SLOT + slot);
        (grid < self.digits())
            .then_some(grid)
            .into_iter()
            .chain(extra)
    }

    /// The codes that light a grid's dots.
    fn codes_on(&self, grid: usize) -> impl Iterator<Item = u8> {
        let codes = self.addresses(grid).map(|address| self.dcram()[address]);
        codes.filter(|&code| code != self.rom.blank())
    }

    /// A grid's code, unless several lie over each other.
    fn sole_code(&self, grid: usize) -> Option<u8> {
        let mut codes = self.codes_on(grid);
        let first = codes.next().unwrap_or(self.rom.blank());
        codes.all(|code| code == first).then_some(first)
    }

    fn each_position<T: Clone>(
        &self,
        dark: T,
        all_lit: T,
        from_ram: impl Fn(usize) -> T,
    ) -> impl Iterator<Item = T> {
        self.positions.iter().map(move |&grid| match self.lights() {
            _ if !self.is_display_on() || self.addresses(grid).next().is_none() => dark.clone(),
            Lights::AllOn => all_lit.clone(),
            _ => from_ram(grid),
        })
    }

    fn character(&self, code: u8) -> Option<char> {
        let is_in_rom = usize::from(code) >= self.sheet.glyphs;
        self.rom.character(code).filter(|_| is_in_rom)
    }

    fn dots(&self, grid: usize) -> font::Glyph {
        array::from_fn(|y| {
            self.codes_on(grid)
                .fold(0, |lit, code| lit | self.row(code, y))
        })
    }

    fn row(&self, code: u8, y: usize) -> u8 {
        match self.cgram().get(usize::from(code)) {
            Some(columns) => columns.iter().fold(0, |row, dots| row << 1 | dots >> y & 1),
            None => font::glyph(self.character(code).unwrap_or(char::REPLACEMENT_CHARACTER))[y],
        }
    }
}

impl Visible for Msm9201 {
    fn picture_at(&self, _: u64) -> Picture {
        self.picture()
    }
}

impl Readable for Msm9201 {
    fn screen(&self) -> Screen {
        let cell = |grid| match self.sole_code(grid) {
            Some(code) if usize::from(code) >= self.sheet.glyphs => {
                Cell::known_or(self.character(code), code)
            }
            _ => Cell::glyph(self.dots(grid).into()),
        };
        Screen::new([self.each_position(Cell::Character(' '), Cell::Character('█'), cell)])
    }
}
