//! The built-in font. Accented letters are put together when asked for.

use super::sheet::{Columns, Sheet};
use crate::text::Glyph;
use crate::text::latin::{self, FIRST_BELOW, NO_ACCENT};

const ALL_ROWS: u8 = 0x7F;
const TOP_TWO_ROWS: u8 = 0x03;
const BOTTOM_TWO_ROWS_SHIFT: u8 = 5;

/// The space to `~`.
static ASCII: [Columns; 95] = Sheet::parse(include_str!("ascii.txt")).pictures;
/// The blocks that Unicode counts in eighths, from U+2581, rounded to whole dots.
static BARS: [Columns; 15] = Sheet::parse(include_str!("bars.txt")).pictures;
/// In the order of [`latin::ACCENT_SYMBOLS`], with two dots for each column.
static ACCENTS: [u16; 16] = {
    let pictures = Sheet::<16>::parse(include_str!("accents.txt")).pictures;
    let mut packed = [0; 16];
    let mut index = 0;
    while index < 16 * 5 {
        let column = pictures[index / 5][index % 5];
        let dots = (column | column >> BOTTOM_TWO_ROWS_SHIFT) & TOP_TWO_ROWS;
        packed[index / 5] |= (dots as u16) << (index % 5 * 2);
        index += 1;
    }
    packed
};
/// Signs, and letters that a base and an accent do not make well. Then, under their ASCII names,
/// capitals that are five rows high, to fit under an accent, and square, to differ from the small
/// letters.
static SPECIAL: Sheet<68> = Sheet::parse(concat!(
    include_str!("others.txt"),
    include_str!("capitals.txt")
));

pub(super) fn glyph(point: u32) -> Option<Glyph> {
    // A column is the accent, the letter's dots that stay, and those that move up a row.
    let (mut accent, mut staying, mut rising) = (NO_ACCENT, ALL_ROWS, 0);
    let mut letter = in_run(&ASCII, ' ', point)
        .or_else(|| in_run(&BARS, '▁', point))
        .or_else(|| SPECIAL.find(point));
    if letter.is_none() {
        let parts = latin::decompose(point).filter(|parts| parts.accent() != NO_ACCENT)?;
        let base = parts.base().into();
        (accent, letter) = (parts.accent(), in_run(&ASCII, ' ', base));
        if accent < FIRST_BELOW {
            // This also takes the dot off `i` and `j`.
            staying = !TOP_TWO_ROWS;
            letter = SPECIAL.find(base).or(letter);
        } else {
            // A capital gives up its third row, and a small letter its first.
            staying = if base < 'a'.into() { TOP_TWO_ROWS } else { 0 };
            rising = !staying;
        }
    }
    let (letter, mut dots) = (letter?, *ACCENTS.get(usize::from(accent))?);
    let shift = if accent < FIRST_BELOW {
        0
    } else {
        BOTTOM_TWO_ROWS_SHIFT
    };
    Some(Glyph::from_columns(core::array::from_fn(|x| {
        let accent = (dots as u8 & TOP_TWO_ROWS) << shift;
        dots >>= 2;
        accent | letter[x] & staying | letter[x] >> 1 & rising
    })))
}

fn in_run(pictures: &[Columns], first: char, point: u32) -> Option<&Columns> {
    pictures.get(usize::try_from(point.wrapping_sub(first.into())).ok()?)
}
