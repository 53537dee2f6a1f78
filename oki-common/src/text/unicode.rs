//! Which characters take no cell, and which are another way to type the same thing.
//!
//! Characters travel as plain code points here, which spares a validity check at each step.

use super::latin;

const HALF_WIDTH_BASE: u32 = 0xFF60;
const FIRST_KATAKANA: u32 = 0x30A1;

/// For each full-width katakana: bits 0–5 are its half-width form less U+FF60, bit 6 asks for
/// the voiced mark and bit 7 for the semi-voiced mark.
#[rustfmt::skip]
static KATAKANA: [u8; 92] = [
    0x07, 0x11, 0x08, 0x12, 0x09, 0x13, 0x0A, 0x14, 0x0B, 0x15, // ァアィイゥウェエォオ
    0x16, 0x56, 0x17, 0x57, 0x18, 0x58, 0x19, 0x59, 0x1A, 0x5A, // カガキギクグケゲコゴ
    0x1B, 0x5B, 0x1C, 0x5C, 0x1D, 0x5D, 0x1E, 0x5E, 0x1F, 0x5F, // サザシジスズセゼソゾ
    0x20, 0x60, 0x21, 0x61, 0x0F, 0x22, 0x62, 0x23, 0x63, 0x24, // タダチヂッツヅテデト
    0x64, 0x25, 0x26, 0x27, 0x28, 0x29, 0x2A, 0x6A, 0xAA, 0x2B, // ドナニヌネノハバパヒ
    0x6B, 0xAB, 0x2C, 0x6C, 0xAC, 0x2D, 0x6D, 0xAD, 0x2E, 0x6E, // ビピフブプヘベペホボ
    0xAE, 0x2F, 0x30, 0x31, 0x32, 0x33, 0x0C, 0x34, 0x0D, 0x35, // ポマミムメモャヤュユ
    0x0E, 0x36, 0x37, 0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3C, 0x12, // ョヨラリルレロヮワヰ
    0x14, 0x06, 0x3D, 0x53, 0x16, 0x19, 0x7C, 0x52, 0x54, 0x46, // ヱヲンヴヵヶヷヸヹヺ
    0x05, 0x10, // ・ー
];

/// In [`RUNS`], the target of characters that take no cell.
const INVISIBLE: u8 = 0;

/// The first of several characters, how many they are, and what they all stand for. Sorted.
static RUNS: [(u16, u8, u8); 15] = [
    (0x00AD, 1, INVISIBLE),  // soft hyphen
    (0x061C, 1, INVISIBLE),  // Arabic letter mark
    (0x180B, 5, INVISIBLE),  // Mongolian selectors and vowel separator
    (0x1DC0, 64, INVISIBLE), // rare combining marks
    (0x2000, 11, b' '),
    (0x200B, 5, INVISIBLE), // zero-width space, joiners, direction marks
    (0x2010, 6, b'-'),
    (0x2018, 4, b'\''),
    (0x201C, 4, b'"'),
    (0x202A, 5, INVISIBLE),  // direction overrides
    (0x2060, 16, INVISIBLE), // word joiner, direction isolates
    (0x20D0, 48, INVISIBLE), // combining marks for symbols
    (0xFE00, 16, INVISIBLE), // variation selectors
    (0xFE20, 16, INVISIBLE), // combining half marks
    (0xFEFF, 1, INVISIBLE),  // byte-order mark
];

/// A character and another way to type it. Sorted.
static TWINS: [(u16, u16); 29] = [
    (0x00A0, b' ' as u16),
    (0x00B5, 0x03BC), // micro, mu
    (0x0110, 0x00D0), // D with stroke, eth
    (0x02BC, b'\'' as u16),
    (0x03A9, 0x2126), // omega, ohm
    (0x03BC, 0x00B5),
    (0x202F, b' ' as u16),
    (0x2032, b'\'' as u16),
    (0x2033, b'"' as u16),
    (0x205F, b' ' as u16),
    (0x2126, 0x03A9),
    (0x212A, b'K' as u16), // kelvin
    (0x212B, 0x00C5),      // angstrom
    (0x2212, b'-' as u16),
    (0x3000, b' ' as u16),
    (0x3001, 0xFF64), // Japanese comma, full stop and brackets
    (0x3002, 0xFF61),
    (0x300C, 0xFF62),
    (0x300D, 0xFF63),
    (0x3099, 0xFF9E), // voiced marks, combining and spacing
    (0x309A, 0xFF9F),
    (0x309B, 0xFF9E),
    (0x309C, 0xFF9F),
    (0xFF9C, 0x30EF), // the full-size `ワ`, which shares its entry in `KATAKANA` with the small one
    (0xFF9E, 0x309B),
    (0xFF9F, 0x309C),
    (0xFFE0, 0x00A2), // cent, pound and yen
    (0xFFE1, 0x00A3),
    (0xFFE5, 0x00A5),
];

