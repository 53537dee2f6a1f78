//! Where the pictures of automatic glyphs come from.

mod built_in;
mod sheet;

use super::Glyph;

/// Pictures for characters that a ROM lacks. A font takes flash only if the program names it.
///
/// ```
/// use oki_common::text::{Font, glyph};
///
/// static FONT: Font = Font::new(&[
///     ('♥', glyph![".....", ".#.#.", "#####", "#####", ".###.", "..#.."]),
/// ])
/// .or_built_in();
/// assert!(FONT.glyph('♥').is_some());
/// assert_eq!(FONT.glyph('é'), Font::BUILT_IN.glyph('é'));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Font {
    glyphs: &'static [(char, Glyph)],
    fallback: Option<fn(char) -> Option<Glyph>>,
    /// How the two are searched. The built-in font alone links no code for that.
    find: fn(&Self, u32) -> Option<Glyph>,
}

impl Font {
    /// Seven rows high: ASCII, the letters of Western and Central European languages, `€`, `°`
    /// and other common signs, `←↑→↓`, and the bar-graph cells U+2581 to U+258F.
    pub const BUILT_IN: Self = Self {
        find: |_, point| built_in::glyph(point),
        ..Self::new(&[])
    };

    /// A font of these characters, in any order.
    pub const fn new(glyphs: &'static [(char, Glyph)]) -> Self {
        Self {
            glyphs,
            fallback: None,
            find: Self::search,
        }
    }

    /// Takes what the list lacks from [`Font::BUILT_IN`], in place of any earlier fallback.
    pub const fn or_built_in(self) -> Self {
        self.or_else(|character| built_in::glyph(character.into()))
    }

    /// Asks `fallback` for what the list lacks, in place of any earlier fallback.
    /// Its answer for a character should not change, since glyphs stay cached in the chip.
    pub const fn or_else(self, fallback: fn(char) -> Option<Glyph>) -> Self {
        Self {
            fallback: Some(fallback),
            ..Self::new(self.glyphs)
        }
    }

    /// The picture of exactly this character; equivalent spellings are not tried.
    pub fn glyph(&self, character: char) -> Option<Glyph> {
        self.glyph_at(character.into())
    }

    pub(super) fn glyph_at(&self, point: u32) -> Option<Glyph> {
        (self.find)(self, point)
    }

    fn search(&self, point: u32) -> Option<Glyph> {
        match self.glyphs.iter().find(|entry| point == entry.0.into()) {
            Some(entry) => Some(entry.1),
            None => self.fallback?(char::from_u32(point)?),
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Font {
    fn format(&self, formatter: defmt::Formatter<'_>) {
        defmt::write!(formatter, "Font {{ glyphs: {}, .. }}", self.glyphs);
    }
}
