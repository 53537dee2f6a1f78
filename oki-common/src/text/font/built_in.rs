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
    let point = match character {
        'Đ' => 'Ð',
        other => other,
    }
    .into();
    let columns = match ascii(point).or_else(|| OTHERS.find(point)) {
        Some(&columns) => columns,
        None => bar(point).or_else(|| accented(point))?,
    };
    Some(Glyph::from_columns(columns))
}

fn ascii(point: u32) -> Option<&'static [u8; 5]> {
    ASCII.get(usize::try_from(point.wrapping_sub('!'.into())).ok()?)
}

/// The space, and the blocks that Unicode counts in eighths, rounded to whole dots.
fn bar(point: u32) -> Option<[u8; 5]> {
    static HEIGHTS: [u8; 8] = [0x40, 0x60, 0x70, 0x78, 0x78, 0x7C, 0x7E, ALL_ROWS];
    static WIDTHS: [u8; 7] = [4, 4, 3, 3, 2, 1, 1];
    let (dots, width) = match point {
        0x20 => (0, 0),
        0x2581..=0x2588 => (*HEIGHTS.get(point.wrapping_sub(0x2581) as usize)?, 5),
        0x2589..=0x258F => (ALL_ROWS, *WIDTHS.get(point.wrapping_sub(0x2589) as usize)?),
        _ => return None,
    };
    Some(core::array::from_fn(|x| {
        if x < width.into() { dots } else { 0 }
    }))
}

fn accented(point: u32) -> Option<[u8; 5]> {
    let (base, accent) = latin::decompose(point).filter(|&(_, accent)| accent != NO_ACCENT)?;
    let below = accent >= FIRST_BELOW;
    let letter = match CAPITALS.find(base.into()) {
        Some(capital) if !below => capital,
        _ => ascii(base.into())?,
    };
    let mut columns = *ACCENTS.get(usize::from(accent))?;
    for (column, &dots) in columns.iter_mut().zip(letter) {
        *column |= match (below, base.is_ascii_uppercase()) {
            // This also takes the dot off `i` and `j`.
            (false, _) => dots & !TOP_TWO_ROWS,
            // A capital gives up its third row, and a small letter moves up by one.
            (true, true) => dots & TOP_TWO_ROWS | dots >> 1 & !TOP_TWO_ROWS,
            (true, false) => dots >> 1,
        };
    }
    Some(columns)
}
