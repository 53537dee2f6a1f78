//! The MSM6794 model, and a host that keeps to the 3 V limits on either interface.

mod limits;
mod pins;
mod registers;
mod rules;

use embedded_hal::digital::{InputPin, OutputPin};
use oki_sim::msm6794::{Interface, Msm6794, Options, Pin};
use oki_sim::{Chip, Port, Sim};

const BOTH: [Interface; 2] = [Interface::Parallel, Interface::Serial];
const DATA: u8 = 0;
const X: u8 = 1;
const Y: u8 = 2;
const CONTROL: u8 = 3;

struct Host {
    sim: Sim,
    chip: Chip<Msm6794>,
    interface: Interface,
}

type Setup = fn(Options) -> Options;

impl Host {
    /// A selected chip that has just been powered.
    fn powered(interface: Interface, setup: Setup) -> Self {
        let sim = Sim::new();
        Self::select(&sim, sim.add(setup(Options::new(interface))), interface)
    }

    /// A selected chip at 1/48 duty, with 8-bit words in the X direction.
    fn running(interface: Interface, setup: Setup) -> Self {
        let sim = Sim::new();
        let chip = sim.add_running(setup(Options::new(interface)));
        Self::select(&sim, chip, interface)
    }

    fn select(sim: &Sim, chip: Chip<Msm6794>, interface: Interface) -> Self {
        let sim = sim.clone();
        let host = Self {
            sim,
            chip,
            interface,
        };
        host.drive(Pin::Cs, 0, 60);
        host
    }

    /// Sets a pin, then waits.
    fn drive(&self, pin: Pin, level: u8, then_ns: u64) {
        self.chip
            .output(pin)
            .set_state((level != 0).into())
            .unwrap();
        self.sim.advance(then_ns);
    }

    fn sample(&self, pin: Pin) -> u8 {
        self.chip.input(pin).is_high().unwrap().into()
    }

    fn bus(&self) -> Port {
        self.chip.port(Pin::DATA)
    }

    fn pulse(&self, pin: Pin, low_ns: u64) {
        self.drive(pin, 0, low_ns);
        self.drive(pin, 1, 200);
    }

    /// Clocks a byte in SPI mode 3. Returns SO as it was before and after each rising edge.
    fn shift(&self, byte: u8) -> [u8; 2] {
        let mut read = [0; 2];
        for bit in (0..8).rev() {
            self.drive(Pin::Si, byte >> bit & 1, 0);
            for level in [0, 1] {
                self.drive(Pin::Sht, level, 200);
                read[usize::from(level)] |= self.sample(Pin::So) << bit;
            }
        }
        read
    }

    /// Writes a byte without waiting for it.
    fn strobe(&self, rs: u8, byte: u8) {
        self.drive(Pin::Rs, rs, 60);
        match self.interface {
            Interface::Parallel => self.bus().drive(byte).unwrap(),
            Interface::Serial => _ = self.shift(byte),
        }
        self.pulse(Pin::Wr, 200);
        self.bus().release().unwrap();
    }

    fn wait(&self) {
        self.sim.advance(self.chip.busy_until() - self.sim.now_ns());
    }

    /// Writes the address register, then `bytes` to the register that it names.
    fn write(&self, address: u8, bytes: &[u8]) {
        self.strobe(0, address);
        for &byte in bytes {
            self.strobe(1, byte);
            self.wait();
        }
    }

    fn read_bus(&self, rs: u8) -> u8 {
        self.drive(Pin::Rs, rs, 50);
        self.drive(Pin::Rd, 0, 200);
        let byte = self.bus().read().unwrap();
        self.drive(Pin::Rd, 1, 200);
        byte
    }

    fn read<const N: usize>(&self, register: u8) -> [u8; N] {
        self.strobe(0, 0x10 | register);
        self.drive(Pin::Rs, 1, 60);
        [(); N].map(|()| {
            let parallel = (self.interface == Interface::Parallel).then(|| self.read_bus(1));
            if parallel.is_none() {
                self.pulse(Pin::Wr, 120);
            }
            self.wait();
            parallel.unwrap_or_else(|| self.shift(0xFF)[0])
        })
    }

    fn go_to(&self, x: u8, y: u8) {
        self.write(X, &[x]);
        self.write(Y, &[y]);
    }

    fn position(&self) -> (u8, u8) {
        let model = self.chip.model();
        (model.x_address(), model.y_address())
    }

    fn broken(&self) -> Vec<&'static str> {
        let violations = self.sim.take_violations();
        Vec::from_iter(violations.iter().map(|it| it.parameter()))
    }
}
