//! Port expanders, and how their ports reach the wires.

use std::cell::RefCell;
use std::rc::Rc;

use super::device::{Device, SharedDevice};
use super::mcp23008::Mcp23008;
use crate::board::{Board, Cause};
use crate::net::Drive;
use crate::{Sim, Wire};

/// A PCF8574 or an MCP23008 on an [`I2c`](crate::I2c) bus. All its ports change at one instant.
#[derive(Clone, Debug)]
pub struct Expander {
    sim: Sim,
    at_power_on: Part,
    state: Rc<RefCell<State>>,
}

#[derive(Clone, Debug)]
enum Part {
    Pcf8574 { latch: u8 },
    Mcp23008(Mcp23008),
}

#[derive(Debug)]
struct State {
    part: Part,
    wires: [usize; 8],
    present: bool,
}

impl Expander {
    pub(super) fn pcf8574(sim: &Sim, ports: [Option<Wire>; 8]) -> Self {
        Self::new(sim, ports, Part::Pcf8574 { latch: 0xFF })
    }

    pub(super) fn mcp23008(sim: &Sim, ports: [Option<Wire>; 8]) -> Self {
        Self::new(sim, ports, Part::Mcp23008(Mcp23008::new()))
    }

    fn new(sim: &Sim, ports: [Option<Wire>; 8], part: Part) -> Self {
        let wires = ports.map(|port| match port {
            Some(wire) => sim.index_of(&wire.take()),
            None => sim.add_wire("unused", false).index,
        });
        let state = State {
            part: part.clone(),
            wires,
            present: true,
        };
        state.drive(&mut sim.board(), Cause::Wiring);
        Self {
            sim: sim.clone(),
            at_power_on: part,
            state: Rc::new(RefCell::new(state)),
        }
    }

    pub(super) fn device(&self) -> SharedDevice {
        self.state.clone()
    }

    /// Puts it back in its power-on state, and on the bus if it was removed.
    ///
    /// The chip on its ports stays powered and sees the edges. For a whole module, see
    /// [`Backpack::power_cycle`](crate::ml9040::Backpack::power_cycle).
    pub fn power_cycle(&self) {
        self.reset(Cause::Host);
    }

    pub(crate) fn reset(&self, cause: Cause) {
        let mut state = self.state.borrow_mut();
        state.part = self.at_power_on.clone();
        state.present = true;
        state.drive(&mut self.sim.board(), cause);
    }

    /// Takes it off the bus, so that its address is not acknowledged. Its ports keep their levels.
    pub fn remove(&self) {
        self.state.borrow_mut().present = false;
    }
}

impl State {
    fn drive(&self, board: &mut Board, cause: Cause) {
        let drive = |port: usize| match &self.part {
            Part::Pcf8574 { latch } => Drive::open_drain(latch >> port & 1 == 1),
            Part::Mcp23008(registers) => registers.drive(port),
        };
        board.drive(
            self.wires
                .iter()
                .enumerate()
                .map(|(port, &wire)| (wire, drive(port))),
            cause,
        );
    }
}

impl Device for State {
    fn start(&mut self) -> bool {
        if let Part::Mcp23008(registers) = &mut self.part {
            registers.start();
        }
        self.present
    }

    fn write(&mut self, byte: u8, board: &mut Board) {
        match &mut self.part {
            Part::Pcf8574 { latch } => *latch = byte,
            Part::Mcp23008(registers) => registers.write(byte),
        }
        self.drive(board, Cause::Host);
    }

    fn read(&mut self, board: &mut Board) -> u8 {
        let mut levels = || board.sample_bits(self.wires.iter().copied().enumerate());
        match &mut self.part {
            Part::Pcf8574 { .. } => levels(),
            Part::Mcp23008(registers) => registers.read(levels),
        }
    }
}
