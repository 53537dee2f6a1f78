//! From edges to frames, with the AC limits.

use super::Pin;
use super::frame::Frame;
use crate::io::Io;
use crate::violation::Limit;

// The shift register is static, so no clock is too slow.
const CYCLE: Limit = Limit::new("fCK", "CK cycle at 2 MHz", 500);
const CLOCK_WIDTH: Limit = Limit::new("tCKW", "CK pulse width", 200);
const DATA_SETUP: Limit = Limit::new("tS", "DATA set-up", 200);
const DATA_HOLD: Limit = Limit::new("tH", "DATA hold", 200);
const ENABLE_WIDTH: Limit = Limit::new("tCEW", "CE pulse width", 200);
// The datasheet gives neither of these; they are taken to equal its other times.
const ENABLE_SETUP: Limit = Limit::new("CE set-up", "CE rising to CK rising, assumed", 200);
const ENABLE_HOLD: Limit = Limit::new("CE hold", "CK rising to CE falling, assumed", 200);

#[derive(Debug, Default)]
pub(super) struct Receiver {
    /// `None` while CE is low, and until it first rises.
    frame: Option<Frame>,
}

impl Receiver {
    /// Returns the frame that CE has just ended.
    pub fn react(&mut self, io: &mut Io<'_, Pin>) -> Option<Frame> {
        if io.changed(Pin::Ce) {
            io.at_least(ENABLE_WIDTH, io.held(Pin::Ce));
        }
        if io.rose(Pin::Ce) {
            self.frame = Some(Frame::default());
        }
        let frame = self.frame.as_mut()?;

        if io.rose(Pin::Ck) || io.fell(Pin::Ck) && !frame.is_empty() {
            io.at_least(CLOCK_WIDTH, io.held(Pin::Ck));
        }
        if io.rose(Pin::Ck) {
            if frame.is_empty() {
                io.at_least(ENABLE_SETUP, io.since_rise(Pin::Ce));
            } else {
                io.at_least(CYCLE, io.period(Pin::Ck));
            }
            io.at_least(DATA_SETUP, io.since_change(Pin::Data));
            frame.shift_in(io.is_high(Pin::Data));
        } else if io.changed(Pin::Data) && !frame.is_empty() {
            io.at_least(DATA_HOLD, io.since_rise(Pin::Ck));
        }

        if io.is_high(Pin::Ce) {
            return None;
        }
        if !frame.is_empty() {
            io.at_least(ENABLE_HOLD, io.since_rise(Pin::Ck));
        }
        self.frame.take()
    }
}
