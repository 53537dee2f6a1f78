//! Character codes to Unicode.

use crate::code_table::Run::{self, Blank, List, Span};
use crate::code_table::{ASCII, look_up};

/// The character ROM's mask. The lowest codes are CGRAM: 16 on the MSM9201, and 8 on the others.
///
/// The tables are model-labelled from the datasheets' pictures, and leave doubtful cells out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// ASCII at 0x20 to 0x7E.
    Ascii,
    /// The MSM9202-01: ASCII and JIS X 0201, each 0x10 lower, with Greek and signs.
    Msm9202,
    /// The PT6302-001: ASCII, katakana and Latin-1.
    Pt6302_001,
    /// The PT6302-002: JIS X 0201, and signs for a disc player.
    Pt6302_002,
    /// The PT6302-003, laid out as the MSM9202-01.
    Pt6302_003,
    /// The PT6302-005: ASCII, Greek, Cyrillic capitals and much of code page 850.
    Pt6302_005,
    /// The PT6302-006: like the -001, without `@` and with other signs.
    Pt6302_006,
    /// The PT6302-007: ASCII without `$` and `` ` `` in their places, and European letters.
    Pt6302_007,
    /// Futaba's ROM 02, of the 8-MD-06INKM: ASCII, bars, Greek and Cyrillic capitals.
    Futaba02,
    /// Futaba's ROM 07, of the 16-SD-13GINK: ASCII, Cyrillic and Latin-1.
    Futaba07,
}

impl Rom {
    /// The character at `code`, unless that is CGRAM or a cell whose content is not known.
    pub fn character(self, code: u8) -> Option<char> {
        let table = match self {
            Self::Ascii => &[ASCII],
            Self::Msm9202 | Self::Pt6302_003 => MSM9202,
            Self::Pt6302_001 => PT6302_001,
            Self::Pt6302_002 => PT6302_002,
            Self::Pt6302_005 => PT6302_005,
            Self::Pt6302_006 => PT6302_006,
            Self::Pt6302_007 => PT6302_007,
            Self::Futaba02 => FUTABA_02,
            Self::Futaba07 => FUTABA_07,
        };
        look_up(table, code)
    }

    pub(super) fn blank(self) -> u8 {
        match self {
            Self::Msm9202 | Self::Pt6302_003 => 0x10,
            _ => 0x20,
        }
    }
}

const GREEK: &str = "αβ?Δεηθλμπρ?τφΩΣ";
const FULL_BLOCK: Run = List(0x7F, "█");

const MSM9202: &[Run] = &[
    Span(0x10, ' ', '~'),
    List(0x4C, "¥"),
    List(0x6F, "█"),
    List(0x70, GREEK),
    List(0x80, "£§??∫???²³ˣ½?√±■"),
    List(0x90, "\\"),
    Span(0x91, '｡', 'ﾟ'),
    List(0xD0, "↑↓←→↲↳↱↰??“”«»∴∵"),
    List(0xE0, "≤≥≠≒‖│⊥∞∝?∼≡〒"),
];

const PT6302_001: &[Run] = &[
    Span(0x08, 'ｨ', 'ｿ'),
    ASCII,
    FULL_BLOCK,
    Span(0x80, 'ﾀ', 'ﾟ'),
    Span(0xA1, '¡', 'ÿ'),
    List(0xA8, "♪"),
    List(0xAD, "?"),
    List(0xB8, "†"),
];

const PT6302_002: &[Run] = &[
    List(0x13, "→←↘↙␣???±▶◀▶◀"),
    ASCII,
    List(0x5C, "¥"),
    List(0x7E, "‾█"),
    List(0x80, "?~●¦\\×÷↑↓‼⁉⏸⏏♪"),
    Blank(0x92, 0xA0),
    Span(0xA1, '｡', 'ﾟ'),
    List(0xB0, "?"),
    Blank(0xE0, 0xFF),
];

const PT6302_005: &[Run] = &[
    List(0x08, "≤≥≠≒‖≡⊥"),
    List(0x10, "αβΓπΣσμτΦΘΩδ∞φε∩"),
    ASCII,
    List(0x80, "ÇüéâäàåçêëèïîìÄÅ"),
    List(0x90, "ÉæÆôöòûùÿÖÜø£Ø×ƒ"),
    List(0xA0, "áíóúñÑªº¿??½¼¡«»"),
    List(0xB0, "БГДЖЗÁÂÀИЙЛПУ¢¥Ф"),
    List(0xC0, "ЦЧШЩЪЫãÃЭЮЯ????¤"),
    List(0xD0, "?ÐÊËÈ?ÍÎÏ??█??Ì"),
    List(0xE0, "ÓßÔÒõÕµþÞÚÛÙýÝ"),
    List(0xF0, "?±?¾¶§÷?°??¹³²"),
];

const PT6302_006: &[Run] = &[
    Span(0x08, 'ｨ', 'ｿ'),
    ASCII,
    Blank(0x40, 0x40),
    FULL_BLOCK,
    Span(0x80, 'ﾀ', 'ﾟ'),
    List(0xA1, "¡¢£¤¥◀§♪←→"),
    List(0xB5, "µ?·†｡｢｣､ｦｧ"),
    Span(0xBF, '¿', 'ÿ'),
    List(0xD8, "?"),
];

const PT6302_007: &[Run] = &[
    Blank(0x10, 0x1F),
    ASCII,
    List(0x24, "¤"),
    List(0x60, "‖"),
    List(0x7E, "‾█"),
    List(0x80, "áàéèíìóòúùÑÇŞß"),
    List(0x90, "âäêëîïôöûüñçşğ?Ä"),
    List(0xA0, "ªαÖÅĞěňÆπŒ£$←↑→↓"),
    List(0xB0, "ºØ?å±¡ńæµ¿÷œøΩΣ§"),
];

const FUTABA_02: &[Run] = &[
    List(0x08, "▲▼◀▶«»⏸■"),
    // Bars of 0 to 5 columns and of 6 to 0 rows, as the nearest block elements.
    List(0x10, " ▎▍▋▊█▇▆▅▃▂▁ ??●"),
    ASCII,
    FULL_BLOCK,
    List(0x80, "ÇüéâäàåçêëèïîìÄÅ"),
    List(0x90, "ÉæÆôöòûùÿÖÜ¢£¥₧ƒ"),
    List(0xA0, "áíóúñÑªº¿⌐¬½¼¡«»"),
    List(0xB0, GREEK),
    List(0xC0, "§??∫??²³ˣ√±↑↓   "),
    List(0xDA, "БГДЖЗИЙЛПУФЦЧШЩЪЫЭЮЯ °"),
    List(0xF0, "≤≥≠⊥∞?≡??←→??‖  "),
];

const FUTABA_07: &[Run] = &[
    List(0x08, "БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯбвг"),
    ASCII,
    Blank(0x7F, 0x7F),
    List(0x80, "джзийклмнп?тŒфцч"),
    List(0x90, "шщъыьэюя    œ  █"),
    Span(0xA0, '\u{A0}', 'ÿ'),
];
