//! Text for character displays: Unicode, layout, glyphs, and sending only what has changed.
//!
//! Applications write to a [`TextDisplay`]. A character is shown by the first of these that can:
//!
//! 1. the ROM, as its [`Charset`] describes it;
//! 2. the ROM, under another spelling (`’` as `'`, `ガ` as `ｶﾞ`);
//! 3. a [`Glyph`] from a [`Font`], on a buffered display with a CG RAM slot to spare;
//! 4. its base letter (`é` as `e`);
//! 5. the replacement character.
//!
//! Authors of drivers start at [`driver`].

pub mod driver;

mod buffer;
mod cell;
mod cg_ram;
mod charset;
mod display;
mod flush;
mod font;
mod glyph;
mod latin;
mod layout;
mod macros;
mod marquee;
mod slots;
mod unicode;
mod writer;

pub use crate::{glyph, tall_glyph};
pub use charset::{Charset, Mapping};
pub use display::TextDisplay;
pub use font::Font;
pub use glyph::{Glyph, TallGlyph};
pub use layout::Overflow;
pub use marquee::Marquee;
