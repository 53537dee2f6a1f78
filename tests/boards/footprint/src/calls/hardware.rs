//! A pin, bus or delay whose every operation may fail or give anything.

use embedded_hal::{delay, digital, i2c, spi};

use super::any;
use crate::keep;

#[derive(Clone, Copy)]
pub struct Any;

pub type Any4 = (Any, Any, Any, Any);
pub type Any8 = (Any, Any, Any, Any, Any, Any, Any, Any);
pub type NoPin = oki_common::pin::NoPin<digital::ErrorKind>;
pub type BitBang<SO = NoPin> = oki_common::serial::BitBang<Any, Any, Any, SO>;
pub type Spi = oki_common::serial::HardwareSpi<Any>;
pub type SpiBus = oki_common::serial::SelectedSpi<Any, Any>;

fn outcome<T>(arguments: impl Sized) -> T {
    keep(arguments);
    any()
}

impl digital::ErrorType for Any {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Any {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        any()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        any()
    }
}

impl digital::InputPin for Any {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        any()
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        any()
    }
}

impl spi::ErrorType for Any {
    type Error = spi::ErrorKind;
}

impl i2c::ErrorType for Any {
    type Error = i2c::ErrorKind;
}

macro_rules! buses {
    ($hal:ident $(, $async:ident)?) => {
        impl $hal::spi::SpiDevice for Any {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, u8>],
            ) -> Result<(), spi::ErrorKind> {
                outcome(operations)
            }
        }

        impl $hal::spi::SpiBus for Any {
            $($async)? fn read(&mut self, bytes: &mut [u8]) -> Result<(), spi::ErrorKind> {
                outcome(bytes)
            }

            $($async)? fn write(&mut self, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
                outcome(bytes)
            }

            $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), spi::ErrorKind> {
                outcome((read, write))
            }

            $($async)? fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), spi::ErrorKind> {
                outcome(bytes)
            }

            $($async)? fn flush(&mut self) -> Result<(), spi::ErrorKind> {
                any()
            }
        }

        impl $hal::i2c::I2c for Any {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), i2c::ErrorKind> {
                outcome((address, operations))
            }
        }
    };
}

buses!(embedded_hal);
buses!(embedded_hal_async, async);

impl delay::DelayNs for Any {
    fn delay_ns(&mut self, ns: u32) {
        keep(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Any {
    async fn delay_ns(&mut self, ns: u32) {
        keep(ns);
        embassy_futures::yield_now().await;
    }
}
