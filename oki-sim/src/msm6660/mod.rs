//! The MSM6660 segment LCD driver.
//!
//! Segments and commons count from 0 here: `(0, 0)` is SEG0 on COM1.
//!
//! ```
//! use oki_sim::Sim;
//! use oki_sim::msm6660::{Duty, Glass, Msm6660, Options, Pin};
//!
//! let glass = Glass::new()
//!     .seven_segment([(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0)])
//!     .point((2, 1))
//!     .icon("BAT", (2, 2));
//! let sim = Sim::new();
//! let chip = sim.add::<Msm6660>(Options::new(Duty::Third).glass(glass));
//!
//! chip.wire(Pin::Lt).stick(false); // the lamp test
//! assert_eq!(chip.model().text(), "8.");
//! assert_eq!(chip.model().icons(), ["BAT"]);
//! ```
//!
//! | Violation | When |
//! |---|---|
//! | `fCK`, `tCKW`, `tS`, `tH` | the AC table's limit is not met |
//! | `tCEW` | CE is high, or low between frames, for less than 200 ns |
//! | `CE set-up`, `CE hold` | an edge of CE is within 200 ns of CK rising; the datasheet gives no figure |
//! | `BL and LT` | both are low |
//!
//! A frame of any length is legal, so that a host can restart in the middle of one. The last 48 or
//! 72 bits count, and what a shorter frame leaves out is junk. Address 000 updates nothing.
//!
//! The latches power on with junk, which counts as seen unless BL or LT is low before time passes.
//! For several chips, [`connect`](crate::Chip::connect) their CK and DATA pins.
//! [`Chip::flip_ram_bit`](crate::Chip::flip_ram_bit) counts through the latches, from SEG0 on COM1.

mod frame;
mod glass;
mod options;
mod reading;
mod receiver;
mod view;

pub use glass::Glass;
pub use options::{Duty, Options};

use std::array;

use crate::chip_pin::chip_pins;
use crate::io::Io;
use crate::model::Model;
use crate::upset;
use receiver::Receiver;

chip_pins! {
    /// Chip enable, active high. The frame is latched when it falls.
    Ce = ("CE", LOW),
    /// Serial data.
    Data = ("DATA", LOW),
    /// Shift clock.
    Ck = ("CK", LOW),
    /// Blanking, active low.
    Bl = ("BL", HIGH),
    /// Lamp test, active low.
    Lt = ("LT", HIGH),
}

const SEGMENTS: usize = 62;

/// A bit for each common, for each segment line.
type Matrix = [u8; SEGMENTS];

/// What BL and LT let through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Showing {
    Latches,
    Nothing,
    Everything,
    Undefined,
}

impl Showing {
    fn from_levels(is_high: impl Fn(Pin) -> bool) -> Self {
        match (is_high(Pin::Bl), is_high(Pin::Lt)) {
            (true, true) => Self::Latches,
            (false, true) => Self::Nothing,
            (true, false) => Self::Everything,
            (false, false) => Self::Undefined,
        }
    }
}

/// An MSM6660 with its glass.
#[derive(Debug)]
pub struct Msm6660 {
    options: Options,
    receiver: Receiver,
    latches: Matrix,
    /// The latches that hold junk.
    junk: Matrix,
    /// The latches that the glass shows.
    wired: Matrix,
    /// What shows while BL and LT are both low.
    noise: Matrix,
    showing: Showing,
    last_call: u64,
    junk_was_visible: bool,
}

impl Model for Msm6660 {
    type Pin = Pin;
    type Options = Options;
    const NAME: &'static str = "MSM6660";

    fn busy_until(&self) -> u64 {
        0
    }

    fn junk_was_visible(&self) -> bool {
        self.junk_was_visible || self.junk_is_visible()
    }

    fn power_on(options: &Options, io: &mut Io<'_, Pin>) -> Self {
        // Tying BL or LT makes no edge, so look at them again once time moves.
        io.wake_at(io.now() + 1);
        Self {
            options: options.clone(),
            receiver: Receiver::default(),
            latches: array::from_fn(|_| io.junk()),
            junk: [u8::MAX; SEGMENTS],
            wired: options.wired(),
            noise: array::from_fn(|_| io.junk()),
            showing: Showing::from_levels(|pin| io.is_high(pin)),
            last_call: io.now(),
            junk_was_visible: false,
        }
    }

    fn ram_bits(&self) -> usize {
        SEGMENTS * self.commons()
    }

    fn flip_ram_bit(&mut self, bit: usize) {
        let commons = self.commons();
        upset::flip([(&mut self.latches, commons)], bit);
    }

    fn skip_init(&mut self, _: &mut Io<'_, Pin>) {
        (self.latches, self.junk) = ([0; SEGMENTS], [0; SEGMENTS]);
    }

    fn react(&mut self, io: &mut Io<'_, Pin>) {
        if io.now() > self.last_call && !self.junk_was_visible {
            self.junk_was_visible = self.shows_junk(Showing::from_levels(|pin| io.was_high(pin)));
        }
        self.last_call = io.now();

        let showing = Showing::from_levels(|pin| io.is_high(pin));
        if showing == Showing::Undefined && self.showing != showing {
            io.forbidden("BL and LT", "the display is undefined with both low", 0);
        }
        self.showing = showing;

        if let Some(frame) = self.receiver.react(io) {
            self.latch(frame, io);
        }
    }
}
