//! The log's words for each access.

use core::fmt;

use super::address::{BUSY, DISP, HZ, Register, SERW, STBY};
use super::ram::Control;
use crate::{Event, Transfer};

/// An access's entry in the log. `at` is the X and Y address before it.
pub(super) fn access(transfer: Transfer, register: Register, byte: u8, at: (u8, u8)) -> Event {
    let detail = u32::from_le_bytes([register as u8, at.0, at.1, 0]);
    Event::new(transfer, &[byte], detail, describe)
}

/// The entry for a strobe that came to nothing.
pub(super) fn lost_strobe() -> Event {
    Event::new(Transfer::Ignored, &[], 0, |_, f| {
        f.write_str("incomplete transfer")
    })
}

fn describe(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let ([register, x, y, _], byte) = (event.detail.to_le_bytes(), event.bytes()[0]);
    match event.transfer() {
        Transfer::Status | Transfer::Read => f.write_str("read ")?,
        Transfer::Ignored => f.write_str("ignored: ")?,
        _ => {}
    }
    match Register::ALL[usize::from(register)] {
        Register::Data => write!(f, "data {byte:#04X} at X {x}, Y {y}"),
        Register::X => write!(f, "X address {}", byte & 0x1F),
        Register::Y => write!(f, "Y address {}", byte & 0x3F),
        Register::Control => describe_control(Control(byte), f),
        Register::Address => {
            let selected = ["data", "X", "Y", "control"][usize::from(byte & 3)];
            write!(f, "address register {byte:#04X}: {selected}")?;
            let is_read = event.transfer() == Transfer::Status;
            [
                (if is_read { BUSY } else { 0 }, "busy"),
                (STBY, "standby"),
                (DISP, "display on"),
                (SERW, "read only"),
                (HZ, "SO off"),
            ]
            .iter()
            .filter(|(bit, _)| byte & bit != 0)
            .try_for_each(|(_, name)| write!(f, ", {name}"))
        }
    }
}

fn describe_control(control: Control, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let direction = if control.counts_x() { 'X' } else { 'Y' };
    let (byte, rows, bits) = (control.0, control.rows(), control.word_bits());
    write!(
        f,
        "control {byte:#04X}: 1/{rows} duty, {bits}-bit words, {direction} direction, "
    )?;
    match control.divider() {
        Some(ratio) => write!(f, "clock / {ratio}"),
        None => f.write_str("test divider"),
    }
}
