//! The error of every simulated pin and bus, and how one is injected.

use core::fmt;

use embedded_hal::{digital, i2c, spi};

use crate::board::Board;

/// The error of the simulated pins, SPI and I²C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A failure asked for with [`Sim::fail_after`](crate::Sim::fail_after).
    Injected,
    /// No I²C device answered to the address.
    NoAcknowledge,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "injected fault",
            Self::NoAcknowledge => "no I²C device acknowledged the address",
        })
    }
}

impl core::error::Error for Fault {}

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected => i2c::ErrorKind::Other,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
        }
    }
}

/// How an operation fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// It returns an error and does nothing. Later operations work.
    WithoutEffect,
    /// It moves its pin or sends its byte, then returns an error. Later operations work.
    WithEffect,
    /// It and all later ones do nothing until [`Sim::revive`](crate::Sim::revive), as when the
    /// microcontroller restarts. The wires keep their levels.
    UntilRevived,
}

/// The failure to come, and how many operations succeed before it.
pub(crate) type Injector = Option<(u64, Failure)>;

impl Board {
    /// Counts one operation and carries it out, unless it is the one to fail.
    pub(crate) fn operate<T>(
        &mut self,
        operation: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, Fault> {
        self.stats.operations += 1;
        match &mut self.injector {
            None => {}
            Some((0, failure)) => {
                let failure = *failure;
                if failure != Failure::UntilRevived {
                    self.injector = None;
                }
                if failure == Failure::WithEffect {
                    operation(self);
                }
                return Err(Fault::Injected);
            }
            Some((remaining, _)) => *remaining -= 1,
        }
        Ok(operation(self))
    }
}
