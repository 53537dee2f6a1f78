//! Terminal art.

use std::{collections::HashMap, fmt};

use super::{
    bitmap::Bitmap,
    face::Face,
    font,
    segments::{Point, Shape},
};

/// Past this many columns, border included, a character holds two dots across.
const WIDEST: usize = 160;
const BORDER_WIDTH: usize = 4;

/// By quarter: bit 0 top left, 1 top right, 2 bottom left, 3 bottom right.
const QUADRANTS: [char; 16] = [
    ' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█',
];

pub(super) fn draw(face: &Face, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (width, height) = face.size();
    let mut dots = Bitmap::from_fn(width, height, |_, _| false);
    let mut letters = HashMap::new();
    for mark in face.marks() {
        let mut print =
            |lit| letters.insert((mark.x, mark.y / 2), if mark.lit { lit } else { '·' });
        match mark.shape {
            Shape::Pad => _ = print('■'),
            Shape::Letter(letter) => _ = print(printable(letter)),
            _ if !mark.lit => {}
            Shape::Dot | Shape::Anode { .. } => dots.light(mark.x, mark.y),
            Shape::Spot { down } => dots.light(mark.x, mark.y + down),
            Shape::Stroke(from, to) => {
                line(from, to).for_each(|(x, y)| dots.light(mark.x + x, mark.y + y));
            }
        }
    }

    let squeezed = width + BORDER_WIDTH > WIDEST && letters.is_empty();
    let step = if squeezed { 2 } else { 1 };
    let rule = "─".repeat(width.div_ceil(step) + 2);
    writeln!(f, "┌{rule}┐")?;
    for top in (0..height).step_by(2) {
        let row: String = (0..width)
            .step_by(step)
            .map(|left| {
                let pair = |y| {
                    usize::from(dots.get(left, y)) + 2 * usize::from(dots.get(left + step - 1, y))
                };
                let block = QUADRANTS[pair(top) + 4 * pair(top + 1)];
                letters.get(&(left, top / 2)).copied().unwrap_or(block)
            })
            .collect();
        writeln!(f, "│ {row} │")?;
    }
    write!(f, "└{rule}┘")
}

/// A legend is the user's text. What the font lacks may be an escape code or two columns wide.
fn printable(letter: char) -> char {
    let narrow = !matches!(letter, '⏫' | '⏬' | '\u{2E80}'..'\u{FF61}' | '\u{10000}'..);
    if narrow && font::has(letter) {
        letter
    } else {
        '?'
    }
}

/// The dots nearest to a straight line, both ends included.
fn line(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1));
    (0..=steps).map(move |step| {
        let between = |a, b| (a * (steps - step) + b * step + steps / 2) / steps;
        (between(from.0, to.0), between(from.1, to.1))
    })
}
