//! The buffered driver: draw freely, and only the change is sent.

use core::convert::Infallible;

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use oki_common::link::Interface;
use oki_common::{Blocking, Error, blocking_and_async};

use crate::chip::Chip;
use crate::command::{DISPLAY_ON, INCREMENT_X, SIX_BITS, STANDBY};
use crate::flush::{Flush, Frames};
use crate::graphics::View;
use crate::interface::Ram;
use crate::{Band, Msm6794, Rotation, Wiring};

/// An MSM6794 as an embedded-graphics `DrawTarget`. Drawing moves no pin; [`flush`](Self::flush)
/// sends what has changed. Made by [`Msm6794::into_buffered`].
///
/// After any fault, the next flush starts the chip again and restores the picture and the settings.
/// After a loss of power, which the driver cannot see, call [`init`](Self::init).
#[derive(Debug)]
pub struct Buffered<I: Wiring, D, M = Blocking> {
    chip: Chip<I, D, M>,
    flush: Flush,
    /// Whether `init_step` has begun, and has yet to see its flush end.
    restoring: bool,
    wanted: I::Ram,
    shown: I::Ram,
}

impl<I: Wiring, D, M> Buffered<I, D, M> {
    pub(crate) fn new(mut chip: Chip<I, D, M>) -> Self {
        let state = &mut chip.state;
        state.settings.mode = INCREMENT_X;
        let six_bits = (0..I::CHIPS).any(|chip| state.held(chip).pointer.control & SIX_BITS != 0);
        if six_bits || !state.is_blank || !chip.link.is_ready() {
            chip.link.invalidate();
        }
        Self {
            chip,
            flush: Flush::DONE,
            restoring: false,
            wanted: Ram::BLANK,
            shown: Ram::BLANK,
        }
    }

    /// Drops the buffers, with whatever was not flushed. The position is the top left, with 8-bit
    /// words along the rows. If a stepped flush is under way, the direct driver needs an `init`.
    pub fn into_direct(mut self) -> Msm6794<I, D, M> {
        let Chip { link, state, .. } = &mut self.chip;
        let held_flags = |chip| state.held(chip).address & (STANDBY | DISPLAY_ON);
        match link.is_ready() && !state.is_selected() {
            true => state.settings.flags = held_flags(0),
            false => link.invalidate(),
        }
        Msm6794::from_chip(self.chip)
    }

    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Shows or hides the whole screen, from the next flush.
    pub fn set_display_on(&mut self, on: bool) {
        self.chip.state.settings.set_flag(DISPLAY_ON, on);
    }

    /// Stops or starts the chip's clock, from the next flush. In standby the screen is dark, and
    /// what is drawn waits for the flush that ends it.
    pub fn set_standby(&mut self, standby: bool) {
        self.chip.state.settings.set_flag(STANDBY, standby);
    }

    /// Turns what is drawn from now on. What is already drawn stays where it is on the glass.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.chip.config.rotation = rotation;
    }

    fn view(&self) -> View {
        View::new::<I>(&self.chip.config)
    }

    fn canvas(&mut self) -> Band<'_> {
        self.flush.is_due = true;
        Band::whole(self.view(), self.wanted.as_mut())
    }

    /// Init fills the RAM anyway, so it is given the picture in place of a blank one.
    fn start_afresh(&mut self) {
        self.shown = self.wanted;
        self.flush = Flush::DONE;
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
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.chip.link.invalidate();
            io!(self.flush())
        }

        /// Sends what has changed, after starting the chip if it needs that.
        pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
            self.restoring = false;
            if !self.chip.link.is_ready() {
                self.start_afresh();
                return io!(self.chip.init(self.shown.as_ref().as_flattened()));
            }
            let (wanted, shown) = (self.wanted.as_ref(), self.shown.as_mut());
            let (flush, mut frames) = (&mut self.flush, Frames { wanted, shown });
            io!(self
                .chip
                .run(|state, config| flush.next_step::<I>(&mut frames, state, config)))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Buffered<I, D> {
    /// [`init`](Self::init), one transfer a call, without waiting. Call it until it is done.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.restoring {
            self.restoring = true;
            self.chip.link.invalidate();
        }
        self.flush_step(now_us)
    }

    /// [`flush`](Self::flush), one transfer a call, without waiting. Drawing between calls is fine.
    ///
    /// `now_us` is a free-running count of single microseconds, which may wrap.
    pub fn flush_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.chip.link.is_ready() {
            if !self.chip.link.is_starting() {
                self.start_afresh();
            }
            let image = self.shown.as_ref().as_flattened();
            self.chip.init_step(image, now_us)?;
        }
        let (wanted, shown) = (self.wanted.as_ref(), self.shown.as_mut());
        let (state, config) = (&mut self.chip.state, &self.chip.config);
        let mut frames = Frames { wanted, shown };
        let mut plan = || self.flush.next_step::<I>(&mut frames, state, config);
        self.chip.link.run_step(config, &mut plan, now_us)?;
        self.restoring = false;
        Ok(())
    }
}

impl<I: Wiring, D, M> OriginDimensions for Buffered<I, D, M> {
    fn size(&self) -> Size {
        self.view().size()
    }
}

impl<I: Wiring, D, M> DrawTarget for Buffered<I, D, M> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<P>(&mut self, pixels: P) -> Result<(), Infallible>
    where
        P: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.canvas().draw_iter(pixels)
    }

    fn fill_contiguous<C>(&mut self, area: &Rectangle, colors: C) -> Result<(), Infallible>
    where
        C: IntoIterator<Item = BinaryColor>,
    {
        self.canvas().fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.canvas().fill_solid(area, color)
    }
}

impl<I: Wiring, D, M> GetPixel for Buffered<I, D, M> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.view().pixel(self.wanted.as_ref(), point)
    }
}
