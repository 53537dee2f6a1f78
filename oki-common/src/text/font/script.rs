//! What the optional fonts have in common.

use crate::text::Glyph;
use crate::text::stand_in::{Spelling, spelling_in};

/// A set of characters that a program links only if it asks for them.
#[derive(Debug)]
pub(in crate::text) struct Script {
    pub glyph: fn(char) -> Option<Glyph>,
    /// What stands in for each, as [`spelling_in`] reads it.
    pub spellings: &'static str,
}

impl Script {
    pub fn spelling(&self, character: char) -> Option<Spelling> {
        spelling_in(self.spellings, character)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Script {
    fn format(&self, formatter: defmt::Formatter<'_>) {
        defmt::write!(formatter, "Script {{ .. }}");
    }
}
