//! The cells of a bar graph.

use crate::text::font::block;

/// The full block can come from the ROM or stand in as `#`, so one slot is enough for the tip.
pub(super) const SLOTS: u8 = 1;
const DOTS_PER_CELL: u8 = 5;

/// `width` characters. The bar ends at the nearest column of dots, or without blocks at the
/// nearest cell.
pub(super) fn cells(
    value: u32,
    full: u32,
    width: u8,
    has_blocks: bool,
) -> impl Iterator<Item = char> {
    let steps = if has_blocks { DOTS_PER_CELL } else { 1 };
    // In units that make a step `full` long, so that steps are counted off without dividing.
    let (step, mut rest) = (u64::from(full), u64::from(value));
    rest = rest * u64::from(u16::from(width) * u16::from(steps)) + (step >> 1);
    (0..width).map(move |_| {
        let mut lit = 0;
        while lit < steps && step != 0 && rest >= step {
            (lit, rest) = (lit + 1, rest - step);
        }
        match lit.checked_sub(1) {
            None => ' ',
            Some(_) if !has_blocks => '█',
            Some(part) => *block::PARTS.get(usize::from(part)).unwrap_or(&block::FULL),
        }
    })
}
