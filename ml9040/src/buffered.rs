//! The buffered driver: draw freely, and only the change is sent.

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::text::TallGlyph;
use oki_common::text::driver::{TextBuffer, Update, Writer, impl_text};
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::command::DisplayMode;
use crate::geometry::Location;
use crate::interface::{Backpack, Transfer};
use crate::load::Load;
use crate::state::{Counter, Screen, State};
use crate::{Config, Cursor, Direction, EntryMode, Ml9040, Wiring};

const SLOTS: usize = 8;

/// Finds the place of a visible cursor.
type CursorFinder = fn(&Config, &Writer) -> Option<Location>;

/// An update from the buffer that is not all sent yet.
#[derive(Clone, Copy, Debug)]
enum Job {
    None,
    Put(Location, u8),
    Load(Load),
}

/// An ML9040 with a copy of its screen. Drawing moves no pin; [`flush`](Self::flush) sends what
/// has changed. Made by [`Ml9040::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores text, glyphs and settings.
/// After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
// With the small fields first, a Thumb instruction can reach them in one step.
#[repr(C)]
pub struct Buffered<I, D, M = Blocking, const CELLS: usize = 80> {
    chip: Chip<I, D, M>,
    /// Whether `init_step` has done its first part, and is now flushing.
    restoring: bool,
    picture: Picture<CELLS>,
}

#[derive(Debug)]
#[repr(C)]
struct Picture<const CELLS: usize> {
    job: Job,
    /// `None` while the cursor is hidden. A program that never shows one links no code for it.
    find_cursor: Option<CursorFinder>,
    text: TextBuffer<CELLS, SLOTS>,
}

impl<I: Wiring, D, M, const CELLS: usize> Buffered<I, D, M, CELLS> {
    /// Inlined, so that the buffer is built in place, not copied.
    #[inline(always)]
    pub(crate) fn new(lcd: Ml9040<I, D, M>) -> Self {
        let mut chip = lcd.chip;
        chip.state.settings.entry = EntryMode::Increment;
        let (columns, rows) = lcd.writer.size();
        let fits = usize::from(columns) * usize::from(rows) <= CELLS;
        if !fits {
            chip.checked = Err(Invalid::Geometry);
        }
        if !fits || chip.state.screen == Screen::Shifted {
            chip.link.invalidate();
        }
        Self {
            restoring: false,
            picture: Picture {
                job: Job::None,
                find_cursor: cursor_finder(chip.state.settings.display),
                text: TextBuffer::new(lcd.writer, lcd.defined_slots.into()),
            },
            chip,
        }
    }

    /// Drops the buffer, with any drawing that was not flushed.
    ///
    /// Settings stay as chosen, flushed or not, and go out by the next `init` at the latest.
    pub fn into_direct(mut self) -> Ml9040<I, D, M> {
        if !matches!(self.picture.job, Job::None) {
            self.chip.link.invalidate();
        }
        if self.chip.state.counter == Counter::InCgRam {
            self.chip.state.counter = Counter::Unsure;
        }
        self.chip.checked = self.chip.config.check::<I>();
        Ml9040 {
            chip: self.chip,
            defined_slots: self.picture.text.user_slots() as u8,
            writer: self.picture.text.into_writer(),
            last_error: None,
        }
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Shows or hides the whole screen, from the next flush.
    pub fn set_display_on(&mut self, on: bool) {
        self.chip.state.settings.set_display_on(on);
    }

    /// Chooses how the place of the next character is marked, from the next flush.
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.chip.state.settings.set_cursor(cursor);
        self.picture.find_cursor = cursor_finder(self.chip.state.settings.display);
    }

    /// Tells the buffer if the screen has been cleared. Doing that in `new` would have it copied.
    fn catch_up(&mut self) {
        if self.chip.state.screen == Screen::Blank {
            self.chip.state.screen = Screen::Written;
            self.picture.text.assume_blank();
            self.picture.job = Job::None;
        }
    }
}

impl<I2C, X, RW, D, M, const CELLS: usize> Buffered<Backpack<I2C, X, RW>, D, M, CELLS> {
    /// Switches the backpack's backlight, from the next flush.
    pub fn set_backlight(&mut self, on: bool) {
        self.chip.state.settings.backlight = on;
    }
}

fn cursor_finder(display: DisplayMode) -> Option<CursorFinder> {
    display.has_cursor().then_some(Config::cursor_of)
}

impl<const CELLS: usize> Picture<CELLS> {
    /// The next transfer on the way from the shown screen to the wanted one.
    ///
    /// An address set costs the same as a character, so no unchanged cell is ever worth rewriting.
    fn next<I: Wiring>(&mut self, state: &mut State, config: &Config) -> Option<Transfer> {
        if let Some(entry_mode) = state.apply_entry() {
            return Some(entry_mode);
        }
        if matches!(self.job, Job::None) {
            match self.text.next_update() {
                Some(Update::Put { put, .. }) => {
                    self.job = Job::Put(config.geometry.locate(put.column, put.row), put.code);
                }
                Some(Update::Load { slot, glyph }) => {
                    self.job = Job::Load(Load::new(config, slot, glyph));
                }
                None => {}
            }
        }
        match &mut self.job {
            &mut Job::Put(location, code) => state.seek::<I>(location).or_else(|| {
                self.job = Job::None;
                let transfer = Transfer::data(state.chip::<I>(), code);
                state.advance(config, Direction::Right);
                Some(transfer)
            }),
            Job::Load(load) => {
                let transfer = load.next::<I>(state, Direction::Right);
                if load.is_done() {
                    self.job = Job::None;
                }
                Some(transfer)
            }
            Job::None => {
                let cursor = self
                    .find_cursor
                    .and_then(|find| find(config, self.text.writer()));
                state.finish::<I>(cursor)
            }
        }
    }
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
            self.restoring = false;
            if !self.chip.link.is_ready() {
                io!(self.chip.init())?;
            }
            self.catch_up();
            let picture = &mut self.picture;
            io!(self
                .chip
                .run(move |state, config| picture.next::<I>(state, config)))?;
            Ok(self.picture.text.substituted())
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
        if !self.chip.link.is_ready() {
            self.chip.init_step(now_us)?;
        }
        self.catch_up();
        let picture = &mut self.picture;
        self.chip
            .run_step(|state, config| picture.next::<I>(state, config), now_us)?;
        self.restoring = false;
        Ok(self.picture.text.substituted())
    }
}

impl_text!(drawing [I, D, M, const CELLS: usize] Buffered<I, D, M, CELLS>, buffer: picture.text);
impl_text!(glyphs [I, D, M, const CELLS: usize] Buffered<I, D, M, CELLS>,
    buffer: picture.text, glyph: impl Into<TallGlyph>);
impl_text!(buffered [I: Wiring + Interface, D: DelayNs, const CELLS: usize]
    Buffered<I, D, Blocking, CELLS>, error: Error<I::Error>);
