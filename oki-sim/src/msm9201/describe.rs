//! The log's words for each byte.

use core::fmt;

use super::command::{Command, DisplayTiming, Lights};
use super::controller::CommandSet;
use super::state::{GLYPH_COLUMNS, MOST_DIMMING};
use crate::event::{Describe, Event, Transfer};

pub(super) fn command(transfer: Transfer, byte: u8, set: CommandSet) -> Event {
    let describe: Describe = match set {
        CommandSet::Msm9201 => |event, f| write_command(CommandSet::Msm9201, event, f),
        CommandSet::Msm9202 => |event, f| write_command(CommandSet::Msm9202, event, f),
        CommandSet::Pt6302 => |event, f| write_command(CommandSet::Pt6302, event, f),
        CommandSet::Futaba => |event, f| write_command(CommandSet::Futaba, event, f),
    };
    Event::new(transfer, &[byte], 0, describe)
}

fn write_command(set: CommandSet, event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let byte = event.bytes()[0];
    match Command::decode(set, byte) {
        Command::Test => write!(f, "test mode {byte:#04X}"),
        Command::TestOff => f.write_str("test mode off"),
        Command::Unassigned => write!(f, "unassigned command {byte:#04X}"),
        Command::Dcram(address) => write!(f, "DCRAM address {address}"),
        Command::Cgram(address) => write!(f, "CGRAM address {address}"),
        Command::Adram(address) => write!(f, "ADRAM address {address}"),
        Command::Uram(address) => write!(f, "URAM address {address}"),
        Command::Port(levels, ports) => write!(f, "port P{ports}..P1 = {levels:0ports$b}"),
        Command::Duty(sixteenths) => write!(f, "duty {sixteenths}/16"),
        Command::Digits(count) => write!(f, "{count} digits"),
        Command::DisplayTiming => f.write_str("set the digit count"),
        Command::Dimming => f.write_str("set the duty"),
        Command::Standby(true) => f.write_str("standby"),
        Command::Standby(false) => f.write_str("standby off"),
        Command::Lights(Lights::Normal) => f.write_str("lights normal"),
        Command::Lights(Lights::AllOff) => f.write_str("all lights off"),
        Command::Lights(Lights::AllOn) => f.write_str("all lights on"),
    }
}

fn data(byte: u8, detail: usize, describe: Describe) -> Event {
    Event::new(Transfer::Data, &[byte], detail as u32, describe)
}

pub(super) fn code(byte: u8, address: usize, character: Option<char>) -> Event {
    let character = character.map_or(0, |known| known as usize);
    data(byte, character << 8 | address, |event, f| {
        let (byte, address) = (event.bytes()[0], event.detail & 0xFF);
        write!(f, "DCRAM[{address}] = {byte:#04X}")?;
        match char::from_u32(event.detail >> 8) {
            Some('\0') | None => Ok(()),
            Some(character) => write!(f, " '{character}'"),
        }
    })
}

pub(super) fn column(byte: u8, index: usize) -> Event {
    data(byte, index, |event, f| {
        let (byte, index) = (event.bytes()[0], event.detail as usize);
        let (glyph, column) = (index / GLYPH_COLUMNS, index % GLYPH_COLUMNS);
        write!(f, "CGRAM[{glyph}] column {column} = {byte:#04X}")
    })
}

pub(super) fn symbols(byte: u8, address: usize, bits: usize) -> Event {
    data(byte, bits << 8 | address, |event, f| {
        let (bits, address) = (event.detail as usize >> 8, event.detail & 0xFF);
        let symbols = event.bytes()[0] % (1 << bits);
        write!(f, "ADRAM[{address}] = {symbols:0bits$b}")
    })
}

pub(super) fn grids(byte: u8, index: usize) -> Event {
    data(byte, index, |event, f| {
        let (byte, slot, first) = (event.bytes()[0], event.detail / 2, event.detail % 2 * 8 + 1);
        write!(f, "URAM[{slot}] grids {}..{first} = {byte:08b}", first + 7)
    })
}

pub(super) fn display_timing(byte: u8) -> Event {
    Event::new(Transfer::Command, &[byte], 0, |event, f| {
        let timing = DisplayTiming(event.bytes()[0]);
        write!(f, "{} digits", timing.digits())?;
        match timing.extra_slots() {
            0 => Ok(()),
            slots => write!(f, " and {slots} of URAM's slots"),
        }
    })
}

pub(super) fn dimming(byte: u8) -> Event {
    Event::new(Transfer::Command, &[byte], 0, |event, f| {
        write!(f, "duty {}/255", event.bytes()[0].min(MOST_DIMMING))
    })
}

pub(super) fn padding(byte: u8) -> Event {
    Event::new(Transfer::Command, &[byte], 0, |event, f| {
        write!(f, "unused second byte {:#04X}", event.bytes()[0])
    })
}

/// A byte in the frame of a forbidden command.
pub(super) fn swallowed(byte: u8, set: CommandSet) -> Event {
    let is_test = set == CommandSet::Msm9201;
    Event::new(
        Transfer::Ignored,
        &[byte],
        is_test.into(),
        |event, f| match (event.bytes()[0], event.detail) {
            (byte, 0) => write!(f, "{byte:#04X} after a forbidden command"),
            (byte, _) => write!(f, "{byte:#04X} in test mode"),
        },
    )
}
