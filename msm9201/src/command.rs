//! The commands' encodings. The top three bits name the command, and zero there is test mode.

use oki_common::Invalid;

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

/// COM1 to COM24.
pub(crate) const GRIDS: usize = 24;
pub(crate) const FEWEST_DIGITS: u8 = 9;
pub(crate) const SLOTS: usize = 16;
pub(crate) const GLYPH_COLUMNS: usize = 5;
pub(crate) const COLUMN_DOTS: u8 = 0x7F;
pub(crate) const BRIGHTEST: u8 = 7;

pub(crate) const DCRAM: u8 = 0x20;
pub(crate) const CGRAM: u8 = 0x40;
pub(crate) const ADRAM: u8 = 0x60;
pub(crate) const PORTS: u8 = 0x80;
pub(crate) const DUTY: u8 = 0xA0;
pub(crate) const DIGITS: u8 = 0xC0;
pub(crate) const LIGHTS: u8 = 0xE0;

/// The command without its argument.
pub(crate) const fn opcode(command: u8) -> u8 {
    command & 0xE0
}

/// How many data bytes go to each address.
pub(crate) const fn item_length(command: u8) -> usize {
    match opcode(command) {
        PORTS.. => 0,
        CGRAM => GLYPH_COLUMNS,
        _ => 1,
    }
}

pub(crate) fn ports(levels: u8) -> Result<u8, Invalid> {
    at_most(0x0F, levels).map(|levels| PORTS | levels)
}

pub(crate) fn duty(brightness: u8) -> Result<u8, Invalid> {
    at_most(BRIGHTEST, brightness).map(|brightness| DUTY | brightness)
}

/// 9 to 23 digits are 1 to 15, and 24 is 0.
pub(crate) const fn digits(count: u8) -> u8 {
    DIGITS | count.wrapping_sub(8) & 0x0F
}

pub(crate) const fn lights(lights: Lights) -> u8 {
    LIGHTS | lights as u8
}

impl Lights {
    pub(crate) const fn of_display(on: bool) -> Self {
        if on { Self::Normal } else { Self::AllOff }
    }
}

/// A grid has four symbols.
pub(crate) fn check_symbols(symbols: &[u8]) -> Result<(), Invalid> {
    at_most(0x0F, symbols.iter().fold(0, |all, bits| all | bits)).map(drop)
}

/// Whether `count` items from address `first` on lie in a RAM of `size`.
pub(crate) fn check_span(first: u8, count: usize, size: usize) -> Result<(), Invalid> {
    match size.saturating_sub(first.into()) {
        0 => Err(Invalid::Address),
        room if count > room => Err(Invalid::DoesNotFit),
        _ => Ok(()),
    }
}

fn at_most(limit: u8, value: u8) -> Result<u8, Invalid> {
    (value <= limit).then_some(value).ok_or(Invalid::Value)
}
