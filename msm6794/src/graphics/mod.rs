//! Drawing into rows of RAM.

mod band;
mod view;

pub use band::Band;
pub use view::Rotation;
pub(crate) use view::View;
