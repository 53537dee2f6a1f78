//! A serial bus on a hardware SPI device.

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, Operation};

use super::{Format, SerialWires};
use crate::{SpiError, blocking_and_async, spin};

/// A serial bus on an `SpiDevice` that shifts MSB first. Bytes are reversed here where the chip
/// wants the other order. Reads are sampled where the peripheral's mode says.
///
/// The select times are `Operation::DelayNs` inside the transaction. **Give the device a real
/// delay**: the `new_no_delay` constructors of embedded-hal-bus panic on that operation.
#[derive(Debug)]
pub struct HardwareSpi<SPI>(SPI);

impl<SPI> HardwareSpi<SPI> {
    /// Takes the device without using it.
    pub const fn new(device: SPI) -> Self {
        Self(device)
    }

    /// The device, for a transaction that needs delays between its bytes.
    pub fn device(&mut self) -> &mut SPI {
        &mut self.0
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.0
    }
}

impl<P, SPI: ErrorType> SerialWires<P> for HardwareSpi<SPI> {
    type Error = SpiError<SPI::Error, P>;

    fn pin_error(cause: P) -> Self::Error {
        SpiError::Pin(cause)
    }
}

/// Puts the select times around `transfer`. A peripheral may stop right at its last rising edge,
/// so the hold time includes the clock's high time.
#[inline]
fn selected<'a>(format: &Format, transfer: Operation<'a, u8>) -> [Operation<'a, u8>; 3] {
    let hold_ns = u32::from(format.high_ns) + u32::from(format.select_hold_ns);
    [
        Operation::DelayNs(format.select_setup_ns.into()),
        transfer,
        Operation::DelayNs(hold_ns),
    ]
}

blocking_and_async!(
    impl<P, SPI> SerialBus<P> for HardwareSpi<SPI>
    where
        SPI: SpiDevice,
    {
        fn idle(&mut self, format: &Format, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
            let [setup, _, hold] = selected(format, Operation::DelayNs(0));
            io!(self.0.transaction(&mut [setup, hold])).map_err(SpiError::Spi)?;
            spin(delay, format.select_gap_ns);
            Ok(())
        }

        #[inline]
        fn write(
            &mut self,
            format: &Format,
            frame: &mut [u8],
            _padding: u8,
            delay: &mut impl DelayNs,
        ) -> Result<(), Self::Error> {
            for byte in &mut *frame {
                *byte = format.bit_order.arrange(*byte);
            }
            let mut operations = selected(format, Operation::Write(frame));
            io!(self.0.transaction(&mut operations)).map_err(SpiError::Spi)?;
            spin(delay, format.select_gap_ns);
            Ok(())
        }
    }
);

blocking_and_async!(
    impl<P, SPI> SerialRead<P> for HardwareSpi<SPI>
    where
        SPI: SpiDevice,
    {
        fn exchange(
            &mut self,
            format: &Format,
            byte: u8,
            delay: &mut impl DelayNs,
        ) -> Result<u8, Self::Error> {
            let mut bytes = [format.bit_order.arrange(byte)];
            let mut operations = selected(format, Operation::TransferInPlace(&mut bytes));
            io!(self.0.transaction(&mut operations)).map_err(SpiError::Spi)?;
            spin(delay, format.select_gap_ns);
            Ok(format.bit_order.arrange(bytes[0]))
        }
    }
);
