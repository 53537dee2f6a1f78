//! What the standard character ROM holds.

use oki_common::text::{Charset, Mapping};

/// The ROM of the ML9040-A01 and -B01: ASCII without `\` and `~`, katakana, some Greek and signs.
///
/// `ñ` at 0xEE and `█` at 0xFF are unconfirmed: they are known from the HD44780's A00 ROM only.
pub static ROM_01: Charset = Charset::new(&[
    Mapping::range(' ', '[', 0x20),
    Mapping::range(']', '}', 0x5D),
    Mapping::one('¥', 0x5C),
    Mapping::one('→', 0x7E),
    Mapping::one('←', 0x7F),
    Mapping::one('°', 0xDF),
    Mapping::range('｡', 'ﾟ', 0xA1),
    Mapping::one('α', 0xE0),
    Mapping::one('ä', 0xE1),
    Mapping::one('β', 0xE2),
    Mapping::one('ε', 0xE3),
    Mapping::one('μ', 0xE4),
    Mapping::one('σ', 0xE5),
    Mapping::one('ρ', 0xE6),
    Mapping::one('√', 0xE8),
    Mapping::one('ˣ', 0xEB),
    Mapping::range('¢', '£', 0xEC),
    Mapping::one('ñ', 0xEE),
    Mapping::one('ö', 0xEF),
    Mapping::one('θ', 0xF2),
    Mapping::one('∞', 0xF3),
    Mapping::one('Ω', 0xF4),
    Mapping::one('ü', 0xF5),
    Mapping::one('Σ', 0xF6),
    Mapping::one('π', 0xF7),
    Mapping::one('千', 0xFA),
    Mapping::one('万', 0xFB),
    Mapping::one('円', 0xFC),
    Mapping::one('÷', 0xFD),
    Mapping::one('█', 0xFF),
]);
