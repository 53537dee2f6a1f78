//! The frame format: a block's segments from the lowest, each with its commons from COM1, then
//! zeros, then three address bits.

use oki_common::Invalid;
use oki_common::link::{Step, Wait};

use crate::Config;
use crate::interface::Transfer;

/// The segment outputs of one chip. A second chip's SEG0 is segment 62, and so on.
pub const SEGMENTS: u16 = 62;

pub(crate) const BLOCKS: usize = 3;
pub(crate) const BLOCK_SEGMENTS: [u8; BLOCKS] = [21, 21, 20];
pub(crate) const ALL_BLOCKS: u8 = 0b111;
pub(crate) const LONGEST_FRAME: usize = 9;

/// A block's data as it goes out, from the top bit. The longest has 63 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block([u32; 2]);

/// One chip's latches.
pub(crate) type Image = [Block; BLOCKS];
pub(crate) const DARK: Image = [Block([0; 2]); BLOCKS];
pub(crate) const ALL_LIT: Image = [Block([u32::MAX, u32::MAX - 1]); BLOCKS];

/// Where one segment's first bit lies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub chip: usize,
    pub block: usize,
    bit: u8,
    /// Whether shortened frames leave it out.
    pub is_unused: bool,
}

/// The bit at which a block's segment number `offset` starts.
fn first_bit(config: &Config, block: usize, offset: u8) -> u8 {
    let gap = block == BLOCKS - 1 && config.gap_before_seg42;
    offset
        .wrapping_add(gap.into())
        .wrapping_mul(config.commons())
}

impl Place {
    /// Finds the block by subtraction, as a Cortex-M0+ cannot divide.
    pub fn of(config: &Config, chips: usize, mut segment: u16) -> Result<Self, Invalid> {
        for chip in 0..chips {
            for (block, &count) in BLOCK_SEGMENTS.iter().enumerate() {
                let Some(later) = segment.checked_sub(count.into()) else {
                    let bit = first_bit(config, block, segment as u8);
                    let is_unused = segment < config.unused(chip, block).into();
                    return Ok(Self {
                        chip,
                        block,
                        bit,
                        is_unused,
                    });
                };
                segment = later;
            }
        }
        Err(Invalid::Position)
    }

    /// The place of one electrode, which must exist and be in use.
    pub fn of_electrode(
        config: &Config,
        chips: usize,
        segment: u16,
        common: u8,
    ) -> Result<Self, Invalid> {
        let place = Self::of(config, chips, segment)?;
        match common < config.commons() && !place.is_unused {
            true => Ok(place.at_common(common)),
            false => Err(Invalid::Position),
        }
    }

    pub const fn at_common(mut self, common: u8) -> Self {
        self.bit = self.bit.wrapping_add(common);
        self
    }

    const fn word_and_mask(self) -> (usize, u32) {
        ((self.bit >> 5 & 1) as usize, 0x8000_0000 >> (self.bit & 31))
    }

    pub fn set(self, image: &mut Image, on: bool) {
        let (word, mask) = self.word_and_mask();
        if let Some(Block(words)) = image.get_mut(self.block) {
            words[word] = if on {
                words[word] | mask
            } else {
                words[word] & !mask
            };
        }
    }

    pub fn is_set(self, image: &Image) -> bool {
        let (word, mask) = self.word_and_mask();
        image
            .get(self.block)
            .is_some_and(|Block(words)| words[word] & mask != 0)
    }
}

/// One frame for one chip.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// All its bytes, from the top of the first word.
    words: [u32; 3],
    pub chip: u8,
    /// How many bits at its start may be left out.
    skip: u8,
    bytes: u8,
}

impl Frame {
    /// The frame for the lowest block in `due` and for all others there that are equal to it. They
    /// are taken out of `due`, which has bit 0 for the first block.
    pub(crate) fn take(config: &Config, chip: usize, image: &Image, due: &mut u8) -> Option<Self> {
        let (mut data, mut address, mut skip) = (None, 0, u8::MAX);
        for (number, &block) in image.iter().enumerate() {
            if *due >> number & 1 != 0 && *data.get_or_insert(block) == block {
                *due &= !(1 << number);
                address |= if config.address_reversed {
                    1 << number
                } else {
                    4 >> number
                };
                skip = skip.min(match config.unused(chip, number) {
                    0 => 0,
                    count => first_bit(config, number, count),
                });
            }
        }
        let Block([first, second]) = data?;
        let (words, bytes) = match config.commons() {
            2 => ([first, second & 0xFFC0_0000 | address << 16, 0], 6),
            _ => ([first, second, address << 24], 9),
        };
        Some(Self {
            words,
            chip: chip as u8,
            skip,
            bytes,
        })
    }

    /// A frame of one to nine bytes.
    pub(crate) fn raw(chip: u8, bytes: &[u8]) -> Result<Self, Invalid> {
        if !(1..=LONGEST_FRAME).contains(&bytes.len()) {
            return Err(Invalid::Value);
        }
        let mut words = [0; 3];
        for (word, chunk) in words.iter_mut().zip(bytes.chunks(4)) {
            for (&byte, shift) in chunk.iter().zip([24, 16, 8, 0]) {
                *word |= u32::from(byte) << shift;
            }
        }
        Ok(Self {
            words,
            chip,
            skip: 0,
            bytes: bytes.len() as u8,
        })
    }

    pub(crate) const fn step(self) -> Step<Transfer> {
        Transfer::Frame(self).step()
    }

    /// Lays the frame out in `space`. Returns the bytes to send, and how many bits of the first
    /// only fill it up.
    #[inline(always)]
    pub(crate) fn lay_out<'a>(&self, space: &'a mut [[u8; 4]; 3]) -> (&'a mut [u8], u8) {
        *space = self.words.map(u32::to_be_bytes);
        let sent = usize::from(self.skip >> 3)..usize::from(self.bytes);
        (
            space.as_flattened_mut().get_mut(sent).unwrap_or_default(),
            self.skip & 7,
        )
    }
}

impl Transfer {
    /// The chip is never busy.
    pub(crate) const fn step(self) -> Step<Self> {
        Step {
            transfer: self,
            wait: Wait::NONE,
        }
    }
}
