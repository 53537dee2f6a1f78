//! What the user wants of BL and LT, and what they are at.

use oki_common::link::Step;

use crate::interface::{Transfer, View};

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub on: bool,
    pub lamp_test: bool,
    pub held: View,
    /// Whether nothing has been written since the latches were cleared.
    pub is_blank: bool,
}

impl State {
    pub const NEW: Self = Self {
        on: true,
        lamp_test: false,
        held: View::Latches,
        is_blank: true,
    };

    pub const fn wanted(&self) -> View {
        match (self.lamp_test, self.on) {
            (true, _) => View::LampTest,
            (false, true) => View::Latches,
            (false, false) => View::Blank,
        }
    }

    /// Notes what an init that begins now will leave behind.
    pub fn begin_init(&mut self) {
        (self.held, self.is_blank) = (self.wanted(), true);
    }

    /// Moves BL and LT, unless they are right already.
    pub fn apply(&mut self) -> Option<Step<Transfer>> {
        let wanted = self.wanted();
        (core::mem::replace(&mut self.held, wanted) != wanted)
            .then_some(Transfer::View(wanted).step())
    }
}
