//! Text on the direct driver.

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::text::driver::{Put, impl_text};
use oki_common::{Error, blocking_and_async};

use crate::command::DCRAM;
use crate::row::Row;
use crate::{Config, Msm9201, Wiring};

/// The chip's address only counts up, so text is laid out before any of it is sent.
fn lay_out(row: &mut Row, config: &Config, puts: impl Iterator<Item = Put>) {
    for put in puts {
        if let Ok(grid) = config.grid(put.column) {
            row.set(grid, put.code);
        }
    }
}

blocking_and_async!(
    impl<I, D> Msm9201<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Moves to a column, from 0 on the left. The only row is 0.
        pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
            self.writer.set_position(column, row)?;
            self.check_ready()
        }

        /// Writes text. A character that the ROM lacks shows as its base letter or the replacement.
        pub fn write_text(&mut self, text: &str) -> Result<(), Error<I::Error>> {
            let mut row = Row::filled(0);
            lay_out(&mut row, &self.chip.config, self.writer.text(text));
            io!(self.send(&mut || row.take_first(DCRAM)))
        }

        /// Writes the chip's own character codes, laid out like text.
        pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
            let mut row = Row::filled(0);
            let puts = codes.iter().filter_map(|&code| self.writer.code(code));
            lay_out(&mut row, &self.chip.config, puts);
            io!(self.send(&mut || row.take_first(DCRAM)))
        }
    }
);

impl_text!(settings [I: Wiring, D, M] Msm9201<I, D, M>, error: Error<I::Error>, writer: writer);
impl_text!(direct [I: Wiring + Interface, D: DelayNs] Msm9201<I, D>,
    error: Error<I::Error>, last_error: last_error);
