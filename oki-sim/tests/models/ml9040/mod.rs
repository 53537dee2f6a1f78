//! The ML9040, through a host that keeps every limit with nothing to spare.

mod compatibles;
mod init;
mod instructions;
mod screen;
mod shift_register;
mod timing;

use embedded_hal::digital::OutputPin;
use oki_sim::ml9040::{Ml9040, Options, Panel, Pin, RunningBus};
use oki_sim::{Chip, Finding, Port, Sim};

/// Ten and 410 clocks at 175 kHz.
const SHORT: u64 = 57_143;
const LONG: u64 = 2_342_858;
const POWER_ON: u64 = 15_000_000;

pub struct Host {
    pub sim: Sim,
    pub chip: Chip<Ml9040>,
    pub data: Port,
    four_bit: bool,
}

impl Host {
    fn on(sim: Sim, chip: Chip<Ml9040>, pins: &[Pin]) -> Self {
        Self {
            data: chip.port(pins.iter().copied()),
            four_bit: pins.len() == 4,
            sim,
            chip,
        }
    }

    /// A chip whose supply has just come up.
    fn cold(options: Options, pins: &[Pin]) -> Self {
        let sim = Sim::new();
        Self::on(sim.clone(), sim.add(options), pins)
    }

    /// A 16×2 chip that is found running on eight wires.
    pub fn running() -> Self {
        Self::running_on(Panel::new(16, 2))
    }

    pub fn running_on(panel: Panel) -> Self {
        let sim = Sim::new();
        let options = Options::new(panel).running_bus(RunningBus::EightBit);
        Self::on(sim.clone(), sim.add_running(options), &Pin::BUS8)
    }

    /// A chip after the datasheet's init, with the display on and empty logs.
    fn ready(panel: Panel, pins: &[Pin], n_and_f: u8) -> Self {
        let mut host = Self::cold(Options::new(panel), pins);
        host.init(n_and_f);
        host.sim.assert_no_violations();
        host.chip.take_events();
        host
    }

    fn two_lines() -> Self {
        Self::ready(Panel::new(8, 2), &Pin::BUS4, 0x08)
    }

    pub fn set(&self, pin: Pin, high: bool) {
        self.chip.output(pin).set_state(high.into()).unwrap();
    }

    pub fn raise(&self, rs: bool, rw: bool) {
        self.set(Pin::Rs, rs);
        self.set(Pin::Rw, rw);
        self.sim.advance(140);
        self.set(Pin::E, true);
    }

    fn lower(&self) {
        self.set(Pin::E, false);
        self.sim.advance(247);
    }

    /// One pulse. Four wires carry the high nibble of `byte`.
    pub fn pulse(&mut self, rs: bool, byte: u8) {
        self.data
            .drive(if self.four_bit { byte >> 4 } else { byte })
            .unwrap();
        self.raise(rs, false);
        self.sim.advance(280);
        self.lower();
    }

    fn read_pulse(&mut self, rs: bool) -> u8 {
        self.data.release().unwrap();
        self.raise(rs, true);
        self.sim.advance(220);
        let bits = self.data.read().unwrap();
        self.sim.advance(60);
        self.lower();
        bits
    }

    fn send(&mut self, rs: bool, byte: u8) {
        self.pulse(rs, byte);
        if self.four_bit {
            self.pulse(rs, byte << 4);
        }
    }

    fn receive(&mut self, rs: bool) -> u8 {
        let first = self.read_pulse(rs);
        if self.four_bit {
            first << 4 | self.read_pulse(rs)
        } else {
            first
        }
    }

    pub fn instruct(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(false, byte);
            self.sim.advance(if byte < 0x04 { LONG } else { SHORT });
        }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(true, byte);
            self.sim.advance(SHORT);
        }
    }

    fn read(&mut self) -> u8 {
        let byte = self.receive(true);
        self.sim.advance(SHORT);
        byte
    }

    fn wake(&mut self, waits: [u64; 2]) {
        self.sim.advance(POWER_ON);
        for wait in [waits[0], waits[1], SHORT] {
            self.pulse(false, 0x30);
            self.sim.advance(wait);
        }
    }

    fn init(&mut self, n_and_f: u8) {
        self.wake([4_100_000, 100_000]);
        if self.four_bit {
            self.pulse(false, 0x20);
            self.sim.advance(100_000);
        }
        self.instruct(&[
            if self.four_bit { 0x20 } else { 0x30 } | n_and_f,
            0x08,
            0x01,
            0x06,
            0x0C,
        ]);
    }

    pub fn text(&self) -> String {
        self.chip.model().text()
    }

    pub fn found(&self) -> Vec<(&'static str, Finding)> {
        findings(&self.sim)
    }
}

pub fn findings(sim: &Sim) -> Vec<(&'static str, Finding)> {
    sim.take_violations()
        .iter()
        .map(|violation| (violation.parameter(), violation.finding()))
        .collect()
}

pub fn too_short(
    parameter: &'static str,
    measured_ns: u64,
    required_ns: u64,
) -> (&'static str, Finding) {
    (
        parameter,
        Finding::TooShort {
            measured_ns,
            required_ns,
        },
    )
}
