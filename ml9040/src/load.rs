//! Writing one glyph into CG RAM.

use oki_common::text::TallGlyph;

use crate::interface::{Chips, Transfer};
use crate::state::State;
use crate::{Config, Direction, Wiring, command};

#[derive(Clone, Copy, Debug)]
enum LastRow {
    Normal = 7,
    Tall = 10,
}

/// A glyph on its way to the chip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    glyph: TallGlyph,
    first_address: u8,
    last_row: LastRow,
    /// How many transfers have been made, of which the first sets the address.
    sent: u8,
}

impl Load {
    pub const fn new(config: &Config, slot: u8, glyph: TallGlyph) -> Self {
        let (first_address, last_row) = match config.is_tall() {
            true => (slot << 4, LastRow::Tall),
            false => (slot << 3, LastRow::Normal),
        };
        Self {
            glyph,
            first_address,
            last_row,
            sent: 0,
        }
    }

    pub const fn is_done(&self) -> bool {
        self.sent == self.last_row as u8 + 2
    }

    /// The next transfer of a load that is not done. Both chips of a panel get the same glyphs.
    ///
    /// The rows go in the `direction` of the entry mode, which saves changing that and back.
    pub fn next<I: Wiring>(&mut self, state: &mut State, direction: Direction) -> Transfer {
        let row = |count| match direction {
            Direction::Left => (self.last_row as u8).wrapping_sub(count),
            Direction::Right => count,
        };
        let transfer = match self.sent.checked_sub(1) {
            None => {
                if let Some(setting) = state.leave_for_cgram::<I>() {
                    return setting;
                }
                Transfer::instruction(
                    Chips::Both,
                    command::cgram_address(self.first_address | row(0)),
                )
            }
            Some(count) => Transfer::data(Chips::Both, self.glyph.row(row(count))),
        };
        self.sent = self.sent.wrapping_add(1);
        transfer
    }
}
