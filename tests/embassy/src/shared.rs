//! Embassy's shared-bus devices, under the same names for both kinds of driver.

use embassy_sync::blocking_mutex::raw::NoopRawMutex;
use oki_sim::{I2c, Spi};

fn forever<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub mod blocking {
    use std::cell::RefCell;

    use embassy_embedded_hal::shared_bus::blocking::{i2c::I2cDevice, spi::SpiDevice};
    use embassy_sync::blocking_mutex::Mutex;

    use super::*;

    pub fn spi_device<CS>(bus: Spi, select: CS) -> SpiDevice<'static, NoopRawMutex, Spi, CS> {
        SpiDevice::new(forever(Mutex::new(RefCell::new(bus))), select)
    }

    pub fn i2c_device(bus: I2c) -> I2cDevice<'static, NoopRawMutex, I2c> {
        I2cDevice::new(forever(Mutex::new(RefCell::new(bus))))
    }
}

pub mod asynchronous {
    use embassy_embedded_hal::shared_bus::asynch::{i2c::I2cDevice, spi::SpiDevice};
    use embassy_sync::mutex::Mutex;

    use super::*;

    pub fn spi_device<CS>(bus: Spi, select: CS) -> SpiDevice<'static, NoopRawMutex, Spi, CS> {
        SpiDevice::new(forever(Mutex::new(bus)), select)
    }

    pub fn i2c_device(bus: I2c) -> I2cDevice<'static, NoopRawMutex, I2c> {
        I2cDevice::new(forever(Mutex::new(bus)))
    }
}
