//! From edges to bytes, with the AC limits.

use super::Pin;
use super::controller::Timing;
use crate::event::{Event, Transfer};
use crate::io::Io;
use crate::violation::Limit;

pub(super) enum Received {
    Byte(u8),
    Reset,
}

#[derive(Debug)]
pub(super) struct Receiver {
    timing: Timing,
    /// `None` for a chip that was found running.
    powered_at: Option<u64>,
    /// When the last reset ended or the supply came up, and the wait from then to a command.
    start: Option<(u64, Limit)>,
    byte_ready: u64,
    /// `None` while CS is high, and until it next falls after power-on or a reset.
    frame: Option<Frame>,
}

/// One spell of CS low.
#[derive(Debug, Default)]
struct Frame {
    clock_moved: bool,
    last_sample: Option<u64>,
    last_byte: Option<u64>,
    shifted: u8,
    bits: u8,
}

impl Receiver {
    pub fn new(timing: Timing, now: u64) -> Self {
        let first_wait = timing.board_reset_ns + timing.reset_wait.ns;
        Self {
            timing,
            powered_at: Some(now),
            start: Some((now, timing.reset_wait.with_ns(first_wait))),
            byte_ready: 0,
            frame: None,
        }
    }

    pub fn skip_reset(&mut self) {
        (self.powered_at, self.start) = (None, None);
    }

    pub fn busy_until(&self) -> u64 {
        let reset_over = self.start.map_or(0, |(since, wait)| since + wait.ns);
        reset_over.max(self.byte_ready)
    }

    /// `within_glyph` says that the next byte is a glyph's second to fifth.
    pub fn react(&mut self, io: &mut Io<'_, Pin>, within_glyph: bool) -> Option<Received> {
        if io.fell(Pin::Reset) {
            self.frame = None;
            return Some(Received::Reset);
        }
        if io.rose(Pin::Reset) {
            io.at_least(self.timing.reset_width, io.held(Pin::Reset));
            check_since(io, self.timing.supply_to_reset, self.powered_at);
            io.log(Event::new(Transfer::Reset, &[], 0, |_, f| {
                f.write_str("reset")
            }));
            self.start = Some((io.now(), self.timing.reset_wait));
        }
        if io.fell(Pin::Cs) {
            io.at_least(self.timing.select_wait, io.held(Pin::Cs));
            self.frame = Some(Frame::default());
        }

        let mut frame = self.frame.take()?;
        if io.changed(Pin::Da) {
            check_since(io, self.timing.data_hold, frame.last_sample);
        }
        if io.changed(Pin::Cp) {
            self.check_clock_edge(&mut frame, io, within_glyph);
        }
        let byte = if io.rose(Pin::Cp) {
            frame.sample(&self.timing, io)
        } else {
            None
        };
        if io.is_high(Pin::Cs) {
            self.end(&frame, io);
        } else {
            self.frame = Some(frame);
        }

        let byte = byte?;
        if !io.is_high(Pin::Reset) {
            io.log(Event::new(Transfer::Ignored, &[byte], 0, |event, f| {
                write!(f, "{:#04X} during reset", event.bytes()[0])
            }));
            return None;
        }
        self.byte_ready = io.now() + self.timing.processing.ns;
        Some(Received::Byte(byte))
    }

    fn check_clock_edge(&self, frame: &mut Frame, io: &mut Io<'_, Pin>, within_glyph: bool) {
        if !core::mem::replace(&mut frame.clock_moved, true) {
            let in_reset = (!io.is_high(Pin::Reset)).then(|| (io.now(), self.timing.reset_wait));
            if let Some((since, wait)) = in_reset.or(self.start) {
                io.at_least(wait, io.now() - since);
            }
        } else if io.fell(Pin::Cp) && frame.bits == 0 {
            let gap = if within_glyph {
                self.timing.glyph_gap
            } else {
                self.timing.processing
            };
            check_since(io, gap, frame.last_byte);
        } else {
            io.at_least(self.timing.clock_width, io.held(Pin::Cp));
        }
    }

    fn end(&self, frame: &Frame, io: &mut Io<'_, Pin>) {
        check_since(io, self.timing.select_hold, frame.last_byte);
        if frame.bits > 0 {
            io.log(Event::new(
                Transfer::Ignored,
                &[],
                frame.bits.into(),
                |event, f| write!(f, "CS rose after {} of 8 bits", event.detail),
            ));
        }
    }
}

impl Frame {
    /// Shifts DA in, and returns the byte that this completes.
    fn sample(&mut self, timing: &Timing, io: &mut Io<'_, Pin>) -> Option<u8> {
        io.at_least(timing.data_setup, io.since_change(Pin::Da));
        match self.last_sample {
            Some(last) => io.at_least(timing.cycle, io.now() - last),
            None => io.at_least(timing.select_setup, io.since_fall(Pin::Cs)),
        };
        self.last_sample = Some(io.now());
        self.shifted = self.shifted >> 1 | u8::from(io.is_high(Pin::Da)) << 7;
        self.bits = (self.bits + 1) % 8;
        (self.bits == 0).then(|| {
            self.last_byte = self.last_sample;
            self.shifted
        })
    }
}

fn check_since(io: &mut Io<'_, Pin>, limit: Limit, start: Option<u64>) {
    if let Some(start) = start {
        io.at_least(limit, io.now() - start);
    }
}
