//! The MSM6660 driver against mock pins and against the chip's model.

mod bench;
mod bring_up;
mod buffered;
mod faults;
mod frames;
mod glass;
