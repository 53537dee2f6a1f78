//! The commands, as checked methods.

use oki_common::text::Glyph;
use oki_common::{Error, Invalid, blocking_and_async};

use crate::command::{self, ADRAM, CGRAM, DCRAM, DIGITS, GLYPH_COLUMNS, SLOTS};
use crate::frame::Item;
use crate::tube::bit;
use crate::{Lights, Msm9201, Wiring};

impl<I: Wiring, D, M> Msm9201<I, D, M> {
    fn check_grids(&self, first: u8, count: usize) -> Result<(), Invalid> {
        command::check_span(first, count, self.chip.tube.digits.into())
    }
}

/// The whole glyphs in `data`. `as_chunks` would link a division routine.
fn glyphs(mut data: &[u8]) -> impl Iterator<Item = [u8; GLYPH_COLUMNS]> {
    core::iter::from_fn(move || {
        let glyph;
        (glyph, data) = data.split_first_chunk()?;
        Some(*glyph)
    })
}

blocking_and_async!(
    impl<I, D> Msm9201<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Blanks the text, the icon grids and the symbols, and moves to the left. Glyphs stay.
        pub fn clear(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.fill(DCRAM, self.writer.blank()))?;
            if self.chip.state.has_symbols {
                io!(self.fill(ADRAM, 0))?;
            }
            (self.chip.state.has_codes, self.chip.state.has_symbols) = (false, false);
            self.writer.home();
            Ok(())
        }

        /// Shows or hides the whole tube. Its contents stay.
        pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<I::Error>> {
            io!(self.set_lights(Lights::of_display(on)))
        }

        /// Shows the contents, nothing or everything.
        pub fn set_lights(&mut self, lights: Lights) -> Result<(), Error<I::Error>> {
            io!(self.set(command::lights(lights)))
        }

        /// Chooses a duty from 0 (8/16) to 7 (15/16). It starts at 7.
        pub fn set_brightness(&mut self, level: u8) -> Result<(), Error<I::Error>> {
            io!(self.set(command::duty(level)?))
        }

        /// Sets the outputs P1 (bit 0) to P4 (bit 3). They start low.
        pub fn set_ports(&mut self, levels: u8) -> Result<(), Error<I::Error>> {
            io!(self.set(command::ports(levels)?))
        }

        /// Lights the symbols AD1 (bit 0) to AD4 (bit 3) of the digit in `column`.
        pub fn set_symbols(&mut self, column: u8, symbols: u8) -> Result<(), Error<I::Error>> {
            io!(self.write_symbols(self.chip.tube.grid(column)?, &[symbols]))
        }

        /// Writes symbols in one burst, from `grid` (0 for COM1) upwards, whatever the digit order.
        pub fn write_symbols(&mut self, grid: u8, symbols: &[u8]) -> Result<(), Error<I::Error>> {
            self.check_grids(grid, symbols.len())?;
            command::check_symbols(symbols)?;
            io!(self.burst(ADRAM | grid, symbols.iter().copied()))
        }

        /// Writes character codes in one burst, from `grid` (0 for COM1) upwards, whatever the
        /// digit order. This reaches icon grids too. The text position stays.
        pub fn write_data(&mut self, grid: u8, codes: &[u8]) -> Result<(), Error<I::Error>> {
            self.check_grids(grid, codes.len())?;
            io!(self.burst(DCRAM | grid, codes.iter().copied()))
        }

        /// Draws the top seven rows of a glyph into one of the 16 slots, and returns the code that
        /// shows it through [`write_codes`](Self::write_codes). The text position stays.
        pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<u8, Error<I::Error>> {
            io!(self.define_glyphs(slot, &[glyph])).map(|()| slot)
        }

        /// Fills the slots from `slot` upwards in one burst. A slot's code is its number.
        pub fn define_glyphs(&mut self, slot: u8, glyphs: &[Glyph]) -> Result<(), Error<I::Error>> {
            command::check_span(slot, glyphs.len(), SLOTS).map_err(|invalid| match invalid {
                Invalid::Address => Invalid::Slot,
                other => other,
            })?;
            let items = glyphs.iter().zip(slot..SLOTS as u8);
            io!(self.load(items.map(|(glyph, slot)| Item::glyph(slot, glyph))))
        }

        /// Sends one frame: a command, then its data if it writes to a RAM. Settings that are made
        /// this way are kept like any others.
        ///
        /// Refused are test mode (0x00 to 0x1F), another digit count, data after a command that
        /// takes none, a write without data or with part of a glyph, and data past the last grid or
        /// slot.
        pub fn send_raw(&mut self, frame: &[u8]) -> Result<(), Error<I::Error>> {
            let (&first, data) = frame.split_first().ok_or(Invalid::Value)?;
            let digits = command::digits(self.chip.tube.digits);
            // Bit 4 does not matter in a slot or a digit count.
            match (command::opcode(first), data) {
                (DCRAM | ADRAM, [_, ..]) => {
                    self.check_grids(first & 0x1F, data.len())?;
                    io!(self.burst(first, data.iter().copied()))
                }
                (CGRAM, [_, ..]) => {
                    let count = match (1..=SLOTS).find(|count| count * GLYPH_COLUMNS >= data.len())
                    {
                        Some(count) if count * GLYPH_COLUMNS == data.len() => count,
                        Some(_) => return Err(Invalid::Value.into()),
                        None => return Err(Invalid::DoesNotFit.into()),
                    };
                    command::check_span(first & 0x0F, count, SLOTS)?;
                    let items = glyphs(data).zip(first..u8::MAX);
                    io!(self.load(items.map(|(data, command)| Item::columns(command, data))))
                }
                (DIGITS, ..) if first & !0x10 != digits => Err(Invalid::Value.into()),
                (command::PORTS.., []) => io!(self.set(first)),
                _ => Err(Invalid::Value.into()),
            }
        }

        /// Writes `byte` to every grid of `ram`.
        pub(crate) fn fill(&mut self, ram: u8, byte: u8) -> Result<(), Error<I::Error>> {
            io!(self.burst(ram, (0..self.chip.tube.digits).map(|_| byte)))
        }

        fn burst(
            &mut self,
            first: u8,
            bytes: impl Iterator<Item = u8> + Send,
        ) -> Result<(), Error<I::Error>> {
            match command::opcode(first) {
                DCRAM => self.chip.state.has_codes = true,
                _ => self.chip.state.has_symbols = true,
            }
            let cells = (first..u8::MAX).zip(bytes);
            let mut items = cells.map(|(command, byte)| Item::cell(command, byte));
            io!(self.send(&mut || items.next().unwrap_or(Item::NONE)))
        }

        fn load(
            &mut self,
            mut glyphs: impl Iterator<Item = Item> + Send,
        ) -> Result<(), Error<I::Error>> {
            let mut slots = 0;
            io!(self.send(&mut || {
                let note = |glyph: &Item| slots |= bit(glyph.command & 0x0F) as u16;
                glyphs.next().inspect(note).unwrap_or(Item::NONE)
            }))?;
            self.defined_slots |= slots;
            Ok(())
        }

        fn set(&mut self, command: u8) -> Result<(), Error<I::Error>> {
            self.chip.state.choose(command);
            self.check_ready()?;
            self.chip.state.hold(command);
            let mut item = Item::setting(command);
            io!(self.send(&mut || core::mem::replace(&mut item, Item::NONE)))
        }
    }
);
