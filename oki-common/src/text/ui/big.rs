//! Digits that are two rows high and three cells wide.

use crate::text::font::block::{BOTH, BOTTOM, DOT, FULL, TOP};

/// For the three bars and the dot. The full block can come from the ROM or stand in as `#`.
pub(super) const SLOTS: u8 = 4;

/// The upper and the lower row of each, drawn with the stand-ins of their blocks.
#[rustfmt::skip]
static DIGITS: [[[u8; 3]; 10]; 2] = [
    [*b"#^#", *b"^# ", *b"==#", *b"==#", *b"#_#", *b"#==", *b"#==", *b"^^#", *b"#=#", *b"#=#"],
    [*b"#_#", *b"_#_", *b"#__", *b"__#", *b"  #", *b"__#", *b"#_#", *b"  #", *b"#_#", *b"__#"],
];

/// One of the two rows of a big text.
pub(super) struct Half {
    is_lower: bool,
    follows_digit: bool,
}

impl Half {
    pub const fn new(is_lower: bool) -> Self {
        Self {
            is_lower,
            follows_digit: false,
        }
    }

    /// The cells of the text's next character.
    pub fn cells(&mut self, character: char) -> impl Iterator<Item = char> + use<> {
        let [upper, lower] = &DIGITS;
        let digits = if self.is_lower { lower } else { upper };
        let digit = character
            .to_digit(10)
            .and_then(|digit| digits.get(digit as usize));
        let follows_digit = core::mem::replace(&mut self.follows_digit, digit.is_some());
        let small = match (character, self.is_lower) {
            ('0'..='9', _) => follows_digit.then_some(' '),
            (':', _) => Some(DOT),
            ('-', false) => Some(BOTTOM),
            ('°', false) => Some('°'),
            ('-' | '°', true) | (_, false) => Some(' '),
            (_, true) => Some(character),
        };
        let big = digit.into_iter().flatten().map(|piece| match piece {
            b'#' => FULL,
            b'^' => TOP,
            b'_' => BOTTOM,
            b'=' => BOTH,
            _ => ' ',
        });
        small.into_iter().chain(big)
    }
}
