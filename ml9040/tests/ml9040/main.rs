//! The ML9040 driver against mock pins and against the chip's model.

mod backpack;
mod bench;
mod bring_up;
mod buffered;
mod commands;
mod geometry;
mod pin_sequences;
mod reading;
