//! The controller, its mask and oscillator, and the tube on it.

use super::controller::SLOWEST_HZ;
use super::{Controller, Rom};

/// Which grid lies where on the tube.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DigitOrder {
    /// COM1 is on the left.
    #[default]
    Forward,
    /// COM1 is on the right.
    Reversed,
    /// The grid of each character position from the left, with 0 for COM1. Grids that hold only
    /// icons are left out.
    Table(Vec<u8>),
}

/// How to build an [`Msm9201`](super::Msm9201).
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) controller: Controller,
    pub(super) rom: Rom,
    pub(super) digits: usize,
    pub(super) oscillator_hz: u32,
    digit_order: DigitOrder,
}

impl Options {
    /// An MSM9201: 24 digits with COM1 on the left, the ASCII ROM, and the slowest oscillator,
    /// 1.5 MHz.
    pub fn new() -> Self {
        Self::for_controller(Controller::Msm9201)
    }

    /// A controller with COM1 on the left. A Futaba module has its own tube and ROM. The MSM9202
    /// and the PT6302 have 16 digits and the masks -01 and -001.
    pub fn for_controller(controller: Controller) -> Self {
        Self {
            controller,
            rom: controller.datasheet().rom,
            digits: controller.datasheet().tube_digits,
            oscillator_hz: SLOWEST_HZ,
            digit_order: DigitOrder::Forward,
        }
    }

    /// The character ROM.
    pub fn rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// How many grids the tube has, from COM1 on.
    ///
    /// # Panics
    ///
    /// Unless it is 1 to 24 on the MSM9201, or 1 to 16 on the others.
    pub fn digits(self, digits: usize) -> Self {
        let grids = self.controller.datasheet().grids;
        assert!(
            (1..=grids).contains(&digits),
            "a tube has 1 to {grids} digits, not {digits}"
        );
        Self { digits, ..self }
    }

    /// Where the grids lie. Adding the chip panics if a table names a grid that the tube lacks.
    pub fn digit_order(self, digit_order: DigitOrder) -> Self {
        Self {
            digit_order,
            ..self
        }
    }

    /// The oscillator's frequency.
    ///
    /// The datasheet gives tDOFF and tCSH for an RC network that runs at 1.5 to 2.5 MHz, so they
    /// are 8 and 16 µs at 1.5 MHz and above. Below that they grow with the oscillator's period.
    /// Futaba's times do not depend on it.
    ///
    /// # Panics
    ///
    /// If it is 0.
    pub fn oscillator_hz(self, hz: u32) -> Self {
        assert!(hz > 0, "the oscillator must run");
        Self {
            oscillator_hz: hz,
            ..self
        }
    }

    /// The grid of each character position, from the left.
    pub(super) fn positions(&self) -> Vec<usize> {
        let positions: Vec<usize> = match &self.digit_order {
            DigitOrder::Forward => (0..self.digits).collect(),
            DigitOrder::Reversed => (0..self.digits).rev().collect(),
            DigitOrder::Table(grids) => grids.iter().map(|&grid| grid.into()).collect(),
        };
        assert!(
            positions.iter().all(|&grid| grid < self.digits),
            "the digit order {positions:?} names a grid that a tube of {} lacks",
            self.digits
        );
        positions
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
