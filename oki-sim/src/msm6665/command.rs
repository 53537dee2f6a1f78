//! The command table, and the log's words for each byte.

use core::fmt;

use super::memory::{CELLS, FIRST_ICON};
use super::rom;
use crate::{Event, Transfer};

#[derive(Clone, Copy, Debug)]
pub(super) enum Command {
    LoadPointer(u8),
    LoadOption(u8),
    Bank(bool),
    SerialOut(bool),
    Display(bool),
    OneDotBlink(bool),
    BlinkData(bool),
    Increment,
    CharacterBlink(bool),
    Cursor(bool),
    CursorBlink(bool),
    BothBlink(bool),
    BlinkToBlank(bool),
}

impl Command {
    pub fn decode(byte: u8) -> Option<Self> {
        let (d0, d1) = (byte & 1 != 0, byte & 2 != 0);
        Some(match byte {
            0x00..=0x7F => match byte >> 2 & 3 {
                0 => Self::CharacterBlink(d1),
                1 => Self::Cursor(d1),
                2 => Self::CursorBlink(d1),
                _ => Self::BothBlink(d1),
            },
            0x80..=0x9F => match byte >> 1 & 7 {
                0 => Self::Bank(d0),
                1 => Self::BlinkToBlank(d0),
                2 => return None,
                3 => Self::SerialOut(d0),
                4 => Self::Display(d0),
                6 if byte & 0x10 == 0 => Self::BlinkData(d0),
                6 => Self::OneDotBlink(d0),
                _ => Self::Increment,
            },
            0xA0..=0xAF => return None,
            0xB0..=0xBF => Self::LoadOption(byte & 3),
            0xC0..=0xFF => Self::LoadPointer(byte & 0x3F),
        })
    }
}

/// A command's entry in the log. `address` is the pointer before it.
pub(super) fn command_event(transfer: Transfer, byte: u8, address: u8) -> Event {
    Event::new(transfer, &[byte], address.into(), describe_command)
}

fn describe_command(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (byte, at) = (event.bytes()[0], event.detail);
    let word = |on| if on { "on" } else { "off" };
    let Some(command) = Command::decode(byte) else {
        return write!(f, "undefined command {byte:#04X}");
    };
    match command {
        Command::LoadPointer(address) => write!(f, "LPA: pointer {address}"),
        Command::LoadOption(option) => write!(f, "LOT: load option {option}"),
        Command::Bank(second) => write!(f, "BKCG: bank {}", u8::from(second)),
        Command::SerialOut(on) => write!(f, "SOE/D: serial output {}", word(on)),
        Command::Display(on) => write!(f, "DISP: display {}", word(on)),
        Command::OneDotBlink(on) => write!(f, "ABBC: {}-dot icon blink", if on { 1 } else { 5 }),
        Command::BlinkData(on) => write!(f, "ABB: blink data {}", word(on)),
        Command::Increment => write!(f, "AINC at {at}"),
        Command::CharacterBlink(on) => write!(f, "CHB: blink {} at {at}", word(on)),
        Command::Cursor(on) => write!(f, "CSC: cursor {} at {at}", word(on)),
        Command::CursorBlink(on) => write!(f, "CSB: cursor blink {} at {at}", word(on)),
        Command::BothBlink(on) => write!(f, "CCB: both blinks {} at {at}", word(on)),
        Command::BlinkToBlank(on) => write!(f, "BPC: blink to all dots {}", word(!on)),
    }
}

/// A data byte's entry in the log.
pub(super) fn data_event(transfer: Transfer, byte: u8, address: u8, is_blink: bool) -> Event {
    let detail = u32::from(address) | u32::from(is_blink) << 8;
    Event::new(transfer, &[byte], detail, |event, f| {
        let (byte, at) = (event.bytes()[0], event.detail as u8);
        match usize::from(at) {
            _ if event.detail >> 8 != 0 => write!(f, "icon blink {:05b} at {at}", byte & 0x1F),
            FIRST_ICON..CELLS => write!(f, "icon dots {:05b} at {at}", byte & 0x1F),
            _ => write!(f, "data {byte:#04X} '{}' at {at}", rom::character(byte)),
        }
    })
}
