//! How a frame's bits reach the latches, and how the log describes it.

use core::fmt;
use core::ops::Range;

use super::{Msm6660, Pin};
use crate::event::{Event, Transfer};
use crate::io::Io;

const BLOCKS: [Range<usize>; 3] = [0..21, 21..42, 42..62];
/// A frame is as long as this many segments, with its padding and address.
const SLOTS: usize = 24;

/// The bits clocked in during one spell of CE high.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    /// The last bit on the wire is bit 0.
    bits: u128,
    length: usize,
}

impl Frame {
    pub fn shift_in(&mut self, bit: bool) {
        self.bits = self.bits << 1 | u128::from(bit);
        self.length = self.length.saturating_add(1);
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The bit that came `age` clocks before the last one, if the frame reaches that far back.
    fn bit(&self, age: usize) -> Option<bool> {
        (age < self.length).then(|| self.bits >> age & 1 == 1)
    }
}

impl Msm6660 {
    pub(super) fn latch(&mut self, frame: Frame, io: &mut Io<'_, Pin>) {
        let mut selected = 0;
        // With no clock the shift register is as it was, so latching it again changes nothing.
        if !frame.is_empty() {
            for block in 0..BLOCKS.len() {
                let age = if self.options.address_reversed {
                    block
                } else {
                    2 - block
                };
                if frame.bit(age).unwrap_or_else(|| junk_bit(io)) {
                    self.latch_block(block, frame, io);
                    selected |= 1 << block;
                }
            }
        }
        io.log(event(frame, SLOTS * self.options.duty.commons(), selected));
    }

    fn latch_block(&mut self, block: usize, frame: Frame, io: &mut Io<'_, Pin>) {
        let commons = self.options.duty.commons();
        let first_slot = usize::from(block == 2 && self.options.gap_before_seg42);
        for (segment, slot) in BLOCKS[block].clone().zip(first_slot..) {
            (self.latches[segment], self.junk[segment]) = (0, 0);
            for common in 0..commons {
                let sent = frame.bit((SLOTS - slot) * commons - common - 1);
                self.latches[segment] |= u8::from(sent.unwrap_or_else(|| junk_bit(io))) << common;
                self.junk[segment] |= u8::from(sent.is_none()) << common;
            }
        }
    }
}

fn junk_bit(io: &mut Io<'_, Pin>) -> bool {
    io.junk() >= 0x80
}

/// The event's bytes are the bits that count, in wire order from the top bit of the first byte,
/// after any zeros that it takes to end on a whole byte. Its detail is the length, above a bit for
/// each block that was selected.
fn event(frame: Frame, full_length: usize, selected: u32) -> Event {
    let bytes = frame.bits.to_be_bytes();
    let kept = &bytes[bytes.len() - frame.length.min(full_length).div_ceil(8)..];
    let transfer = if selected == 0 {
        Transfer::Ignored
    } else {
        Transfer::Frame
    };
    let length = frame.length.min(1 << 28) as u32;
    Event::new(transfer, kept, length << BLOCKS.len() | selected, describe)
}

fn describe(event: &Event, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{} bits to", event.detail >> BLOCKS.len())?;
    if event.transfer() == Transfer::Ignored {
        f.write_str(" no block")?;
    }
    for (block, segments) in BLOCKS.iter().enumerate() {
        if event.detail >> block & 1 == 1 {
            write!(f, " SEG{}-{}", segments.start, segments.end - 1)?;
        }
    }
    let mut separators = core::iter::once(": ").chain(core::iter::repeat(" "));
    let mut bytes = event.bytes().iter().zip(&mut separators);
    bytes.try_for_each(|(byte, separator)| write!(f, "{separator}{byte:02X}"))
}
