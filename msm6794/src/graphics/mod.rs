//! Drawing into rows of RAM.

mod band;
mod view;

pub use band::Band;
pub(crate) use view::View;
