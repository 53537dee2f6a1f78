//! The chip on the microcontroller's own pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oki_common::blocking_and_async;
use oki_common::link::{Plan, Step, Wait, Wires};
use oki_common::parallel::{DataPort, ParallelBus, ReadPort};

use super::{Chips, Kind, ReadWrite, Transfer, Wiring, WriteOnly};
use crate::timing::{E_CYCLE_NS, E_HIGH_NS, E_PULSE, E_RECOVERY_NS, STATUS_NS};
use crate::{Config, Status};

/// RS, E and a data port of `BITS` lines, with R/W if reads are wanted.
#[derive(Debug)]
pub struct Parallel<RS, E, P, RW, const BITS: u8> {
    rs: RS,
    enable: E,
    bus: ParallelBus<P, BITS>,
    rw: RW,
}

/// The chip on DB4 to DB7.
pub type Parallel4<RS, E, P, RW = WriteOnly> = Parallel<RS, E, P, RW, 4>;

/// The chip on DB0 to DB7.
pub type Parallel8<RS, E, P, RW = WriteOnly> = Parallel<RS, E, P, RW, 8>;

/// The E lines of a 40×4 panel: the upper chip's, then the lower one's.
#[derive(Debug)]
pub struct TwoEnables<E1, E2>(pub E1, pub E2);

impl<RS, E, P, const BITS: u8> Parallel<RS, E, P, WriteOnly, BITS> {
    /// A wiring with R/W tied low. `enable` is a pin or [`TwoEnables`]; `data` is a tuple of pins,
    /// lowest line first, or any other [`DataPort`]. No pin moves.
    pub const fn new(rs: RS, enable: E, data: P) -> Self {
        Self {
            rs,
            enable,
            bus: ParallelBus::new(data),
            rw: WriteOnly,
        }
    }

    /// Adds R/W, so that the driver can read and polls the busy flag. The data port must be a
    /// [`ReadPort`], and must bear the 5 V that the chip drives.
    pub fn with_rw<RW>(self, rw: RW) -> Parallel<RS, E, P, ReadWrite<RW>, BITS>
    where
        P: ReadPort<BITS>,
    {
        Parallel {
            rs: self.rs,
            enable: self.enable,
            bus: self.bus,
            rw: ReadWrite(rw),
        }
    }
}

impl<RS, E, P, RW, const BITS: u8> Parallel<RS, E, P, RW, BITS> {
    /// Gives back RS, E, the data port and R/W.
    pub fn release(self) -> (RS, E, P, RW) {
        (self.rs, self.enable, self.bus.release(), self.rw)
    }
}

/// One E line or two.
pub trait Enable<Error> {
    const TWO_CHIPS: bool;

    fn set(&mut self, chips: Chips, high: bool) -> Result<(), Error>;
}

impl<E: OutputPin> Enable<E::Error> for E {
    const TWO_CHIPS: bool = false;

    #[inline]
    fn set(&mut self, _: Chips, high: bool) -> Result<(), E::Error> {
        self.set_state(high.into())
    }
}

impl<E1: OutputPin, E2: OutputPin<Error = E1::Error>> Enable<E1::Error> for TwoEnables<E1, E2> {
    const TWO_CHIPS: bool = true;

    fn set(&mut self, chips: Chips, high: bool) -> Result<(), E1::Error> {
        // One line that fails must not leave the other high.
        let first = (chips != Chips::Second).then(|| self.0.set_state(high.into()));
        let second = (chips != Chips::First).then(|| self.1.set_state(high.into()));
        first.into_iter().chain(second).collect()
    }
}

/// R/W, or its absence.
pub trait Turn<P: DataPort<BITS>, const BITS: u8> {
    const READS: bool = false;

    fn turn_to_write(&mut self) -> Result<(), P::Error> {
        Ok(())
    }

    /// Makes one read pulse. Only called where `READS` is set.
    fn read_pulse(
        &mut self,
        _bus: &mut ParallelBus<P, BITS>,
        _strobe: impl FnMut(bool) -> Result<(), P::Error>,
        _delay: &mut impl DelayNs,
    ) -> Result<u8, P::Error> {
        Ok(0)
    }
}

impl<P: DataPort<BITS>, const BITS: u8> Turn<P, BITS> for WriteOnly {}

