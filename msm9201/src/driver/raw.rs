//! Frames that the user has encoded, checked as any other command is.

use oki_common::{Error, Invalid, blocking_and_async};

use super::Msm9201;
use crate::command::{self, Command, GLYPH_COLUMNS, Item, SLOTS};
use crate::interface::Wiring;

/// The whole glyphs in `data`. `as_chunks` would divide.
fn glyphs(mut data: &[u8]) -> impl Iterator<Item = [u8; GLYPH_COLUMNS]> {
    core::iter::from_fn(move || {
        let glyph;
        (glyph, data) = data.split_first_chunk()?;
        Some(*glyph)
    })
}

/// How many glyphs `length` bytes are.
fn glyph_count(length: usize) -> Result<usize, Invalid> {
    match (1..=SLOTS).find(|count| count * GLYPH_COLUMNS >= length) {
        Some(count) if count * GLYPH_COLUMNS == length => Ok(count),
        Some(_) => Err(Invalid::Value),
        None => Err(Invalid::DoesNotFit),
    }
}

blocking_and_async!(
    impl<I, D> Msm9201<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Sends one frame: a command, then its data if it writes to a RAM. Settings that are made
        /// this way are kept like any others.
        ///
        /// Refused are test mode (0x00 to 0x1F), another digit count, data after a command that
        /// takes none, a write without data or with part of a glyph, and data past the last grid or
        /// slot.
        pub fn send_raw(&mut self, frame: &[u8]) -> Result<(), Error<I::Error>> {
            let (&first, data) = frame.split_first().ok_or(Invalid::Value)?;
            let (command, bits) = Command::decode(first).ok_or(Invalid::Value)?;
            let tube = self.engine.config.tube();
            // Bit 4 does not matter in a slot or a digit count.
            match (command, data) {
                (Command::Dcram | Command::Adram, [_, ..]) => {
                    tube.check_grids(bits, data.len())?;
                    io!(self.burst(command, bits, data.iter().copied()))
                }
                (Command::Cgram, [_, ..]) => {
                    command::check_span(bits & 0x0F, glyph_count(data.len())?, SLOTS as u8)?;
                    let slots = glyphs(data).zip(bits..u8::MAX);
                    io!(self.load(slots.map(|(columns, slot)| Item::columns(slot, columns))))
                }
                (Command::Digits, _) if bits & 0x0F != command::digits(tube.digits) => {
                    Err(Invalid::Value.into())
                }
                (Command::Ports | Command::Digits | Command::Duty | Command::Lights, []) => {
                    io!(self.set(command, bits))
                }
                _ => Err(Invalid::Value.into()),
            }
        }
    }
);
