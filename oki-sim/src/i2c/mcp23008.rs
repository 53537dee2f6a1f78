//! The registers of an MCP23008.

use crate::net::Drive;

const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const INTF: usize = 0x07;
const INTCAP: usize = 0x08;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
/// The others are not implemented, and read as 0.
const IOCON_BITS: u8 = 0x3E;
/// The bit of IOCON that stops the pointer from incrementing.
const SEQOP: u8 = 0x20;

#[derive(Clone, Debug)]
pub(super) struct Mcp23008 {
    registers: [u8; OLAT + 1],
    pointer: usize,
    awaits_pointer: bool,
}

impl Mcp23008 {
    pub fn new() -> Self {
        let mut registers = [0; OLAT + 1];
        registers[IODIR] = 0xFF;
        Self {
            registers,
            pointer: 0,
            awaits_pointer: true,
        }
    }

    pub fn start(&mut self) {
        self.awaits_pointer = true;
    }

    pub fn write(&mut self, byte: u8) {
        if core::mem::take(&mut self.awaits_pointer) {
            self.pointer = byte.into();
            return;
        }
        match self.pointer {
            GPIO | OLAT => self.registers[OLAT] = byte,
            IOCON => self.registers[IOCON] = byte & IOCON_BITS,
            register @ ..INTF => self.registers[register] = byte,
            _ => {}
        }
        self.step();
    }

    pub fn read(&mut self, levels: impl FnOnce() -> u8) -> u8 {
        let byte = match self.pointer {
            GPIO => levels() ^ (self.registers[IPOL] & self.registers[IODIR]),
            register @ (..=INTCAP | OLAT) => self.registers[register],
            _ => 0,
        };
        self.step();
        byte
    }

    fn step(&mut self) {
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = if self.pointer < OLAT {
                self.pointer + 1
            } else {
                0
            };
        }
    }

    pub fn drive(&self, port: usize) -> Drive {
        let bit = |register: usize| self.registers[register] >> port & 1 == 1;
        match (bit(IODIR), bit(GPPU)) {
            (false, _) => Drive::Level(bit(OLAT)),
            (true, true) => Drive::PulledUp,
            (true, false) => Drive::Released,
        }
    }
}
