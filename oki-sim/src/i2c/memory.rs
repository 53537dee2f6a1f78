//! A plain I²C device.

use std::cell::RefCell;
use std::rc::Rc;

use super::device::{Device, SharedDevice};
use crate::board::Board;

/// 256 bytes of RAM, zero at first. The first byte of a write sets a pointer, which then increments.
#[derive(Clone, Debug)]
pub struct I2cMemory(Rc<RefCell<Memory>>);

#[derive(Debug)]
struct Memory {
    bytes: [u8; 256],
    pointer: u8,
    awaits_pointer: bool,
}

impl I2cMemory {
    pub(super) fn new() -> Self {
        Self(Rc::new(RefCell::new(Memory {
            bytes: [0; 256],
            pointer: 0,
            awaits_pointer: true,
        })))
    }

    pub(super) fn device(&self) -> SharedDevice {
        self.0.clone()
    }

    /// What it holds.
    pub fn bytes(&self) -> [u8; 256] {
        self.0.borrow().bytes
    }
}

impl Memory {
    fn next(&mut self) -> &mut u8 {
        let index = usize::from(self.pointer);
        self.pointer = self.pointer.wrapping_add(1);
        &mut self.bytes[index]
    }
}

impl Device for Memory {
    fn start(&mut self) -> bool {
        self.awaits_pointer = true;
        true
    }

    fn write(&mut self, byte: u8, _: &mut Board) {
        if core::mem::take(&mut self.awaits_pointer) {
            self.pointer = byte;
        } else {
            *self.next() = byte;
        }
    }

    fn read(&mut self, _: &mut Board) -> u8 {
        *self.next()
    }
}
