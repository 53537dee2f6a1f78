//! One delay type and one SPI device type for all hosts, so that each driver is compiled once.

use std::pin::Pin;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_bus::spi::ExclusiveDevice;
use oki_sim::{Fault, Output, Spi};

pub(crate) type Boxed<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// Any delay that is both blocking and async.
pub struct Delay(Box<dyn AnyDelay>);

trait AnyDelay: DelayNs {
    fn sleep(&mut self, ns: u32) -> Boxed<'_, ()>;
}

impl<D: DelayNs + AsyncDelayNs> AnyDelay for D {
    fn sleep(&mut self, ns: u32) -> Boxed<'_, ()> {
        Box::pin(AsyncDelayNs::delay_ns(self, ns))
    }
}

impl Delay {
    /// Hides the delay's type.
    pub fn new(delay: impl DelayNs + AsyncDelayNs + 'static) -> Self {
        Self(Box::new(delay))
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl AsyncDelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.sleep(ns).await;
    }
}

/// The select line of an SPI device, as an active-low pin.
pub enum Select {
    /// The chip is selected while this is low.
    Low(Output),
    /// The chip is selected while this is high.
    High(Output),
    /// The driver moves the select line itself.
    None,
}

impl digital::ErrorType for Select {
    type Error = Fault;
}

impl OutputPin for Select {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.set_state(false.into())
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.set_state(true.into())
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Fault> {
        match self {
            Self::Low(pin) => pin.set_state(state),
            Self::High(pin) => pin.set_state(!state),
            Self::None => Ok(()),
        }
    }
}

/// The SPI device of every wiring that has one.
pub type Device = ExclusiveDevice<Spi, Select, Delay>;
