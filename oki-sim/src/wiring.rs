//! The usual wirings of each chip, as one call each.
//!
//! The methods for pins hand them to a function, in the order that the drivers' constructors take.

use embedded_hal::spi::Mode;

use crate::ml9040::{self, Backpack, Ml9040};
use crate::msm6660::{self, Msm6660};
use crate::msm6665::{self, Msm6665};
use crate::msm6794::{self, Msm6794};
use crate::msm9201::{self, Msm9201};
use crate::{Chip, I2c, Output, Sim, Spi, SpiDevice};

/// The fastest that a PCF8574 is rated for.
const I2C_HZ: u32 = 100_000;

macro_rules! into_chip {
    ($($options:ty => $model:ty,)+) => {$(
        impl $options {
            /// A chip whose supply comes up now, alone in a new [`Sim`].
            #[must_use]
            pub fn into_chip(self) -> Chip<$model> {
                Sim::new().add(self)
            }
        }
    )+};
}

into_chip! {
    ml9040::Options => Ml9040,
    msm6660::Options => Msm6660,
    msm6665::Options => Msm6665,
    msm6794::Options => Msm6794,
    msm9201::Options => Msm9201,
}

impl Chip<Ml9040> {
    /// Gives `wiring` outputs on RS, E and DB4 to DB7.
    pub fn four_bit<T>(&self, wiring: impl FnOnce(Output, Output, [Output; 4]) -> T) -> T {
        let [rs, e] = [ml9040::Pin::Rs, ml9040::Pin::E].map(|pin| self.output(pin));
        wiring(rs, e, ml9040::Pin::BUS4.map(|pin| self.output(pin)))
    }

    /// Gives `wiring` outputs on RS, E and DB0 to DB7.
    pub fn eight_bit<T>(&self, wiring: impl FnOnce(Output, Output, [Output; 8]) -> T) -> T {
        let [rs, e] = [ml9040::Pin::Rs, ml9040::Pin::E].map(|pin| self.output(pin));
        wiring(rs, e, ml9040::Pin::BUS8.map(|pin| self.output(pin)))
    }

    /// A 100 kHz bus with the usual PCF8574 [`Backpack`] on it.
    pub fn pcf8574(&self, address: u8) -> I2c {
        let bus = I2c::new(self.sim(), I2C_HZ);
        Backpack::pcf8574(self, &bus, address, Backpack::PCF8574_PORTS);
        bus
    }

    /// A 100 kHz bus with the usual MCP23008 [`Backpack`] on it.
    pub fn mcp23008(&self, address: u8) -> I2c {
        let bus = I2c::new(self.sim(), I2C_HZ);
        Backpack::mcp23008(self, &bus, address, Backpack::MCP23008_PORTS);
        bus
    }
}

impl Chip<Msm6660> {
    /// Gives `wiring` outputs on CE, CK and DATA.
    pub fn pins<T>(&self, wiring: impl FnOnce(Output, Output, Output) -> T) -> T {
        use msm6660::Pin::{Ce, Ck, Data};
        wiring(self.output(Ce), self.output(Ck), self.output(Data))
    }

    /// An SPI device on CE, CK and DATA.
    pub fn spi_device(&self, mode: Mode, hz: u32) -> SpiDevice {
        use msm6660::Pin::{Ce, Ck, Data};
        Spi::new(&self.wire(Ck), &self.wire(Data), mode, hz).into_device(&self.wire(Ce), true)
    }
}

impl Chip<Msm6665> {
    /// Gives `wiring` outputs on CS, SHT, SI and C/D.
    pub fn pins<T>(&self, wiring: impl FnOnce(Output, Output, Output, Output) -> T) -> T {
        use msm6665::Pin::{Cd, Cs, Sht, Si};
        let [cs, sht, si, cd] = [Cs, Sht, Si, Cd].map(|pin| self.output(pin));
        wiring(cs, sht, si, cd)
    }

    /// An SPI device on CS, SHT, SI and SO.
    pub fn spi_device(&self, mode: Mode, hz: u32) -> SpiDevice {
        use msm6665::Pin::{Cs, Sht, Si, So};
        let bus = Spi::new(&self.wire(Sht), &self.wire(Si), mode, hz).with_miso(&self.wire(So));
        bus.into_device(&self.wire(Cs), true)
    }
}

impl Chip<Msm6794> {
    /// Gives `wiring` outputs on CS, RS, WR, SHT and SI, for the serial interface.
    pub fn pins<T>(&self, wiring: impl FnOnce(Output, Output, Output, Output, Output) -> T) -> T {
        use msm6794::Pin::{Cs, Rs, Sht, Si, Wr};
        let [cs, rs, wr, sht, si] = [Cs, Rs, Wr, Sht, Si].map(|pin| self.output(pin));
        wiring(cs, rs, wr, sht, si)
    }

    /// Gives `wiring` outputs on CS, RS, WR and DB0 to DB7, for the parallel interface.
    pub fn eight_bit<T>(&self, wiring: impl FnOnce(Output, Output, Output, [Output; 8]) -> T) -> T {
        use msm6794::Pin::{self, Cs, Rs, Wr};
        let [cs, rs, wr] = [Cs, Rs, Wr].map(|pin| self.output(pin));
        wiring(cs, rs, wr, Pin::DATA.map(|pin| self.output(pin)))
    }
}

impl Chip<Msm9201> {
    /// Gives `wiring` outputs on CS, CP and DA.
    pub fn pins<T>(&self, wiring: impl FnOnce(Output, Output, Output) -> T) -> T {
        use msm9201::Pin::{Cp, Cs, Da};
        wiring(self.output(Cs), self.output(Cp), self.output(Da))
    }

    /// An SPI device on CS, CP and DA.
    pub fn spi_device(&self, mode: Mode, hz: u32) -> SpiDevice {
        use msm9201::Pin::{Cp, Cs, Da};
        Spi::new(&self.wire(Cp), &self.wire(Da), mode, hz).into_device(&self.wire(Cs), false)
    }
}
