//! The settings of an ML9040 model.

use super::{Controller, Rom};

/// Cells in DD RAM.
pub(super) const CELLS: usize = 80;
/// Cells in each line of the two-line mode.
pub(super) const LINE_CELLS: usize = CELLS / 2;
/// The address at which the second line starts.
pub(super) const SECOND_LINE: u8 = 0x40;

/// The controller, oscillator and panel of an [`Ml9040`](super::Ml9040). The default has a 16×2 panel.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) panel: Panel,
    pub(super) controller: Controller,
    rom: Option<Rom>,
    oscillator_hz: Option<u32>,
    pub(super) internal_reset: bool,
    pub(super) running_bus: RunningBus,
    pub(super) clear_selects_dd_ram: Option<bool>,
}

impl Options {
    /// An ML9040 on `panel` at 175 kHz, the slowest that its RC oscillator runs.
    pub fn new(panel: Panel) -> Self {
        Self {
            panel,
            controller: Controller::Ml9040,
            rom: None,
            oscillator_hz: None,
            internal_reset: true,
            running_bus: RunningBus::FourBit,
            clear_selects_dd_ram: None,
        }
    }

    /// Plays a compatible controller. Unless they are set, it has its slowest oscillator and the
    /// ROM A00.
    #[must_use]
    pub fn controller(self, controller: Controller) -> Self {
        Self { controller, ..self }
    }

    /// Sets the character ROM.
    #[must_use]
    pub fn rom(self, rom: Rom) -> Self {
        Self {
            rom: Some(rom),
            ..self
        }
    }

    /// Sets the oscillator: 175 to 350 kHz with a resistor, and down to 125 kHz with an external clock.
    ///
    /// # Panics
    ///
    /// If `hz` is 0.
    #[must_use]
    pub fn oscillator_hz(self, hz: u32) -> Self {
        assert!(hz > 0, "the oscillator must run");
        Self {
            oscillator_hz: Some(hz),
            ..self
        }
    }

    /// With `false`, the power-on reset fails, as it does on a supply that rises slowly: DD RAM and
    /// the modes hold junk, and only the full init by instruction is accepted.
    #[must_use]
    pub fn internal_reset(self, works: bool) -> Self {
        Self {
            internal_reset: works,
            ..self
        }
    }

    /// Whether clear and home leave CG RAM, as on an HD44780. By the ML9040's datasheet they only
    /// zero the address counter, and CG RAM stays selected until a DD RAM address is set.
    /// The default follows the controller.
    #[must_use]
    pub fn clear_selects_dd_ram(self, yes: bool) -> Self {
        Self {
            clear_selects_dd_ram: Some(yes),
            ..self
        }
    }

    /// Sets the state of the bus for [`Sim::add_running`](crate::Sim::add_running). The default is 4-bit.
    #[must_use]
    pub fn running_bus(self, running_bus: RunningBus) -> Self {
        Self {
            running_bus,
            ..self
        }
    }

    pub(super) fn hz(&self) -> u32 {
        let slowest = self.controller.datasheet().slowest_hz;
        self.oscillator_hz.unwrap_or(slowest)
    }

    pub(super) fn character_rom(&self) -> Rom {
        self.rom.unwrap_or(self.controller.datasheet().rom)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Panel::new(16, 2))
    }
}

/// The bus of a chip that is already running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunningBus {
    /// Each pulse is a byte.
    EightBit,
    /// The next pulse is a high nibble.
    FourBit,
    /// The next pulse is the low nibble of a byte that is lost.
    FourBitMidByte,
}

/// Where the glass has a cell: which of the chip's lines, and how far along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub line: usize,
    pub position: usize,
}

/// The glass: which DD RAM cell shows where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Panel {
    pub(super) columns: usize,
    /// Row by row.
    pub(super) places: Vec<Place>,
}

impl Panel {
    /// The usual wiring, with rows at 0x00, 0x40, `columns` and 0x40 + `columns`.
    ///
    /// # Panics
    ///
    /// Unless there are one to four rows that fit in DD RAM.
    pub fn new(columns: u8, rows: u8) -> Self {
        assert!(rows <= 4, "the usual wiring has at most four rows");
        let starts = [0, SECOND_LINE, columns, SECOND_LINE.saturating_add(columns)];
        Self::with_row_starts(columns, &starts[..rows.into()])
    }

    /// One row whose right half is the chip's second line, as on most 16×1 modules.
    ///
    /// # Panics
    ///
    /// Unless `columns` is even and from 2 to 80.
    pub fn split_row(columns: u8) -> Self {
        assert!(
            columns.is_multiple_of(2),
            "a split row has two equal halves"
        );
        Self {
            columns: columns.into(),
            ..Self::new(columns / 2, 2)
        }
    }

    /// Rows that start at the given DD RAM addresses. A single row is wired for the one-line mode.
    ///
    /// # Panics
    ///
    /// If the panel is empty, or a row runs off the end of its line.
    pub fn with_row_starts(columns: u8, starts: &[u8]) -> Self {
        assert!(
            columns > 0 && !starts.is_empty(),
            "a panel has at least one cell"
        );
        let columns = usize::from(columns);
        let row = |&start: &u8| {
            let (line, first, length) = match start.checked_sub(SECOND_LINE) {
                _ if starts.len() == 1 => (0, usize::from(start), CELLS),
                Some(first) => (1, usize::from(first), LINE_CELLS),
                None => (0, usize::from(start), LINE_CELLS),
            };
            assert!(
                first + columns <= length,
                "the row at {start:#04X} runs off its line of DD RAM"
            );
            (first..first + columns).map(move |position| Place { line, position })
        };
        Self {
            columns,
            places: starts.iter().flat_map(row).collect(),
        }
    }

    pub(super) fn has_two_lines(&self) -> bool {
        self.places.iter().any(|place| place.line == 1)
    }
}
