//! What the driver must be told about the chip's mask and the tube.

use oki_common::text::Charset;
use oki_common::text::driver::{CgRam, Writer};

use crate::tube::{DigitOrder, Tube};

/// The tube and the ROM. `init` checks it before any pin moves, and refuses a bad digit count or
/// table with [`Invalid::Geometry`](crate::Invalid::Geometry).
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
    pub(crate) tube: Tube,
    charset: &'static Charset,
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
            tube: Tube::new(digits, DigitOrder::Forward),
            charset: rom,
        }
    }

    /// Says where the grids lie.
    pub const fn with_digit_order(mut self, order: DigitOrder) -> Self {
        self.tube = Tube::new(self.tube.digits, order);
        self
    }

    pub(crate) const fn writer(&self) -> Writer {
        Writer::new(self.tube.columns(), 1, self.charset, CgRam::Sixteen)
    }
}
