//! The display RAM, and which parts of it are still junk.

/// Cells in a line, and cells of icon dots.
pub(super) const COLUMNS: usize = 16;
pub(super) const FIRST_ICON: usize = 32;
pub(super) const CELLS: usize = 48;
/// The bits of an icon cell that are dots.
pub(super) const DOTS: u8 = 0x1F;

/// A value that is junk until it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Latch<T> {
    pub value: T,
    pub is_junk: bool,
}

impl<T: Copy> Latch<T> {
    pub fn junk(value: T) -> Self {
        Self {
            value,
            is_junk: true,
        }
    }

    pub fn set(&mut self, value: T) {
        self.value = value;
        self.is_junk = false;
    }

    pub fn get(&self) -> Option<T> {
        (!self.is_junk).then_some(self.value)
    }
}

/// What the RAM holds at one address, whether or not it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub(super) code: Latch<u8>,
    pub(super) cursor: Latch<bool>,
    pub(super) blink: Latch<bool>,
    pub(super) cursor_blink: Latch<bool>,
    pub(super) dot_blink: Latch<u8>,
}

impl Cell {
    /// The bits of a cell that can reach the panel.
    pub(super) const BITS: usize = 11;

    pub(super) fn junk(address: usize, code: u8, bits: u8) -> Self {
        let is_icon = address >= FIRST_ICON;
        Self {
            code: Latch::junk(if is_icon { code & DOTS } else { code }),
            cursor: Latch::junk(bits & 0x80 != 0),
            blink: Latch::junk(bits & 0x40 != 0),
            cursor_blink: Latch::junk(bits & 0x20 != 0),
            dot_blink: Latch::junk(if is_icon { bits & DOTS } else { 0 }),
        }
    }

    pub(super) fn clear_attributes(&mut self) {
        self.cursor.set(false);
        self.blink.set(false);
        self.cursor_blink.set(false);
        self.dot_blink.set(0);
    }

    pub(super) fn flip(&mut self, address: usize, bit: usize) {
        match (address >= FIRST_ICON, bit) {
            (false, ..8) | (true, ..5) => self.code.value ^= 1 << bit,
            (true, ..10) => self.dot_blink.value ^= 1 << (bit - 5),
            (false, 8) | (true, _) => self.blink.value ^= true,
            (false, 9) => self.cursor.value ^= true,
            (false, _) => self.cursor_blink.value ^= true,
        }
    }

    /// Whether a character cell's look depends on junk.
    pub(super) fn shows_junk(&self) -> bool {
        self.code.is_junk
            || self.blink.is_junk
            || self.cursor.is_junk
            || self.cursor.value && self.cursor_blink.is_junk
    }

    /// Whether an icon cell's look depends on junk. An unlit dot does not blink.
    pub(super) fn shows_junk_dots(&self, one_dot_blink: bool) -> bool {
        let blink_is_junk = if one_dot_blink {
            self.dot_blink.is_junk
        } else {
            self.blink.is_junk
        };
        self.code.is_junk || self.code.value != 0 && blink_is_junk
    }

    /// The character code, or an icon cell's five dots.
    pub fn code(&self) -> u8 {
        self.code.value
    }

    /// Whether the cursor is on (CSC).
    pub fn has_cursor(&self) -> bool {
        self.cursor.value
    }

    /// Whether the character, or an icon cell in the 5-dot mode, is set to blink (CHB).
    pub fn blinks(&self) -> bool {
        self.blink.value
    }

    /// Whether the cursor is set to blink (CSB).
    pub fn cursor_blinks(&self) -> bool {
        self.cursor_blink.value
    }

    /// The dots of an icon cell that are set to blink in the 1-dot mode (ABB).
    pub fn dot_blink(&self) -> u8 {
        self.dot_blink.value
    }
}
