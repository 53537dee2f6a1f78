//! The shapes on a panel, and how segment glass arranges them.

/// A place within a digit, in dot pitches from its top left.
pub(super) type Point = (usize, usize);

/// The row of a digit's middle bar; the bottom bar lies as far again below it.
pub(super) const MIDDLE: usize = 6;
const BOTTOM: usize = 2 * MIDDLE;
/// Where the inner segments of a 14-segment digit meet.
pub(super) const CENTRE: Point = (4, MIDDLE);
/// Icons wrap at the width of the digits, or at this if it is more.
const ICON_ROW_WIDTH: usize = 48;

/// One electrode or legend, at a position in dot pitches.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Mark {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) shape: Shape,
    pub(super) lit: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Shape {
    /// A dot of a matrix.
    Dot,
    /// One of the four symbol anodes that share the width of a tube's digit.
    Anode { index: usize },
    /// A segment of the digit whose top left is the mark's position.
    Stroke(Point, Point),
    /// A decimal point or half a colon, `down` from the top of the digits.
    Spot { down: usize },
    /// A crossing of a segment line and a common.
    Pad,
    /// A character of a legend.
    Letter(char),
}

impl Mark {
    /// The right and bottom edges.
    pub(super) fn extent(&self) -> Point {
        let (width, height) = match self.shape {
            Shape::Dot | Shape::Anode { .. } => (1, 1),
            Shape::Stroke(from, to) => (from.0.max(to.0) + 1, BOTTOM + 1),
            Shape::Spot { .. } => (1, BOTTOM + 1),
            Shape::Pad | Shape::Letter(_) => (1, 2),
        };
        (self.x + width, self.y + height)
    }
}

/// Something on segment glass, as it is lit now.
pub(crate) enum Figure<'a> {
    /// Bit 0 up: a to g.
    Seven(u16),
    /// Bit 0 up: a to f, g1, g2, then h, i, j above the middle and k, l, m below, left to right.
    Fourteen(u16),
    Point(bool),
    Colon(bool),
    Icon(&'a str, bool),
}

/// Digits, points and colons in a row from the left, and the icons under them.
pub(crate) fn glass(figures: &[Figure<'_>]) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut x = 0;
    for figure in figures {
        let (shapes, bits, width) = match *figure {
            Figure::Seven(bits) => (seven_strokes(), bits, 7),
            Figure::Fourteen(bits) => (fourteen_strokes(), bits, 9),
            Figure::Point(lit) => (spots(&[BOTTOM]), u16::from(lit), 1),
            Figure::Colon(lit) => (spots(&[3, 9]), 0b11 * u16::from(lit), 1),
            Figure::Icon(..) => continue,
        };
        // A point or colon stands closer to the digit before it than another digit does.
        x -= usize::from(width == 1 && x > 0);
        marks.extend(shapes.into_iter().enumerate().map(|(bit, shape)| Mark {
            x,
            y: 0,
            shape,
            lit: bits >> bit & 1 == 1,
        }));
        x += width + if width == 1 { 1 } else { 2 };
    }

    let wrap_at = x.max(ICON_ROW_WIDTH);
    let (mut x, mut y) = (0, if x == 0 { 0 } else { BOTTOM + 4 });
    for figure in figures {
        if let Figure::Icon(label, lit) = *figure {
            let width = label.chars().count();
            if x > 0 && x + width > wrap_at {
                (x, y) = (0, y + 2);
            }
            marks.extend(legend(label, x, y, lit));
            x += width + 2;
        }
    }
    marks
}

/// Every crossing of a segment line and a common, with their numbers.
pub(crate) fn matrix(
    segments: usize,
    commons: usize,
    lit: impl Fn(usize, usize) -> bool,
) -> Vec<Mark> {
    let column = |segment| 5 + 2 * segment;
    let mut marks: Vec<_> = legend("SEG", 0, 0, true).collect();
    for segment in (0..segments).step_by(5) {
        marks.extend(legend(&segment.to_string(), column(segment), 0, true));
    }
    for common in 0..commons {
        let y = 2 + 2 * common;
        marks.extend(legend(&format!("COM{}", common + 1), 0, y, true));
        marks.extend((0..segments).map(|segment| Mark {
            x: column(segment),
            y,
            shape: Shape::Pad,
            lit: lit(segment, common),
        }));
    }
    marks
}

fn legend(text: &str, x: usize, y: usize, lit: bool) -> impl Iterator<Item = Mark> {
    text.chars().zip(x..).map(move |(letter, x)| Mark {
        x,
        y,
        shape: Shape::Letter(letter),
        lit,
    })
}

fn spots(rows: &[usize]) -> Vec<Shape> {
    rows.iter().map(|&down| Shape::Spot { down }).collect()
}

/// Segments a to f, clockwise from the top.
fn outline(right: usize) -> Vec<Shape> {
    let corners = [
        (0, 0),
        (right, 0),
        (right, MIDDLE),
        (right, BOTTOM),
        (0, BOTTOM),
        (0, MIDDLE),
        (0, 0),
    ];
    let sides = corners.windows(2);
    sides.map(|ends| Shape::Stroke(ends[0], ends[1])).collect()
}

fn seven_strokes() -> Vec<Shape> {
    let mut strokes = outline(6);
    strokes.push(Shape::Stroke((0, MIDDLE), (6, MIDDLE)));
    strokes
}

fn fourteen_strokes() -> Vec<Shape> {
    let spokes = [
        (0, MIDDLE),
        (8, MIDDLE),
        (0, 0),
        (4, 0),
        (8, 0),
        (0, BOTTOM),
        (4, BOTTOM),
        (8, BOTTOM),
    ];
    let mut strokes = outline(8);
    strokes.extend(spokes.map(|end| Shape::Stroke(CENTRE, end)));
    strokes
}
