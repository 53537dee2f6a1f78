//! The frame format: a block's segments from the lowest, each with its commons from COM1, then
//! zeros, then three address bits.

use oki_common::Invalid;

use crate::Config;
use crate::config::Duty;
use crate::latches::{Blocks, Latches};

const LONGEST_FRAME: usize = 9;

/// One frame for one chip.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub(crate) chip: u8,
    bytes: [u8; LONGEST_FRAME],
    length: u8,
    /// How many bits at its start may be left out.
    unused_bits: u8,
}

impl Frame {
    /// The frame for the lowest block in `due` and for all others there that are equal to it. They
    /// are taken out of `due`.
    pub(crate) fn take(
        config: &Config,
        chip: usize,
        latches: &Latches,
        due: &mut Blocks,
    ) -> Option<Self> {
        let (mut data, mut address, mut unused_bits) = (None, 0, u8::MAX);
        for (number, (&block, due)) in latches.0.iter().zip(due).enumerate() {
            if *due && *data.get_or_insert(block) == block {
                *due = false;
                address |= match config.address_reversed {
                    false => 0b100 >> number,
                    true => 0b001 << number,
                };
                unused_bits = unused_bits.min(config.unused_bits(chip, number));
            }
        }
        let [a, b, c, d, e, f, g, h] = data?.to_be_bytes();
        let (bytes, length) = match config.duty {
            Duty::OneHalf => ([a, b, c, d, e, f & 0b1100_0000 | address, 0, 0, 0], 6),
            Duty::OneThird => ([a, b, c, d, e, f, g, h, address], 9),
        };
        Some(Self {
            chip: chip as u8,
            bytes,
            length,
            unused_bits,
        })
    }

    /// A frame of one to nine bytes.
    pub(crate) fn raw(chip: u8, given: &[u8]) -> Result<Self, Invalid> {
        if !(1..=LONGEST_FRAME).contains(&given.len()) {
            return Err(Invalid::Value);
        }
        Ok(Self {
            chip,
            bytes: core::array::from_fn(|index| given.get(index).copied().unwrap_or(0)),
            length: given.len() as u8,
            unused_bits: 0,
        })
    }

    /// The bytes to send, and how many bits of the first only fill it up.
    pub(crate) fn bytes(&mut self) -> (&mut [u8], u8) {
        let sent = usize::from(self.unused_bits / 8)..usize::from(self.length);
        (
            self.bytes.get_mut(sent).unwrap_or_default(),
            self.unused_bits % 8,
        )
    }
}
