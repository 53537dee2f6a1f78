//! What the user wants of the chip's registers, and what the chip holds.

use crate::command::{self, BRIGHTEST, DUTY, Lights, PORTS};
use crate::frame::Item;

/// The commands for the ports, the duty and the lights, in the order that they are sent.
pub(crate) type Settings = [u8; 3];

#[derive(Clone, Copy, Debug)]
// In this order and aligned, it is moved without `memcpy`.
#[repr(C, align(4))]
pub(crate) struct State {
    /// What the user has chosen. Init applies it again.
    wanted: Settings,
    pub held: Settings,
    /// Whether DCRAM may hold more than blanks, or than a buffer knows of.
    pub has_codes: bool,
    /// The same for ADRAM and zeros.
    pub has_symbols: bool,
}

impl State {
    pub const fn new() -> Self {
        let settings = [PORTS, DUTY | BRIGHTEST, command::lights(Lights::Normal)];
        Self {
            wanted: settings,
            held: settings,
            has_codes: false,
            has_symbols: false,
        }
    }

    /// Notes what an init that begins now will leave behind.
    pub fn begin_init(&mut self) {
        // Byte by byte, since a copy of the array would link `memcpy`.
        let [ports, duty, lights] = self.wanted;
        self.held = [ports, duty, lights];
        (self.has_codes, self.has_symbols) = (false, false);
    }

    /// Keeps `command` as a setting, if it is one.
    pub fn choose(&mut self, command: u8) {
        replace_kind(&mut self.wanted, command);
    }

    /// Notes that `command` is being sent.
    pub fn hold(&mut self, command: u8) {
        replace_kind(&mut self.held, command);
    }

    pub fn wants_dark(&self) -> bool {
        self.wanted[2] == command::lights(Lights::AllOff)
    }

    /// One setting that the chip does not hold yet, if there is any.
    pub fn take_setting(&mut self) -> Item {
        for (held, &wanted) in self.held.iter_mut().zip(&self.wanted) {
            if core::mem::replace(held, wanted) != wanted {
                return Item::setting(wanted);
            }
        }
        Item::NONE
    }
}

fn replace_kind(settings: &mut Settings, command: u8) {
    for setting in settings {
        if command::opcode(*setting) == command::opcode(command) {
            *setting = command;
        }
    }
}
