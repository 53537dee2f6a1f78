//! Text on the direct driver.

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::text::driver::{Put, impl_text};
use oki_common::{Error, blocking_and_async};

use crate::chip::Chip;
use crate::{Ml9040, Wiring};

blocking_and_async!(
    impl<I, D> Ml9040<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Moves to a cell, from `(0, 0)` at the top left.
        pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
            self.writer.set_position(column, row)?;
            io!(self.move_to(self.chip.config.geometry.locate(column, row)))
        }

        /// Writes text. A character that the ROM lacks shows as its base letter or the replacement.
        pub fn write_text(&mut self, text: &str) -> Result<(), Error<I::Error>> {
            io!(self.chip.put_all(self.writer.text(text)))?;
            io!(self.place_cursor())
        }

        /// Writes the chip's own character codes, laid out like text.
        pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
            let puts = codes.iter().filter_map(|&code| self.writer.code(code));
            io!(self.chip.put_all(puts))?;
            io!(self.place_cursor())
        }

        pub(super) fn place_cursor(&mut self) -> Result<(), Error<I::Error>> {
            let visible = self.chip.state.settings.display.has_cursor();
            let cursor = visible
                .then(|| self.chip.config.cursor_of(&self.writer))
                .flatten();
            io!(self
                .chip
                .run(|state, _| state.finish::<I>(cursor).or_else(|| state.apply_entry())))
        }
    }
);

blocking_and_async!(
    impl<I, D> Chip<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        fn put_all(
            &mut self,
            mut puts: impl Iterator<Item = Put> + Send,
        ) -> Result<(), Error<I::Error>> {
            let mut waiting = None;
            io!(self.run(|state, config| {
                let (location, code) = waiting.take().or_else(|| {
                    let put = puts.next()?;
                    Some((config.geometry.locate(put.column, put.row), put.code))
                })?;
                if let Some(first) = state.apply_entry().or_else(|| state.seek::<I>(location)) {
                    waiting = Some((location, code));
                    return Some(first);
                }
                Some(state.write::<I>(config, code))
            }))
        }
    }
);

impl_text!(settings [I: Wiring, D, M] Ml9040<I, D, M>, error: Error<I::Error>, writer: writer);
impl_text!(direct [I: Wiring + Interface, D: DelayNs] Ml9040<I, D>,
    error: Error<I::Error>, last_error: last_error);
