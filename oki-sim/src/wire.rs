//! The handle to one wire.

use crate::board::{Cause, Drive};
use crate::{Input, OpenDrain, Output, Sim};

/// A wire in a [`Sim`]. Clones refer to the same wire, and all host pins on it are the same pin.
#[derive(Clone, Debug)]
pub struct Wire {
    pub(crate) sim: Sim,
    pub(crate) index: usize,
}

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

    /// Marks the wire as one that the host uses.
    pub(crate) fn take(&self) -> Self {
        self.sim.board().nets[self.index].taken = true;
        self.clone()
    }

    /// The level, as a probe sees it: this is no operation and breaks no limit.
    pub fn is_high(&self) -> bool {
        self.sim.board().nets[self.index].level
    }

    /// Holds the wire at a level as if it had always been there: the chips see no edge.
    pub fn tie(&self, high: bool) {
        self.sim
            .board()
            .force([(self.index, Some(high))], Cause::Wiring);
    }

    /// Shorts the wire to a level from now on, whatever drives it. The chips see the edge, if any.
    pub fn stick(&self, high: bool) {
        self.sim
            .board()
            .force([(self.index, Some(high))], Cause::Host);
    }

    /// Undoes [`Wire::tie`] or [`Wire::stick`].
    pub fn free(&self) {
        self.sim.board().force([(self.index, None)], Cause::Host);
    }
}
