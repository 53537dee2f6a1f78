//! A byte for each grid, gathered so that they go out in address order whatever the digit order.

use crate::command::GRIDS;
use crate::timing::LONGEST_BRIDGE;
use crate::tube::{Tube, bit};

/// What DCRAM or ADRAM is to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    /// A bit for each grid that has yet to be sent.
    pub due: u32,
    bytes: [u8; GRIDS],
}

impl Row {
    pub const ZEROS: Self = Self {
        due: 0,
        bytes: [0; GRIDS],
    };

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

    /// The lowest grid that is due, or a number beyond the last.
    pub fn first(&self) -> u8 {
        self.due.trailing_zeros() as u8
    }

    /// As `first`, but goes on at `pointer` if that is quicker than a new frame. Only for a row
    /// that knows the grids that are not due, as one of them may then be sent again.
    pub fn cheapest(&self, pointer: u8) -> u8 {
        const WITHIN_REACH: u32 = (2 << LONGEST_BRIDGE) - 1;
        match self.due.checked_shr(pointer.into()) {
            Some(ahead) if ahead & WITHIN_REACH != 0 => pointer,
            // Once a frame, a search is quick enough, and smaller than `first`.
            _ => (0..GRIDS as u8)
                .find(|&grid| self.due & bit(grid) != 0)
                .unwrap_or(0),
        }
    }

    /// The byte of `grid`, which is then no longer due.
    pub fn take(&mut self, grid: u8) -> Option<u8> {
        self.due &= !bit(grid);
        self.get(grid)
    }
}
