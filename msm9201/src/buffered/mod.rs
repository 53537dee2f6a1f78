//! The buffered driver: draw freely, and only the change is sent.

mod picture;

use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::text::Glyph;
use oki_common::text::driver::impl_text;
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::command::{self, SLOTS};
use crate::tube::bit;
use crate::{Lights, Msm9201, Wiring};
use picture::{Shown, Wanted};

/// An MSM9201 with a copy of its tube. Drawing moves no pin; [`flush`](Self::flush) sends what has
/// changed. Made by [`Msm9201::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores text, symbols, glyphs and
/// settings. After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
// With the small fields first, a Thumb instruction can reach them in one step.
#[repr(C)]
pub struct Buffered<I, D, M = Blocking> {
    chip: Chip<I, D, M>,
    /// Whether `init_step` has done its first part, and is now flushing.
    restoring: bool,
    /// Whether the buffer has yet to be told that the chip's text is blank.
    just_cleared: bool,
    shown: Shown,
    wanted: Wanted,
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    /// Inlined, so that the buffer of a driver that is still new is built in place, not copied.
    #[inline(always)]
    pub(crate) fn new(vfd: Msm9201<I, D, M>) -> Self {
        Self {
            wanted: Wanted::new(vfd.writer, vfd.defined_slots, &vfd.chip.state),
            just_cleared: !vfd.chip.state.has_codes,
            chip: vfd.chip,
            shown: Shown::BLANK,
            restoring: false,
        }
    }

    /// Drops the buffer, with any drawing that was not flushed. If a stepped flush is in mid-frame, the
    /// direct driver needs `init`.
    ///
    /// Settings stay as chosen, flushed or not, and go out by the next `init` at the latest.
    pub fn into_direct(mut self) -> Msm9201<I, D, M> {
        if self.shown.is_in_mid_frame() {
            self.chip.link.invalidate();
        }
        (self.chip.state.has_codes, self.chip.state.has_symbols) = (true, true);
        Msm9201 {
            chip: self.chip,
            defined_slots: self.wanted.text.user_slots(),
            writer: self.wanted.text.into_writer(),
            last_error: None,
        }
    }
}

impl<I, D, M> Buffered<I, D, M> {
    /// Gives back the wiring and the delay. CS may be low if a stepped flush is unfinished.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Blanks the text, the icon grids and the symbols in the buffer, and moves to the left.
    /// Glyphs stay.
    pub fn clear(&mut self) {
        self.wanted.clear();
    }

    /// Shows or hides the whole tube, from the next flush.
    pub fn set_display_on(&mut self, on: bool) {
        self.set_lights(Lights::of_display(on));
    }

    /// Shows the contents, nothing or everything, from the next flush.
    pub fn set_lights(&mut self, lights: Lights) {
        self.chip.state.choose(command::lights(lights));
    }

    /// Chooses a duty from 0 (8/16) to 7 (15/16), from the next flush.
    pub fn set_brightness(&mut self, level: u8) -> Result<(), Invalid> {
        command::duty(level).map(|duty| self.chip.state.choose(duty))
    }

    /// Sets the outputs P1 (bit 0) to P4 (bit 3), from the next flush.
    pub fn set_ports(&mut self, levels: u8) -> Result<(), Invalid> {
        command::ports(levels).map(|ports| self.chip.state.choose(ports))
    }

    /// Draws the symbols AD1 (bit 0) to AD4 (bit 3) of the digit in `column`. They stay in place
    /// when the text scrolls.
    pub fn set_symbols(&mut self, column: u8, symbols: u8) -> Result<(), Invalid> {
        self.write_symbols(self.chip.tube.grid(column)?, &[symbols])
    }

    /// Draws symbols from `grid` (0 for COM1) upwards, whatever the digit order. This reaches icon
    /// grids too.
    pub fn write_symbols(&mut self, grid: u8, symbols: &[u8]) -> Result<(), Invalid> {
        command::check_span(grid, symbols.len(), self.chip.tube.digits.into())?;
        command::check_symbols(symbols)?;
        let places = self.wanted.extras_mut().iter_mut().skip(grid.into());
        places
            .zip(symbols)
            .for_each(|(place, &lit)| place.symbols = lit);
        Ok(())
    }

    /// Draws a character code on a grid that the [`DigitOrder`](crate::DigitOrder) table leaves
    /// out; any other grid is an [`Invalid::Address`].
    ///
    /// Each icon there is one dot of the character, so the code is usually that of a
    /// [defined glyph](Self::define_glyph). Its slot becomes reserved: release it only when the
    /// grid has another code.
    pub fn set_icon_code(&mut self, grid: u8, code: u8) -> Result<(), Invalid> {
        let icons = code ^ self.blank();
        let place = self.wanted.extras_mut().get_mut(usize::from(grid));
        let holds_icons = self.chip.tube.icon_grids() & bit(grid) != 0;
        place.filter(|_| holds_icons).ok_or(Invalid::Address)?.icons = icons;
        if usize::from(code) < SLOTS {
            self.wanted.text.reserve_glyph(code)?;
        }
        Ok(())
    }

    fn blank(&self) -> u8 {
        self.wanted.text.writer().blank()
    }

    /// Doing this in `new` would have the buffer copied.
    fn catch_up(&mut self) {
        if core::mem::take(&mut self.just_cleared) {
            self.wanted.text.assume_blank();
            self.shown = Shown::BLANK;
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
                self.just_cleared = true;
                io!(self.chip.init(self.blank()))?;
            }
            self.catch_up();
            let (chip, shown, wanted) = (&mut self.chip, &mut self.shown, &mut self.wanted);
            let plan = &mut || shown.step(wanted, &mut chip.state, &chip.tube, true);
            io!(chip.link.run(&(), plan))?;
            Ok(self.wanted.text.substituted())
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
    /// On pins a transfer is a byte, and CS stays low between the calls of one frame. On SPI it is
    /// a frame with one cell or glyph. `now_us` is a free-running count of single microseconds,
    /// which may wrap.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<usize, Error<I::Error>> {
        if !self.chip.link.is_ready() {
            self.just_cleared = true;
            self.chip.init_step(self.blank(), now_us)?;
        }
        self.catch_up();
        let (chip, shown, wanted) = (&mut self.chip, &mut self.shown, &mut self.wanted);
        let plan = &mut || shown.step(wanted, &mut chip.state, &chip.tube, I::SPLITS);
        chip.link.run_step(&(), plan, now_us)?;
        self.restoring = false;
        Ok(self.wanted.text.substituted())
    }
}

impl_text!(drawing [I, D, M] Buffered<I, D, M>, buffer: wanted.text, own_clear);
impl_text!(glyphs [I, D, M] Buffered<I, D, M>, buffer: wanted.text, glyph: Glyph);
impl_text!(buffered [I: Wiring + Interface, D: DelayNs] Buffered<I, D>, error: Error<I::Error>);
