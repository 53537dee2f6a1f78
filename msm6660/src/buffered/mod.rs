//! The buffered driver: draw freely, and only the blocks that changed are sent.

mod canvas;
mod draw;
mod flush;
mod text;

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::init::Init;
use crate::latches::{Latches, Picture};
use crate::state::Engine;
use crate::{Glass, Msm6660, Wiring};
use flush::Shown;
use text::Position;

/// One MSM6660 or several, with a copy of every segment. Drawing moves no pin;
/// [`flush`](Self::flush) sends what has changed. Made by [`Msm6660::into_buffered`].
///
/// After any fault, the next flush starts the chips again and restores segments and settings.
/// [`refresh`](Self::refresh) mends what the driver cannot see, such as a loss of power.
#[derive(Debug)]
pub struct Buffered<I: Wiring, D, M = Blocking> {
    engine: Engine<I, D, M>,
    wanted: I::Picture,
    shown: Shown<I::Picture>,
    glass: Glass,
    position: Position,
    last_error: Option<Invalid>,
    /// What `nb` steps have begun and not finished.
    under_way: Option<Job>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    Init,
    Refresh,
}

impl<I: Wiring, D, M> Msm6660<I, D, M> {
    /// Adds a dark buffer.
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        Buffered {
            engine: self.engine,
            wanted: Picture::filled(Latches::DARK),
            shown: Shown::filled(Latches::UNKNOWN),
            glass: Glass::BARE,
            position: Position::START,
            last_error: None,
            under_way: None,
        }
    }
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    /// Takes over chips that are already running, in place of `init`. No pin moves, and CE must be
    /// low. The next flush sends the whole picture, without clearing. Only a bad config is refused.
    pub fn adopt(&mut self) -> Result<(), Invalid> {
        self.engine.config.check(I::CHIPS)?;
        self.forget();
        self.engine.link.adopt();
        Ok(())
    }

    /// Drops the buffer, with any drawing that was not flushed.
    ///
    /// Settings stay as chosen, flushed or not, and go out by the next `init` at the latest.
    pub fn into_direct(self) -> Msm6660<I, D, M> {
        Msm6660 {
            engine: self.engine,
        }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.engine.link.release()
    }

    fn forget(&mut self) {
        self.engine.state.forget();
        self.shown = Shown::filled(Latches::UNKNOWN);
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
            glass: self.glass,
            position: self.position,
            last_error: self.last_error,
            under_way: None,
        }
    }
}

blocking_and_async!(
    impl<I, D> Buffered<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chips up from any state, and shows the buffer with its settings.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.engine.link.invalidate();
            io!(self.flush())
        }

        /// Sends what has changed, after starting the chips if they need that.
        pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
            self.under_way = None;
            if !self.engine.link.is_ready() {
                io!(self.engine.init(&Init))?;
            }
            let (shown, wanted) = (&mut self.shown, &self.wanted);
            io!(self
                .engine
                .run(|state, config| shown.next_step::<I>(wanted, state, config)))
        }

        /// Sends the whole picture again without clearing, which mends what noise or a loss of
        /// power has spoilt. A picture that was right does not change.
        pub fn refresh(&mut self) -> Result<(), Error<I::Error>> {
            self.forget();
            io!(self.flush())
        }
    }
);

/// The chip is never busy, so `now_us` only makes these calls like those of the other drivers.
impl<I: Wiring + Interface, D: DelayNs> Buffered<I, D> {
    /// [`init`](Self::init), one frame a call. Call it until it is done.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if self.under_way.replace(Job::Init) != Some(Job::Init) {
            self.engine.link.invalidate();
        }
        self.flush_step(now_us)
    }

    /// [`refresh`](Self::refresh), one frame a call. Call it until it is done.
    pub fn refresh_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if self.under_way.is_none() {
            self.under_way = Some(Job::Refresh);
            self.forget();
        }
        self.flush_step(now_us)
    }

    /// [`flush`](Self::flush), one frame a call. Drawing between calls is fine.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.engine.link.is_ready() {
            self.engine.init_step(&Init, now_us)?;
        }
        let (shown, wanted) = (&mut self.shown, &self.wanted);
        self.engine.run_step(
            |state, config| shown.next_step::<I>(wanted, state, config),
            now_us,
        )?;
        self.under_way = None;
        Ok(())
    }
}
