//! What the user wants of the chip, what the chip holds, and the steps from one to the other.

use oki_common::link::{Step, Wait};
use oki_common::text::TallGlyph;
use oki_common::text::driver::Put;

use crate::geometry::Location;
use crate::interface::{self, Chips, Kind, Transfer, instruction};
use crate::{Config, Cursor, Direction, EntryMode, command};

/// What the user has chosen. Init applies it again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub entry: EntryMode,
    pub on: bool,
    pub cursor: Cursor,
    pub backlight: bool,
}

impl Settings {
    pub const fn display_mode(self, has_cursor: bool) -> u8 {
        let cursor = if has_cursor {
            self.cursor
        } else {
            Cursor::Hidden
        };
        command::display_mode(self.on, cursor)
    }
}

/// How far the address counter can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counter {
    AtLocation,
    Unsure,
    InCgRam,
}

/// What has happened to the screen since it was last cleared, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Screen {
    Blank,
    Written,
    /// Cells may not be where the geometry says.
    Shifted,
}

/// A piece of work that takes more than one transfer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Job {
    Put(Location, u8),
    Load {
        slot: u8,
        glyph: TallGlyph,
        sent: u8,
    },
}

impl Job {
    pub const fn put(config: &Config, put: Put) -> Self {
        Self::Put(config.geometry.locate(put.column, put.row), put.code)
    }

    pub const fn load(slot: u8, glyph: TallGlyph) -> Self {
        Self::Load {
            slot,
            glyph,
            sent: 0,
        }
    }
}

/// No instruction is zero, so a held value of zero is always sent again.
pub(crate) const UNKNOWN: u8 = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub settings: Settings,
    pub held_entry: u8,
    /// For the first and the second chip.
    pub held_display: [u8; 2],
    pub held_backlight: bool,
    /// Where the cursor is, or returns to from CG RAM.
    pub location: Location,
    pub counter: Counter,
    pub screen: Screen,
}

impl State {
    pub const fn new() -> Self {
        Self::after_init(Settings {
            entry: EntryMode::Increment,
            on: true,
            cursor: Cursor::Hidden,
            backlight: true,
        })
    }

    pub const fn after_init(settings: Settings) -> Self {
        Self {
            settings,
            held_entry: command::entry_mode(settings.entry),
            held_display: [settings.display_mode(true), settings.display_mode(false)],
            held_backlight: settings.backlight,
            location: Location::HOME,
            counter: Counter::AtLocation,
            screen: Screen::Blank,
        }
    }

    /// The chip that the cursor is on.
    pub const fn chip(&self) -> Chips {
        match self.location.on_second_chip() {
            true => Chips::Second,
            false => Chips::First,
        }
    }

    /// Sets the DD RAM address, unless the counter is there already.
    pub fn seek(&mut self, config: &Config, location: Location) -> Option<Step<Transfer>> {
        if self.counter == Counter::AtLocation && self.location == location {
            return None;
        }
        (self.location, self.counter) = (location, Counter::AtLocation);
        let byte = command::ddram_address(location.address());
        Some(instruction(config, self.chip(), byte))
    }

    /// Follows the counter over one cell.
    pub fn advance(&mut self, config: &Config, direction: Direction) {
        if self.counter != Counter::InCgRam {
            let sure;
            (self.location, sure) = config.geometry.neighbour(self.location, direction);
            if !sure {
                self.counter = Counter::Unsure;
            }
        }
    }

    /// Writes a byte wherever the counter is. Both chips of a panel get the same glyphs.
    pub fn write(&mut self, config: &Config, byte: u8) -> Step<Transfer> {
        if self.counter == Counter::InCgRam {
            return interface::data(config, Chips::Both, byte);
        }
        let step = interface::data(config, self.chip(), byte);
        self.screen = self.screen.max(match self.settings.entry {
            EntryMode::Increment | EntryMode::Decrement => Screen::Written,
            EntryMode::IncrementAndShift | EntryMode::DecrementAndShift => Screen::Shifted,
        });
        self.advance(config, self.settings.entry.direction());
        step
    }

    /// Hides the cursor, which would show at a CG RAM address too.
    pub fn leave_for_cgram(&mut self, config: &Config) -> Option<Step<Transfer>> {
        self.counter = Counter::InCgRam;
        self.apply_settings(config)
    }

    /// The next step of `job`, which is emptied with its last.
    pub fn work(&mut self, config: &Config, job: &mut Option<Job>) -> Option<Step<Transfer>> {
        let byte = match job.as_mut()? {
            &mut Job::Put(location, code) => {
                if let Some(step) = self
                    .apply_entry(config)
                    .or_else(|| self.seek(config, location))
                {
                    return Some(step);
                }
                *job = None;
                code
            }
            Job::Load { slot, glyph, sent } => {
                let (last_row, first_address) = match config.is_tall() {
                    true => (10, *slot << 4),
                    false => (7, *slot << 3),
                };
                // Going with the entry mode saves changing it and back.
                let backwards = self.settings.entry.direction() == Direction::Left;
                let row = |count: u8| if backwards { last_row - count } else { count };
                let Some(rows_sent) = sent.checked_sub(1) else {
                    return self.leave_for_cgram(config).or_else(|| {
                        *sent = 1;
                        let address = command::cgram_address(first_address | row(0));
                        Some(instruction(config, Chips::Both, address))
                    });
                };
                let dots = glyph.row(row(rows_sent));
                *sent += 1;
                if rows_sent >= last_row {
                    *job = None;
                }
                dots
            }
        };
        Some(self.write(config, byte))
    }

    /// Ends a piece of work: leaves CG RAM, puts a visible cursor at `cursor`, applies settings.
    pub fn finish(&mut self, config: &Config, cursor: Option<(u8, u8)>) -> Option<Step<Transfer>> {
        let location = match cursor {
            Some((column, row)) if self.settings.cursor != Cursor::Hidden => {
                Some(config.geometry.locate(column, row))
            }
            _ => (self.counter == Counter::InCgRam).then_some(self.location),
        };
        let seek = location.and_then(|location| self.seek(config, location));
        seek.or_else(|| self.apply_settings(config))
    }

    /// Sends one setting that the chip does not hold yet.
    pub fn apply_settings(&mut self, config: &Config) -> Option<Step<Transfer>> {
        let lit = self.settings.backlight;
        if core::mem::replace(&mut self.held_backlight, lit) != lit {
            return Some(interface::step(
                Kind::Backlight,
                Chips::Both,
                lit.into(),
                Wait::NONE,
            ));
        }
        let cursor_on = (self.counter != Counter::InCgRam).then_some(self.chip());
        let mut chip = Chips::First;
        for held in &mut self.held_display {
            let wanted = self.settings.display_mode(cursor_on == Some(chip));
            if core::mem::replace(held, wanted) != wanted {
                return Some(instruction(config, chip, wanted));
            }
            if !config.geometry.has_two_chips() {
                break;
            }
            chip = Chips::Second;
        }
        self.apply_entry(config)
    }

    fn apply_entry(&mut self, config: &Config) -> Option<Step<Transfer>> {
        let wanted = command::entry_mode(self.settings.entry);
        let held = core::mem::replace(&mut self.held_entry, wanted);
        (held != wanted).then(|| instruction(config, Chips::Both, wanted))
    }
}
