//! The -A01 and -B01 character ROM, as Unicode.

/// This code and 0xEE are known only from the HD44780's matching ROM.
pub(super) const FULL_BLOCK: u8 = 0xFF;

/// From 0xE0. `¹` stands for ⁻¹ and `x` for x̄, which take two characters.
const TALL: [char; 32] = [
    'α', 'ä', 'β', 'ε', 'μ', 'σ', 'ρ', 'g', '√', '¹', 'j', 'ˣ', '¢', '£', 'ñ', 'ö', // 0xE0
    'p', 'q', 'θ', '∞', 'Ω', 'ü', 'Σ', 'π', 'x', 'y', '千', '万', '円', '÷', ' ', '█', // 0xF0
];

pub(super) fn character(code: u8) -> char {
    match code {
        0x5C => '¥',
        0x7E => '→',
        0x7F => '←',
        0x20..=0x7D => code.into(),
        0xA0 => ' ',
        // The half-width voicing mark, which everyone uses as a degree sign.
        0xDF => '°',
        0xA1..=0xDE => {
            char::from_u32(0xFF61 + u32::from(code - 0xA1)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        0xE0..=0xFF => TALL[usize::from(code - 0xE0)],
        0x00..=0x1F | 0x80..=0x9F => char::REPLACEMENT_CHARACTER,
    }
}

#[cfg(test)]
mod tests {
    use super::character;
    use crate::picture::font;

    #[test]
    fn the_font_can_draw_the_whole_rom() {
        for code in (0x20..=0x7F).chain(0xA0..=0xFF) {
            assert!(font::has(character(code)), "{code:#04X}");
        }
    }
}
