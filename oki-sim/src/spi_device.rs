//! An SPI bus together with its select.

use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_bus::spi::ExclusiveDevice;

use crate::{Delay, Fault, Output, Spi, Wire};

/// A blocking and async `SpiDevice`, alone on its bus.
pub type SpiDevice = ExclusiveDevice<Spi, Select, Delay>;

/// The select of an [`SpiDevice`], behind an inverter if the chip's is active high.
#[derive(Clone, Debug)]
pub struct Select {
    pin: Output,
    active_high: bool,
}

impl ErrorType for Select {
    type Error = Fault;
}

impl OutputPin for Select {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.pin.set_state(self.active_high.into())
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.pin.set_state((!self.active_high).into())
    }
}

impl Spi {
    pub(crate) fn into_device(self, select: &Wire, active_high: bool) -> SpiDevice {
        let pin = select.output();
        ExclusiveDevice::new(self, Select { pin, active_high }, select.sim.delay())
            .expect("make the SPI device before a failure is due")
    }
}
