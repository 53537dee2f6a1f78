//! From a bus's traffic to the levels of eight ports: a PCF8574, an MCP23008 or a 74HC595.

use super::i2c::Byte;

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
/// The bit of IOCON that stops the register pointer.
const SEQOP: u8 = 0x20;

#[derive(Clone, Copy, Default)]
pub struct Ports {
    pub high: u8,
    /// Inputs, whose levels are not known. They are not in `high`.
    pub floating: u8,
}

impl From<u8> for Ports {
    fn from(high: u8) -> Self {
        Self { high, floating: 0 }
    }
}

#[derive(Default)]
pub struct Pcf8574 {
    is_written: bool,
}

impl Pcf8574 {
    /// A read shows the ports as the display drives them.
    pub fn take(&mut self, byte: Byte) -> Option<Ports> {
        self.is_written |= !byte.is_read;
        self.is_written.then(|| byte.value.into())
    }
}

/// Until the capture shows otherwise, its ports are outputs.
#[derive(Default)]
pub struct Mcp23008 {
    pointer: u8,
    latch: u8,
    inputs: u8,
    /// `None` until IOCON is written.
    increments: Option<bool>,
    sets_latch: bool,
    names_no_register: bool,
}

impl Mcp23008 {
    /// Whether each write began with a register's number, and some went to the outputs.
    pub fn fits(&self) -> bool {
        self.sets_latch && !self.names_no_register
    }

    pub fn take(&mut self, byte: Byte) -> Option<Ports> {
        if byte.is_first && !byte.is_read {
            self.names_no_register |= byte.value > OLAT;
            self.pointer = byte.value;
            return None;
        }
        let register = self.pointer;
        // A host that sends several bytes to the outputs has stopped the pointer.
        if self.increments.unwrap_or(register < GPIO) {
            self.pointer = if register < OLAT { register + 1 } else { 0 };
        }
        match (register, byte.is_read) {
            (GPIO, true) => return Some((self.ports().high | byte.value & self.inputs).into()),
            (GPIO | OLAT, false) => (self.latch, self.sets_latch) = (byte.value, true),
            (IODIR, false) => self.inputs = byte.value,
            (IOCON, false) => {
                self.increments = Some(byte.value & SEQOP == 0);
                return None;
            }
            _ => return None,
        }
        Some(self.ports())
    }

    fn ports(&self) -> Ports {
        Ports {
            high: self.latch & !self.inputs,
            floating: self.inputs,
        }
    }
}

/// The first of the last eight bits is on Q7.
#[derive(Default)]
pub struct ShiftRegister {
    bits: u8,
    count: u8,
}

impl ShiftRegister {
    /// Takes the levels of SER, SRCLK and RCLK around an instant.
    pub fn see(&mut self, before: [bool; 3], after: [bool; 3]) -> Option<Ports> {
        let [_, shifts, latches] = [0, 1, 2].map(|line| after[line] && !before[line]);
        // A byte that the capture's start cuts short is left out.
        let latched = (latches && self.count == 8).then(|| self.bits.into());
        if shifts {
            self.bits = self.bits << 1 | u8::from(after[0]);
            self.count = 8.min(self.count + 1);
        }
        latched
    }
}
