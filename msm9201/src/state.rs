//! What the user wants of the chip's registers, and what the chip holds.

use crate::command::{self, BRIGHTEST, DUTY, LIGHTS, Lights, PORTS};
use crate::frame::Item;

/// The commands for the ports, the duty and the lights, in the order that they are sent.
pub(crate) type Settings = [u8; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    /// What the user has chosen. Init applies it again.
    wanted: Settings,
    pub held: Settings,
    /// Whether DCRAM may hold more than blanks.
    pub has_codes: bool,
    /// Whether ADRAM may hold more than zeros.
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
        (self.held, self.has_codes, self.has_symbols) = (self.wanted, false, false);
    }

    /// Keeps `command` as a setting, if it is one.
    pub fn choose(&mut self, command: u8) {
        let [ports, duty, lights] = &mut self.wanted;
        match command::opcode(command) {
            PORTS => *ports = command,
            DUTY => *duty = command,
            LIGHTS => *lights = command,
            _ => {}
        }
    }

    /// Notes that `command` is being sent.
    pub fn follow(&mut self, command: u8) {
        match command::opcode(command) {
            command::DCRAM => self.has_codes = true,
            command::ADRAM => self.has_symbols = true,
            opcode => {
                let same_kind = |held: &&mut u8| command::opcode(**held) == opcode;
                if let Some(held) = self.held.iter_mut().find(same_kind) {
                    *held = command;
                }
            }
        }
    }

    pub fn wants_dark(&self) -> bool {
        self.wanted[2] == command::lights(Lights::AllOff)
    }

    /// One setting that the chip does not hold yet.
    pub fn take_setting(&mut self) -> Option<Item> {
        let mut pairs = self.held.iter_mut().zip(&self.wanted);
        let (held, &wanted) = pairs.find(|(held, wanted)| **held != **wanted)?;
        *held = wanted;
        Some(Item::setting(wanted))
    }
}
