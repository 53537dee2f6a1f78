//! How marks, icons and the chip's own contents are stored.

use crate::command::{COLUMNS, FIRST_ICON, Mark};

pub(super) const CELLS: usize = FIRST_ICON as usize;

/// Five dots for each group, with bit 4 on the left.
pub(super) type Groups = [u8; COLUMNS as usize];

/// A bit for each cell, in each plane of marks.
#[derive(Debug)]
pub(super) struct Marks {
    cursor: u32,
    blink: u32,
    cursor_blink: u32,
}

pub(super) const fn bit(cell: u8) -> u32 {
    1_u32.wrapping_shl(cell as u32)
}

impl Marks {
    pub const NONE: Self = Self {
        cursor: 0,
        blink: 0,
        cursor_blink: 0,
    };
    pub const PLANES: [Mark; 3] = [Mark::Blink, Mark::CursorBlink, Mark::Cursor];

    pub const fn has(&self, mark: Mark, cell: u8) -> bool {
        let plane = match mark {
            Mark::Cursor => self.cursor,
            Mark::Blink => self.blink,
            Mark::CursorBlink | Mark::BothBlink => self.cursor_blink,
        };
        plane & bit(cell) != 0
    }

    pub fn set(&mut self, mark: Mark, cell: u8, on: bool) {
        let set = |plane: &mut u32| *plane = *plane & !bit(cell) | if on { bit(cell) } else { 0 };
        match mark {
            Mark::Cursor => set(&mut self.cursor),
            Mark::Blink => set(&mut self.blink),
            Mark::CursorBlink => set(&mut self.cursor_blink),
            Mark::BothBlink => {
                set(&mut self.blink);
                set(&mut self.cursor_blink);
            }
        }
    }
}

/// Aligned, so that it is cleared by words.
#[derive(Debug)]
#[repr(align(4))]
pub(super) struct Icons {
    pub lit: Groups,
    pub blinking: Groups,
}

impl Icons {
    pub const NONE: Self = Self {
        lit: [0; _],
        blinking: [0; _],
    };
}

/// What the chip holds, by address.
#[derive(Debug)]
pub(super) struct Held {
    /// XORed with the blank code, so that a blank chip is all zeros.
    pub codes: [u8; CELLS],
    pub marks: Marks,
    pub icons: Icons,
}

impl Held {
    pub const BLANK: Self = Self {
        codes: [0; _],
        marks: Marks::NONE,
        icons: Icons::NONE,
    };
}
