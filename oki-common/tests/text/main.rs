//! The text layer, through a direct and a buffered driver for a chip that is plain memory.

mod automatic_glyphs;
mod flushing;
mod glyphs;
mod layout;
mod marquee;
mod properties;
mod reference;
mod rig;
mod unicode;
