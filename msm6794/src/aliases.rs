//! A short name for each wiring, where all pins have the type `P`. For a pair of chips, `CS` is
//! `TwoSelects<P, P>`.

use crate::interface::{OwnBus, Spi, Unwired};
use crate::{Parallel, Serial, SerialPins, SerialSpi, WriteOnly};

/// What [`Serial::pins`] makes. Name `SO` and `RST` if they are wired.
pub type OnPins<P, SO = Unwired<P>, RST = Unwired<P>, CS = P> = SerialPins<CS, P, P, P, P, SO, RST>;

/// What [`Serial::spi`] makes. `READS` is true after `with_miso` or `with_so`.
pub type OnSpi<SPI, P, SO = Unwired<P>, RST = Unwired<P>, const READS: bool = false, CS = P> =
    SerialSpi<SPI, CS, P, P, SO, RST, READS>;

/// What [`Serial::spi_bus`] makes. `READS` is true after `with_miso` or `with_so`.
pub type OnSpiBus<BUS, P, SO = Unwired<P>, RST = Unwired<P>, const READS: bool = false, CS = P> =
    Serial<Spi<OwnBus<BUS>, SO, READS, false>, CS, P, P, RST>;

/// What [`Parallel::new`] makes of an array of data pins. Name `RST` if it is wired.
pub type OnParallel8<P, RST = Unwired<P>, CS = P> = Parallel<CS, P, P, [P; 8], WriteOnly, RST>;
