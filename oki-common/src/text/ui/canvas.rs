//! Drawing, for every display.

use core::fmt::{self, Arguments};

use super::bar;
use super::big::{self, Half};
use super::field::{Field, Room, for_each_character, for_each_piece};
use crate::text::points::Points;
use crate::text::{Font, TextDisplay, unicode};

/// Something to draw text on: a buffered driver, blocking or async, or any [`TextDisplay`].
///
/// On a buffered driver no method moves a pin. A `&mut` to any of these is a `Canvas` too, but
/// the compiler cannot tell from `C: Canvas` alone, so write functions that take `&mut C`.
pub trait Canvas: fmt::Write {
    /// A bad argument or, on a direct driver, a bus fault.
    type Error;

    /// The width in cells.
    fn columns(&self) -> u8;

    /// The height in cells.
    fn rows(&self) -> u8;

    /// Blanks the text and moves to the top left.
    fn clear(&mut self) -> Result<(), Self::Error>;

    /// Moves to a cell, from `(0, 0)` at the top left. One outside the display is an error.
    fn set_position(&mut self, column: u8, row: u8) -> Result<(), Self::Error>;

    /// Writes text from the position on.
    fn write_text(&mut self, text: &str) -> Result<(), Self::Error>;

    /// As `write!`, but fails with the display's own error. If a value's formatting fails, the
    /// text ends there.
    fn print(&mut self, text: Arguments<'_>) -> Result<(), Self::Error> {
        for_each_piece(text, &mut |piece| self.write_text(piece))
    }

    /// Fills a field with text, aligned and padded with blanks. Text that is too long loses its
    /// end, and line breaks and tabs show as spaces.
    ///
    /// A field that starts outside the display is an error. The text is formatted twice.
    fn print_in(&mut self, field: Field, text: Arguments<'_>) -> Result<(), Self::Error> {
        fill(self, field, &|write| for_each_character(text, write))
    }

    /// Fills a field, and the same cells of the next row, with digits that are two rows high.
    ///
    /// A digit is three cells wide, with one between two digits. `:` and `-` are big too and take
    /// one cell, and other characters keep their size: `12:34` takes 15 cells. Without a next row,
    /// enough width or four glyph slots, the text is printed at normal size.
    fn print_big(&mut self, field: Field, text: Arguments<'_>) -> Result<(), Self::Error> {
        let mut below = field;
        below.row = field.row.saturating_add(1);
        if below.row >= self.rows() {
            return self.print_in(field, text);
        }
        let half = |is_lower, write: Sink<'_, Self>| {
            let mut half = Half::new(is_lower);
            for_each_character(text, &mut |character| {
                unicode::parts(character)
                    .try_for_each(|part| half.cells(part).try_for_each(&mut *write))
            })
        };
        let upper: Source<'_, Self> = &|write| half(false, write);
        let lower: Source<'_, Self> = &|write| half(true, write);
        if self.prepare_blocks(big::SLOTS) {
            let (above, beneath) = (measure(self, field, upper)?, measure(self, below, lower)?);
            // A small character that takes two cells would shift one half against the other.
            if !beneath.is_clipped && !above.is_clipped && above.cells == beneath.cells {
                fill(self, field, upper)?;
                return fill(self, below, lower);
            }
        }
        self.print_in(field, text)?;
        self.print_in(below, format_args!(""))
    }

    /// Fills a field with a bar from its left, `value / full` of its width long.
    ///
    /// It ends at the nearest column of dots or, with no glyph slot, at the nearest cell. A value
    /// above `full` fills the field, and a `full` of 0 leaves it blank.
    fn draw_bar(&mut self, field: Field, value: u32, full: u32) -> Result<(), Self::Error> {
        self.set_position(field.column, field.row)?;
        let (width, has_blocks) = (
            field.width_on(self.columns()),
            self.prepare_blocks(bar::SLOTS),
        );
        bar::cells(value, full, width, has_blocks).try_for_each(|cell| write_character(self, cell))
    }

    /// Draws what the ROM lacks from `font` from now on. A character display with no buffer or no
    /// CG RAM takes only its transliterations, and a segment display nothing.
    fn set_font(&mut self, font: &'static Font) {
        let _ = font;
    }

    /// For implementors: whether a `.` or `:` shares the cell of the character before it.
    fn has_points(&self) -> bool {
        false
    }

    /// For implementors: how many cells a character would take now, such as two for `ß` as `ss`.
    fn cells_for(&self, character: char) -> u8 {
        let _ = character;
        1
    }

    /// For implementors: gets ready for the pieces of bars and big digits, and returns whether
    /// there are slots for `count` of them.
    fn prepare_blocks(&mut self, count: u8) -> bool {
        let _ = count;
        false
    }
}

