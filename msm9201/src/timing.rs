//! The AC table, which is the same at 3.3 V and at 5 V.

use embedded_hal::digital::PinState;
use embedded_hal::spi::{MODE_3, Mode};
use oki_common::link::Wait;
use oki_common::serial::{BitOrder, Format};

/// The mode to give the SPI peripheral. Leave it MSB first: the driver reverses the bytes.
pub const SPI_MODE: Mode = MODE_3;

/// The fastest clock that the chip takes.
pub const SPI_MAX_HZ: u32 = 1_000_000;

/// The clock to ask a HAL for. Some round to the nearest divider, and so run half as fast again.
pub const SPI_SAFE_HZ: u32 = SPI_MAX_HZ / 3 * 2;

const CYCLE_NS: u16 = (1_000_000_000 / SPI_MAX_HZ) as u16;
/// tCW, tDS, tDH, tCSS, tCSW and tWRES.
const SHORT_NS: u16 = 300;

/// The chip's times, as slow as the user wants them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    pub extra_ns: u16,
    pub factor: u8,
}

impl Timing {
    /// The slack of a cycle goes into the high time, which after a byte's last bit is part of tDOFF.
    pub const fn format(self) -> Format {
        let mut format = Format::new(PinState::High, PinState::Low);
        format.bit_order = BitOrder::LsbFirst;
        format.low_ns = SHORT_NS;
        format.high_ns = CYCLE_NS - SHORT_NS;
        format.select_setup_ns = SHORT_NS;
        format.select_gap_ns = SHORT_NS;
        format.slowed(self.extra_ns)
    }

    /// tDOFF, from a byte's last rising edge to the next byte.
    pub const fn processing(self) -> Wait {
        self.wait(8_000)
    }

    /// tCSH, from a frame's last rising edge to its end.
    pub const fn select_hold(self) -> Wait {
        self.wait(16_000)
    }

    /// What is left of tCSH once tDOFF has passed.
    pub const fn rest_of_hold(self) -> Wait {
        self.wait(16_000 - 8_000)
    }

    pub const fn reset_pulse(self) -> Wait {
        self.wait(SHORT_NS as u32)
    }

    /// tRSOFF, which follows power-on too.
    pub const fn after_reset(self) -> Wait {
        self.wait(300_000)
    }

    /// No time in the table is long enough to overflow.
    const fn wait(self, ns: u32) -> Wait {
        let slower_ns = ns.wrapping_mul(self.factor as u32);
        Wait::timed(slower_ns.wrapping_add(self.extra_ns as u32))
    }
}

/// How many unchanged cells are sent again in less time than it takes to start a new frame.
pub(crate) const LONGEST_BRIDGE: u32 = 1;
