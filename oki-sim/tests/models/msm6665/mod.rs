//! The MSM6665 model, and a host that keeps exactly to the datasheet's limits.

mod commands;
mod reads;
mod violations;

use embedded_hal::digital::{InputPin, OutputPin};
use oki_sim::msm6665::{Msm6665, Options, Pin};
use oki_sim::{Chip, Sim};

struct Host {
    sim: Sim,
    chip: Chip<Msm6665>,
}

impl Host {
    fn powered(options: Options) -> Self {
        let sim = Sim::new();
        let chip = sim.add(options);
        Self { sim, chip }
    }

    fn running(options: Options) -> Self {
        let sim = Sim::new();
        let chip = sim.add_running(options);
        Self { sim, chip }
    }

    /// Sets a pin, then waits.
    fn set(&self, pin: Pin, high: bool, then_ns: u64) {
        self.chip.output(pin).set_state(high.into()).unwrap();
        self.sim.advance(then_ns);
    }

    fn so(&self) -> bool {
        self.chip.input(Pin::So).is_high().unwrap()
    }

    /// Clocks out the top `count` bits in SPI mode 3. Returns SO as it was before and after each
    /// rising edge.
    fn clock(&self, byte: u8, count: u8) -> (u8, u8) {
        (0..count).fold((0, 0), |(before, after), bit| {
            self.set(Pin::Sht, false, 0);
            self.set(Pin::Si, byte << bit & 0x80 != 0, 200);
            let before = before << 1 | u8::from(self.so());
            self.set(Pin::Sht, true, 200);
            (before, after << 1 | u8::from(self.so()))
        })
    }

    /// Sends a byte and leaves the chip busy.
    fn transfer(&self, is_command: bool, byte: u8) -> (u8, u8) {
        self.set(Pin::Cd, is_command, 0);
        self.set(Pin::Cs, true, 100);
        let read = self.clock(byte, 8);
        self.set(Pin::Cs, false, 0);
        read
    }

    fn wait(&self) {
        self.sim.advance(self.chip.busy_until() - self.sim.now_ns());
    }

    fn send(&self, is_command: bool, bytes: &[u8]) {
        for &byte in bytes {
            self.transfer(is_command, byte);
            self.wait();
        }
    }

    fn commands(&self, bytes: &[u8]) {
        self.send(true, bytes);
    }

    fn data(&self, bytes: &[u8]) {
        self.send(false, bytes);
    }

    fn reset(&self) {
        self.set(Pin::Rst, false, 5_000);
        self.set(Pin::Rst, true, 0);
    }

    fn first_line(&self) -> String {
        let text = self.chip.model().text();
        text.lines().next().unwrap().trim_end().into()
    }

    fn broken(&self) -> Vec<&'static str> {
        let violations = self.sim.take_violations();
        violations.iter().map(|it| it.parameter()).collect()
    }
}
