//! The character ROM of the MSM6665-01.

/// A cell that the datasheet's table does not identify.
const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

/// Codes 0x80 to 0x9F, then 0xE0 to 0xFF, with `?` for the unknown. None of them is confirmed.
const EXTRAS: &str = "ÄÅÆÇÉÑÖ?äåà?æçéè\
                      ñö?üαβØø???§?¨??\
                      ▲▼千万円?→←↑↓月日????\
                      ΓΔθ?ΣΦΨΩελπσ???█";

pub(super) fn character(code: u8) -> char {
    let extra = |index: u8| EXTRAS.chars().nth(index.into()).filter(|&c| c != '?');
    match code {
        0x00..=0x1F => None,
        0x20..=0x7E => Some(code.into()),
        0x7F => Some('£'),
        0x80..=0x9F => extra(code - 0x80),
        0xA0 => Some('¥'),
        // The semi-voiced mark, which serves as the degree sign.
        0xDF => Some('°'),
        0xA1..=0xDE => char::from_u32(0xFF61 + u32::from(code - 0xA1)),
        0xE0..=0xFF => extra(code - 0xE0 + 32),
    }
    .unwrap_or(UNKNOWN)
}
