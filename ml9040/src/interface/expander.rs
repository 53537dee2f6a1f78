//! The two I²C expanders that backpacks are built on.

use core::marker::PhantomData;

use oki_common::blocking_and_async;

use super::pin_map::Masks;

/// An address set and 16 characters fit one transaction, at any bus speed and default timing.
const RUN_BYTES: usize = 176;

/// Marks a [`Backpack`](super::Backpack) with a PCF8574 or PCF8574A.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pcf8574 {}

/// Marks a [`Backpack`](super::Backpack) with an MCP23008.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mcp23008 {}

pub trait Expander {
    /// Without registers, every byte written sets the ports, and a port set high is an input too.
    const HAS_REGISTERS: bool;
}

impl Expander for Pcf8574 {
    const HAS_REGISTERS: bool = false;
}

impl Expander for Mcp23008 {
    const HAS_REGISTERS: bool = true;
}

/// The MCP23008's registers.
pub(super) mod register {
    pub const DIRECTION: u8 = 0x00;
    pub const POLARITY: u8 = 0x01;
    pub const CONTROL: u8 = 0x05;
    pub const PULL_UP: u8 = 0x06;
    pub const PORTS: u8 = 0x09;
    pub const LATCH: u8 = 0x0A;

    /// In `CONTROL`: keeps the pointer on one register, so that a run of bytes all reach the latch.
    pub const HOLD_POINTER: u8 = 0x20;
}

/// The bytes of one write transaction.
pub(super) struct Run {
    bytes: [u8; RUN_BYTES],
    length: usize,
}

impl Run {
    pub fn new<X: Expander>() -> Self {
        Self {
            bytes: [register::LATCH; RUN_BYTES],
            length: X::HAS_REGISTERS.into(),
        }
    }

    pub fn room(&self) -> usize {
        RUN_BYTES - self.length
    }

    pub fn push(&mut self, byte: u8) {
        if let Some(free) = self.bytes.get_mut(self.length) {
            *free = byte;
            self.length += 1;
        }
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }
}

/// An expander on its bus, for the length of one transfer.
pub(super) struct Port<B, X, M> {
    i2c: B,
    address: u8,
    kind: PhantomData<(X, M)>,
}

impl<B, X, M> Port<B, X, M> {
    pub fn new(i2c: B, address: u8) -> Self {
        Self {
            i2c,
            address,
            kind: PhantomData,
        }
    }
}

blocking_and_async!(
    impl<B, X> Port<B, X, Mode>
    where
        B: I2c,
        X: Expander,
    {
        pub fn write(&mut self, run: &Run) -> Result<(), B::Error> {
            io!(self.i2c.write(self.address, run.bytes()))
        }

        pub fn read(&mut self) -> Result<u8, B::Error> {
            let mut byte = [0];
            if X::HAS_REGISTERS {
                io!(self
                    .i2c
                    .write_read(self.address, &[register::PORTS], &mut byte))?;
            } else {
                io!(self.i2c.read(self.address, &mut byte))?;
            }
            Ok(byte[0])
        }

        /// Makes `inputs` inputs and the other ports outputs.
        pub fn set_inputs(&mut self, inputs: u8) -> Result<(), B::Error> {
            io!(self.set_register(register::DIRECTION, inputs))
        }

        /// Sets the expander up. It reads nothing, as rp2040-hal 0.12 returns early from every
        /// write that follows a read.
        pub fn prepare(&mut self, masks: &Masks) -> Result<(), B::Error> {
            io!(self.set_register(register::CONTROL, register::HOLD_POINTER))?;
            io!(self.set_register(register::POLARITY, 0))?;
            io!(self.set_register(register::PULL_UP, masks.data_lines()))
        }

        fn set_register(&mut self, register: u8, value: u8) -> Result<(), B::Error> {
            if X::HAS_REGISTERS {
                io!(self.i2c.write(self.address, &[register, value]))?;
            }
            Ok(())
        }
    }
);
