//! A short name for each wiring, for struct fields and task arguments. `P` is the type of all pins.

use crate::interface::{
    Backpack, Mcp23008, Parallel4, Parallel8, Pcf8574, ReadWrite, ShiftPins, ShiftRegister,
    ShiftSpi, WriteOnly,
};

/// [`Parallel4`] with its data pins in an array. To read, give `OpenDrain<[Q; 4]>` and
/// `ReadWrite<P>` too.
pub type OnParallel4<P, DATA = [P; 4], RW = WriteOnly> = Parallel4<P, P, DATA, RW>;

/// [`Parallel8`] with its data pins in an array. To read, give `OpenDrain<[Q; 8]>` and
/// `ReadWrite<P>` too.
pub type OnParallel8<P, DATA = [P; 8], RW = WriteOnly> = Parallel8<P, P, DATA, RW>;

/// [`Backpack::pcf8574`] with a map that has R/W, as the usual ones do.
pub type OnPcf8574<I2C, RW = ReadWrite> = Backpack<I2C, Pcf8574, RW>;

/// [`Backpack::mcp23008`] with a map that has no R/W, such as Adafruit's.
pub type OnMcp23008<I2C, RW = WriteOnly> = Backpack<I2C, Mcp23008, RW>;

/// [`ShiftRegister::pins`].
pub type On595Pins<P> = ShiftRegister<ShiftPins<P, P, P>>;

/// [`ShiftRegister::spi`].
pub type On595Spi<SPI> = ShiftRegister<ShiftSpi<SPI>>;
