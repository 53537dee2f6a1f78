//! How a display shows a character: from its ROM, from a font, or by a stand-in.

use super::cg_ram::CgRam;
use super::font::{Font, Script};
use super::{Charset, Glyph, alphabets, stand_in, unicode};

/// The longest way from a character to the ROM: `ǽ`, `æ`, `a`; or `ΐ`, `ϊ`, `ι`, `i`.
const MOST_STEPS: usize = 4;

/// What a character loses when a code stands in for it, from the least to the most. When slots
/// run short, the glyphs that prevent the greatest loss get them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Loss {
    Nothing,
    /// A mark that its glyph, if it has one, lacks too: `ế` as `ê`.
    Mark,
    /// The case or accent of a Greek or Cyrillic letter: `т` as `Т`.
    Case,
    /// Its shape: `é` as `e`, `д` as `d`, `語` as `?`.
    Shape,
    /// A piece of a bar or of a big digit.
    Block,
    /// All letters but the first, if it was given one cell only: `ß` as `s`.
    Letters,
}

/// One character, ready for its cell.
#[derive(Clone, Copy)]
pub(super) struct Look {
    /// The character of the font that shows it better than `code` does.
    pub glyph: Option<char>,
    pub code: u8,
    pub loss: Loss,
    /// What follows in further cells. With [`Loss::Letters`], a glyph replaces this too.
    pub rest: &'static str,
}

impl Look {
    pub const fn code(code: u8) -> Self {
        Self {
            glyph: None,
            code,
            loss: Loss::Nothing,
            rest: "",
        }
    }

    pub fn lose_mark(&mut self) {
        if self.loss != Loss::Letters {
            self.loss = Loss::Mark;
        }
    }

    pub fn cells(&self) -> u8 {
        self.rest.chars().fold(1, |cells, _| cells.wrapping_add(1))
    }
}

/// Everything that a display can show.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Repertoire {
    pub charset: &'static Charset,
    pub cg_ram: CgRam,
    pub replacement: u8,
    pub font: Option<&'static Font>,
    /// Set by the first bar or big digit, so that other programs do not link their pictures.
    pub blocks: Option<&'static Script>,
}

impl Repertoire {
    pub fn look(&self, character: char) -> Look {
        let (mut look, split) = (self.nearest(character), unicode::split(character));
        if let Some((first, rest)) = split
            && look.loss != Loss::Nothing
            && look.glyph.is_none()
        {
            look = self.nearest(first);
            look.rest = rest;
        }
        look
    }

    /// Goes through ever plainer stand-ins until the ROM has one, and takes the first glyph that
    /// it meets on the way.
    fn nearest(&self, wanted: char) -> Look {
        let mut look = Look::code(self.replacement);
        let (mut character, mut is_own_glyph) = (wanted, false);
        look.loss = Loss::Shape;
        for _ in 0..MOST_STEPS {
            if let Some(code) = self.rom_code(character) {
                if character == wanted {
                    return Look::code(code);
                }
                look.code = code;
                break;
            }
            if look.glyph.is_none() && look.rest.is_empty() {
                look.glyph = self.in_font(character);
                is_own_glyph = character == wanted;
            }
            if let Some(code) = alphabets::other_case(character).and_then(|c| self.rom_code(c)) {
                look.code = code;
                break;
            }
            let spelling = self
                .script(character)
                .and_then(|script| script.spelling(character));
            let Some((first, rest)) = spelling.or_else(|| stand_in::plainer(character)) else {
                character = char::REPLACEMENT_CHARACTER;
                break;
            };
            (character, look.rest) = (first, if rest.is_empty() { look.rest } else { rest });
        }
        if !look.rest.is_empty() {
            look.loss = Loss::Letters;
        } else if look.glyph.is_some() && !is_own_glyph {
            look.loss = Loss::Mark;
        } else if alphabets::is_greek_or_cyrillic(character) {
            look.loss = Loss::Case;
        } else if unicode::is_block(wanted) {
            look.loss = Loss::Block;
        }
        look
    }

    /// The ROM's code for this character in any spelling. It is never a CG RAM code.
    pub fn rom_code(&self, character: char) -> Option<u8> {
        let lowest = self.cg_ram.first_rom_code();
        unicode::find_twin(character, |twin| self.charset.code_from(twin, lowest))
    }

    /// The spelling under which there is a glyph for this character.
    fn in_font(&self, character: char) -> Option<char> {
        if character.is_control() {
            return None;
        }
        unicode::find_twin(character, |twin| self.glyph(twin).map(|_| twin))
    }

    pub fn glyph(&self, character: char) -> Option<Glyph> {
        match unicode::is_block(character) {
            true => (self.blocks?.glyph)(character),
            false => self.font?.glyph(character),
        }
    }

    fn script(&self, character: char) -> Option<&'static Script> {
        match unicode::is_block(character) {
            true => self.blocks,
            false => self.font?.script(character),
        }
    }
}
