//! What the driver must be told about the panel.

use oki_common::Invalid;
use oki_common::link::Wait;
use oki_common::text::Charset;
use oki_common::text::driver::{CgRam, Writer};

use crate::geometry::Location;
use crate::{Geometry, ROM_01, Wiring, command, timing};

/// The height of a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CellSize {
    /// 5×7 dots over a cursor row, with 8 glyph slots.
    #[default]
    Dots5x7,
    /// 5×10 dots over a cursor row, with 4 glyph slots. One-line panels only.
    Dots5x10,
}

/// The panel and its oscillator. `init` checks it before any pin moves.
///
/// ```
/// use ml9040::{Config, Geometry};
///
/// const CONFIG: Config = Config::new(Geometry::COLS20_ROWS4).with_oscillator_hz(250_000);
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    pub(crate) geometry: Geometry,
    charset: &'static Charset,
    cell_size: CellSize,
    /// Zero if the frequency is out of range.
    clock_ns: u16,
    polling: bool,
}

impl Config {
    /// 5×7 cells, the standard ROM, and waits for the slowest RC oscillator (175 kHz).
    pub const fn new(geometry: Geometry) -> Self {
        Self {
            geometry,
            charset: &ROM_01,
            cell_size: CellSize::Dots5x7,
            clock_ns: 0,
            polling: true,
        }
        .with_oscillator_hz(timing::SLOWEST_RC_HZ)
    }

    /// Shortens or lengthens the waits for an oscillator that runs at `hz` or faster
    /// (125 to 350 kHz).
    pub const fn with_oscillator_hz(mut self, hz: u32) -> Self {
        let (slowest, fastest) = timing::OSCILLATOR_HZ;
        self.clock_ns = match slowest <= hz && hz <= fastest {
            true => 1_000_000_000_u32.div_ceil(hz) as u16,
            false => 0,
        };
        self
    }

    /// Chooses between 5×7 and 5×10 dots.
    pub const fn with_cell_size(mut self, cell_size: CellSize) -> Self {
        self.cell_size = cell_size;
        self
    }

    /// Says what the ROM holds, if it is not [`ROM_01`]. Code 0x20 must be blank in any mask, as
    /// the chip clears with it.
    pub const fn with_charset(mut self, charset: &'static Charset) -> Self {
        self.charset = charset;
        self
    }

    /// With `false`, waits are timed even where the busy flag is wired.
    pub const fn with_polling(mut self, polling: bool) -> Self {
        self.polling = polling;
        self
    }

    pub(crate) const fn check<I: Wiring>(&self) -> Result<(), Invalid> {
        if self.clock_ns == 0 {
            return Err(Invalid::Oscillator);
        }
        if self.geometry.has_two_chips() != I::TWO_CHIPS
            || self.is_tall() && self.geometry.has_two_lines()
        {
            return Err(Invalid::Geometry);
        }
        Ok(())
    }

    pub(crate) const fn is_tall(&self) -> bool {
        matches!(self.cell_size, CellSize::Dots5x10)
    }

    pub(crate) const fn cg_ram(&self) -> CgRam {
        match self.cell_size {
            CellSize::Dots5x7 => CgRam::Eight,
            CellSize::Dots5x10 => CgRam::FourTall,
        }
    }

    pub(crate) const fn writer(&self) -> Writer {
        let (columns, rows) = (self.geometry.columns(), self.geometry.rows());
        Writer::new(columns, rows, self.charset, self.cg_ram())
    }

    /// Where a visible cursor belongs.
    pub(crate) fn cursor_of(&self, writer: &Writer) -> Option<Location> {
        let (column, row) = writer.cursor()?;
        Some(self.geometry.locate(column, row))
    }

    pub(crate) const fn function_set(&self, eight_bit: bool) -> u8 {
        command::function_set(eight_bit, self.geometry.has_two_lines(), self.is_tall())
    }

    pub(crate) const fn busy_for(&self, clocks: u32) -> Wait {
        Wait::busy(self.clock_ns as u32 * clocks, self.polling)
    }
}
