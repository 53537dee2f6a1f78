//! How one transfer crosses the wires.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, PinState};
use oki_common::blocking_and_async;
use oki_common::link::{Plan, Step, Wait, Wires};
use oki_common::pin::{NoPin, OptionalOutput};
use oki_common::serial::{BitBang, HardwareSpi, SerialWires};

use crate::Config;
use crate::timing::{self, FORMAT};

/// A way to wire the chip: any [`Serial`].
///
/// For code that takes any driver, ask for `I: Wiring + Interface`.
pub trait Wiring: Wires<Transfer = Transfer, Config = Config> {
    #[doc(hidden)]
    const HAS_RESET: bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Brings CS and SHT to rest from any state.
    Rest,
    /// The byte is the level of RST.
    Reset,
    Command,
    Data,
}

#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    kind: Kind,
    byte: u8,
}

pub(crate) const fn step(kind: Kind, byte: u8, wait: Wait) -> Step<Transfer> {
    Step {
        transfer: Transfer { kind, byte },
        wait,
    }
}

/// The chip on plain pins or on an SPI device, with C/D and, optionally, RST.
///
/// Only plain pins can take SO. The busy flag must be read with CS high and no clock, and read
/// data follows the rising edge at which [`SPI_MODE`](crate::SPI_MODE) samples, so an `SpiDevice`
/// can get neither. A method that needs SO does not compile without it:
///
/// ```compile_fail,E0599
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use msm6665::{Config, Msm6665, Serial};
/// fn test<P: OutputPin>([cs, sht, si, cd]: [P; 4], delay: impl DelayNs, config: Config) {
///     Msm6665::new(Serial::pins(cs, sht, si, cd), delay, config).self_test();
/// }
/// ```
#[derive(Debug)]
pub struct Serial<B, CD, RST> {
    bus: B,
    cd: CD,
    reset: RST,
}

impl<CS, CD, SI, SHT: OutputPin>
    Serial<BitBang<CS, SHT, SI, NoPin<SHT::Error>>, CD, NoPin<SHT::Error>>
{
    /// A write-only wiring on plain pins. No pin moves.
    pub const fn pins(cs: CS, sht: SHT, si: SI, cd: CD) -> Self {
        Self {
            bus: BitBang::new(cs, sht, si),
            cd,
            reset: NoPin::new(),
        }
    }
}

impl<SPI, CD: OutputPin> Serial<HardwareSpi<SPI>, CD, NoPin<CD::Error>> {
    /// A write-only wiring on an `SpiDevice` in [`SPI_MODE`](crate::SPI_MODE), at
    /// [`SPI_MAX_HZ`](crate::SPI_MAX_HZ) or less. No pin moves.
    ///
    /// CS is active high, so give a device of embedded-hal-bus an [`Inverted`](crate::Inverted)
    /// pin. Give it a real delay too: the `new_no_delay` constructors panic on the select times.
    pub const fn spi(device: SPI, cd: CD) -> Self {
        Self {
            bus: HardwareSpi::new(device),
            cd,
            reset: NoPin::new(),
        }
    }
}

impl<CS, CD, SI, SHT: OutputPin, RST> Serial<BitBang<CS, SHT, SI, NoPin<SHT::Error>>, CD, RST> {
    /// Adds SO, so that the driver can read and polls the busy flag. SO floats at times, so give
    /// it a pull resistor.
    pub fn with_so<SO: InputPin>(self, so: SO) -> Serial<BitBang<CS, SHT, SI, SO>, CD, RST> {
        Serial {
            bus: self.bus.with_input(so),
            cd: self.cd,
            reset: self.reset,
        }
    }
}

impl<B, CD, E> Serial<B, CD, NoPin<E>> {
    /// Adds RST, which `init` then pulses.
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Serial<B, CD, RST> {
        Serial {
            bus: self.bus,
            cd: self.cd,
            reset,
        }
    }
}

impl<CS, CD, SI, SHT, SO, RST> Serial<BitBang<CS, SHT, SI, SO>, CD, RST> {
    /// Gives back CS, SHT, SI, C/D, SO and RST.
    pub fn release(self) -> (CS, SHT, SI, CD, SO, RST) {
        let (cs, sht, si, so) = self.bus.release();
        (cs, sht, si, self.cd, so, self.reset)
    }
}

impl<SPI, CD, RST> Serial<HardwareSpi<SPI>, CD, RST> {
    /// Gives back the device, C/D and RST.
    pub fn release(self) -> (SPI, CD, RST) {
        (self.bus.release(), self.cd, self.reset)
    }
}

impl<B: SerialWires<CD::Error>, CD: OutputPin, RST> Wires for Serial<B, CD, RST> {
    type Transfer = Transfer;
    type Config = Config;
    type Error = B::Error;
    const POLLS: bool = B::SENSES;
}

impl<B: SerialWires<CD::Error>, CD: OutputPin, RST: OptionalOutput> Wiring for Serial<B, CD, RST> {
    const HAS_RESET: bool = RST::WIRED;
}

blocking_and_async!(
    impl<B, CD, RST> Interface for Serial<B, CD, RST>
    where
        B: SerialBus<CD::Error>,
        CD: OutputPin,
        RST: OptionalOutput<Error = CD::Error>,
    {
        fn send(
            &mut self,
            step: Step<Transfer>,
            _: &mut Plan<'_, Transfer>,
            config: &Config,
            delay: &mut impl DelayNs,
        ) -> Result<Wait, B::Error> {
            let Transfer { kind, byte } = step.transfer;
            match kind {
                Kind::Rest => io!(self.bus.idle(&FORMAT, delay))?,
                Kind::Reset => self.reset.drive((byte != 0).into()).map_err(B::pin_error)?,
                Kind::Command | Kind::Data => {
                    let level = PinState::from(kind == Kind::Command);
                    self.cd.set_state(level).map_err(B::pin_error)?;
                    let mut frame = [config.bit_order.arrange(byte)];
                    io!(self.bus.write(&FORMAT, &mut frame, 0, delay))?;
                }
            }
            Ok(step.wait)
        }

        fn is_busy(&mut self, _: &Config, delay: &mut impl DelayNs) -> Result<bool, B::Error> {
            Ok(self.bus.sense(&FORMAT, delay)? == Some(PinState::Low))
        }

        fn abort(&mut self, _: &Config, delay: &mut impl DelayNs) -> Result<(), B::Error> {
            io!(self.bus.idle(&FORMAT, delay))
        }
    }
);

blocking_and_async!(
    impl<CS, CD, SI, SHT, SO, RST> ReadInterface for Serial<BitBang<CS, SHT, SI, SO>, CD, RST>
    where
        CS: OutputPin<Error = CD::Error>,
        CD: OutputPin,
        SI: OutputPin<Error = CD::Error>,
        SHT: OutputPin<Error = CD::Error>,
        SO: InputPin<Error = CD::Error>,
        RST: OptionalOutput<Error = CD::Error>,
    {
        fn read(
            &mut self,
            command: Transfer,
            config: &Config,
            delay: &mut impl DelayNs,
        ) -> Result<u8, CD::Error> {
            let mut format = timing::format(config.so_edge);
            format.bit_order = config.bit_order;
            self.cd.set_high()?;
            io!(self.bus.exchange(&format, command.byte, delay))
        }
    }
);