impl<P, RW, const BITS: u8> Turn<P, BITS> for ReadWrite<RW>
where
    P: ReadPort<BITS>,
    RW: OutputPin<Error = P::Error>,
{
    const READS: bool = true;

    fn turn_to_write(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn read_pulse(
        &mut self,
        bus: &mut ParallelBus<P, BITS>,
        strobe: impl FnMut(bool) -> Result<(), P::Error>,
        delay: &mut impl DelayNs,
    ) -> Result<u8, P::Error> {
        bus.float()?;
        self.0.set_high()?;
        bus.read(E_PULSE, strobe, delay)
    }
}

impl<RS, E, P, RW, const BITS: u8> Wires for Parallel<RS, E, P, RW, BITS>
where
    P: DataPort<BITS>,
    E: Enable<P::Error>,
    RW: Turn<P, BITS>,
{
    type Transfer = Transfer;
    type Config = Config;
    type Error = P::Error;
    const POLLS: bool = RW::READS;
}

impl<RS, E, P, RW, const BITS: u8> Wiring for Parallel<RS, E, P, RW, BITS>
where
    P: DataPort<BITS>,
    E: Enable<P::Error>,
    RW: Turn<P, BITS>,
{
    const EIGHT_BIT: bool = BITS == 8;
    const TWO_CHIPS: bool = E::TWO_CHIPS;
}

impl<RS, E, P, RW, const BITS: u8> Parallel<RS, E, P, RW, BITS>
where
    P: DataPort<BITS>,
    RS: OutputPin<Error = P::Error>,
    E: Enable<P::Error>,
    RW: Turn<P, BITS>,
{
    /// Ends a pulse that a fault or a restart left half made.
    fn lower_enable(&mut self, delay: &mut impl DelayNs) -> Result<(), P::Error> {
        self.bus.forget();
        delay.delay_ns(E_HIGH_NS.into());
        self.enable.set(Chips::Both, false)?;
        delay.delay_ns(E_RECOVERY_NS.into());
        Ok(())
    }

    fn write_byte(&mut self, transfer: Transfer, delay: &mut impl DelayNs) -> Result<(), P::Error> {
        let (kind, chips, byte) = (transfer.kind, transfer.chips(), transfer.byte());
        self.rw.turn_to_write()?;
        self.rs.set_state((kind == Kind::Data).into())?;
        // A 4-bit bus takes the high nibble first.
        let mut word = if BITS == 8 { byte } else { byte >> 4 };
        let mut is_last = BITS == 8 || kind == Kind::Sync;
        loop {
            let strobe = |high| self.enable.set(chips, high);
            self.bus.write(word, E_PULSE, strobe, delay)?;
            if is_last {
                return Ok(());
            }
            (word, is_last) = (byte & 0x0F, true);
        }
    }

    fn read_byte(
        &mut self,
        kind: Kind,
        chip: Chips,
        delay: &mut impl DelayNs,
    ) -> Result<u8, P::Error> {
        self.rs.set_state((kind == Kind::Data).into())?;
        let mut strobe = |high| self.enable.set(chip, high);
        let first = self.rw.read_pulse(&mut self.bus, &mut strobe, delay)?;
        if BITS == 8 {
            return Ok(first);
        }
        let second = self.rw.read_pulse(&mut self.bus, &mut strobe, delay)?;
        Ok(first << 4 | second & 0x0F)
    }
}

blocking_and_async!(
    impl<RS, E, P, RW, const BITS: u8> Interface for Parallel<RS, E, P, RW, BITS>
    where
        P: DataPort<BITS>,
        RS: OutputPin<Error = P::Error>,
        E: Enable<P::Error>,
        RW: Turn<P, BITS>,
    {
        fn send(
            &mut self,
            step: Step<Transfer>,
            _: &mut Plan<'_, Transfer>,
            _: &Config,
            delay: &mut impl DelayNs,
        ) -> Result<Wait, P::Error> {
            match step.transfer.kind {
                Kind::Rest => self.lower_enable(delay)?,
                Kind::Backlight => {}
                _ => self.write_byte(step.transfer, delay)?,
            }
            Ok(step.wait)
        }

        fn is_busy(&mut self, _: &Config, delay: &mut impl DelayNs) -> Result<bool, P::Error> {
            let mut ask = |chip| self.read_byte(Kind::Instruction, chip, delay).map(Status);
            let busy =
                ask(Chips::First)?.is_busy() || E::TWO_CHIPS && ask(Chips::Second)?.is_busy();
            if BITS == 8 {
                // One pulse is shorter than the time that the chip takes over it.
                delay.delay_ns(STATUS_NS - u32::from(E_CYCLE_NS));
            }
            Ok(busy)
        }

        fn abort(&mut self, _: &Config, delay: &mut impl DelayNs) -> Result<(), P::Error> {
            self.lower_enable(delay)
        }
    }
);

blocking_and_async!(
    impl<RS, E, P, RW, const BITS: u8> ReadInterface for Parallel<RS, E, P, ReadWrite<RW>, BITS>
    where
        P: ReadPort<BITS>,
        RS: OutputPin<Error = P::Error>,
        E: Enable<P::Error>,
        RW: OutputPin<Error = P::Error>,
    {
        fn read(
            &mut self,
            source: Transfer,
            _: &Config,
            delay: &mut impl DelayNs,
        ) -> Result<u8, P::Error> {
            self.read_byte(source.kind, source.chips(), delay)
        }
    }
);
