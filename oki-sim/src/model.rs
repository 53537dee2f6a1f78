//! What a chip model is, and the conventions that all of them keep.
//!
//! A chip is a public module (`oki_sim::ml9040`) that exports:
//!
//! - `Pin`, made with `chip_pins!`.
//! - `Options`: private fields, `Clone + Debug`, `Options::new(..)` and builder methods named after
//!   the setting (`oscillator_hz(self, hz) -> Self`). It defaults to the slowest oscillator.
//! - The model, named after the chip (`Ml9040`), which implements [`Model`] and has:
//!   - `text(&self) -> String` where the panel shows characters: what is visible now, full-width
//!     rows joined by `\n`, no trailing newline. `codes(&self) -> Vec<Vec<u8>>` is the same as raw codes.
//!   - `picture(&self) -> Picture`, with anything that blinks in its plain phase.
//!   - [`Visible`](crate::Visible), and [`Readable`](crate::Readable) if it has `text`.
//!   - `is_display_on(&self)`, and getters for RAM and settings named as in the datasheet.
//!
//! Its usual wirings go in `wiring.rs`.
//!
//! A model checks every time through [`Io::at_least`] or [`Io::ready`], which allow for the sample
//! period of a capture. It neither allocates nor formats when a pin moves.

use crate::chip_pin::ChipPin;
use crate::io::Io;

/// A chip that can be added to a [`Sim`](crate::Sim). Only this crate implements it.
pub trait Model: Sized + 'static {
    /// The pins of its host interface.
    type Pin: ChipPin;
    /// Its oscillator, its panel, and its side of each open assumption.
    type Options: Clone + 'static;
    /// The part number, such as `"ML9040"`.
    const NAME: &'static str;
    /// Whether other chips react to its outputs, as they do to the host's.
    #[doc(hidden)]
    const DRIVES_CHIPS: bool = false;

    /// When the chip has finished, or will finish, all that it was told to do, in nanoseconds.
    fn busy_until(&self) -> u64;

    /// Whether RAM that was not written since power-on has ever been on the panel.
    fn junk_was_visible(&self) -> bool;

    /// The chip as the supply comes up at `io.now()`, with `io.junk()` wherever the datasheet says
    /// undefined. No pin has had an edge yet, but any may be at either level: a pulse or a frame
    /// whose start the model did not see is best ignored.
    #[doc(hidden)]
    fn power_on(options: &Self::Options, io: &mut Io<'_, Self::Pin>) -> Self;

    /// Called right after `power_on` to make the chip ready, initialised, blank and switched on.
    #[doc(hidden)]
    fn skip_init(&mut self, io: &mut Io<'_, Self::Pin>);

    /// Called when the host has changed one or more pins, and at the time given to
    /// [`Io::wake_at`], then with no pin changed. A display chip's outputs never cause a call.
    #[doc(hidden)]
    fn react(&mut self, io: &mut Io<'_, Self::Pin>);

    /// How many bits of RAM and latches can reach the panel.
    #[doc(hidden)]
    fn ram_bits(&self) -> usize {
        0
    }

    /// Inverts one of them.
    #[doc(hidden)]
    fn flip_ram_bit(&mut self, _bit: usize) {}
}

/// The length of `clocks` oscillator periods in nanoseconds, rounded up.
pub(crate) fn clocks_to_ns(clocks: u64, oscillator_hz: u32) -> u64 {
    (clocks * 1_000_000_000).div_ceil(u64::from(oscillator_hz))
}
