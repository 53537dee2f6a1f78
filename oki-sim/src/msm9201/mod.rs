//! The MSM9201 dot-matrix VFD controller.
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
//! | `tDOFF` | from a byte's last rising edge to the next falling edge; 300 ns within a glyph |
//! | `tCSH` | from the last rising edge of the last whole byte to CS rising |
//! | `tRSOFF` | from the end of a reset, or from power-on, to a command's first clock edge |
//! | `command` | a test-mode code, 0x00 to 0x1F |
//! | `init order` | the lights come on before the duty is set, or the digit count of a shorter tube |
//!
//! The chip powers on in its reset state, and a reset fills its RAM with junk. A byte that CS cuts
//! short is dropped. A byte after a one-byte command is another command. Each column of a glyph
//! takes effect as it arrives.

mod command;
mod options;
mod receiver;
mod rom;
mod state;
mod view;

pub use options::{DigitOrder, Options};
pub use rom::Rom;
pub use state::Lights;

use crate::io::Io;
use crate::model::{Model, chip_pins};
use command::Expected;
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

/// The grid outputs, COM1 to COM24.
const GRIDS: usize = 24;

/// An MSM9201 with its tube.
#[derive(Debug)]
pub struct Msm9201 {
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
        Self {
            rom: options.rom,
            tube_digits: options.digits,
            positions: options.positions(),
            receiver: Receiver::new(options.oscillator_hz, io.now()),
            expected: Expected::Command,
            state: State::after_reset(io),
            junk_was_visible: false,
        }
    }

    fn skip_init(&mut self, _: &mut Io<'_, Pin>) {
        self.receiver.skip_reset();
        self.state = State::initialised(self.rom.blank(), self.tube_digits);
    }

    fn react(&mut self, io: &mut Io<'_, Pin>) {
        if io.fell(Pin::Cs) {
            self.expected = Expected::Command;
        }
        match self.receiver.react(io, self.expected.is_within_glyph()) {
            Some(Received::Reset) => self.state = State::after_reset(io),
            Some(Received::Byte(byte)) => {
                self.execute(byte, io);
                self.junk_was_visible |= self.shows_junk();
            }
            None => {}
        }
    }
}
