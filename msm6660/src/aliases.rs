//! Short names for the wirings of one chip, with one type `P` for all pins.

use embedded_hal::digital::ErrorType;
use oki_common::pin::NoPin;

use crate::{Serial, SerialPins, SerialSpi, SerialSpiBus};

/// A missing pin beside pins of the type `P`.
type Unwired<P> = NoPin<<P as ErrorType>::Error>;

/// What [`Serial::pins`] makes.
pub type OnPins<P, BL = Unwired<P>, LT = Unwired<P>> = Serial<SerialPins<P, P, P>, BL, LT>;

/// What [`Serial::spi`] makes.
pub type OnSpi<SPI, BL = NoPin, LT = NoPin> = Serial<SerialSpi<SPI>, BL, LT>;

/// What [`Serial::spi_bus`] makes.
pub type OnSpiBus<BUS, P, BL = Unwired<P>, LT = Unwired<P>> = Serial<SerialSpiBus<BUS, P>, BL, LT>;
