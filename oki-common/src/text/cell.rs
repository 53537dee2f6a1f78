//! One cell of a buffer: what is wanted there and what the chip shows, in four bytes.

/// The code last sent. Codes are kept inverted, so that a zeroed cell has no part in any glyph.
const LAST_SENT: u32 = 0xFF;
const KNOWN: u32 = 1 << 8;
const SHOWN: u32 = LAST_SENT | KNOWN;
const SUBSTITUTED: u32 = 1 << 9;
/// The 22 bits from here up hold a code under `CODE`, or a code point under `GLYPH`.
const VALUE_SHIFT: u32 = 10;
/// Overlaps `KNOWN`, so that one comparison tells whether a cell is up to date.
const CODE: u32 = 0x300;
const GLYPH: u32 = 1 << 21;

/// What a cell should show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Wanted(u32);

impl Wanted {
    /// Nothing has been drawn yet. It shows as a blank.
    pub const NOTHING: Self = Self(0);

    pub const fn code(code: u8) -> Self {
        Self((!code as u32 | CODE) << VALUE_SHIFT)
    }

    /// A character of the font, which gets its slot during a flush.
    pub const fn glyph(point: u32) -> Self {
        Self((point | GLYPH) << VALUE_SHIFT)
    }

    /// Marks this as less than what the text asked for.
    pub const fn substituted(self) -> Self {
        Self(self.0 | SUBSTITUTED)
    }

    pub const fn is_substituted(self) -> bool {
        self.0 & SUBSTITUTED != 0
    }

    /// The code point, if this is a glyph.
    pub const fn character(self) -> Option<u32> {
        match self.0 >> VALUE_SHIFT & GLYPH {
            0 => None,
            _ => Some(self.0 >> VALUE_SHIFT & !GLYPH),
        }
    }

    /// Whether this is a code: neither a glyph nor nothing.
    pub const fn is_code(self) -> bool {
        self.0 as i32 > 0
    }

    /// The code, if this is one.
    pub const fn plain_code(self) -> u8 {
        !(self.0 >> VALUE_SHIFT) as u8
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Cell(u32);

impl Cell {
    /// Nothing is wanted, and what the chip shows is unknown.
    pub const NEW: Self = Self(0);

    pub const fn wanted(self) -> Wanted {
        Wanted(self.0 & !SHOWN)
    }

    pub fn want(&mut self, wanted: Wanted) {
        self.0 = self.0 & SHOWN | wanted.0;
    }

    pub const fn shown(self) -> Option<u8> {
        if self.0 & KNOWN != 0 {
            Some(self.last_sent())
        } else {
            None
        }
    }

    /// The best guess at what the chip shows, even after [`Cell::forget`].
    pub const fn last_sent(self) -> u8 {
        !self.0 as u8
    }

    /// Whether the cell wants the very code that it was last sent.
    pub const fn keeps_code(self) -> bool {
        Self(self.0 | KNOWN).is_settled()
    }

    /// Whether the chip is known to show the code that the cell wants.
    pub const fn is_settled(self) -> bool {
        self.0 >> VALUE_SHIFT == self.0 & SHOWN | CODE & !KNOWN
    }

    /// True for the many cells that have no substitute, and neither want nor show a CG RAM code.
    pub const fn is_plain(self) -> bool {
        let wanted = Wanted(self.0);
        self.0 & (GLYPH << VALUE_SHIFT | SUBSTITUTED) == 0
            && wanted.plain_code() >= 0x10
            && self.last_sent() >= 0x10
    }

    pub fn show(&mut self, code: u8) {
        self.0 = self.0 & !SHOWN | KNOWN | u32::from(!code);
    }

    pub fn forget(&mut self) {
        self.0 &= !KNOWN;
    }
}
