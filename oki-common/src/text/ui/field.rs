//! Part of a row, and how much of a text fits into it.

use core::fmt;

use crate::text::marks::Line;
use crate::text::points::Points;

/// Part of a row. What is drawn into it replaces all that it held, and never leaves it.
///
/// A field ends at the display's right edge at the latest. Text starts on its left unless it is
/// told otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Field {
    pub(super) column: u8,
    pub(super) row: u8,
    width: u8,
    align: Align,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Align {
    Left,
    Center,
    Right,
}

impl Field {
    /// `width` cells from `column` in `row`.
    pub const fn new(column: u8, row: u8, width: u8) -> Self {
        Self {
            column,
            row,
            width,
            align: Align::Left,
        }
    }

    /// A whole row, however wide the display is.
    pub const fn row(row: u8) -> Self {
        Self::new(0, row, u8::MAX)
    }

    /// Puts text against the right end.
    pub const fn right(mut self) -> Self {
        self.align = Align::Right;
        self
    }

    /// Puts text in the middle; an odd blank goes to its right.
    pub const fn centered(mut self) -> Self {
        self.align = Align::Center;
        self
    }

    pub(super) fn width_on(self, columns: u8) -> u8 {
        self.width.min(columns.saturating_sub(self.column))
    }

    /// How many of `spare` blank cells come before the text.
    pub(super) fn indent(self, spare: u8) -> u8 {
        match self.align {
            Align::Left => 0,
            Align::Center => spare >> 1,
            Align::Right => spare,
        }
    }
}

/// The cells that are left in a field.
pub(super) struct Room {
    pub cells: u8,
    /// Whether a character did not fit. Nothing that follows it is drawn either.
    pub is_clipped: bool,
    points: Points,
}

impl Room {
    pub fn new(cells: u8, has_points: bool) -> Self {
        Self {
            cells,
            is_clipped: false,
            points: Points::new(has_points),
        }
    }

    /// Takes room for a character that is `cells` wide, and returns how many cells that was.
    pub fn take(&mut self, character: char, cells: u8) -> Option<u8> {
        let cells = if self.points.joins(character) {
            0
        } else {
            cells
        };
        self.is_clipped |= cells > self.cells;
        (!self.is_clipped).then(|| {
            self.cells = self.cells.saturating_sub(cells);
            cells
        })
    }
}

/// Gives `write` each piece of a formatted text, until it fails. If a value's formatting fails,
/// the text ends there.
pub(super) fn for_each_piece<E>(
    text: fmt::Arguments<'_>,
    write: &mut dyn FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    struct Pieces<'a, E>(&'a mut dyn FnMut(&str) -> Result<(), E>, Result<(), E>);

    impl<E> fmt::Write for Pieces<'_, E> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            if self.1.is_ok() {
                self.1 = (self.0)(piece);
            }
            self.1.is_ok().then_some(()).ok_or(fmt::Error)
        }
    }

    let mut pieces = Pieces(write, Ok(()));
    let _ = fmt::write(&mut pieces, text);
    pieces.1
}

/// Gives `write` each whole character of a formatted text, with line breaks and tabs as spaces.
pub(super) fn for_each_character<E>(
    text: fmt::Arguments<'_>,
    write: &mut dyn FnMut(char) -> Result<(), E>,
) -> Result<(), E> {
    let mut line = Line::default();
    for_each_piece(text, &mut |piece| {
        let mut whole = piece.chars().filter_map(|character| line.push(character));
        whole.try_for_each(&mut *write)
    })?;
    line.finish().map_or(Ok(()), write)
}
