//! What the driver must be told about the chip's mask and the tube.

use oki_common::Invalid;
use oki_common::text::Charset;
use oki_common::text::driver::{CgRam, Writer};

use crate::command::{FEWEST_DIGITS, GRIDS};

/// Which grid lies where on the tube. Grids count from 0 for COM1, columns from 0 on the left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DigitOrder {
    /// COM1 is on the left.
    #[default]
    Forward,
    /// COM1 is on the right.
    Reversed,
    /// The grid of each column. It names at least one, none twice, and none beyond the digit
    /// count. Leave out the grids that hold only icons, or that the tube lacks: text skips them.
    Table(&'static [u8]),
}

static FORWARD: [u8; GRIDS] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
];
static REVERSED: [u8; GRIDS] = [
    23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0,
];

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
    /// The grid of each column. Empty if the digit count or the table is bad.
    grids: &'static [u8],
    charset: &'static Charset,
    pub(crate) digits: u8,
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
            grids: &[],
            charset: rom,
            digits: match digits >= FEWEST_DIGITS && digits as usize <= GRIDS {
                true => digits,
                false => 0,
            },
        }
        .with_digit_order(DigitOrder::Forward)
    }

    /// Says where the grids lie.
    pub const fn with_digit_order(mut self, order: DigitOrder) -> Self {
        let digits = self.digits as usize;
        self.grids = match order {
            DigitOrder::Forward => match FORWARD.split_at_checked(digits) {
                Some((grids, _)) => grids,
                None => &[],
            },
            DigitOrder::Reversed => match REVERSED.split_at_checked(GRIDS.wrapping_sub(digits)) {
                Some((_, grids)) => grids,
                None => &[],
            },
            DigitOrder::Table(grids) if are_distinct_below(self.digits, grids) => grids,
            DigitOrder::Table(_) => &[],
        };
        self
    }

    pub(crate) fn check(&self) -> Result<(), Invalid> {
        self.grid(0).map(drop).map_err(|_| Invalid::Geometry)
    }

    pub(crate) fn grid(&self, column: u8) -> Result<u8, Invalid> {
        let grid = self.grids.get(usize::from(column));
        grid.copied().ok_or(Invalid::Position)
    }

    /// A bit for each grid that is scanned but is no column.
    pub(crate) fn icon_grids(&self) -> u32 {
        let scanned = bit(self.digits).wrapping_sub(1);
        let grids = self.grids.iter();
        grids.fold(scanned, |icons, &grid| icons & !bit(grid))
    }

    pub(crate) const fn writer(&self) -> Writer {
        Writer::new(self.grids.len() as u8, 1, self.charset, CgRam::Sixteen)
    }
}

/// A grid's place in a set of grids.
pub(crate) const fn bit(grid: u8) -> u32 {
    1_u32.wrapping_shl(grid as u32)
}

const fn are_distinct_below(digits: u8, mut grids: &[u8]) -> bool {
    let mut seen = 0;
    while let [grid, rest @ ..] = grids {
        if *grid >= digits || seen & bit(*grid) != 0 {
            return false;
        }
        (seen, grids) = (seen | bit(*grid), rest);
    }
    true
}
