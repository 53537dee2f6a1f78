//! A byte for each grid, gathered so that they go out in address order whatever the digit order.

use crate::command::GRIDS;
use crate::config::bit;
use crate::frame::Item;
use crate::timing::LONGEST_BRIDGE;

/// What DCRAM or ADRAM is to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    bytes: [u8; GRIDS],
    /// A bit for each grid that has yet to be sent.
    pub due: u32,
}

impl Row {
    pub const fn filled(byte: u8) -> Self {
        Self {
            bytes: [byte; GRIDS],
            due: 0,
        }
    }

    pub fn get(&self, grid: u8) -> Option<u8> {
        self.bytes.get(usize::from(grid)).copied()
    }

    /// Has `byte` sent to `grid`.
    pub fn set(&mut self, grid: u8, byte: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(grid)) {
            *place = byte;
            self.due |= bit(grid);
        }
    }

    /// Has `byte` sent to `grid`, unless it is there already.
    pub fn change(&mut self, grid: u8, byte: u8) {
        if self.get(grid) != Some(byte) {
            self.set(grid, byte);
        }
    }

    /// The write to `ram` for the lowest grid that is due.
    pub fn take_first(&mut self, ram: u8) -> Option<Item> {
        self.take(ram, self.due.trailing_zeros() as u8)
    }

    /// As `take_first`, but goes on with the command `follows` if that is quicker than a new
    /// frame. Only for a row that knows the grids that are not due, as it may send one again.
    pub fn take_cheapest(&mut self, ram: u8, follows: u8) -> Option<Item> {
        const WITHIN_REACH: u32 = (2 << LONGEST_BRIDGE) - 1;
        let grid = follows ^ ram;
        if usize::from(grid) < GRIDS && self.due >> grid & WITHIN_REACH != 0 {
            return self.take(ram, grid);
        }
        self.take_first(ram)
    }

    fn take(&mut self, ram: u8, grid: u8) -> Option<Item> {
        let byte = self.get(grid)?;
        self.due &= !bit(grid);
        Some(Item::cell(ram | grid, byte))
    }
}
