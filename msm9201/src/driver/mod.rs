//! The direct driver: every call goes to the chip at once.

mod commands;
mod text;

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::text::driver::Writer;
use oki_common::{Blocking, Error, blocking_and_async};

use crate::chip::Chip;
use crate::frame::{Framer, Item};
use crate::state::State;
use crate::{Buffered, Config, Wiring};

/// An MSM9201 on the wiring `I`. Every call goes to the chip, and returns when the chip is ready.
///
/// Settings (brightness, lights, ports) are kept, and [`init`](Self::init) applies them again.
/// Text, symbols and glyphs are kept only by the [`Buffered`] driver.
pub struct Msm9201<I: Wiring, D, M = Blocking> {
    pub(crate) chip: Chip<I, D, M>,
    pub(crate) writer: Writer,
    /// A bit for each slot that the user has filled, which automatic glyphs must leave alone.
    pub(crate) defined_slots: u16,
    pub(crate) last_error: Option<Error<I::Error>>,
}

impl<I: Wiring, D> Msm9201<I, D> {
    /// Takes the hardware without touching it. `delay` must never return early.
    pub const fn new(interface: I, delay: D, config: Config) -> Self {
        Self {
            chip: Chip {
                link: Link::new(interface, delay),
                tube: config.tube,
                state: State::new(),
            },
            writer: config.writer(),
            defined_slots: 0,
            last_error: None,
        }
    }

    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay).
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Msm9201<I, D, oki_common::Async> {
        Msm9201 {
            chip: self.chip.into_async(),
            writer: self.writer,
            defined_slots: self.defined_slots,
            last_error: self.last_error,
        }
    }
}

impl<I: Wiring, D, M> Msm9201<I, D, M> {
    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Adds a blank buffer. Settings stay, and slots filled so far are reserved.
    #[inline(always)]
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        Buffered::new(self)
    }

    fn check_ready(&self) -> Result<(), Error<I::Error>> {
        let ready = self.chip.link.is_ready();
        ready.then_some(()).ok_or(Error::NotInitialized)
    }
}

blocking_and_async!(
    impl<I, D> Msm9201<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, with a blank tube and undefined glyphs. Call it again
        /// to recover from a fault or a loss of power. It includes the 300 µs that the chip needs
        /// after power-on.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.writer.home();
            self.defined_slots = 0;
            io!(self.chip.init(self.writer.blank()))
        }

        /// Sends items until `next_item` gives none, in as few frames as the addresses allow.
        fn send(
            &mut self,
            next_item: &mut (dyn FnMut() -> Item + Send),
        ) -> Result<(), Error<I::Error>> {
            let mut framer = Framer::IDLE;
            let plan = &mut || framer.step(true, |_| next_item());
            io!(self.chip.link.run(&(), plan))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Msm9201<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        self.writer.home();
        self.defined_slots = 0;
        self.chip.init_step(self.writer.blank(), now_us)
    }
}
