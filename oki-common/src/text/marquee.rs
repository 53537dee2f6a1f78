//! Long text that moves through a short window.

use core::fmt::{self, Write};

use super::marks::Line;
use super::points::Points;
use super::ui::{Canvas, Field};
use super::unicode;

/// Text that moves left through a window, a cell at a time, and comes round again.
///
/// Text that fits stands still. Line breaks and tabs show as spaces. `T` is a `&str` or a string
/// that the marquee owns.
///
/// ```
/// use oki_common::text::Marquee;
///
/// let mut marquee = Marquee::new("Crème brûlée", 8);
/// marquee.advance();
/// assert_eq!(marquee.window().collect::<String>(), "rème brû");
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Marquee<T> {
    text: T,
    width: u8,
    gap: u8,
    has_points: bool,
    offset: usize,
}

impl<T: AsRef<str>> Marquee<T> {
    /// A window of `width` cells at the start of `text`, with a gap of three before it repeats.
    pub const fn new(text: T, width: u8) -> Self {
        Self {
            text,
            width,
            gap: 3,
            has_points: false,
            offset: 0,
        }
    }

    /// Sets the number of blank cells between the end of the text and its next start.
    pub fn with_gap(self, gap: u8) -> Self {
        Self {
            gap,
            offset: 0,
            ..self
        }
    }

    /// For a segment display: a `.` or `:` shares the cell of the character before it.
    pub fn with_points(self) -> Self {
        Self {
            has_points: true,
            offset: 0,
            ..self
        }
    }

    /// Moves on by one cell. Returns whether the text is back at its start.
    pub fn advance(&mut self) -> bool {
        let next = self.offset.saturating_add(1);
        let goes_on = self.moves() && self.numbered(self.lap()).any(|(cell, _)| cell == next);
        self.offset = if goes_on { next } else { 0 };
        self.offset == 0
    }

    /// What the window shows: `width` characters, and any points that share their cells.
    pub fn window(&self) -> impl Iterator<Item = char> {
        let again = self.moves().then(|| self.lap()).into_iter().flatten();
        let endless = self.lap().chain(again).chain(core::iter::repeat(' '));
        let end = self.offset.saturating_add(self.width.into());
        self.numbered(endless)
            .take_while(move |&(cell, _)| cell < end)
            .filter_map(|(cell, character)| (cell >= self.offset).then_some(character))
    }

    /// Writes the window from `column` in `row`, cut off at the right edge. It does not flush.
    pub fn draw<D: Canvas + ?Sized>(
        &self,
        display: &mut D,
        column: u8,
        row: u8,
    ) -> Result<(), D::Error> {
        let field = Field::new(column, row, self.width);
        display.print_in(field, format_args!("{}", Window(self)))
    }

    fn moves(&self) -> bool {
        let mut text = self.numbered(characters(self.text.as_ref()));
        text.any(|(cell, _)| cell == self.width.into())
    }

    fn lap(&self) -> impl Iterator<Item = char> {
        characters(self.text.as_ref()).chain(core::iter::repeat_n(' ', self.gap.into()))
    }

    /// Each character with the number of its cell.
    fn numbered(&self, text: impl Iterator<Item = char>) -> impl Iterator<Item = (usize, char)> {
        let (mut points, mut cells) = (Points::new(self.has_points), 0_usize);
        text.map(move |character| {
            if !points.joins(character) {
                cells = cells.saturating_add(1);
            }
            (cells.saturating_sub(1), character)
        })
    }
}

struct Window<'a, T>(&'a Marquee<T>);

impl<T: AsRef<str>> fmt::Display for Window<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut window = self.0.window();
        window.try_for_each(|character| formatter.write_char(character))
    }
}

/// The whole characters of a text, so that a window can start or end anywhere.
fn characters(text: &str) -> impl Iterator<Item = char> {
    let (mut text, mut line) = (text.chars(), Line::default());
    let whole = core::iter::from_fn(move || {
        let whole = text.find_map(|character| line.push(character));
        whole.or_else(|| line.finish())
    });
    whole.flat_map(unicode::parts)
}
