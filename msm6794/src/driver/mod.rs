//! The direct driver: every call goes to the chip at once.

mod bands;
mod commands;
mod read;
mod self_test;

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::state::{Pointer, State};
use crate::{Buffered, Config, Wiring};

/// An MSM6794, or a master and its slave, on the wiring `I`. Every call goes to the chip, and
/// returns when the chip is ready and deselected.
///
/// Settings (display, standby, word length, increment) are kept, and [`init`](Self::init) applies
/// them again. The picture is kept only by the [`Buffered`] driver.
#[derive(Debug)]
pub struct Msm6794<I, D, M = Blocking> {
    pub(crate) chip: Chip<I, D, M>,
    position: Position,
}

/// Where the next word of `write_data` or `read_data` goes.
#[derive(Clone, Copy, Debug)]
struct Position {
    chip: u8,
    x: u8,
    y: u8,
}

impl Position {
    const HOME: Self = Self {
        chip: 0,
        x: 0,
        y: 0,
    };
}

impl<I: Wiring, D> Msm6794<I, D> {
    /// Takes the hardware without touching it. `delay` must never return early.
    pub const fn new(interface: I, delay: D, config: Config) -> Self {
        Self::from_chip(Chip {
            link: Link::new(interface, delay),
            state: State::NEW,
            config,
        })
    }

    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay).
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Msm6794<I, D, oki_common::Async> {
        let chip = Chip {
            link: self.chip.link.into_async(),
            config: self.chip.config,
            state: self.chip.state,
        };
        let position = self.position;
        Msm6794 { chip, position }
    }
}

impl<I: Wiring, D, M> Msm6794<I, D, M> {
    pub(crate) const fn from_chip(chip: Chip<I, D, M>) -> Self {
        let position = Position::HOME;
        Self { chip, position }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Adds a blank picture and a copy of the RAM: 1,536 bytes for each chip. Unless the screen is
    /// blank too, the first flush starts the chip again.
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        Buffered::new(self.chip)
    }

    /// The registers as they must be for a word at the position.
    fn pointer(&self) -> Pointer {
        Pointer {
            control: self.chip.config.control(self.chip.state.settings.mode),
            x: self.position.x,
            y: self.position.y,
        }
    }

    fn check_awake(&self) -> Result<(), Invalid> {
        match self.chip.state.settings.is_standby() {
            true => Err(Invalid::Unsupported),
            false => Ok(()),
        }
    }
}

blocking_and_async!(
    impl<I, D> Msm6794<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, with a blank screen. Call it again to recover from a
        /// fault or a loss of power. It takes as long as writing the whole screen.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.position = Position::HOME;
            io!(self.chip.init(&[]))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Msm6794<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        self.position = Position::HOME;
        self.chip.init_step(&[], now_us)
    }
}