/// Takes characters one by one.
type Sink<'a, C> = &'a mut dyn FnMut(char) -> Result<(), <C as Canvas>::Error>;
/// Gives its characters to a sink, each time that it is called.
type Source<'a, C> = &'a dyn Fn(Sink<'_, C>) -> Result<(), <C as Canvas>::Error>;

/// The room that a text would leave in a field.
fn measure<C: Canvas + ?Sized>(
    canvas: &C,
    field: Field,
    text: Source<'_, C>,
) -> Result<Room, C::Error> {
    let mut room = Room::new(field.width_on(canvas.columns()), canvas.has_points());
    text(&mut |character| {
        room.take(character, canvas.cells_for(character));
        Ok(())
    })?;
    Ok(room)
}

fn fill<C: Canvas + ?Sized>(
    canvas: &mut C,
    field: Field,
    text: Source<'_, C>,
) -> Result<(), C::Error> {
    canvas.set_position(field.column, field.row)?;
    let indent = field.indent(measure(canvas, field, text)?.cells);
    let width = field.width_on(canvas.columns()).saturating_sub(indent);
    let mut room = Room::new(width, canvas.has_points());
    write_blanks(canvas, indent)?;
    text(&mut |character| {
        let Some(cells) = room.take(character, canvas.cells_for(character)) else {
            return Ok(());
        };
        // A point that was given a cell of its own must not join the padding.
        if canvas.has_points() && Points::is_point(character) {
            write_blanks(canvas, cells)?;
        }
        write_character(canvas, character)
    })?;
    write_blanks(canvas, room.cells)
}

fn write_blanks<C: Canvas + ?Sized>(canvas: &mut C, count: u8) -> Result<(), C::Error> {
    (0..count).try_for_each(|_| canvas.write_text(" "))
}

fn write_character<C: Canvas + ?Sized>(canvas: &mut C, character: char) -> Result<(), C::Error> {
    canvas.write_text(character.encode_utf8(&mut [0; 4]))
}

impl<D: TextDisplay + ?Sized> Canvas for D {
    type Error = D::Error;

    fn columns(&self) -> u8 {
        self.size().0
    }
    fn rows(&self) -> u8 {
        self.size().1
    }
    fn clear(&mut self) -> Result<(), D::Error> {
        TextDisplay::clear(self)
    }
    fn set_position(&mut self, column: u8, row: u8) -> Result<(), D::Error> {
        TextDisplay::set_position(self, column, row)
    }
    fn write_text(&mut self, text: &str) -> Result<(), D::Error> {
        TextDisplay::write_text(self, text)
    }
    fn print(&mut self, text: Arguments<'_>) -> Result<(), D::Error> {
        TextDisplay::print(self, text)
    }
    fn set_font(&mut self, font: &'static Font) {
        self.canvas_set_font(font);
    }
    fn cells_for(&self, character: char) -> u8 {
        self.canvas_cells_for(character)
    }
    fn prepare_blocks(&mut self, count: u8) -> bool {
        self.canvas_prepare_blocks(count)
    }
}
