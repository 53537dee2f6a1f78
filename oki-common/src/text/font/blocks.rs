//! The pieces of bars and big digits. They fill all eight rows, as a ROM's own `█` does.

use super::script::Script;
use crate::text::Glyph;

/// Their names are code points that no text uses, so no font can change them.
pub(in crate::text) mod block {
    pub const FULL: char = '\u{FDD0}';
    /// One to four columns on the left.
    pub const PARTS: [char; 4] = ['\u{FDD1}', '\u{FDD2}', '\u{FDD3}', '\u{FDD4}'];
    pub const TOP: char = '\u{FDD5}';
    pub const BOTTOM: char = '\u{FDD6}';
    pub const BOTH: char = '\u{FDD7}';
    pub const DOT: char = '\u{FDD8}';
}

/// In the order of their names.
static COLUMNS: [[u8; 5]; 9] = [
    [0xFF; 5],
    [0xFF, 0, 0, 0, 0],
    [0xFF, 0xFF, 0, 0, 0],
    [0xFF, 0xFF, 0xFF, 0, 0],
    [0xFF, 0xFF, 0xFF, 0xFF, 0],
    [0x03; 5],
    [0xC0; 5],
    [0xC3; 5],
    [0, 0x1C, 0x1C, 0x1C, 0],
];

pub(in crate::text) static BLOCKS: Script = Script {
    glyph: |piece| {
        let index = u32::from(piece).checked_sub(block::FULL.into())?;
        Some(Glyph::from_columns(*COLUMNS.get(index as usize)?))
    },
    spellings: "\u{FDD0}# \u{FDD1}| \u{FDD2}| \u{FDD3}| \u{FDD4}| \
        \u{FDD5}^ \u{FDD6}_ \u{FDD7}= \u{FDD8}. ",
};
