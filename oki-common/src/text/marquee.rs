//! Long text that moves through a short window.

use super::{TextDisplay, latin, unicode};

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
    offset: usize,
}

impl<T: AsRef<str>> Marquee<T> {
    /// A window of `width` cells at the start of `text`, with a gap of three before it repeats.
    pub const fn new(text: T, width: u8) -> Self {
        Self {
            text,
            width,
            gap: 3,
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

    /// Moves on by one cell. Returns whether the text is back at its start.
    pub fn advance(&mut self) -> bool {
        let next = self.offset.saturating_add(1);
        self.offset = if self.moves() && self.lap().nth(next).is_some() {
            next
        } else {
            0
        };
        self.offset == 0
    }

    /// What the window shows: `width` characters that take one cell each.
    pub fn window(&self) -> impl Iterator<Item = char> {
        let again = self.moves().then(|| self.lap()).into_iter().flatten();
        let endless = self
            .lap()
            .skip(self.offset)
            .chain(again)
            .chain(core::iter::repeat(' '));
        endless.take(self.width.into())
    }

    /// Writes the window from `column` in `row`, cut off at the right edge. It does not flush.
    pub fn draw<D: TextDisplay + ?Sized>(
        &self,
        display: &mut D,
        column: u8,
        row: u8,
    ) -> Result<(), D::Error> {
        display.set_position(column, row)?;
        let room = display.size().0.saturating_sub(column);
        self.window()
            .take(room.into())
            .try_for_each(|character| display.write_text(character.encode_utf8(&mut [0; 4])))
    }

    fn moves(&self) -> bool {
        cells(self.text.as_ref()).nth(self.width.into()).is_some()
    }

    fn lap(&self) -> impl Iterator<Item = char> {
        cells(self.text.as_ref()).chain(core::iter::repeat_n(' ', self.gap.into()))
    }
}

/// One character for each cell of the text, so that a window can start or end anywhere.
fn cells(text: &str) -> impl Iterator<Item = char> {
    let mut points = text
        .chars()
        .map(u32::from)
        .filter(|&point| !unicode::is_invisible(point));
    let mut second = None;
    core::iter::from_fn(move || {
        let mut point = second
            .take()
            .or_else(|| points.find(|&point| !latin::is_mark(point)))?;
        if point == 0x0D {
            next_if(&mut points, |point| point == 0x0A);
        }
        if matches!(point, 0x09 | 0x0A | 0x0D) {
            point = 0x20;
        } else if let Some((letter, mark)) = unicode::split_voiced(point) {
            (point, second) = (letter, Some(mark));
        } else if point < 0x80
            && let Some(mark) = next_if(&mut points, latin::is_mark)
        {
            point = latin::compose(point as u8, mark).unwrap_or(point);
        }
        char::from_u32(point)
    })
}

/// `Peekable::next_if` holds an assertion that the optimiser cannot rule out.
fn next_if(
    points: &mut (impl Iterator<Item = u32> + Clone),
    wanted: fn(u32) -> bool,
) -> Option<u32> {
    points.clone().next().filter(|&point| wanted(point))?;
    points.next()
}
