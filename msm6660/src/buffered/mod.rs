//! The buffered driver: draw freely, and only the blocks that changed are sent.

mod draw;
mod flush;
mod text;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oki_common::link::Interface;
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::interface::Images;
use crate::{Glass, Msm6660, Serial, Wiring};
use flush::Shown;
use text::Position;

/// One MSM6660 or several, with a copy of every segment. Drawing moves no pin;
/// [`flush`](Self::flush) sends what has changed. Made by [`Msm6660::into_buffered`].
///
/// After any fault, the next flush starts the chips again and restores segments and settings.
/// After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
pub struct Buffered<I: Wiring, D, M = Blocking> {
    chip: Chip<I, D, M>,
    wanted: I::Images,
    shown: Shown<I::Images>,
    glass: Glass,
    position: Position,
    last_error: Option<Invalid>,
    /// Whether `init_step` has done its first part, and is now flushing.
    restoring: bool,
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    pub(crate) fn new(mut chip: Chip<I, D, M>) -> Self {
        if !chip.state.is_blank {
            chip.link.invalidate();
        }
        Self {
            chip,
            wanted: Images::DARK,
            shown: Shown::DARK,
            glass: Glass::BARE,
            position: Position::START,
            last_error: None,
            restoring: false,
        }
    }

    /// Drops the buffer, with any drawing that was not flushed.
    ///
    /// Settings stay as chosen, flushed or not, and go out by the next `init` at the latest.
    pub fn into_direct(mut self) -> Msm6660<I, D, M> {
        self.chip.state.is_blank = false;
        Msm6660 { chip: self.chip }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }
}

impl<B, BL: OutputPin, LT, D, M, const CHIPS: usize> Buffered<Serial<B, BL, LT, CHIPS>, D, M>
where
    Serial<B, BL, LT, CHIPS>: Wiring,
{
    /// Shows or hides every segment through BL, from the next flush.
    pub fn set_display_on(&mut self, on: bool) {
        self.chip.state.on = on;
    }
}

impl<B, BL, LT: OutputPin, D, M, const CHIPS: usize> Buffered<Serial<B, BL, LT, CHIPS>, D, M>
where
    Serial<B, BL, LT, CHIPS>: Wiring,
{
    /// Lights every segment through LT, or stops that, from the next flush.
    pub fn set_lamp_test(&mut self, on: bool) {
        self.chip.state.lamp_test = on;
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
            self.chip.link.invalidate();
            io!(self.flush())
        }

        /// Sends what has changed, after starting the chips if they need that.
        pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
            self.restoring = false;
            if !self.chip.link.is_ready() {
                self.shown = Shown::DARK;
                io!(self.chip.init())?;
            }
            let Chip {
                link,
                config,
                state,
            } = &mut self.chip;
            let (shown, wanted) = (&mut self.shown, self.wanted.each());
            io!(link.run(&(), &mut || shown.next_step(wanted, state, config)))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Buffered<I, D> {
    /// [`init`](Self::init), one frame a call. Call it until it is done.
    ///
    /// The chip is never busy, so `now_us` only makes this call like that of the other drivers.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !core::mem::replace(&mut self.restoring, true) {
            self.chip.link.invalidate();
        }
        self.flush_step(now_us)
    }

    /// [`flush`](Self::flush), one frame a call. Drawing between calls is fine.
    ///
    /// The chip is never busy, so `now_us` only makes this call like that of the other drivers.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.chip.link.is_ready() {
            self.chip.init_step(now_us)?;
            self.shown = Shown::DARK;
        }
        let Chip {
            link,
            config,
            state,
        } = &mut self.chip;
        let (shown, wanted) = (&mut self.shown, self.wanted.each());
        link.run_step(&(), &mut || shown.next_step(wanted, state, config), now_us)?;
        self.restoring = false;
        Ok(())
    }
}
