//! What the user wants of the chip's registers, and what the chip holds.

use oki_common::link;

use crate::command::{Command, CommandSet, Item};
use crate::config::Config;

pub(crate) type Engine<I, D, M> = link::Engine<I, D, M, Config, State>;

const SETTINGS: usize = Command::SETTINGS.len();

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    /// The value that the user has chosen for each setting. Init applies them again.
    wanted: [u8; SETTINGS],
    /// What the chip holds, or will once init has ended.
    held: [u8; SETTINGS],
    /// A bit for each setting that is to be sent whatever the chip should hold.
    doubted: u8,
    /// Whether DCRAM may hold more than blanks, or than a buffer knows of.
    pub has_codes: bool,
    /// The same for ADRAM and zeros.
    pub has_symbols: bool,
}

impl State {
    pub const fn new(config: &Config) -> Self {
        let (standby, ports, lights) = (0, 0, 0);
        let digits = config.commands().digits(config.digits);
        Self {
            wanted: [standby, ports, digits, config.max_brightness(), lights],
            held: [0; SETTINGS],
            doubted: 0,
            has_codes: false,
            has_symbols: false,
        }
    }

    /// Notes that the chip holds the wanted settings.
    pub fn hold_settings(&mut self) {
        (self.held, self.doubted) = (self.wanted, 0);
    }

    /// Has every setting that the chip has sent again.
    pub fn forget_settings(&mut self, commands: &CommandSet) {
        let settings = Command::SETTINGS.into_iter();
        settings
            .filter(|&it| commands.has(it))
            .for_each(|it| self.forget(it));
    }

    /// Has one setting sent again.
    pub fn forget(&mut self, setting: Command) {
        self.doubted |= 1 << setting as u8;
    }

    /// Notes that DCRAM and ADRAM may hold anything.
    pub fn forget_rams(&mut self) {
        (self.has_codes, self.has_symbols) = (true, true);
    }

    /// Notes that DCRAM and ADRAM are blank, or hold what a buffer knows of.
    pub fn know_rams(&mut self) {
        (self.has_codes, self.has_symbols) = (false, false);
    }

    pub fn choose(&mut self, setting: Command, value: u8) {
        if let Some(wanted) = self.wanted.get_mut(setting as usize) {
            *wanted = value;
        }
    }

    pub fn held(&self, setting: Command) -> Option<u8> {
        self.held.get(setting as usize).copied()
    }

    pub fn wants(&self, setting: Command, value: u8) -> bool {
        self.wanted.get(setting as usize) == Some(&value)
    }

    /// The first setting that the chip does not hold yet, which then counts as sent.
    pub fn take_setting(&mut self) -> Option<Item> {
        Command::SETTINGS.iter().find_map(|&setting| {
            let value = *self.wanted.get(setting as usize)?;
            let held = core::mem::replace(self.held.get_mut(setting as usize)?, value);
            let is_doubted = self.doubted & 1 << setting as u8 != 0;
            self.doubted &= !(1 << setting as u8);
            (held != value || is_doubted).then_some(Item::setting(setting, value))
        })
    }
}
