//! The MSM6660, driven by a host that meets each limit exactly.

mod frames;
mod glass;
mod limits;

use oki_sim::msm6660::{Duty, Msm6660, Options, Pin};
use oki_sim::{Chip, Sim};

/// Zeros to all three blocks at 1/3 duty.
const CLEAR: [u8; 9] = [0, 0, 0, 0, 0, 0, 0, 0, 0x07];

struct Host {
    sim: Sim,
    chip: Chip<Msm6660>,
}

impl Host {
    fn running(options: Options) -> Self {
        let sim = Sim::new();
        Self {
            chip: sim.add_running(options),
            sim,
        }
    }

    fn powered_on() -> Self {
        let sim = Sim::new();
        Self {
            chip: sim.add(Options::new(Duty::Third)),
            sim,
        }
    }

    /// Sets each pin in turn, and waits after each.
    fn play(&self, steps: &[(Pin, bool, u64)]) {
        for &(pin, high, ns) in steps {
            self.sim.play(0, [(&self.chip.wire(pin), Some(high))]);
            self.sim.advance(ns);
        }
    }

    /// One frame: `bytes` from the top bit down, less the first `skipped` bits.
    fn send_without(&self, skipped: usize, bytes: &[u8]) {
        self.play(&[(Pin::Ce, true, 200)]);
        for index in skipped..8 * bytes.len() {
            let bit = bytes[index / 8] << (index % 8) >= 0x80;
            self.play(&[
                (Pin::Data, bit, 200),
                (Pin::Ck, true, 200),
                (Pin::Ck, false, 100),
            ]);
        }
        self.play(&[(Pin::Ce, false, 200)]);
    }

    fn send(&self, bytes: &[u8]) {
        self.send_without(0, bytes);
    }

    fn lit(&self) -> Vec<(usize, usize)> {
        self.chip.model().lit()
    }
}
