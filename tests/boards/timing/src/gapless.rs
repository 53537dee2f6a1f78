//! SPI writes without a pause between bytes.

use embedded_hal::spi::{ErrorType, SpiBus};
use embedded_hal_nb::spi::FullDuplex;

const FIFO_DEPTH: usize = 8;

/// An SPI bus whose `write` keeps the FIFO fed. That of rp2040-hal 0.12 waits for each byte to end
/// before it starts the next, which adds a sixth to an MSM6660's frame.
pub struct Gapless<S>(pub S);

impl<S: ErrorType> ErrorType for Gapless<S> {
    type Error = S::Error;
}

impl<S: SpiBus + FullDuplex> SpiBus for Gapless<S> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        for (number, &byte) in bytes.iter().enumerate() {
            // Each byte that goes out brings one in, which must be taken before its FIFO overflows.
            if number >= FIFO_DEPTH {
                nb::block!(FullDuplex::read(&mut self.0))?;
            }
            nb::block!(FullDuplex::write(&mut self.0, byte))?;
        }
        for _ in 0..bytes.len().min(FIFO_DEPTH) {
            nb::block!(FullDuplex::read(&mut self.0))?;
        }
        Ok(())
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<(), S::Error> {
        SpiBus::read(&mut self.0, bytes)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), S::Error> {
        self.0.transfer(read, write)
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), S::Error> {
        self.0.transfer_in_place(bytes)
    }

    fn flush(&mut self) -> Result<(), S::Error> {
        self.0.flush()
    }
}
