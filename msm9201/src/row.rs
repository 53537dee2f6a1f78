//! A byte for each grid, gathered so that they go out in address order whatever the digit order.

use crate::command::{Command, GRIDS, Item};
use crate::timing::LONGEST_BRIDGE;
use crate::tube::{Tube, bit};

/// What DCRAM or ADRAM is to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    /// A bit for each grid that has yet to be sent.
    due: u32,
    bytes: [u8; GRIDS],
}

impl Row {
    /// `byte` on every grid, with nothing to send.
    pub const fn filled(byte: u8) -> Self {
        Self {
            due: 0,
            bytes: [byte; GRIDS],
        }
    }

    pub fn is_sent(&self) -> bool {
        self.due == 0
    }

    pub fn get(&self, grid: u8) -> Option<u8> {
        self.bytes.get(usize::from(grid)).copied()
    }

    /// Has `byte` sent to the grid of `column`.
    pub fn put(&mut self, tube: &Tube, column: u8, byte: u8) {
        if let Ok(grid) = tube.grid(column) {
            self.change(grid, byte, true);
        }
    }

    /// Has `byte` sent to `grid`, unless it is there already and is not `forced`.
    pub fn change(&mut self, grid: u8, byte: u8, forced: bool) {
        if let Some(place) = self.bytes.get_mut(usize::from(grid))
            && (core::mem::replace(place, byte) != byte || forced)
        {
            self.due |= bit(grid);
        }
    }

    /// The lowest grid that is due, as a write to `ram`.
    pub fn take_first(&mut self, ram: Command) -> Option<Item> {
        self.take(ram, self.due.trailing_zeros() as u8)
    }

    /// As `take_first`, but goes on at `grid` if that is quicker than a new frame. Only for a row
    /// that knows the grids that are not due, as one of them may then be sent again.
    pub fn take_cheapest(&mut self, ram: Command, grid: Option<u8>) -> Option<Item> {
        const WITHIN_REACH: u32 = (2 << LONGEST_BRIDGE) - 1;
        match grid {
            Some(grid) if self.due.wrapping_shr(grid.into()) & WITHIN_REACH != 0 => {
                self.take(ram, grid)
            }
            _ => self.take_first(ram),
        }
    }

    fn take(&mut self, ram: Command, grid: u8) -> Option<Item> {
        let byte = self.get(grid)?;
        self.due &= !bit(grid);
        Some(Item::cell(ram, grid, byte))
    }
}
