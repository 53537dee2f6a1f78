//! A simulated GPIO port as a driver's data port.

use oki_common::parallel::{DataPort, ReadPort};
use oki_sim::{Fault, Port};

/// Push-pull lines that change direction, so that the models can see contention.
pub(crate) struct TwoWay(pub Port);

impl<const BITS: u8> DataPort<BITS> for TwoWay {
    type Error = Fault;

    fn write(&mut self, value: u8, _changed: u8) -> Result<(), Fault> {
        self.0.drive(value)
    }
}

impl<const BITS: u8> ReadPort<BITS> for TwoWay {
    fn float(&mut self) -> Result<(), Fault> {
        self.0.release()
    }

    fn read(&mut self) -> Result<u8, Fault> {
        self.0.read()
    }
}
