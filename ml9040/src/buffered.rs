//! The buffered driver: draw freely, and only the change is sent.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Step};
use oki_common::text::TallGlyph;
use oki_common::text::driver::{TextBuffer, Update, impl_text};
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::interface::{Backpack, Transfer};
use crate::state::{Job, Screen, State};
use crate::{Config, Cursor, EntryMode, Ml9040, Wiring};

const SLOTS: usize = 8;

/// An ML9040 with a copy of its screen. Drawing moves no pin; [`flush`](Self::flush) sends what
/// has changed. Made by [`Ml9040::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores text, glyphs and settings.
/// After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
pub struct Buffered<I, D, M = Blocking, const CELLS: usize = 80> {
    chip: Chip<I, D, M>,
    text: TextBuffer<CELLS, SLOTS>,
    job: Option<Job>,
    /// Whether `init_step` has done its first part, and is now flushing.
    restoring: bool,
}

impl<I: Wiring, D, M, const CELLS: usize> Buffered<I, D, M, CELLS> {
    pub(crate) fn new(lcd: Ml9040<I, D, M>) -> Self {
        let Ml9040 {
            mut chip,
            writer,
            defined_slots,
            ..
        } = lcd;
        let mut text = TextBuffer::clipped(writer);
        for slot in (0..SLOTS as u8).filter(|slot| defined_slots >> slot & 1 != 0) {
            let _ = text.reserve_glyph(slot);
        }
        chip.state.settings.entry = EntryMode::Increment;
        match chip.state.screen {
            Screen::Blank => text.assume_blank(),
            Screen::Written => {}
            Screen::Shifted => chip.link.invalidate(),
        }
        Self {
            chip,
            text,
            job: None,
            restoring: false,
        }
    }

    /// Drops the buffer, with whatever was not flushed.
    pub fn into_direct(mut self) -> Ml9040<I, D, M> {
        if self.job.is_some() {
            self.chip.link.invalidate();
        }
        Ml9040 {
            chip: self.chip,
            defined_slots: self.text.user_slots() as u8,
            writer: self.text.into_writer(),
            last_error: None,
        }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Shows or hides the whole screen, from the next flush.
    pub fn set_display_on(&mut self, on: bool) {
        self.chip.state.settings.on = on;
    }

    /// Chooses how the place of the next character is marked, from the next flush.
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.chip.state.settings.cursor = cursor;
    }

    fn check_capacity(&self) -> Result<(), Error<I::Error>> {
        Ok(self.text.fits().then_some(()).ok_or(Invalid::Geometry)?)
    }

    fn start_afresh(&mut self) {
        self.text.assume_blank();
        self.job = None;
    }
}

impl<I2C, X, RW, D, M, const CELLS: usize> Buffered<Backpack<I2C, X, RW>, D, M, CELLS> {
    /// Switches the backpack's backlight, from the next flush.
    pub fn set_backlight(&mut self, on: bool) {
        self.chip.state.settings.backlight = on;
    }
}

/// The next transfer on the way from the shown screen to the wanted one.
///
/// An address set costs the same as a character, so no unchanged cell is ever worth rewriting.
fn next_step<const CELLS: usize>(
    text: &mut TextBuffer<CELLS, SLOTS>,
    job: &mut Option<Job>,
    state: &mut State,
    config: &Config,
) -> Option<Step<Transfer>> {
    if job.is_none() {
        *job = Some(match text.next_update() {
            Some(Update::Put { put, .. }) => Job::put(config, put),
            Some(Update::Load { slot, glyph }) => Job::load(slot, glyph),
            None => return state.finish(config, text.writer().cursor()),
        });
    }
    state.work(config, job)
}

blocking_and_async!(
    impl<I, D, const CELLS: usize> Buffered<I, D, Mode, CELLS>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chip up from any state, and shows the buffer with its glyphs and settings.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.chip.link.invalidate();
            io!(self.flush()).map(drop)
        }

        /// Sends what has changed, after starting the chip if it needs that. Returns how many cells
        /// show a substitute for their character.
        pub fn flush(&mut self) -> Result<usize, Error<I::Error>> {
            self.check_capacity()?;
            self.restoring = false;
            if !self.chip.link.is_ready() {
                self.start_afresh();
                io!(self.chip.init())?;
            }
            let (text, job) = (&mut self.text, &mut self.job);
            io!(self
                .chip
                .run(|state, config| next_step(text, job, state, config)))?;
            Ok(self.text.substituted())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs, const CELLS: usize> Buffered<I, D, Blocking, CELLS> {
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
        self.check_capacity()?;
        if !self.chip.link.is_ready() {
            self.chip.init_step(now_us)?;
            self.start_afresh();
        }
        let Self {
            chip:
                Chip {
                    link,
                    config,
                    state,
                },
            text,
            job,
            ..
        } = self;
        link.run_step(config, &mut || next_step(text, job, state, config), now_us)?;
        self.restoring = false;
        Ok(self.text.substituted())
    }
}

impl_text!(drawing [I, D, M, const CELLS: usize] Buffered<I, D, M, CELLS>, buffer: text);
impl_text!(glyphs [I, D, M, const CELLS: usize] Buffered<I, D, M, CELLS>,
    buffer: text, glyph: impl Into<TallGlyph>);
impl_text!(buffered [I: Wiring + Interface, D: DelayNs, const CELLS: usize]
    Buffered<I, D, Blocking, CELLS>, error: Error<I::Error>);
