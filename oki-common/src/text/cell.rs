//! One cell of a buffer: what is wanted there and what the chip shows, in four bytes.

/// What a cell should show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Wanted(u32);

const SHOWN_CODE: u32 = 0xFF;
const UNKNOWN: u32 = 1 << 8;
const SHOWN: u32 = SHOWN_CODE | UNKNOWN;
const SUBSTITUTED: u32 = 1 << 9;
const GLYPH: u32 = 1 << 10;
/// The 21 bits from here up hold a code or, with `GLYPH`, a code point.
const VALUE_SHIFT: u32 = 11;

impl Wanted {
    pub const fn code(code: u8) -> Self {
        Self((code as u32) << VALUE_SHIFT)
    }

    /// A character of the font, which gets its slot during a flush.
    pub const fn glyph(point: u32) -> Self {
        Self(point << VALUE_SHIFT | GLYPH)
    }

    /// Marks this as less than what the text asked for.
    pub const fn substituted(self) -> Self {
        Self(self.0 | SUBSTITUTED)
    }

    pub const fn is_substituted(self) -> bool {
        self.0 & SUBSTITUTED != 0
    }

    pub const fn is_glyph(self) -> bool {
        self.0 & GLYPH != 0
    }

    /// The code, or the code point of a glyph.
    pub const fn value(self) -> u32 {
        self.0 >> VALUE_SHIFT
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Cell(u32);

impl Cell {
    /// Wants `blank`; what the chip shows is unknown.
    pub const fn new(blank: u8) -> Self {
        Self(Wanted::code(blank).0 | UNKNOWN | blank as u32)
    }

    pub const fn wanted(self) -> Wanted {
        Wanted(self.0 & !SHOWN)
    }

    pub fn want(&mut self, wanted: Wanted) {
        self.0 = self.0 & SHOWN | wanted.0;
    }

    pub const fn shown(self) -> Option<u8> {
        if self.0 & UNKNOWN == 0 {
            Some(self.last_sent())
        } else {
            None
        }
    }

    /// The best guess at what the chip shows, even after [`Cell::forget`].
    pub const fn last_sent(self) -> u8 {
        self.0 as u8
    }

    /// Whether the cell wants the very code that it was last sent.
    pub const fn keeps_code(self) -> bool {
        !self.wanted().is_glyph() && self.wanted().value() == self.0 & SHOWN_CODE
    }

    /// Whether the chip is known to show the code that the cell wants.
    pub const fn is_settled(self) -> bool {
        self.0 & UNKNOWN == 0 && self.keeps_code()
    }

    pub fn show(&mut self, code: u8) {
        self.0 = self.0 & !SHOWN | u32::from(code);
    }

    pub fn forget(&mut self) {
        self.0 |= UNKNOWN;
    }
}
