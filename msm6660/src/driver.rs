//! The direct driver: every call goes to the chip at once.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oki_common::link::{Interface, Link, Wires};
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::chip::Chip;
use crate::command::{ALL_BLOCKS, BLOCK_SEGMENTS, DARK, Frame, Image, Place};
use crate::interface::Images;
use crate::state::State;
use crate::{Buffered, Config, Serial, Wiring};

/// One MSM6660 or several, on the wiring `I`. Every call goes to the chips.
///
/// A chip takes a block of segments at a time and cannot be read, so single segments, text and
/// numbers need the [`Buffered`] driver.
#[derive(Debug)]
pub struct Msm6660<I, D, M = Blocking> {
    pub(crate) chip: Chip<I, D, M>,
}

impl<I: Wiring, D> Msm6660<I, D> {
    /// Takes the hardware without touching it. `delay` must never return early.
    pub const fn new(interface: I, delay: D, config: Config) -> Self {
        let link = Link::new(interface, delay);
        Self {
            chip: Chip {
                link,
                config,
                state: State::NEW,
            },
        }
    }

    /// The same driver with `async` methods. Its delay must be an
    /// [`AsyncDelay`](oki_common::AsyncDelay).
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Msm6660<I, D, oki_common::Async> {
        let Chip {
            link,
            config,
            state,
        } = self.chip;
        Msm6660 {
            chip: Chip {
                link: link.into_async(),
                config,
                state,
            },
        }
    }
}

impl<I: Wiring, D, M> Msm6660<I, D, M> {
    /// Gives back the wiring and the delay.
    pub fn release(self) -> (I, D) {
        self.chip.link.release()
    }

    /// Adds a dark buffer.
    pub fn into_buffered(self) -> Buffered<I, D, M> {
        Buffered::new(self.chip)
    }
}

/// Whether `segment` is the lowest of a block.
fn starts_block(config: &Config, chips: usize, segment: u16) -> Result<bool, Invalid> {
    let block = |segment| Place::of(config, chips, segment).map(|place| (place.chip, place.block));
    let this = block(segment)?;
    Ok(segment
        .checked_sub(1)
        .is_none_or(|before| block(before) != Ok(this)))
}

blocking_and_async!(
    impl<I, D> Msm6660<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Brings the chips up from any state, with every segment dark. Call it again to recover
        /// from a fault or a loss of power.
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.chip.init())
        }

        /// Darkens every segment, with one frame a chip.
        pub fn clear(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.fill(&DARK))?;
            self.chip.state.is_blank = true;
            Ok(())
        }

        /// Sets the segments from `first` on. Each byte has COM1 in bit 0, COM2 in bit 1 and, at
        /// 1/3 duty, COM3 in bit 2.
        ///
        /// Blocks are written whole: `first` must start one (0, 21, 42, then 62 on the next chip),
        /// and the rest of the last goes dark. Equal blocks of a chip share a frame.
        pub fn write_data(&mut self, first: u16, segments: &[u8]) -> Result<(), Error<I::Error>> {
            let config = &self.chip.config;
            if starts_block(config, I::CHIPS, first) != Ok(true) {
                return Err(Invalid::Address.into());
            }
            let mut images = I::Images::DARK;
            let mut blocks = 0..0;
            for (segment, &commons) in (first..=u16::MAX).zip(segments) {
                let place =
                    Place::of(config, I::CHIPS, segment).map_err(|_| Invalid::DoesNotFit)?;
                if commons >> config.commons() != 0 || commons != 0 && place.is_unused {
                    return Err(Invalid::Value.into());
                }
                if let Some(latches) = images.each_mut().get_mut(place.chip) {
                    for common in 0..config.commons() {
                        place
                            .at_common(common)
                            .set(&mut latches.0, commons >> common & 1 != 0);
                    }
                }
                let block = place.chip * BLOCK_SEGMENTS.len() + place.block;
                blocks = if segment == first {
                    block
                } else {
                    blocks.start
                }..block + 1;
            }
            for (chip, latches) in images.each().iter().enumerate() {
                let is_due = |block| blocks.contains(&(chip * BLOCK_SEGMENTS.len() + block));
                let due = (0..BLOCK_SEGMENTS.len())
                    .fold(0, |due, block| due | u8::from(is_due(block)) << block);
                io!(self.send_blocks(chip, &latches.0, due))?;
            }
            Ok(())
        }

        /// Sends one to nine bytes, MSB first, as a frame to the chip with this number (from 0).
        /// The last three bits are the address.
        pub fn send_raw(&mut self, chip: u8, frame: &[u8]) -> Result<(), Error<I::Error>> {
            if usize::from(chip) >= I::CHIPS {
                return Err(Invalid::Address.into());
            }
            let frame = Frame::raw(chip, frame)?;
            self.chip.state.is_blank = false;
            io!(self.chip.link.send(&(), frame.step()))
        }

        /// Gives every chip the same image.
        pub(crate) fn fill(&mut self, image: &Image) -> Result<(), Error<I::Error>> {
            for chip in 0..I::CHIPS {
                io!(self.send_blocks(chip, image, ALL_BLOCKS))?;
            }
            Ok(())
        }

        pub(crate) fn send_blocks(
            &mut self,
            chip: usize,
            image: &Image,
            mut due: u8,
        ) -> Result<(), Error<I::Error>> {
            let Chip {
                link,
                config,
                state,
            } = &mut self.chip;
            state.is_blank = false;
            io!(
                link.run(&(), &mut || Frame::take(config, chip, image, &mut due)
                    .map(Frame::step))
            )
        }

        fn apply_view(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.chip.link.run(&(), &mut || self.chip.state.apply()))
        }
    }
);

type ErrorOf<I> = Error<<I as Wires>::Error>;

blocking_and_async!(
    impl<B, BL, LT, D, const CHIPS: usize> Msm6660<Serial<B, BL, LT, CHIPS>, D, Mode>
    where
        Serial<B, BL, LT, CHIPS>: Wiring,
        Serial<B, BL, LT, CHIPS>: Interface,
        BL: OutputPin,
        D: Delay,
    {
        /// Shows or hides every segment, through BL. The latches keep their contents.
        pub fn set_display_on(
            &mut self,
            on: bool,
        ) -> Result<(), ErrorOf<Serial<B, BL, LT, CHIPS>>> {
            self.chip.state.on = on;
            io!(self.apply_view())
        }
    }
);

blocking_and_async!(
    impl<B, BL, LT, D, const CHIPS: usize> Msm6660<Serial<B, BL, LT, CHIPS>, D, Mode>
    where
        Serial<B, BL, LT, CHIPS>: Wiring,
        Serial<B, BL, LT, CHIPS>: Interface,
        LT: OutputPin,
        D: Delay,
    {
        /// Lights every segment through LT, even while the display is off, or stops that.
        pub fn set_lamp_test(&mut self, on: bool) -> Result<(), ErrorOf<Serial<B, BL, LT, CHIPS>>> {
            self.chip.state.lamp_test = on;
            io!(self.apply_view())
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Msm6660<I, D> {
    /// [`init`](Self::init), one frame a call. Call it until it is done.
    ///
    /// The chip is never busy, so `now_us` only makes this call like that of the other drivers.
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        self.chip.init_step(now_us)
    }
}
