//! The direct driver: every call goes to the chip at once.

mod commands;
mod icons;
mod read;
mod text;

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::text::driver::Writer;
use oki_common::{Blocking, Error, blocking_and_async};

use crate::chip::Chip;
use crate::state::State;
use crate::{Buffered, Config, Wiring};

/// An MSM6665 on the wiring `I`. Every call goes to the chip, and returns when the chip is ready.
///
/// Settings (display, banks, blink pattern, icon blink mode, load option, SO) are kept, and
/// [`init`](Self::init) applies them again. The picture is kept only by the [`Buffered`] driver.
pub struct Msm6665<I: Wiring, D, M = Blocking> {
    pub(crate) chip: Chip<I, D, M>,
    pub(crate) writer: Writer,
    /// The address of the top left cell.
    pub(crate) origin: u8,
    pub(crate) last_error: Option<Error<I::Error>>,
}

impl<I: Wiring, D> Msm6665<I, D> {
    /// Takes the hardware without touching it. `delay` must never return early.
    pub const fn new(interface: I, delay: D, config: Config) -> Self {
        Self {
            chip: Chip {
                link: Link::new(interface, delay),
                config,
                state: State::new(I::POLLS),
            },
            writer: config.writer(),
            origin: 0,
            last_error: None,
        }
    }

    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay).
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Msm6665<I, D, oki_common::Async> {
        Msm6665 {
            chip: self.chip.into_async(),
            writer: self.writer,
            origin: self.origin,
            last_error: self.last_error,
        }
    }
}

impl<I: Wiring, D, M> Msm6665<I, D, M> {
    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Adds a blank buffer, which the first flush shows.
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        Buffered::new(self)
    }
}

blocking_and_async!(
    impl<I, D> Msm6665<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, with no text, cursor, blink or icon. Call it again
        /// to recover from a fault or a loss of power.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.writer.home();
            io!(self.chip.init())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Msm6665<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        self.writer.home();
        self.chip.init_step(now_us)
    }
}
