//! The controllers that the model plays, and the figures of their datasheets.

use super::Rom;
use crate::violation::Limit;

/// The MSM9201 or one of its relatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Controller {
    /// OKI MSM9201.
    Msm9201,
    /// OKI MSM9202.
    Msm9202,
    /// Princeton PT6302.
    Pt6302,
    /// Futaba's module 8-MD-06INKM: 8 digits with no symbols.
    Futaba8,
    /// Futaba's module 16-SD-13GINK: 16 digits with an underline on AD1.
    Futaba16,
}

impl Controller {
    pub(super) fn datasheet(self) -> &'static Datasheet {
        match self {
            Self::Msm9201 => &MSM9201,
            Self::Msm9202 => &MSM9202,
            Self::Pt6302 => &PT6302,
            Self::Futaba8 => &FUTABA_8,
            Self::Futaba16 => &FUTABA_16,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CommandSet {
    Msm9201,
    Msm9202,
    /// The MSM9202's, and a command that ends the test mode.
    Pt6302,
    Futaba,
}

#[derive(Debug)]
pub(super) struct Datasheet {
    pub name: &'static str,
    pub commands: CommandSet,
    pub rom: Rom,
    /// The grid outputs, all of which are scanned after a reset.
    pub grids: usize,
    /// The digits of a module's own tube, or else the most that a tube can have.
    pub tube_digits: usize,
    /// The symbol anodes that reach the tube, from AD1 on.
    pub anodes: usize,
    /// The cells of DCRAM, and of ADRAM.
    pub cells: usize,
    /// Where their addresses wrap, which can be past the cells.
    pub addresses: usize,
    pub symbol_bits: usize,
    pub glyphs: usize,
    pub timing: Timing,
}

/// The AC table, under the MSM9201's symbols. The 3.3 V and 5 V tables agree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timing {
    pub cycle: Limit,
    pub clock_width: Limit,
    pub data_setup: Limit,
    pub data_hold: Limit,
    pub select_setup: Limit,
    pub select_wait: Limit,
    pub select_hold: Limit,
    pub processing: Limit,
    pub glyph_gap: Limit,
    pub reset_width: Limit,
    pub reset_wait: Limit,
    /// From power-on to the end of a reset that the host makes.
    pub supply_to_reset: Limit,
    /// How long a board's own reset lasts after power-on.
    pub board_reset_ns: u64,
    /// The slowest oscillator for which tDOFF and tCSH are given, if they depend on it.
    pub rated_hz: Option<u32>,
}

/// The slowest that the RC network of the OKI and Princeton datasheets runs.
pub(super) const SLOWEST_HZ: u32 = 1_500_000;

const MSM9201: Datasheet = Datasheet {
    name: "MSM9201",
    commands: CommandSet::Msm9201,
    rom: Rom::Ascii,
    grids: 24,
    tube_digits: 24,
    anodes: 4,
    cells: 24,
    addresses: 32,
    symbol_bits: 4,
    glyphs: 16,
    timing: Timing {
        cycle: Limit::new("fC", "CP cycle", 1000),
        clock_width: Limit::new("tCW", "CP pulse width", 300),
        data_setup: Limit::new("tDS", "DA set-up", 300),
        data_hold: Limit::new("tDH", "DA hold", 300),
        select_setup: Limit::new("tCSS", "CS set-up", 300),
        select_wait: Limit::new("tCSW", "CS high between commands", 300),
        select_hold: Limit::new("tCSH", "CS hold", 16_000),
        processing: Limit::new("tDOFF", "data processing time", 8000),
        glyph_gap: Limit::new("tDOFF", "gap between a glyph's bytes", 300),
        reset_width: Limit::new("tWRES", "RESET pulse width", 300),
        reset_wait: Limit::new("tRSOFF", "wait after reset or power-on", 300_000),
        supply_to_reset: Limit::new("tRSON", "power-on to RESET rising", 0),
        board_reset_ns: 0,
        rated_hz: Some(SLOWEST_HZ),
    },
};

const BASE: Timing = MSM9201.timing;

const MSM9202: Datasheet = Datasheet {
    name: "MSM9202",
    commands: CommandSet::Msm9202,
    rom: Rom::Msm9202,
    grids: 16,
    tube_digits: 16,
    anodes: 2,
    cells: 16,
    addresses: 16,
    symbol_bits: 2,
    glyphs: 8,
    timing: Timing {
        cycle: BASE.cycle.with_ns(500),
        clock_width: BASE.clock_width.with_ns(250),
        data_setup: BASE.data_setup.with_ns(250),
        data_hold: BASE.data_hold.with_ns(250),
        select_setup: BASE.select_setup.with_ns(250),
        select_wait: BASE.select_wait.with_ns(250),
        reset_width: BASE.reset_width.with_ns(250),
        reset_wait: BASE.reset_wait.with_ns(250),
        supply_to_reset: BASE.supply_to_reset.with_ns(250),
        board_reset_ns: 200_000,
        ..BASE
    },
};

const PT6302: Datasheet = Datasheet {
    name: "PT6302",
    commands: CommandSet::Pt6302,
    rom: Rom::Pt6302_001,
    timing: Timing {
        reset_wait: BASE.reset_wait.with_ns(300),
        supply_to_reset: BASE.supply_to_reset.with_ns(200_000),
        board_reset_ns: 200_000,
        ..BASE
    },
    ..MSM9202
};

const FUTABA_8: Datasheet = Datasheet {
    name: "8-MD-06INKM",
    commands: CommandSet::Futaba,
    rom: Rom::Futaba02,
    grids: 16,
    tube_digits: 8,
    anodes: 0,
    cells: 24,
    addresses: 24,
    symbol_bits: 4,
    glyphs: 8,
    timing: Timing {
        cycle: BASE.cycle.with_ns(2000),
        clock_width: BASE.clock_width.with_ns(700),
        select_setup: BASE.select_setup.with_ns(1000),
        select_wait: BASE.select_wait.with_ns(1000),
        select_hold: BASE.select_hold.with_ns(1000),
        processing: BASE.processing.with_ns(2000),
        glyph_gap: BASE.glyph_gap.with_ns(2000),
        reset_width: BASE.reset_width.with_ns(10_000),
        reset_wait: BASE.reset_wait.with_ns(2_000_000),
        board_reset_ns: 10_000,
        rated_hz: None,
        ..BASE
    },
};

const FUTABA_16: Datasheet = Datasheet {
    name: "16-SD-13GINK",
    rom: Rom::Futaba07,
    tube_digits: 16,
    anodes: 1,
    timing: Timing {
        reset_width: BASE.reset_width.with_ns(15_000),
        board_reset_ns: 15_000,
        ..FUTABA_8.timing
    },
    ..FUTABA_8
};

impl Timing {
    /// The table for an oscillator, which stretches tDOFF and tCSH if it is below its range.
    pub fn at(self, oscillator_hz: u32) -> Self {
        let Some(rated_hz) = self.rated_hz.filter(|&rated| rated > oscillator_hz) else {
            return self;
        };
        let stretched = |limit: Limit| {
            limit.with_ns((limit.ns * u64::from(rated_hz)).div_ceil(oscillator_hz.into()))
        };
        Self {
            processing: stretched(self.processing),
            select_hold: stretched(self.select_hold),
            ..self
        }
    }
}
