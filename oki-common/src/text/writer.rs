//! Turns characters into codes at positions.

use super::cg_ram::CgRam;
use super::layout::Layout;
use super::{Charset, Overflow, latin, unicode};
use crate::Invalid;

/// A code for one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Put {
    /// From 0 on the left.
    pub column: u8,
    /// From 0 at the top.
    pub row: u8,
    /// The character code.
    pub code: u8,
}

/// A character that has found its cell, which is [`Layout::last_cell`].
#[derive(Clone, Copy)]
pub(super) struct Placed(u32);

impl Placed {
    const LOST_MARK: u32 = 1 << 31;

    pub const fn point(self) -> u32 {
        self.0 & !Self::LOST_MARK
    }

    /// Whether it had a combining mark that cannot be shown.
    pub const fn lost_mark(self) -> bool {
        self.0 & Self::LOST_MARK != 0
    }
}

/// The text state of a display: its size, its ROM, and where the next character goes.
///
/// It is `Copy`, so a driver can work on a copy and keep that once the transfers have succeeded.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// In this order it is moved without `memcpy`.
#[repr(C)]
pub struct Writer {
    pub(super) layout: Layout,
    blank: u8,
    replacement: u8,
    /// The ASCII character just left of the position, which a combining mark may change, or 0.
    base: u8,
    pub(super) cg_ram: CgRam,
    charset: &'static Charset,
}

impl Writer {
    /// Starts at the top left, wrapping, with `?` as the replacement.
    pub const fn new(columns: u8, rows: u8, charset: &'static Charset, cg_ram: CgRam) -> Self {
        let lowest = cg_ram.first_rom_code();
        let blank = charset.code_or(' ', lowest, b' ');
        let replacement = charset.code_or('?', lowest, blank);
        let layout = Layout::new(columns, rows);
        Self {
            charset,
            layout,
            cg_ram,
            blank,
            replacement,
            base: 0,
        }
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.layout.columns, self.layout.rows)
    }

    /// The code of the space, or 0x20 if the table has none.
    pub const fn blank(&self) -> u8 {
        self.blank
    }

    /// See [`TextDisplay::position`](super::TextDisplay::position).
    pub const fn position(&self) -> (u8, u8) {
        (self.layout.column, self.layout.row)
    }

    /// The cell for a visible cursor: where the next character lands, unless it is clipped.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        let mut layout = self.layout;
        layout.advance().then(|| layout.last_cell())
    }

    /// Moves to a cell, or fails with [`Invalid::Position`].
    pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        self.layout.set_position(column, row)?;
        self.base = 0;
        Ok(())
    }

    /// Moves to the top left.
    pub fn home(&mut self) {
        (self.layout.column, self.layout.row, self.base) = (0, 0, 0);
    }

    /// Chooses clipping or wrapping. Scrolling fails with [`Invalid::Unsupported`].
    pub fn set_overflow(&mut self, overflow: Overflow) -> Result<(), Invalid> {
        if overflow == Overflow::Scroll {
            return Err(Invalid::Unsupported);
        }
        self.layout.overflow = overflow;
        Ok(())
    }

    /// Chooses what stands for a character that cannot be shown. It must be in the ROM, or this
    /// fails with [`Invalid::Character`].
    pub fn set_replacement(&mut self, character: char) -> Result<(), Invalid> {
        self.replacement = self.rom_code(character.into()).ok_or(Invalid::Character)?;
        Ok(())
    }

    /// Lays out text, moving the position as the result is consumed.
    ///
    /// A combining mark puts a new code in the cell before, even if an earlier call wrote that.
    pub fn text<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Put> + 'a {
        let mut characters = text.chars();
        let mut second = None;
        core::iter::from_fn(move || {
            loop {
                let point = second.take().or_else(|| characters.next().map(u32::from))?;
                if let Some(point) = self.place(point, &mut second).map(Placed::point) {
                    let code = self.rom_code(point).unwrap_or_else(|| self.stand_in(point));
                    return Some(self.last_cell(code));
                }
            }
        })
    }

    /// Lays out one raw code, unless it is clipped. No code has a special meaning.
    pub fn code(&mut self, code: u8) -> Option<Put> {
        self.base = 0;
        self.layout.advance().then(|| self.last_cell(code))
    }

    /// Appends the character of a code that was read back: U+FFFD for a CG RAM code or one that
    /// the table lacks. Fails with [`Invalid::DoesNotFit`] if the string is full.
    pub fn decode_into<const N: usize>(
        &self,
        code: u8,
        text: &mut heapless::String<N>,
    ) -> Result<(), Invalid> {
        let character = self
            .charset
            .character(code)
            .filter(|_| self.cg_ram.slot(code).is_none());
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER))
            .map_err(|_| Invalid::DoesNotFit)
    }

    /// Moves past one character. If it takes two cells, `second` gets the one to place next.
    #[inline(never)]
    pub(super) fn place(&mut self, mut point: u32, second: &mut Option<u32>) -> Option<Placed> {
        if point >= 0x80 {
            if latin::is_mark(point) {
                return self.combine(point);
            }
            if unicode::is_invisible(point) {
                return None;
            }
            if let Some((letter, mark)) = unicode::split_voiced(point)
                && self.rom_code(point).is_none()
            {
                (point, *second) = (letter, Some(mark));
            }
        }
        self.base = 0;
        match point {
            0x09 => self.layout.tab(),
            0x0A => self.layout.line_feed(),
            0x0D => self.layout.column = 0,
            _ if self.layout.advance() => {
                if point < 0x80 {
                    self.base = point as u8;
                }
                return Some(Placed(point));
            }
            _ => {}
        }
        None
    }

    fn combine(&mut self, mark: u32) -> Option<Placed> {
        let base = core::mem::take(&mut self.base);
        if base == 0 {
            return None;
        }
        Some(Placed(
            latin::compose(base, mark).unwrap_or(u32::from(base) | Placed::LOST_MARK),
        ))
    }

    fn last_cell(&self, code: u8) -> Put {
        let (column, row) = self.layout.last_cell();
        Put { column, row, code }
    }

    /// The ROM's code for this character in any spelling. It is never a CG RAM code.
    #[inline(never)]
    pub(super) fn rom_code(&self, point: u32) -> Option<u8> {
        let lowest = self.cg_ram.first_rom_code();
        unicode::find_spelling(point, |point| self.charset.code_from(point, lowest))
    }

    /// The code of the base letter, or else of the replacement.
    pub(super) fn stand_in(&self, point: u32) -> u8 {
        unicode::base_letter(point)
            .and_then(|base| self.rom_code(base))
            .unwrap_or(self.replacement)
    }
}
