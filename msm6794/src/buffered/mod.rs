//! The buffered driver: draw freely, and only the change is sent.

mod draw;
mod flush;
mod repair;

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::command::{FLAGS, INCREMENT_X, SIX_BITS};
use crate::init::Fill;
use crate::interface::Ram;
use crate::state::{self, Engine, Start};
use crate::{Msm6794, Wiring};
use flush::{Flush, Pictures};

/// An MSM6794 as an embedded-graphics `DrawTarget`. Drawing moves no pin; [`flush`](Self::flush)
/// sends what has changed. Made by [`Msm6794::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores the picture and the settings.
/// Against noise and a loss of power, which the driver cannot see, call [`refresh`](Self::refresh)
/// from time to time.
#[derive(Debug)]
pub struct Buffered<I: Wiring, D, M = Blocking> {
    engine: Engine<I, D, M>,
    wanted: I::Ram,
    shown: I::Ram,
    /// Whether the chip runs, but may hold something else than `shown` and the state say.
    is_stale: bool,
    flush: Flush,
    stepping: Option<Job>,
}

/// What `nb` steps have begun, and the next flush that ends completes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    Init,
    Refresh,
}

impl<I: Wiring, D, M> Msm6794<I, D, M> {
    /// Adds a blank picture and a copy of the RAM: 1,536 bytes for each chip. Unless the screen is
    /// blank too, the first flush sends all of it.
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        let mut engine = self.engine;
        if engine.link.is_starting() {
            engine.link.invalidate();
        }
        let state = &mut engine.state;
        state.settings.mode = INCREMENT_X;
        let six_bits = (0..I::CHIPS).any(|chip| state.held(chip).pointer.control & SIX_BITS != 0);
        Buffered {
            is_stale: six_bits || !state.is_blank,
            engine,
            wanted: Ram::BLANK,
            shown: Ram::BLANK,
            flush: Flush::DONE,
            stepping: None,
        }
    }
}

#[cfg(feature = "async")]
impl<I: Wiring, D> Buffered<I, D> {
    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay). Needs the `async` feature.
    pub fn into_async(self) -> Buffered<I, D, oki_common::Async> {
        Buffered {
            engine: self.engine.into_async(),
            wanted: self.wanted,
            shown: self.shown,
            is_stale: self.is_stale,
            flush: self.flush,
            stepping: None,
        }
    }
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    /// Drops the buffers, with whatever was not flushed. The position is the top left, with 8-bit
    /// words along the rows. If a stepped job is under way, the direct driver needs an `init`.
    pub fn into_direct(mut self) -> Msm6794<I, D, M> {
        let Engine { link, state, .. } = &mut self.engine;
        match link.is_ready() && !state.is_selected() {
            true => state.settings.flags = state.held(0).address & FLAGS,
            false => link.invalidate(),
        }
        Msm6794::from_engine(self.engine)
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.engine.link.release()
    }

    /// Takes over a chip that is already running with this config and the driver's settings, in
    /// place of `init`. No pin moves; the next flush is a [`refresh`](Self::refresh), which sends the
    /// whole picture without clearing. A config that `init` would refuse is refused.
    pub fn adopt(&mut self) -> Result<(), Invalid> {
        state::adopt(&mut self.engine)?;
        self.is_stale = true;
        Ok(())
    }

    /// Whether a flush must go through the init flow, in place of sending changes.
    fn needs_fill(&self) -> bool {
        self.is_stale || !self.engine.link.is_ready()
    }

    /// Init fills the RAM anyway, so it is given the picture in place of a blank one.
    fn begin_fill(&mut self) -> Start {
        self.shown = self.wanted;
        self.flush = Flush::DONE;
        self.is_stale = false;
        let Engine { link, state, .. } = &mut self.engine;
        let start = match (link.is_ready(), link.is_starting()) {
            (true, _) => state.warm_start(),
            (_, true) => state.start,
            _ => Start::Cold,
        };
        link.invalidate();
        start
    }
}

blocking_and_async!(
    impl<I, D> Buffered<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, and shows the picture with its settings.
        ///
        /// The board's own reset must be over: see [`Msm6794::init`].
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.engine.link.invalidate();
            io!(self.flush())
        }

        /// Sends what has changed, after starting the chip if it needs that.
        pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
            self.stepping = None;
            if self.needs_fill() {
                let start = self.begin_fill();
                let image = self.shown.as_ref().as_flattened();
                return io!(self.engine.init(&Fill { start, image }));
            }
            let (wanted, shown) = (self.wanted.as_ref(), self.shown.as_mut());
            let (flush, mut pictures) = (&mut self.flush, Pictures { wanted, shown });
            io!(self
                .engine
                .run(|state, config| flush.next_step::<I>(&mut pictures, state, config)))
        }

        /// A [`flush`](Self::flush) that trusts nothing: it regains step with the chip, and sends
        /// every register and the whole picture. It neither clears nor pulses RESET, so a healthy
        /// screen does not flicker.
        ///
        /// No register can be reached without also setting DISP. So after a loss of power, the screen
        /// shows junk until the picture has been written over it.
        pub fn refresh(&mut self) -> Result<(), Error<I::Error>> {
            self.is_stale = true;
            io!(self.flush())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Buffered<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if self.stepping.replace(Job::Init) != Some(Job::Init) {
            self.engine.link.invalidate();
        }
        self.flush_step(now_us)
    }

    /// [`flush`](Self::flush), one transfer a call, without waiting. Drawing between calls is fine.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if self.needs_fill() {
            let start = match self.engine.link.is_starting() {
                true => self.engine.state.start,
                false => self.begin_fill(),
            };
            let image = self.shown.as_ref().as_flattened();
            self.engine.init_step(&Fill { start, image }, now_us)?;
        }
        let (wanted, shown) = (self.wanted.as_ref(), self.shown.as_mut());
        let (flush, mut pictures) = (&mut self.flush, Pictures { wanted, shown });
        self.engine.run_step(
            |state, config| flush.next_step::<I>(&mut pictures, state, config),
            now_us,
        )?;
        self.stepping = None;
        Ok(())
    }

    /// [`refresh`](Self::refresh), one transfer a call, without waiting. Once it has begun,
    /// [`flush_step`](Self::flush_step) takes it further too.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn refresh_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if self.stepping.is_none() {
            self.stepping = Some(Job::Refresh);
            // An init that is under way sends everything anyway.
            self.is_stale = self.engine.link.is_ready();
        }
        self.flush_step(now_us)
    }
}
