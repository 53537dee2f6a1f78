//! The serial interface's shift register on hardware SPI.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::ErrorType;
use oki_common::pin::{NoPin, OptionalInput};
use oki_common::serial::{Edge, Format, SerialWires};
use oki_common::{SpiError, blocking_and_async};

use super::control::Control;
use super::serial::{Serial, Shifter, Unwired};

/// The serial interface on an `SpiDevice`, as [`Serial::spi`] makes it. `READS` says whether SO is
/// wired to MISO.
pub type SerialSpi<
    SPI,
    CS,
    RS,
    WR,
    SO = Unwired<WR>,
    RST = Unwired<WR>,
    const READS: bool = false,
> = Serial<Spi<SPI, SO, READS>, CS, RS, WR, RST>;

/// CS is the driver's, so unlike `HardwareSpi` this has no select times to put in a transaction.
#[derive(Debug)]
pub struct Spi<SPI, SO, const READS: bool> {
    device: SPI,
    so: SO,
}

impl<SPI, CS, RS, WR: OutputPin> SerialSpi<SPI, CS, RS, WR> {
    /// A write-only wiring on SPI, in [`SPI_MODE`](crate::SPI_MODE), MSB first. `cs` is a pin or
    /// [`TwoSelects`](crate::TwoSelects). No pin moves; make CS and WR start high.
    ///
    /// WR must be pulsed after each byte while CS is still low, which a transaction cannot do. So
    /// make `device` with [`NoSelect`](crate::NoSelect), and give the real CS to the driver.
    ///
    /// # Sharing the bus
    /// The chip latches the last eight bits that it saw, so other devices may use the bus at any
    /// time **except between a byte and its WR pulse**. The driver neither awaits nor returns
    /// there, so a superloop and the tasks of one executor are safe. If an interrupt or a thread
    /// that can preempt the driver uses the bus, hold a lock against it around each call.
    pub const fn spi(device: SPI, cs: CS, rs: RS, wr: WR) -> Self {
        let so = NoPin::new();
        Self {
            bus: Spi { device, so },
            control: Control::new(cs, rs, wr),
        }
    }
}

impl<SPI, CS, RS, WR: OutputPin, RST> SerialSpi<SPI, CS, RS, WR, Unwired<WR>, RST> {
    /// Says that SO is wired to MISO, so that the driver can read. Waits stay timed.
    ///
    /// SO floats except during a read, so MISO can be shared. No other device may use the bus until
    /// a read has returned, as its clocks would shift the answer out.
    pub fn with_miso(self) -> SerialSpi<SPI, CS, RS, WR, Unwired<WR>, RST, true> {
        self.with_so(NoPin::new())
    }

    /// Says that SO is wired to MISO and to the input `so`, on which the busy flag is polled.
    ///
    /// SO is then driven all through a job: between `nb` steps and across awaits too. If another
    /// device is read in that time, put a resistor (2.2 kΩ, say) between SO and MISO, with `so` on
    /// the chip's side, or use [`with_miso`](Self::with_miso).
    pub fn with_so<SO>(self, so: SO) -> SerialSpi<SPI, CS, RS, WR, SO, RST, true> {
        let device = self.bus.device;
        Serial {
            bus: Spi { device, so },
            control: self.control,
        }
    }
}

impl<SPI, CS, RS, WR, SO, RST, const READS: bool> SerialSpi<SPI, CS, RS, WR, SO, RST, READS> {
    /// Gives back the device, CS, RS, WR, SO and RESET.
    pub fn release(self) -> (SPI, CS, RS, WR, SO, RST) {
        let Control { cs, rs, wr, reset } = self.control;
        (self.bus.device, cs, rs, wr, self.bus.so, reset)
    }
}

impl<SPI, SO, const READS: bool> Shifter for Spi<SPI, SO, READS> {
    const SAMPLES_LATE: bool = false;
}

impl<E, SPI: ErrorType, SO: OptionalInput<Error = E>, const READS: bool> SerialWires<E>
    for Spi<SPI, SO, READS>
{
    type Error = SpiError<SPI::Error, E>;
    const SENSES: bool = SO::WIRED;

    fn pin_error(cause: E) -> Self::Error {
        SpiError::Pin(cause)
    }

    fn sense(&mut self, _: &Format, _: &mut impl DelayNs) -> Result<Option<PinState>, Self::Error> {
        self.so.sense().map_err(SpiError::Pin)
    }
}

blocking_and_async!(
    impl<E, SPI, SO, const READS: bool> SerialBus<E> for Spi<SPI, SO, READS>
    where
        SPI: SpiDevice,
        SO: OptionalInput<Error = E>,
    {
        fn idle(&mut self, _: &Format, _: &mut impl DelayNs) -> Result<(), Self::Error> {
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
            frame
                .iter_mut()
                .for_each(|byte| *byte = format.bit_order.arrange(*byte));
            io!(self.device.write(frame)).map_err(SpiError::Spi)?;
            // A peripheral may stop right at its last rising edge.
            delay.delay_ns(format.high_ns.into());
            Ok(())
        }
    }
);

blocking_and_async!(
    impl<E, SPI, SO> SerialRead<E> for Spi<SPI, SO, true>
    where
        SPI: SpiDevice,
        SO: OptionalInput<Error = E>,
    {
        fn exchange(
            &mut self,
            format: &Format,
            byte: u8,
            delay: &mut impl DelayNs,
        ) -> Result<u8, Self::Error> {
            // If SO moves as SHT rises, the peripheral sees each bit one clock late.
            let late = format.so_edge == Edge::Rising;
            let mut bytes = [format.bit_order.arrange(byte); 2];
            let clocked = if late {
                &mut bytes[..]
            } else {
                &mut bytes[..1]
            };
            io!(self.device.transfer_in_place(clocked)).map_err(SpiError::Spi)?;
            delay.delay_ns(format.high_ns.into());
            let bits = u16::from_be_bytes(bytes) << u8::from(late) >> 8;
            Ok(format.bit_order.arrange(bits as u8))
        }
    }
);
