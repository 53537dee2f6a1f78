//! From edges to bytes, with the AC limits.

use super::Pin;
use crate::event::{Event, Transfer};
use crate::io::Io;
use crate::model::clocks_to_ns;
use crate::violation::Limit;

pub(super) const SLOWEST_HZ: u32 = 1_500_000;

// The 5 V and 3.3 V tables agree.
const CYCLE: Limit = Limit::new("fC", "CP cycle at 1 MHz", 1000);
const CLOCK_WIDTH: Limit = Limit::new("tCW", "CP pulse width", 300);
const DATA_SETUP: Limit = Limit::new("tDS", "DA set-up", 300);
const DATA_HOLD: Limit = Limit::new("tDH", "DA hold", 300);
const SELECT_SETUP: Limit = Limit::new("tCSS", "CS set-up", 300);
const SELECT_WAIT: Limit = Limit::new("tCSW", "CS high between commands", 300);
const GLYPH_GAP: Limit = Limit::new("tDOFF", "gap between a glyph's bytes", 300);
const RESET_WIDTH: Limit = Limit::new("tWRES", "RESET pulse width", 300);
const RESET_WAIT: Limit = Limit::new("tRSOFF", "wait after reset or power-on", 300_000);

/// tDOFF's 8 µs in periods of the slowest oscillator. tCSH is twice as long.
const PROCESSING_CLOCKS: u64 = 12;

pub(super) enum Received {
    Byte(u8),
    Reset,
}

#[derive(Debug)]
pub(super) struct Receiver {
    processing: Limit,
    select_hold: Limit,
    reset_ended: Option<u64>,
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
    pub fn new(oscillator_hz: u32, now: u64) -> Self {
        let ns = clocks_to_ns(PROCESSING_CLOCKS, oscillator_hz.min(SLOWEST_HZ));
        Self {
            processing: Limit::new("tDOFF", "data processing time", ns),
            select_hold: Limit::new("tCSH", "CS hold", 2 * ns),
            reset_ended: Some(now),
            byte_ready: 0,
            frame: None,
        }
    }

    pub fn skip_reset(&mut self) {
        self.reset_ended = None;
    }

    pub fn busy_until(&self) -> u64 {
        let reset_over = self.reset_ended.map_or(0, |ended| ended + RESET_WAIT.ns);
        reset_over.max(self.byte_ready)
    }

    /// `within_glyph` says that the next byte is a glyph's second to fifth.
    pub fn react(&mut self, io: &mut Io<'_, Pin>, within_glyph: bool) -> Option<Received> {
        if io.fell(Pin::Reset) {
            self.frame = None;
            return Some(Received::Reset);
        }
        if io.rose(Pin::Reset) {
            io.at_least(RESET_WIDTH, io.held(Pin::Reset));
            io.log(Event::new(Transfer::Reset, &[], 0, |_, f| {
                f.write_str("reset")
            }));
            self.reset_ended = Some(io.now());
        }
        if io.fell(Pin::Cs) {
            io.at_least(SELECT_WAIT, io.held(Pin::Cs));
            self.frame = Some(Frame::default());
        }

        let mut frame = self.frame.take()?;
        if io.changed(Pin::Da) {
            check_since(io, DATA_HOLD, frame.last_sample);
        }
        if io.changed(Pin::Cp) {
            self.check_clock_edge(&mut frame, io, within_glyph);
        }
        let byte = if io.rose(Pin::Cp) {
            frame.sample(io)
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
        self.byte_ready = io.now() + self.processing.ns;
        Some(Received::Byte(byte))
    }

    fn check_clock_edge(&self, frame: &mut Frame, io: &mut Io<'_, Pin>, within_glyph: bool) {
        if !core::mem::replace(&mut frame.clock_moved, true) {
            let in_reset = (!io.is_high(Pin::Reset)).then(|| io.now());
            check_since(io, RESET_WAIT, in_reset.or(self.reset_ended));
        } else if io.fell(Pin::Cp) && frame.bits == 0 {
            let gap = if within_glyph {
                GLYPH_GAP
            } else {
                self.processing
            };
            check_since(io, gap, frame.last_byte);
        } else {
            io.at_least(CLOCK_WIDTH, io.held(Pin::Cp));
        }
    }

    fn end(&self, frame: &Frame, io: &mut Io<'_, Pin>) {
        check_since(io, self.select_hold, frame.last_byte);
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
    fn sample(&mut self, io: &mut Io<'_, Pin>) -> Option<u8> {
        io.at_least(DATA_SETUP, io.since_change(Pin::Da));
        match self.last_sample {
            Some(last) => io.at_least(CYCLE, io.now() - last),
            None => io.at_least(SELECT_SETUP, io.since_fall(Pin::Cs)),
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
