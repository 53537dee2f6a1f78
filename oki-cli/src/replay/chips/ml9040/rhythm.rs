//! The pauses between pulses on E. A host pauses between bytes, not between a byte's two halves.

use oki_sim::ml9040::Pin;

use super::super::super::snapshot::Edge;

/// A gap is a pause if it is so many times as long as one beside it.
const PAUSE_RATIO: u64 = 3;
/// A shorter pause could be an interrupt, and weighs half as much.
const LONG_PAUSE_NS: u64 = 50_000_000;

/// One chip's pulses, up to an init, which puts it in step again.
#[derive(Default)]
pub struct Rhythm {
    pub pulses: u64,
    /// The weight of the pauses that would split a byte, if the first pulse is a high nibble, and
    /// if it is a low one.
    pub splits: [u64; 2],
    /// `splits` before the present run of instruction pulses with 0x3, and that run's length.
    threes: ([u64; 2], u8),
    rose_ns: Option<u64>,
    fell_ns: u64,
    /// The gaps before the last two pulses, newest last. The capture's start cuts the first short.
    gaps: [u64; 2],
}

impl Rhythm {
    pub fn begin(&mut self, time_ns: u64) {
        self.fell_ns = time_ns;
    }

    pub fn see(&mut self, time_ns: u64, edge: Edge) {
        if self.has_init() || !edge.moved().has(Pin::E) {
            return;
        }
        if edge.after.has(Pin::E) {
            self.rose_ns = Some(time_ns);
            return;
        }
        let Some(rose_ns) = self.rose_ns.take() else {
            return self.begin(time_ns);
        };
        let gap = rose_ns - std::mem::replace(&mut self.fell_ns, time_ns);
        self.weigh_last_gap(Some(gap));
        (self.gaps, self.pulses) = ([self.gaps[1], gap], self.pulses + 1);

        let pins = [Pin::Rs, Pin::Rw, Pin::Db7, Pin::Db6, Pin::Db5, Pin::Db4];
        let is_three =
            pins.map(|pin| edge.before.has(pin)) == [false, false, false, false, true, true];
        self.threes = match self.threes {
            _ if !is_three => (self.splits, 0),
            (_, 0) => (self.splits, 1),
            (before, run) => (before, run + 1),
        };
        if self.has_init() {
            // An init follows a whole byte, unless the host was reset.
            self.splits = self.threes.0;
            self.splits[(self.pulses % 2) as usize] += 1;
        }
    }

    /// The quiet at the end of a capture is a gap too, of at least that length.
    pub fn end(&mut self, time_ns: u64) {
        if !self.has_init() {
            self.weigh_last_gap(None);
            let gap = self.rose_ns.unwrap_or(time_ns).saturating_sub(self.fell_ns);
            (self.gaps, self.pulses) = ([self.gaps[1], gap], self.pulses + 1);
            self.weigh_last_gap(None);
            self.pulses -= 1;
        }
    }

    pub fn has_init(&self) -> bool {
        self.threes.1 >= 3
    }

    /// Weighs the gap before the last pulse, against the whole gaps beside it.
    fn weigh_last_gap(&mut self, next: Option<u64>) {
        let [previous, gap] = self.gaps;
        let beside = (self.pulses > 2)
            .then_some(previous)
            .into_iter()
            .chain(next)
            .min();
        if beside.is_some_and(|beside| gap > beside.saturating_mul(PAUSE_RATIO)) {
            self.splits[(self.pulses % 2) as usize] += if gap >= LONG_PAUSE_NS { 2 } else { 1 };
        }
    }
}
