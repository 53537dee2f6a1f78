//! The direct driver: every call goes to the chip at once.

mod commands;
mod read;
mod self_test;
mod text;

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::text::driver::Writer;
use oki_common::{Blocking, Error, blocking_and_async};

use crate::chip::Chip;
use crate::state::State;
use crate::{Buffered, Config, Wiring};

/// An ML9040 on the wiring `I`. Every call goes to the chip, and returns when the chip is ready.
///
/// Settings (display, cursor, entry mode, backlight) are kept, and [`init`](Self::init) applies
/// them again. Text and glyphs are kept only by the [`Buffered`] driver.
pub struct Ml9040<I: Wiring, D, M = Blocking> {
    pub(crate) chip: Chip<I, D, M>,
    pub(crate) writer: Writer,
    /// A bit for each slot that the user has filled, which automatic glyphs must leave alone.
    pub(crate) defined_slots: u8,
    pub(crate) last_error: Option<Error<I::Error>>,
}

impl<I: Wiring, D> Ml9040<I, D> {
    /// Takes the hardware without touching it. `delay` must never return early.
    pub const fn new(interface: I, delay: D, config: Config) -> Self {
        Self {
            chip: Chip {
                link: Link::new(interface, delay),
                config,
                state: State::new(),
                checked: config.check::<I>(),
            },
            writer: config.writer(),
            defined_slots: 0,
            last_error: None,
        }
    }

    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay).
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Ml9040<I, D, oki_common::Async> {
        Ml9040 {
            chip: self.chip.into_async(),
            writer: self.writer,
            defined_slots: self.defined_slots,
            last_error: self.last_error,
        }
    }
}

impl<I: Wiring, D, M> Ml9040<I, D, M> {
    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Adds a blank buffer of 80 cells, which is enough for any panel with one chip.
    ///
    /// Glyphs that were defined so far keep their slots. Define them again on the buffered driver
    /// to have them restored after a loss of power.
    #[inline(always)]
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        const {
            assert!(
                !I::TWO_CHIPS,
                "a 40×4 panel needs into_buffered_with::<160>()"
            )
        };
        self.into_buffered_with()
    }

    /// Adds a blank buffer of `CELLS` cells: fewer to save RAM, or 160 for a 40×4 panel. If the
    /// panel has more, `init` and `flush` fail with [`Invalid::Geometry`](crate::Invalid).
    #[inline(always)]
    pub fn into_buffered_with<const CELLS: usize>(self) -> Buffered<I, D, M, CELLS> {
        Buffered::new(self)
    }
}

blocking_and_async!(
    impl<I, D> Ml9040<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, with a blank screen. Call it again to recover from a
        /// fault or a loss of power. It includes the 15 ms that the chip needs after power-on.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.writer.home();
            io!(self.chip.init())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Ml9040<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        self.writer.home();
        self.chip.init_step(now_us)
    }
}
