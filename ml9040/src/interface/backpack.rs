//! The chip behind an I²C expander.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::ErrorType;
use oki_common::blocking_and_async;
use oki_common::link::{Plan, Step, Wait, Wires};

use super::expander::{Expander, Port, Run};
use super::{Kind, Mcp23008, Pcf8574, PinMap, ReadWrite, Transfer, Wiring};
use crate::{Config, timing};

/// An I²C byte is nine clocks.
const BYTE_NS_AT_1_HZ: u64 = 9_000_000_000;
const FASTEST_BYTE_NS: u32 = 9_000;

/// RS, then two nibbles with E up and down.
const TRANSFER_BYTES: usize = 5;

/// The chip on four data lines behind an I²C expander.
///
/// Runs of characters go out in one transaction, with idle bytes between them for the execution
/// time. The busy flag is never polled, since reading it takes longer than waiting.
#[derive(Debug)]
pub struct Backpack<I2C, X, RW> {
    i2c: I2C,
    address: u8,
    map: PinMap<RW>,
    byte_ns: u32,
    /// What the expander's ports were last set to.
    ports: u8,
    expander: PhantomData<X>,
}

impl<I2C, RW> Backpack<I2C, Pcf8574, RW> {
    /// A PCF8574 backpack, most often at 0x27 (0x3F for the PCF8574A). Nothing is sent.
    pub const fn pcf8574(i2c: I2C, address: u8, map: PinMap<RW>) -> Self {
        Self::new(i2c, address, map)
    }
}

impl<I2C, RW> Backpack<I2C, Mcp23008, RW> {
    /// An MCP23008 backpack, most often at 0x20. Nothing is sent.
    pub const fn mcp23008(i2c: I2C, address: u8, map: PinMap<RW>) -> Self {
        Self::new(i2c, address, map)
    }
}

impl<I2C, X, RW> Backpack<I2C, X, RW> {
    const fn new(i2c: I2C, address: u8, map: PinMap<RW>) -> Self {
        Self {
            i2c,
            address,
            map,
            byte_ns: FASTEST_BYTE_NS,
            ports: 0,
            expander: PhantomData,
        }
    }

    /// Says that the bus runs at `hz` or slower, which saves idle bytes. The default, 1 MHz, is
    /// right at any speed up to that.
    pub const fn with_bus_hz(mut self, hz: u32) -> Self {
        // At 10 kHz a byte outlasts every short wait, so slower buses are all alike.
        let hz = if hz < 10_000 { 10_000 } else { hz };
        self.byte_ns = (BYTE_NS_AT_1_HZ / hz as u64) as u32;
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> I2C {
        self.i2c
    }

    fn set(&mut self, run: &mut Run, ports: u8) {
        self.ports = ports;
        run.push(ports);
    }

    /// Sets RS and R/W in a byte of their own, as they must settle before E rises.
    fn address_chip(&mut self, run: &mut Run, kind: Kind, read: bool) {
        let masks = self.map.masks;
        let mut ports = self.ports & !(masks.rs | masks.rw);
        if kind == Kind::Data {
            ports |= masks.rs;
        }
        if read {
            ports |= masks.rw | masks.data_lines();
        }
        if ports != self.ports {
            self.set(run, ports);
        }
    }

    fn pulse(&mut self, run: &mut Run, nibble: u8) {
        let masks = self.map.masks;
        let ports = self.ports & !masks.data_lines() | masks.spread(nibble);
        run.push(ports | masks.enable);
        self.set(run, ports);
    }

    fn encode(&mut self, run: &mut Run, transfer: Transfer) {
        let (kind, byte) = (transfer.kind, transfer.byte());
        match kind {
            Kind::Rest => self.set(run, self.map.masks.lit(0, byte != 0)),
            Kind::Backlight => self.set(run, self.map.masks.lit(self.ports, byte != 0)),
            Kind::Sync | Kind::Instruction | Kind::Data => {
                self.address_chip(run, kind, false);
                self.pulse(run, byte >> 4);
                if kind != Kind::Sync {
                    self.pulse(run, byte);
                }
            }
        }
    }

    /// How many idle bytes keep `wait`, or `None` if the run had better end here. The byte that
    /// raises E again counts too.
    fn idle_bytes(&self, run: &Run, wait: Wait) -> Option<usize> {
        if wait.ns() > timing::SYNC_NS {
            return None;
        }
        let mut left_ns = wait.ns();
        (0..run.room().checked_sub(TRANSFER_BYTES)? + 1).find(|_| {
            left_ns = left_ns.saturating_sub(self.byte_ns);
            left_ns == 0
        })
    }
}

impl<I2C: ErrorType, X, RW> Wires for Backpack<I2C, X, RW> {
    type Transfer = Transfer;
    type Config = Config;
    type Error = I2C::Error;
}

impl<I2C: ErrorType, X, RW> Wiring for Backpack<I2C, X, RW> {
    const EIGHT_BIT: bool = false;
    const TWO_CHIPS: bool = false;
    const BACKLIGHT: bool = true;
}

blocking_and_async!(
    impl<I2C, X, RW> Interface for Backpack<I2C, X, RW>
    where
        I2C: I2c,
        X: Expander,
    {
        fn send(
            &mut self,
            mut step: Step<Transfer>,
            rest: &mut Plan<'_, Transfer>,
            _: &Config,
            _: &mut impl DelayNs,
        ) -> Result<Wait, I2C::Error> {
            let (masks, mut run) = (self.map.masks, Run::new::<X>());
            let starting = step.transfer.kind == Kind::Rest;
            if starting && !X::HAS_REGISTERS {
                // A PCF8574 powers on with every port high, so E falls alone first.
                run.push(masks.lit(!masks.enable, step.transfer.byte() != 0));
            }
            self.encode(&mut run, step.transfer);
            while let Some(idle_bytes) = self.idle_bytes(&run, step.wait) {
                let Some(next) = rest() else { break };
                (0..idle_bytes).for_each(|_| run.push(self.ports));
                self.encode(&mut run, next.transfer);
                step = next;
            }

            let mut port = Port::<_, X, Mode>::new(&mut self.i2c, self.address);
            if starting {
                io!(port.prepare(&masks))?;
            }
            io!(port.write(&run))?;
            if starting {
                io!(port.set_inputs(0))?;
            }
            Ok(step.wait)
        }
    }
);

blocking_and_async!(
    impl<I2C, X> ReadInterface for Backpack<I2C, X, ReadWrite>
    where
        I2C: I2c,
        X: Expander,
    {
        fn read(
            &mut self,
            source: Transfer,
            _: &Config,
            _: &mut impl DelayNs,
        ) -> Result<u8, I2C::Error> {
            let masks = self.map.masks;
            let mut run = Run::new::<X>();
            self.address_chip(&mut run, source.kind, true);

            let mut port = Port::<_, X, Mode>::new(&mut self.i2c, self.address);
            io!(port.set_inputs(masks.data_lines()))?;
            let mut byte = 0;
            for _ in 0..2 {
                run.push(self.ports | masks.enable);
                io!(port.write(&run))?;
                byte = byte << 4 | masks.gather(io!(port.read())?);
                run = Run::new::<X>();
                run.push(self.ports);
            }
            io!(port.write(&run))?;
            io!(port.set_inputs(0))?;
            Ok(byte)
        }
    }
);
