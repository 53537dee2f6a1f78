//! The handle to one wire.

use crate::Sim;
use crate::board::Cause;

/// A wire in a [`Sim`]. Clones refer to the same wire, and all host pins on it are the same pin.
#[derive(Clone, Debug)]
pub struct Wire {
    pub(crate) sim: Sim,
    pub(crate) index: usize,
}

impl Sim {
    /// The board's index for a wire, which must be one of its own.
    #[track_caller]
    pub(crate) fn index_of(&self, wire: &Wire) -> usize {
        assert!(self.is(&wire.sim), "the wire belongs to another Sim");
        wire.index
    }

    /// Adds a wire that leads to no chip, such as the select of an unrelated device.
    pub fn add_wire(&self, name: &'static str, rests_high: bool) -> Wire {
        let index = self.board().add_net(name, rests_high);
        Wire {
            sim: self.clone(),
            index,
        }
    }

    /// The wires that have a host pin or a bus on them.
    pub fn host_wires(&self) -> Vec<Wire> {
        let board = self.board();
        let taken = (0..board.nets.len()).filter(|&index| board.nets[index].taken);
        let wire = |index| Wire {
            sim: self.clone(),
            index,
        };
        taken.map(wire).collect()
    }

    /// Runs the clock to `time_ns`, unless it is past that, and puts captured levels on the wires
    /// at one instant. They override all outputs, so there is no contention; `None` frees a wire.
    ///
    /// For the levels that a capture starts with, see [`Wire::tie`].
    pub fn play<'a>(
        &self,
        time_ns: u64,
        levels: impl IntoIterator<Item = (&'a Wire, Option<bool>)>,
    ) {
        let mut board = self.board();
        board.advance_to(time_ns);
        board.force(
            levels
                .into_iter()
                .map(|(wire, level)| (self.index_of(wire), level)),
            Cause::Host,
        );
    }
}

impl Wire {
    /// Marks the wire as one that the host uses.
    pub(crate) fn take(&self) -> Self {
        self.sim.board().nets[self.index].taken = true;
        self.clone()
    }

    /// Its name, as in a VCD file.
    pub fn name(&self) -> &'static str {
        self.sim.board().nets[self.index].name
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

    /// A stray pulse: holds the wire at the other level while `ns` pass. The chips see both edges.
    pub fn pulse(&self, ns: u64) {
        let mut board = self.sim.board();
        let net = &board.nets[self.index];
        let (level, forced) = (net.level, net.forced);
        board.force([(self.index, Some(!level))], Cause::Host);
        board.advance(ns);
        board.force([(self.index, forced)], Cause::Host);
    }

    /// Undoes [`Wire::tie`] or [`Wire::stick`].
    pub fn free(&self) {
        self.sim.board().force([(self.index, None)], Cause::Host);
    }
}
