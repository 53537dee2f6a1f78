//! The built-in font. Accented letters and bars are put together when asked for.

use super::sheet::Sheet;
use crate::text::Glyph;
use crate::text::latin::{self, FIRST_BELOW, NO_ACCENT};

const ALL_ROWS: u8 = 0x7F;
const TOP_TWO_ROWS: u8 = 0x03;

/// `!` to `~`.
static ASCII: [[u8; 5]; 94] = Sheet::parse(include_str!("ascii.txt")).pictures;
/// In the order of [`latin::ACCENT_SYMBOLS`].
static ACCENTS: [[u8; 5]; 16] = Sheet::parse(include_str!("accents.txt")).pictures;
/// Five rows high, to fit under an accent, and square, to differ from the small letters.
static CAPITALS: Sheet<18> = Sheet::parse(include_str!("capitals.txt"));
/// Signs, and letters that a base and an accent do not make well.
static OTHERS: Sheet<49> = Sheet::parse(include_str!("others.txt"));

pub(super) fn glyph(character: char) -> Option<Glyph> {
    let point = if character == 'Đ' { 'Ð' } else { character }.into();
    if let Some(bar) = bar(point) {
        return Some(bar);
    }
    // A column is the accent, the letter's dots that stay, and those that move up a row.
    let (mut accent_dots, mut staying, mut rising) = (&[0; 5], ALL_ROWS, 0);
    let letter = match plain(point) {
        Some(letter) => letter,
        None => {
            let (base, accent) = latin::decompose(point).filter(|parts| parts.1 != NO_ACCENT)?;
            accent_dots = ACCENTS.get(usize::from(accent))?;
            let mut short_capital = None;
            if accent < FIRST_BELOW {
                // This also takes the dot off `i` and `j`.
                staying = !TOP_TWO_ROWS;
                short_capital = CAPITALS.find(base.into());
            } else {
                // A capital gives up its third row, and a small letter its first.
                staying = if base < b'a' { TOP_TWO_ROWS } else { 0 };
                rising = !staying;
            }
            short_capital.or_else(|| plain(base.into()))?
        }
    };
    let mut columns = [0; 5];
    for ((column, dots), accent) in columns.iter_mut().zip(letter).zip(accent_dots) {
        *column = accent | dots & staying | dots >> 1 & rising;
    }
    Some(Glyph::from_columns(columns))
}

#[inline(never)]
fn plain(point: u32) -> Option<&'static [u8; 5]> {
    let index = usize::try_from(point.wrapping_sub(' '.into())).ok()?;
    match index.checked_sub(1) {
        None => Some(&[0; 5]),
        Some(index) => ASCII.get(index).or_else(|| OTHERS.find(point)),
    }
}

/// The blocks that Unicode counts in eighths, rounded to whole dots.
fn bar(point: u32) -> Option<Glyph> {
    let eighths = point.checked_sub(0x2581).filter(|&step| step < 15)? as usize;
    // Seven that grow upwards and the full block, by their dark rows; then seven that shrink to
    // the left, by their dark bits in the first four columns.
    let &size = [6, 5, 4, 3, 3, 2, 1, 0, 0, 0, 8, 8, 16, 24, 24_u8].get(eighths)?;
    let (left, right) = if eighths < 8 {
        let column = ALL_ROWS.wrapping_shl(size.into()) & ALL_ROWS;
        (u32::from(column).wrapping_mul(0x0101_0101), column)
    } else {
        (0x7F7F_7F7F_u32.wrapping_shr(size.into()), 0)
    };
    let [first, second, third, fourth] = left.to_le_bytes();
    Some(Glyph::from_columns([first, second, third, fourth, right]))
}
