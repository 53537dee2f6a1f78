//! The host's pins.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::board::{Board, Cause};
use crate::net::Drive;
use crate::{Fault, Sim, Wire};

/// Runs one pin operation, which has a cost and may be made to fail.
fn operate<T>(sim: &Sim, operation: impl FnOnce(&mut Board) -> T) -> Result<T, Fault> {
    let cost_ns = sim.board().pin_cost;
    sim.operate(cost_ns, operation)
}

fn drive(wire: &Wire, drive: Drive) -> Result<(), Fault> {
    operate(&wire.sim, |board| {
        board.drive([(wire.index, drive)], Cause::Host)
    })
}

/// A push-pull output of the host.
#[derive(Clone, Debug)]
pub struct Output(Wire);

/// An input of the host.
#[derive(Clone, Debug)]
pub struct Input(Wire);

/// An open-drain pin of the host, with a pull-up: high releases the wire, and it can be read.
#[derive(Clone, Debug)]
pub struct OpenDrain(Wire);

impl Wire {
    /// A push-pull host output. It drives nothing until it is first set.
    pub fn output(&self) -> Output {
        Output(self.take())
    }

    /// A host input.
    pub fn input(&self) -> Input {
        Input(self.take())
    }

    /// An open-drain host pin with a pull-up. It starts released.
    pub fn open_drain(&self) -> OpenDrain {
        self.sim
            .board()
            .drive([(self.index, Drive::PulledUp)], Cause::Wiring);
        OpenDrain(self.take())
    }
}

impl ErrorType for Output {
    type Error = Fault;
}

impl ErrorType for Input {
    type Error = Fault;
}

impl ErrorType for OpenDrain {
    type Error = Fault;
}

macro_rules! output_pin {
    ($pin:ty, $drive:path) => {
        impl OutputPin for $pin {
            fn set_low(&mut self) -> Result<(), Fault> {
                drive(&self.0, $drive(false))
            }

            fn set_high(&mut self) -> Result<(), Fault> {
                drive(&self.0, $drive(true))
            }
        }
    };
}
output_pin!(Output, Drive::Level);
output_pin!(OpenDrain, Drive::open_drain);

macro_rules! input_pin {
    ($pin:ty) => {
        impl InputPin for $pin {
            fn is_high(&mut self) -> Result<bool, Fault> {
                operate(&self.0.sim, |board| board.sample(self.0.index))
            }

            fn is_low(&mut self) -> Result<bool, Fault> {
                self.is_high().map(|high| !high)
            }
        }
    };
}
input_pin!(Input);
input_pin!(OpenDrain);

/// One to eight two-way pins of the host that change together, like a GPIO port.
///
/// It starts released. Each call is one operation, and fails only when a fault is injected.
#[derive(Clone, Debug)]
pub struct Port {
    sim: Sim,
    wires: Vec<usize>,
}

impl Port {
    /// A port with the first wire as bit 0.
    ///
    /// # Panics
    ///
    /// Unless there are one to eight wires, all of one [`Sim`].
    pub fn new(wires: &[Wire]) -> Self {
        assert!(
            (1..=8).contains(&wires.len()),
            "a port has one to eight wires"
        );
        let sim = wires[0].sim.clone();
        let wires = wires
            .iter()
            .map(|wire| sim.index_of(&wire.take()))
            .collect();
        Self { sim, wires }
    }

    /// Makes the pins outputs, at the levels in `bits`.
    pub fn drive(&mut self, bits: u8) -> Result<(), Fault> {
        self.set(|bit| Drive::Level(bits >> bit & 1 == 1))
    }

    /// Makes the pins inputs.
    pub fn release(&mut self) -> Result<(), Fault> {
        self.set(|_| Drive::Released)
    }

    /// Reads the levels on the wires. It does not release them.
    pub fn read(&mut self) -> Result<u8, Fault> {
        operate(&self.sim, |board| {
            board.sample_bits(self.wires.iter().copied().enumerate())
        })
    }

    fn set(&mut self, drive: impl Fn(usize) -> Drive) -> Result<(), Fault> {
        let drives = self
            .wires
            .iter()
            .enumerate()
            .map(|(bit, &wire)| (wire, drive(bit)));
        operate(&self.sim, |board| board.drive(drives, Cause::Host))
    }
}
