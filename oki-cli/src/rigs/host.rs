//! The microcontroller's side of a rig.

use embedded_hal::spi::Mode;
use oki_sim::{I2c, Sim, Spi, Wire};

use crate::rigs::erased::{Delay, Device, Select};

/// How a host's pins, timers and buses behave. Every wiring runs on every host.
#[derive(Clone, Copy)]
pub struct Host {
    /// What sets it apart.
    pub name: &'static str,
    /// The time that a pin operation takes.
    pub pin_cost_ns: u64,
    /// Makes the driver's delay.
    pub delay: fn(&Sim) -> Delay,
    /// Makes the delay with which an `SpiDevice` times the waits in a transaction.
    pub spi_delay: fn(&Sim) -> Delay,
    /// The bytes that may be still to go out when an SPI write returns.
    pub spi_queue: usize,
    /// Whether SPI runs half as fast again as it was asked to: the worst that rounding to a
    /// power-of-two divider does. Such a host is asked for the safe rate, others for the highest.
    pub rounds_spi_up: bool,
    /// The I²C clock.
    pub i2c_hz: u32,
    /// Whether the driver is told the I²C clock.
    pub tells_i2c_hz: bool,
    /// The longest I²C write.
    pub i2c_size_limit: Option<usize>,
    /// How late the busy flag shows, on a chip whose datasheet allows that.
    pub busy_late_ns: u64,
}

impl Host {
    /// Pins that take no time, exact delays, SPI at the chip's highest rate and I²C at 100 kHz.
    pub const IDEAL: Self = Self {
        name: "ideal",
        pin_cost_ns: 0,
        delay: |sim| Delay::new(sim.delay()),
        spi_delay: |sim| Delay::new(sim.delay()),
        spi_queue: 0,
        rounds_spi_up: false,
        i2c_hz: 100_000,
        tells_i2c_hz: false,
        i2c_size_limit: None,
        busy_late_ns: 0,
    };
}

/// Hands out a host's delay and buses in one simulation.
#[derive(Clone)]
pub(crate) struct Hal {
    pub sim: Sim,
    pub host: Host,
}

impl Hal {
    pub fn new(sim: Sim, host: Host) -> Self {
        sim.set_spi_queue(host.spi_queue);
        sim.set_i2c_size_limit(host.i2c_size_limit.unwrap_or(usize::MAX));
        Self { sim, host }
    }

    pub fn delay(&self) -> Delay {
        (self.host.delay)(&self.sim)
    }

    pub fn spi_bus(&self, clock: &Wire, data: &Wire, mode: Mode, max_hz: u32, safe_hz: u32) -> Spi {
        let hz = match self.host.rounds_spi_up {
            true => safe_hz / 2 * 3,
            false => max_hz,
        };
        Spi::new(clock, data, mode, hz)
    }

    pub fn spi_device(&self, bus: Spi, select: Select) -> Device {
        Device::new(bus, select, (self.host.spi_delay)(&self.sim)).expect("no fault is due at boot")
    }

    pub fn i2c(&self) -> I2c {
        I2c::new(&self.sim, self.host.i2c_hz)
    }

    /// The I²C clock, if the driver is to be told.
    pub fn told_i2c_hz(&self) -> Option<u32> {
        self.host.tells_i2c_hz.then_some(self.host.i2c_hz)
    }
}
