//! The log entries of an ML9040.

use core::fmt::{self, Formatter};

use super::Rom;
use super::access::Access;
use super::ram::Counter;
use crate::{Event, Transfer};

/// A RAM access's detail is its address, this bit, and above it the ROM's character.
const IN_CG_RAM: u32 = 0x100;
const CHARACTER_SHIFT: u32 = 9;

pub(super) fn instruction(byte: u8) -> Event {
    let transfer = if byte >= 0x40 {
        Transfer::Address
    } else {
        Transfer::Command
    };
    Event::new(transfer, &[byte], 0, |event, f| {
        write_instruction(event.bytes()[0], f)
    })
}

pub(super) fn status(byte: u8) -> Event {
    Event::new(Transfer::Status, &[byte], 0, |event, f| {
        match event.bytes()[0] {
            0x80.. => f.write_str("read status: busy"),
            address => write!(f, "read status: ready, address {address:#04X}"),
        }
    })
}

pub(super) fn ram(transfer: Transfer, byte: u8, counter: &Counter, rom: Rom) -> Event {
    let character = rom.character(byte).unwrap_or(char::REPLACEMENT_CHARACTER);
    let detail = u32::from(character) << CHARACTER_SHIFT
        | u32::from(counter.address)
        | if counter.in_cg_ram { IN_CG_RAM } else { 0 };
    Event::new(transfer, &[byte], detail, |event, f| {
        let verb = if event.transfer() == Transfer::Data {
            "write"
        } else {
            "read"
        };
        let (byte, address) = (event.bytes()[0], event.detail as u8);
        match event.detail & IN_CG_RAM {
            0 => write!(
                f,
                "{verb} DD RAM {address:#04X}: {byte:#04X} '{}'",
                char::from_u32(event.detail >> CHARACTER_SHIFT).unwrap_or_default()
            ),
            _ => write!(f, "{verb} CG RAM {address:#04X}: {byte:#04X}"),
        }
    })
}

pub(super) fn ignored(access: Access, byte: u8) -> Event {
    Event::new(Transfer::Ignored, &[byte], access as u32, |event, f| {
        let byte = event.bytes()[0];
        if event.detail == Access::Instruction as u32 {
            f.write_str("ignored: ")?;
            write_instruction(byte, f)
        } else if event.detail == Access::Write as u32 {
            write!(f, "ignored: write {byte:#04X}")
        } else {
            f.write_str("ignored: read")
        }
    })
}

fn write_instruction(byte: u8, f: &mut Formatter<'_>) -> fmt::Result {
    let pick = |bit: u8, set, clear| if byte >> bit & 1 == 1 { set } else { clear };
    let on = |bit| pick(bit, "on", "off");
    match byte {
        0x00 => f.write_str("undefined instruction 0x00"),
        0x01 => f.write_str("clear display"),
        0x02..=0x03 => f.write_str("cursor home"),
        0x04..=0x07 => write!(
            f,
            "entry mode: {}, shift {}",
            pick(1, "increment", "decrement"),
            on(0)
        ),
        0x08..=0x0F => write!(f, "display {}, cursor {}, blink {}", on(2), on(1), on(0)),
        0x10..=0x1F => write!(
            f,
            "shift {} {}",
            pick(3, "display", "cursor"),
            pick(2, "right", "left")
        ),
        0x20..=0x3F => {
            let format = pick(3, "2 lines, 5×7", pick(2, "1 line, 5×10", "1 line, 5×7"));
            write!(f, "function set: {}-bit, {format}", pick(4, "8", "4"))
        }
        0x40..=0x7F => write!(f, "set CG RAM address {:#04X}", byte & 0x3F),
        0x80..=0xFF => write!(f, "set DD RAM address {:#04X}", byte & 0x7F),
    }
}
