//! The commands and their encodings.

use oki_common::Invalid;
use oki_common::text::Glyph;

/// What the tube shows. The RAM keeps its contents in all three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Lights {
    /// What was written.
    #[default]
    Normal = 0b00,
    /// Nothing.
    AllOff = 0b01,
    /// Every dot and symbol, as a test of the tube.
    AllOn = 0b10,
}

impl Lights {
    pub(crate) const fn of_display(on: bool) -> Self {
        if on { Self::Normal } else { Self::AllOff }
    }
}

/// COM1 to COM24.
pub(crate) const GRIDS: usize = 24;
pub(crate) const FEWEST_DIGITS: u8 = 9;
pub(crate) const SLOTS: usize = 16;
pub(crate) const GLYPH_COLUMNS: usize = 5;
const COLUMN_DOTS: u8 = 0x7F;
pub(crate) const BRIGHTEST: u8 = 7;

/// The settings come first, in the order that they are sent, and then the writes to a RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Ports,
    Digits,
    Duty,
    Lights,
    Dcram,
    Cgram,
    Adram,
}

impl Command {
    pub const SETTINGS: [Self; 4] = [Self::Ports, Self::Digits, Self::Duty, Self::Lights];
    const RAMS: [Self; 3] = [Self::Dcram, Self::Cgram, Self::Adram];

    pub const fn encoding(self) -> Encoding {
        let (opcode, data_bytes) = match self {
            Self::Ports => (0x80, 0),
            Self::Digits => (0xC0, 0),
            Self::Duty => (0xA0, 0),
            Self::Lights => (0xE0, 0),
            Self::Dcram => (0x20, 1),
            Self::Cgram => (0x40, GLYPH_COLUMNS as u8),
            Self::Adram => (0x60, 1),
        };
        Encoding { opcode, data_bytes }
    }

    /// The command that a frame's first byte names, and the bits beside its opcode. Test mode is
    /// none.
    pub fn decode(first: u8) -> Option<(Self, u8)> {
        let mut commands = Self::SETTINGS.into_iter().chain(Self::RAMS);
        let command = commands.find(|command| command.encoding().opcode == first & 0xE0)?;
        Some((command, first & 0x1F))
    }
}

/// How a command is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    pub opcode: u8,
    /// How many bytes follow for each item. With none, a setting's value shares the first byte.
    pub data_bytes: u8,
}

impl Encoding {
    pub const fn first_byte(self, item: &Item) -> u8 {
        match self.data_bytes {
            0 => self.opcode | item.data[0],
            _ => self.opcode | item.address,
        }
    }
}

/// A setting, or what one address of a RAM is to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub command: Command,
    pub address: u8,
    /// All but a glyph have one byte.
    pub data: [u8; GLYPH_COLUMNS],
}

impl Item {
    pub const fn setting(command: Command, value: u8) -> Self {
        Self::cell(command, 0, value)
    }

    pub const fn cell(command: Command, address: u8, byte: u8) -> Self {
        Self {
            command,
            address,
            data: [byte, 0, 0, 0, 0],
        }
    }

    pub const fn columns(slot: u8, data: [u8; GLYPH_COLUMNS]) -> Self {
        Self {
            command: Command::Cgram,
            address: slot,
            data,
        }
    }

    pub fn glyph(slot: u8, glyph: &Glyph) -> Self {
        Self::columns(slot, glyph.columns().map(|dots| dots & COLUMN_DOTS))
    }
}

pub(crate) fn ports(levels: u8) -> Result<u8, Invalid> {
    at_most(0x0F, levels)
}

pub(crate) fn duty(brightness: u8) -> Result<u8, Invalid> {
    at_most(BRIGHTEST, brightness)
}

/// 9 to 23 digits are 1 to 15, and 24 is 0.
pub(crate) const fn digits(count: u8) -> u8 {
    count.wrapping_sub(8) & 0x0F
}

/// A grid has four symbols.
pub(crate) fn check_symbols(symbols: &[u8]) -> Result<(), Invalid> {
    at_most(0x0F, symbols.iter().fold(0, |all, bits| all | bits)).map(drop)
}

/// Whether `count` items from address `first` on lie in a RAM of `size`.
pub(crate) fn check_span(first: u8, count: usize, size: u8) -> Result<(), Invalid> {
    match size.saturating_sub(first) {
        0 => Err(Invalid::Address),
        room if count > room.into() => Err(Invalid::DoesNotFit),
        _ => Ok(()),
    }
}

fn at_most(limit: u8, value: u8) -> Result<u8, Invalid> {
    (value <= limit).then_some(value).ok_or(Invalid::Value)
}