/// A sign and the ASCII character that comes closest. Sorted.
static SIGNS: [(u16, u16); 14] = [
    (0x00A1, b'!' as u16),
    (0x00AB, b'<' as u16),
    (0x00B5, b'u' as u16),
    (0x00B7, b'.' as u16),
    (0x00BB, b'>' as u16),
    (0x00BF, b'?' as u16),
    (0x03BC, b'u' as u16),
    (0x2026, b'.' as u16),
    (0x20AC, b'E' as u16),
    (0x212B, b'A' as u16),
    (0x2190, b'<' as u16),
    (0x2191, b'^' as u16),
    (0x2192, b'>' as u16),
    (0x2193, b'v' as u16),
];

#[inline(never)]
fn look_up(point: u32, pairs: &[(u16, u16)]) -> Option<u32> {
    let &(key, value) = pairs.iter().find(|pair| point <= pair.0.into())?;
    (point == key.into()).then_some(value.into())
}

#[inline(never)]
fn fold(point: u32) -> Option<u32> {
    for &(first, count, target) in &RUNS {
        if point.checked_sub(first.into())? < count.into() {
            return Some(target.into());
        }
    }
    None
}

pub(super) fn is_invisible(point: u32) -> bool {
    // Plane 14 holds tags and more variation selectors.
    point >> 16 == 14 || fold(point) == Some(INVISIBLE.into())
}

pub(super) fn is_control(point: u32) -> bool {
    matches!(point, ..0x20 | 0x7F..0xA0)
}

fn katakana(point: u32) -> Option<u8> {
    let index = usize::try_from(point.wrapping_sub(FIRST_KATAKANA)).ok()?;
    KATAKANA.get(index).copied()
}

fn half_width(entry: u8) -> u32 {
    HALF_WIDTH_BASE.wrapping_add((entry & 0x3F).into())
}

/// Splits a voiced katakana into its half-width letter and mark.
pub(super) fn split_voiced(point: u32) -> Option<(u32, u32)> {
    let entry = katakana(point).filter(|&entry| entry >= 0x40)?;
    Some((half_width(entry), 0xFF9E | u32::from(entry >> 7)))
}

/// Another way to type the same character.
fn equivalent(point: u32) -> Option<u32> {
    if let Some(twin) = look_up(point, &TWINS) {
        return Some(twin);
    }
    if let Some(entry) = katakana(point) {
        return (entry < 0x40).then(|| half_width(entry));
    }
    match point {
        0xFF01..=0xFF5E => Some(point.wrapping_sub(0xFEE0)),
        0xFF65..=0xFF9D => (FIRST_KATAKANA..0x30FD)
            .find(|&full| katakana(full) == Some(point.wrapping_sub(HALF_WIDTH_BASE) as u8)),
        _ => fold(point),
    }
}

/// The first answer that `find` gives for the character or one of its equivalents.
pub(super) fn find_spelling<T>(mut point: u32, find: impl Fn(u32) -> Option<T>) -> Option<T> {
    // Equivalents form cycles, and none has more than three spellings.
    for _ in 0..3 {
        if let Some(found) = find(point) {
            return Some(found);
        }
        point = equivalent(point)?;
    }
    None
}

/// The ASCII character that comes closest.
pub(super) fn base_letter(point: u32) -> Option<u32> {
    match latin::decompose(point) {
        Some(parts) => Some(parts.base().into()),
        None => look_up(point, &SIGNS),
    }
}
