//! The glyphs that a direct driver has defined, kept for the buffer that it may get later.

use oki_common::text::{Glyph, TallGlyph};

use crate::config::Config;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Glyphs {
    /// A bit for each slot that the user has filled, which automatic glyphs must leave alone.
    pub taken: u8,
    /// A bit for each of those whose picture is in `dots`.
    known: u8,
    /// CG RAM, eight rows at a time, as columns. A tall glyph takes two entries, as in the chip.
    dots: [[u8; 5]; 8],
}

impl Glyphs {
    pub const fn new(taken: u8) -> Self {
        Self {
            taken,
            known: 0,
            dots: [[0; 5]; 8],
        }
    }

    pub fn keep(&mut self, slot: u8, glyph: TallGlyph, config: &Config) {
        let bit = 1 << (slot & 7);
        (self.taken, self.known) = (self.taken | bit, self.known | bit);
        let [top @ .., ninth, tenth, eleventh] = glyph.rows();
        let halves = [top, [ninth, tenth, eleventh, 0, 0, 0, 0, 0]];
        let (first, count) = entries(slot, config);
        for (dots, rows) in self.dots.iter_mut().skip(first).take(count).zip(halves) {
            *dots = Glyph::from_rows(rows).columns();
        }
    }

    pub fn picture(&self, slot: u8, config: &Config) -> Option<TallGlyph> {
        if self.known & 1 << (slot & 7) == 0 {
            return None;
        }
        let (first, count) = entries(slot, config);
        let halves = self.dots.get(first..first + count)?;
        let rows = core::array::from_fn(|y| match halves.get(y / 8) {
            Some(&dots) => Glyph::from_columns(dots).row(y as u8 % 8),
            None => 0,
        });
        Some(TallGlyph::from_rows(rows))
    }

    /// For raw writes to CG RAM, which may have changed any of them.
    pub fn forget_pictures(&mut self) {
        self.known = 0;
    }
}

/// The first entry of a slot, and how many it has.
fn entries(slot: u8, config: &Config) -> (usize, usize) {
    let (address, rows) = config.glyph_rows(slot);
    (usize::from(address / 8), usize::from(rows.div_ceil(8)))
}
