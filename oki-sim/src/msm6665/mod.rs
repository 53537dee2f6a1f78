//! The MSM6665: a serial character LCD controller with 80 icon dots.
//!
//! ```
//! use oki_sim::Sim;
//! use oki_sim::msm6665::{Duty, Msm6665, Options};
//!
//! let sim = Sim::new();
//! let chip = sim.add::<Msm6665>(Options::new(Duty::OneSeventeenth).oscillator_hz(80_000));
//! assert!(!chip.model().is_display_on());
//! assert_eq!(chip.model().pointer(), None); // undefined until the host loads it
//! ```
//!
//! # Violations
//!
//! | Parameter | Cause |
//! |---|---|
//! | `tCS`, `tCH` | CS moved too close to a leading edge of SHT |
//! | `tIS`, `tIH` | SI moved too close to a leading edge, or C/D to the eighth |
//! | `tON`, `tDLY` | SO was sampled too soon after CS rose or SHT moved it |
//! | `tRT` | the reset pulse was short |
//! | `busy` | a byte or a reset began while busy; the model still acts on it |
//! | `contention` | something else drove SO, up to tOFF after CS fell |
//! | `command` | a code that is not in the command table |
//! | `address` | a write at 48 to 63, or blink data at 0 to 31 |
//! | `blink data` | blink data in the 5-dot mode |
//! | `init order` | a byte during reset or before a missing power-on reset, which is lost; one whose effect depends on a setting that is undefined |
//!
//! # Where the datasheet is silent
//!
//! [`Options`] has the points that a driver could depend on. Besides those:
//!
//! - SHT has no least pulse width, and the chip is ready as soon as a reset ends.
//! - The board's power-on reset is trusted only to switch the display off. The other three modes
//!   that a reset clears are junk until the host pulses RST or sets them.
//! - A reset drops a part-sent byte, and keeps the pointer, the load option and the RAM.
//! - An icon cell's 5-dot and 1-dot blink are stored apart, and its D7 to D5 read as junk.
//! - A pointer loaded with 48 to 63 counts up to 63 and then wraps to 0.
//!
//! [`Chip::flip_ram_bit`](crate::Chip::flip_ram_bit) counts 11 bits an address: a code, its blink,
//! cursor and cursor blink; or five icon dots, their 1-dot blinks and their 5-dot blink.

mod command;
mod controller;
mod memory;
mod options;
mod rom;
mod serial;
mod view;

use crate::Model;
use crate::chip_pin::chip_pins;
use crate::io::Io;
use controller::Controller;
use serial::Serial;

pub use memory::Cell;
pub use options::{Duty, Options};

chip_pins! {
    /// Chip select, active high.
    Cs = ("CS", LOW),
    /// C/D: high for a command, low for data.
    Cd = ("CD", LOW),
    /// Serial input.
    Si = ("SI", LOW),
    /// Shift clock.
    Sht = ("SHT", HIGH),
    /// Serial output: low while busy, and the addressed cell while a byte is clocked.
    So = ("SO", LOW),
    /// Reset, active low.
    Rst = ("RST", HIGH),
}

/// The model. A getter that returns an `Option` gives `None` while its setting is undefined.
#[derive(Debug)]
pub struct Msm6665 {
    controller: Controller,
    serial: Serial,
}

impl Model for Msm6665 {
    type Pin = Pin;
    type Options = Options;
    const NAME: &'static str = "MSM6665";

    fn busy_until(&self) -> u64 {
        self.controller.busy_until
    }

    fn junk_was_visible(&self) -> bool {
        self.controller.junk_was_visible
    }

    fn power_on(options: &Options, io: &mut Io<'_, Pin>) -> Self {
        Self {
            controller: Controller::power_on(*options, io),
            serial: Serial::default(),
        }
    }

    fn ram_bits(&self) -> usize {
        memory::CELLS * Cell::BITS
    }

    fn flip_ram_bit(&mut self, bit: usize) {
        let address = bit / Cell::BITS;
        self.controller.cells[address].flip(address, bit % Cell::BITS);
    }

    fn skip_init(&mut self, _: &mut Io<'_, Pin>) {
        self.controller.skip_init();
        self.serial.join_in_mid_stream();
    }

    fn react(&mut self, io: &mut Io<'_, Pin>) {
        self.serial.react(&mut self.controller, io);
    }
}
