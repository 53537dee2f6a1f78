//! What the driver must be told about the chip's mask and the tube.

use oki_common::Invalid;
use oki_common::text::Charset;
use oki_common::text::driver::{CgRam, Writer};

use crate::command::FEWEST_DIGITS;
use crate::timing::Timing;
use crate::tube::{DigitOrder, Tube};

/// The tube and the ROM. `init` checks it before any pin moves, and refuses a bad digit count or
/// table with [`Invalid::Geometry`].
///
/// ```
/// use msm9201::{Config, DigitOrder, ROM_MSM9202};
///
/// // Eight characters wired from the right, and icons on COM9 and COM10.
/// const ORDER: DigitOrder = DigitOrder::Table(&[7, 6, 5, 4, 3, 2, 1, 0]);
/// const CONFIG: Config = Config::new(10, &ROM_MSM9202).with_digit_order(ORDER);
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    pub(crate) digits: u8,
    /// The grid of each column. Empty if the digit count or the table is bad.
    grids: &'static [u8],
    charset: &'static Charset,
    extra_ns: u16,
    wait_factor: u8,
}

impl Config {
    /// A tube of `digits` grids (9 to 24) with COM1 on the left. `rom` is [`ROM_ASCII`],
    /// [`ROM_MSM9202`] or a table of your own; [`bring_up`] tells which.
    ///
    /// [`ROM_ASCII`]: crate::ROM_ASCII
    /// [`ROM_MSM9202`]: crate::ROM_MSM9202
    /// [`bring_up`]: crate::bring_up
    pub const fn new(digits: u8, rom: &'static Charset) -> Self {
        Self {
            digits,
            grids: DigitOrder::Forward.grids(digits),
            charset: rom,
            extra_ns: 0,
            wait_factor: 1,
        }
    }

    /// Says where the grids lie.
    pub const fn with_digit_order(mut self, order: DigitOrder) -> Self {
        self.grids = order.grids(self.digits);
        self
    }

    /// Adds `extra_ns` between any two edges that the driver makes, for long cables and level
    /// shifters. An SPI peripheral's clock is set where the peripheral is made.
    pub const fn with_slower_edges(mut self, extra_ns: u16) -> Self {
        self.extra_ns = extra_ns;
        self
    }

    /// Multiplies the waits after bytes and around a reset, for a slow clone or oscillator. `init`
    /// refuses a `factor` of 0 with [`Invalid::Value`].
    pub const fn with_slower_waits(mut self, factor: u8) -> Self {
        self.wait_factor = factor;
        self
    }

    pub(crate) fn check(&self) -> Result<(), Invalid> {
        if self.grids.is_empty() || self.digits < FEWEST_DIGITS {
            return Err(Invalid::Geometry);
        }
        (self.wait_factor != 0).then_some(()).ok_or(Invalid::Value)
    }

    pub(crate) const fn tube(&self) -> Tube {
        Tube {
            grids: self.grids,
            digits: self.digits,
        }
    }

    pub(crate) const fn timing(&self) -> Timing {
        Timing {
            extra_ns: self.extra_ns,
            factor: self.wait_factor,
        }
    }

    pub(crate) const fn writer(&self) -> Writer {
        Writer::new(self.grids.len() as u8, 1, self.charset, CgRam::Sixteen)
    }
}
