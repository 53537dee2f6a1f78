//! The AC table, which is the same at 3.3 V and at 5 V.

use embedded_hal::digital::PinState;
use embedded_hal::spi::{MODE_3, Mode};
use oki_common::link::Wait;
use oki_common::serial::{BitOrder, Format};

/// The mode to give the SPI peripheral. Leave it MSB first: the driver reverses the bytes.
pub const SPI_MODE: Mode = MODE_3;

/// The fastest clock that the chip takes.
pub const SPI_MAX_HZ: u32 = 1_000_000;

const CYCLE_NS: u16 = (1_000_000_000 / SPI_MAX_HZ) as u16;
/// tCW, tDS, tDH, tCSS, tCSW and tWRES.
const SHORT_NS: u16 = 300;

/// tDOFF, from a byte's last rising edge to the next byte.
pub(crate) const PROCESSING: Wait = Wait::timed(8_000);
/// tCSH, from a frame's last rising edge to its end.
pub(crate) const SELECT_HOLD: Wait = Wait::timed(16_000);
/// What is left of tCSH once tDOFF has passed.
pub(crate) const REST_OF_HOLD: Wait = Wait::timed(SELECT_HOLD.ns() - PROCESSING.ns());
/// Between a glyph's columns the chip needs 300 ns, which the clock's high time gives.
pub(crate) const WITHIN_GLYPH: Wait = Wait::NONE;
pub(crate) const RESET_PULSE: Wait = Wait::timed(SHORT_NS as u32);
/// tRSOFF, which follows power-on too.
pub(crate) const AFTER_RESET: Wait = Wait::timed(300_000);

/// The slack of a cycle goes into the high time, which after a byte's last bit is part of tDOFF.
pub(crate) const FORMAT: Format = {
    let mut format = Format::new(PinState::High, PinState::Low);
    format.bit_order = BitOrder::LsbFirst;
    format.low_ns = SHORT_NS;
    format.high_ns = CYCLE_NS - SHORT_NS;
    format.select_setup_ns = SHORT_NS;
    format.select_gap_ns = SHORT_NS;
    format
};

/// How many unchanged cells are sent again in less time than it takes to start a new frame.
pub(crate) const LONGEST_BRIDGE: u32 = {
    let byte_ns = 8 * CYCLE_NS as u32 + PROCESSING.ns();
    let new_frame_ns = REST_OF_HOLD.ns() + 2 * SHORT_NS as u32 + byte_ns;
    new_frame_ns / byte_ns
};
