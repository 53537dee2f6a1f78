//! What each byte does, and how the log describes it.

use core::fmt;

use super::state::{COLUMN_MASK, GLYPH_COLUMNS, GLYPHS, SYMBOL_MASK};
use super::{GRIDS, Lights, Msm9201, Pin};
use crate::event::{Describe, Event, Transfer};
use crate::io::Io;

/// DCRAM and ADRAM addresses count to this before they wrap, past the cells that exist.
const ADDRESSES: usize = 32;

/// What the next byte is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expected {
    Command,
    Code {
        address: usize,
    },
    /// `index` counts columns through all the glyphs.
    Column {
        index: usize,
    },
    Symbols {
        address: usize,
    },
    /// The rest of a test-mode command.
    Nothing,
}

impl Expected {
    pub fn is_within_glyph(self) -> bool {
        matches!(self, Self::Column { index } if index % GLYPH_COLUMNS != 0)
    }
}

enum Command {
    Test,
    Write(Expected),
    Port(u8),
    Duty(u8),
    Digits(usize),
    Lights(Lights),
}

impl Command {
    fn decode(byte: u8) -> Self {
        let (address, nibble) = (usize::from(byte & 0x1F), usize::from(byte & 0x0F));
        match byte >> 5 {
            0 => Self::Test,
            1 => Self::Write(Expected::Code { address }),
            2 => Self::Write(Expected::Column {
                index: nibble * GLYPH_COLUMNS,
            }),
            3 => Self::Write(Expected::Symbols { address }),
            4 => Self::Port(byte & 0x0F),
            5 => Self::Duty(8 + (byte & 0x07)),
            6 if nibble == 0 => Self::Digits(GRIDS),
            6 => Self::Digits(8 + nibble),
            _ => Self::Lights(match byte & 0x03 {
                0 => Lights::Normal,
                1 => Lights::AllOff,
                _ => Lights::AllOn,
            }),
        }
    }
}

impl Msm9201 {
    pub(super) fn execute(&mut self, byte: u8, io: &mut Io<'_, Pin>) {
        let data = |detail: usize, describe: Describe| {
            Event::new(Transfer::Data, &[byte], detail as u32, describe)
        };
        let event = match &mut self.expected {
            Expected::Command => self.command(byte, io),
            Expected::Code { address } => {
                self.state.dcram.write(*address, byte);
                let character = self.rom.character(byte).map_or(0, |known| known as usize);
                data(character << 8 | step(address, ADDRESSES), describe_code)
            }
            Expected::Column { index } => {
                self.state.cgram.write(*index, byte & COLUMN_MASK);
                data(step(index, GLYPHS * GLYPH_COLUMNS), describe_column)
            }
            Expected::Symbols { address } => {
                self.state.adram.write(*address, byte & SYMBOL_MASK);
                data(step(address, ADDRESSES), describe_symbols)
            }
            Expected::Nothing => Event::new(Transfer::Ignored, &[byte], 0, |event, f| {
                write!(f, "{:#04X} in test mode", event.bytes()[0])
            }),
        };
        io.log(event);
    }

    fn command(&mut self, byte: u8, io: &mut Io<'_, Pin>) -> Event {
        let mut transfer = Transfer::Command;
        match Command::decode(byte) {
            Command::Test => {
                io.forbidden(
                    "command",
                    "0x00 to 0x1F are the factory's test mode",
                    byte.into(),
                );
                (self.expected, transfer) = (Expected::Nothing, Transfer::Ignored);
            }
            Command::Write(data) => (self.expected, transfer) = (data, Transfer::Address),
            Command::Port(levels) => self.state.port = levels,
            Command::Duty(sixteenths) => self.state.duty = Some(sixteenths),
            Command::Digits(count) => self.state.digits = Some(count),
            Command::Lights(lights) => {
                if !self.is_display_on() && lights != Lights::AllOff {
                    self.check_set_up(io);
                }
                self.state.lights = lights;
            }
        }
        Event::new(transfer, &[byte], 0, describe_command)
    }

    fn check_set_up(&self, io: &mut Io<'_, Pin>) {
        if self.state.duty.is_none() {
            io.out_of_order("init order", "set the duty before the lights come on");
        }
        if self.state.digits.is_none() && self.tube_digits != GRIDS {
            io.out_of_order(
                "init order",
                "set the digit count before the lights come on",
            );
        }
    }
}

/// Advances an address that wraps at `count`, and returns what it was.
fn step(address: &mut usize, count: usize) -> usize {
    core::mem::replace(address, (*address + 1) % count)
}

fn describe_command(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let byte = event.bytes()[0];
    match Command::decode(byte) {
        Command::Test => write!(f, "test mode {byte:#04X}"),
        Command::Write(Expected::Code { address }) => write!(f, "DCRAM address {address}"),
        Command::Write(Expected::Symbols { address }) => write!(f, "ADRAM address {address}"),
        Command::Write(_) => write!(f, "CGRAM address {}", byte & 0x0F),
        Command::Port(levels) => write!(f, "port P4..P1 = {levels:04b}"),
        Command::Duty(sixteenths) => write!(f, "duty {sixteenths}/16"),
        Command::Digits(count) => write!(f, "{count} digits"),
        Command::Lights(Lights::Normal) => f.write_str("lights normal"),
        Command::Lights(Lights::AllOff) => f.write_str("all lights off"),
        Command::Lights(Lights::AllOn) => f.write_str("all lights on"),
    }
}

/// The detail's low byte is the address; above it is the ROM's character, or 0.
fn describe_code(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(
        f,
        "DCRAM[{}] = {:#04X}",
        event.detail & 0xFF,
        event.bytes()[0]
    )?;
    match char::from_u32(event.detail >> 8) {
        Some('\0') | None => Ok(()),
        Some(character) => write!(f, " '{character}'"),
    }
}

fn describe_column(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let index = event.detail as usize;
    let (glyph, column) = (index / GLYPH_COLUMNS, index % GLYPH_COLUMNS);
    write!(
        f,
        "CGRAM[{glyph}] column {column} = {:#04X}",
        event.bytes()[0]
    )
}

fn describe_symbols(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(
        f,
        "ADRAM[{}] = {:04b}",
        event.detail,
        event.bytes()[0] & SYMBOL_MASK
    )
}
