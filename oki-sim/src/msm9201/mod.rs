//! The MSM9201 dot-matrix VFD controller, and its relatives: see [`Controller`].
//!
//! ```
//! use oki_sim::Sim;
//! use oki_sim::msm9201::{Lights, Msm9201, Options, Rom};
//!
//! let sim = Sim::new();
//! let chip = sim.add::<Msm9201>(Options::new().digits(16).rom(Rom::Msm9202));
//! // Give `chip.output(Pin::Cs)` and the other pins to the code under test.
//! assert_eq!(chip.model().lights(), Lights::AllOff);
//! assert_eq!(chip.model().text(), " ".repeat(16));
//! ```
//!
//! | Violation | When |
//! |---|---|
//! | `fC`, `tCW`, `tDS`, `tDH`, `tCSW`, `tWRES` | the AC table's limit is not met |
//! | `tCSS` | from CS falling to the first rising edge of CP |
//! | `tDOFF` | from a byte's last rising edge to the next falling edge; 300 ns within a glyph, except for Futaba |
//! | `tCSH` | from the last rising edge of the last whole byte to CS rising |
//! | `tRSOFF` | from the end of a reset to a command's first clock edge |
//! | `tRSON` | from power-on to RESET rising: 200 µs for the PT6302, 250 ns for the MSM9202 |
//! | `command` | a test-mode or unassigned code, which swallows its frame; all lights on, for Futaba |
//! | `address` | a Futaba DCRAM or ADRAM write starts past 0x17, which swallows its frame |
//! | `init order` | the lights come on before the duty is set, or the digit count of a shorter or Futaba tube; the PT6302 only advises this order |
//!
//! Futaba's tRST, tReady and the times between CS and CP go by the MSM9201's symbols.
//!
//! # Where the datasheets are silent
//!
//! - The board resets the chip at power-on. Unless the host pulses RESET, that takes 200 µs on an
//!   MSM9202 or PT6302, and the least pulse width on a Futaba module. `tRSOFF` follows.
//! - A byte that CS cuts short is dropped. Each column of a glyph takes effect as it arrives, and
//!   CGRAM and URAM addresses wrap.
//! - A byte after a whole command is another command. Futaba's lights and standby commands are
//!   whole with one byte, and ignore a second.
//! - In standby the tube is dark, and the chip keeps its RAM and takes commands.
//!
//! [`Chip::flip_ram_bit`](crate::Chip::flip_ram_bit) counts through DCRAM, ADRAM and then CGRAM.

mod command;
mod controller;
mod describe;
mod execute;
mod options;
mod receiver;
mod rom;
mod state;
mod view;

pub use command::Lights;
pub use controller::Controller;
pub use options::{DigitOrder, Options};
pub use rom::Rom;

use crate::chip_pin::chip_pins;
use crate::io::Io;
use crate::model::Model;
use controller::Datasheet;
use execute::Expected;
use receiver::{Received, Receiver};
use state::State;

chip_pins! {
    /// Chip select, active low.
    Cs = ("CS", HIGH),
    /// Shift clock.
    Cp = ("CP", HIGH),
    /// Serial data, least significant bit first.
    Da = ("DA", LOW),
    /// Reset, active low.
    Reset = ("RESET", HIGH),
}

/// An MSM9201, or a relative, with its tube.
#[derive(Debug)]
pub struct Msm9201 {
    sheet: &'static Datasheet,
    rom: Rom,
    /// How many grids the tube has.
    tube_digits: usize,
    /// The grid of each character position, from the left.
    positions: Vec<usize>,
    receiver: Receiver,
    expected: Expected,
    state: State,
    junk_was_visible: bool,
}

impl Model for Msm9201 {
    type Pin = Pin;
    type Options = Options;
    const NAME: &'static str = "MSM9201";

    fn busy_until(&self) -> u64 {
        self.receiver.busy_until()
    }

    fn junk_was_visible(&self) -> bool {
        self.junk_was_visible
    }

    fn power_on(options: &Options, io: &mut Io<'_, Pin>) -> Self {
        let sheet = options.controller.datasheet();
        io.set_name(sheet.name);
        Self {
            sheet,
            rom: options.rom,
            tube_digits: options.digits,
            positions: options.positions(),
            receiver: Receiver::new(sheet.timing.at(options.oscillator_hz), io.now()),
            expected: Expected::Command,
            state: State::after_reset(sheet, io),
            junk_was_visible: false,
        }
    }

    fn ram_bits(&self) -> usize {
        self.state.bits()
    }

    fn flip_ram_bit(&mut self, bit: usize) {
        self.state.flip(bit);
    }

    fn skip_init(&mut self, _: &mut Io<'_, Pin>) {
        self.receiver.skip_reset();
        self.state = State::initialised(self.sheet, self.rom.blank(), self.tube_digits);
    }

    fn react(&mut self, io: &mut Io<'_, Pin>) {
        if io.fell(Pin::Cs) {
            self.expected = Expected::Command;
        }
        match self.receiver.react(io, self.expected.is_within_glyph()) {
            Some(Received::Reset) => self.state = State::after_reset(self.sheet, io),
            Some(Received::Byte(byte)) => {
                self.execute(byte, io);
                self.junk_was_visible |= self.shows_junk();
            }
            None => {}
        }
    }
}
