//! Packs writes into frames, with one burst for each run of addresses.

use oki_common::link::{Step, Wait};
use oki_common::text::Glyph;

use crate::command::{self, CGRAM, COLUMN_DOTS, GLYPH_COLUMNS};
use crate::interface::Transfer;
use crate::timing::{PROCESSING, REST_OF_HOLD, WITHIN_GLYPH};

/// No command is zero.
const NO_COMMAND: u8 = 0;

/// A command, with the data for one address if it takes any.
///
/// It is no byte array, since copying one would link `memcpy`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub command: u8,
    byte: u8,
    /// A glyph's other columns, lowest byte first.
    later: u32,
}

impl Item {
    /// Nothing to send. Unlike an `Option`, it fits two registers and is all zeros.
    pub const NONE: Self = Self::setting(NO_COMMAND);

    pub const fn is_none(&self) -> bool {
        self.command == NO_COMMAND
    }

    pub const fn setting(command: u8) -> Self {
        Self::cell(command, 0)
    }

    pub const fn cell(command: u8, byte: u8) -> Self {
        Self {
            command,
            byte,
            later: 0,
        }
    }

    pub const fn columns(command: u8, [byte, b, c, d, e]: [u8; GLYPH_COLUMNS]) -> Self {
        Self {
            command,
            byte,
            later: u32::from_le_bytes([b, c, d, e]),
        }
    }

    pub const fn glyph(slot: u8, glyph: &Glyph) -> Self {
        let mut item = Self::columns(CGRAM | slot, glyph.columns());
        item.byte &= COLUMN_DOTS;
        item.later &= u32::from_le_bytes([COLUMN_DOTS; 4]);
        item
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Frame {
    Closed,
    Open,
    /// tCSH has been asked for.
    Closing,
}

/// Turns items into steps. It can be left and taken up again after any step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framer {
    /// What is being sent.
    item: Item,
    sent: u8,
    frame: Frame,
    /// The command whose data the open frame would take next, or `NO_COMMAND`.
    follows: u8,
}

impl Framer {
    pub const IDLE: Self = Self {
        item: Item::NONE,
        sent: 0,
        frame: Frame::Closed,
        follows: NO_COMMAND,
    };

    pub fn is_idle(&self) -> bool {
        self.frame == Frame::Closed && self.item.is_none()
    }

    /// The next step, or `None` once `next_item` has run dry and the chip is deselected.
    ///
    /// `next_item` is told which command would cost no new frame. Without `bursts`, each item has
    /// a frame of its own.
    pub fn step(
        &mut self,
        bursts: bool,
        next_item: impl FnOnce(u8) -> Item,
    ) -> Option<Step<Transfer>> {
        let wants_item = self.frame == Frame::Closed || bursts && self.frame == Frame::Open;
        if wants_item && self.item.is_none() {
            self.item = next_item(self.follows);
        }
        let command = self.item.command;
        Some(match self.frame {
            Frame::Closed if command == NO_COMMAND => return None,
            Frame::Closed => {
                self.frame = Frame::Open;
                match command::item_length(command) {
                    0 => self.item.command = NO_COMMAND,
                    _ => self.follows = command,
                }
                Transfer::Command(command).then(PROCESSING)
            }
            Frame::Open if command != NO_COMMAND && command == self.follows => self.data(),
            Frame::Open => {
                (self.frame, self.follows) = (Frame::Closing, NO_COMMAND);
                Transfer::Pause.then(REST_OF_HOLD)
            }
            Frame::Closing => {
                self.frame = Frame::Closed;
                Transfer::End.then(Wait::NONE)
            }
        })
    }

    fn data(&mut self) -> Step<Transfer> {
        let data = Transfer::Data(self.item.byte);
        (self.item.byte, self.item.later) = (self.item.later as u8, self.item.later >> 8);
        self.sent = self.sent.wrapping_add(1);
        if command::opcode(self.follows) == CGRAM && usize::from(self.sent) < GLYPH_COLUMNS {
            return data.then(WITHIN_GLYPH);
        }
        (self.item.command, self.sent) = (NO_COMMAND, 0);
        self.follows = self.follows.wrapping_add(1);
        data.then(PROCESSING)
    }
}
