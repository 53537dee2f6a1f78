//! The buffered driver: draw freely, and only the change is sent.

mod draw;
mod frame;
mod planes;

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::text::driver::impl_text;
use oki_common::{Blocking, Error, blocking_and_async};

use crate::chip::Chip;
use crate::state::Screen;
use crate::{Msm6665, Wiring};
use frame::Frame;

/// An MSM6665 with a copy of its text, cursors, blinks and icons. Drawing and settings move no
/// pin; [`flush`](Self::flush) sends what has changed. Made by [`Msm6665::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores the picture and settings.
/// After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
pub struct Buffered<I, D, M = Blocking> {
    chip: Chip<I, D, M>,
    frame: Frame,
    /// Whether `init_step` has done its first part, and is now flushing.
    restoring: bool,
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    pub(crate) fn new(lcd: Msm6665<I, D, M>) -> Self {
        let Msm6665 {
            mut chip, writer, ..
        } = lcd;
        if chip.state.screen >= Screen::Marked {
            // Init is the quickest way to be rid of marks in unknown places.
            chip.link.invalidate();
        }
        Self {
            frame: Frame::new(writer, chip.state.screen == Screen::Blank),
            chip,
            restoring: false,
        }
    }

    /// Drops the buffer, with any drawing that was not flushed. Text goes on in the shown bank.
    ///
    /// Settings stay as chosen, flushed or not, and go out by the next `init` at the latest.
    pub fn into_direct(self) -> Msm6665<I, D, M> {
        Msm6665 {
            origin: self.chip.state.shown_origin(&self.chip.config),
            chip: self.chip,
            writer: self.frame.text.into_writer(),
            last_error: None,
        }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }
}

blocking_and_async!(
    impl<I, D> Buffered<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, and shows the buffer with its settings.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.chip.link.invalidate();
            io!(self.flush()).map(drop)
        }

        /// Sends what has changed, after starting the chip if it needs that. Returns how many cells
        /// show a substitute for their character.
        pub fn flush(&mut self) -> Result<usize, Error<I::Error>> {
            self.restoring = false;
            let Self { chip, frame, .. } = self;
            if !chip.link.is_ready() {
                frame.assume_blank();
                io!(chip.init())?;
            }
            io!(chip.run(|state, config| frame.next_step(state, config)))?;
            Ok(frame.text.substituted())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Buffered<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !core::mem::replace(&mut self.restoring, true) {
            self.chip.link.invalidate();
        }
        self.flush_step(now_us).map(drop)
    }

    /// [`flush`](Self::flush), one transfer a call, without waiting. Drawing between calls is fine.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<usize, Error<I::Error>> {
        let Self { chip, frame, .. } = self;
        if !chip.link.is_ready() {
            chip.init_step(now_us)?;
            frame.assume_blank();
        }
        let (state, config) = (&mut chip.state, &chip.config);
        let mut plan = || frame.next_step(state, config);
        chip.link.run_step(config, &mut plan, now_us)?;
        self.restoring = false;
        Ok(frame.text.substituted())
    }
}

impl_text!(drawing [I, D, M] Buffered<I, D, M>, buffer: frame.text, own_clear);
impl_text!(buffered [I: Wiring + Interface, D: DelayNs] Buffered<I, D>, error: Error<I::Error>);
