//! The MSM9201, driven by a host that meets each limit exactly.

mod commands;
mod limits;
mod relatives;
mod roms;
mod start;

use oki_sim::msm9201::{Msm9201, Options, Pin};
use oki_sim::{Chip, Sim};

/// The host's times in nanoseconds.
#[derive(Clone, Copy)]
struct Times {
    select_setup: u64,
    clock_low: u64,
    clock_high: u64,
    byte_gap: u64,
    select_hold: u64,
    select_wait: u64,
}

const EXACT: Times = Times {
    select_setup: 300,
    clock_low: 300,
    clock_high: 700,
    byte_gap: 8000,
    select_hold: 16_000,
    select_wait: 300,
};

struct Host {
    sim: Sim,
    chip: Chip<Msm9201>,
    times: Times,
}

impl Host {
    fn new(add: fn(&Sim, Options) -> Chip<Msm9201>, options: Options) -> Self {
        let sim = Sim::new();
        let chip = add(&sim, options);
        Self {
            sim,
            chip,
            times: EXACT,
        }
    }

    fn running(options: Options) -> Self {
        Self::new(Sim::add_running, options)
    }

    /// A chip that has just finished its power-on reset.
    fn fresh(options: Options) -> Self {
        let host = Self::new(Sim::add, options);
        host.sim.advance(300_000);
        host
    }

    /// Sets a pin, then waits.
    fn set(&self, pin: Pin, high: bool, ns: u64) {
        self.chip.wire(pin).stick(high);
        self.sim.advance(ns);
    }

    /// Clocks the low `count` bits, and returns at the last rising edge.
    fn bits(&self, byte: u8, count: u8) {
        for bit in 0..count {
            self.sim
                .advance(if bit == 0 { 0 } else { self.times.clock_high });
            self.set(Pin::Cp, false, 0);
            self.set(Pin::Da, byte >> bit & 1 == 1, self.times.clock_low);
            self.set(Pin::Cp, true, 0);
        }
    }

    /// One spell of CS low, with `gap(n)` after the `n`th byte.
    fn send_with_gaps(&self, bytes: &[u8], gap: impl Fn(usize) -> u64) {
        self.set(Pin::Cs, false, self.times.select_setup);
        for (index, &byte) in bytes.iter().enumerate() {
            self.bits(byte, 8);
            let last = index + 1 == bytes.len();
            self.sim.advance(if last {
                self.times.select_hold
            } else {
                gap(index)
            });
        }
        self.set(Pin::Cs, true, self.times.select_wait);
    }

    fn send(&self, bytes: &[u8]) {
        self.send_with_gaps(bytes, |_| self.times.byte_gap);
    }

    fn fill(&self, command: u8, byte: u8, count: usize) {
        self.send(&[vec![command], vec![byte; count]].concat());
    }

    fn init(&self) {
        for command in [0x80, 0xC0, 0xA7] {
            self.send(&[command]);
        }
        self.fill(0x20, 0x20, 24);
        self.fill(0x60, 0x00, 24);
        self.send(&[0xE0]);
    }

    fn text(&self) -> String {
        self.chip.model().text()
    }

    fn log(&self) -> Vec<String> {
        self.chip
            .take_events()
            .iter()
            .map(ToString::to_string)
            .collect()
    }

    fn broken_rules(&self) -> Vec<&'static str> {
        self.sim
            .take_violations()
            .iter()
            .map(|found| found.parameter())
            .collect()
    }
}
