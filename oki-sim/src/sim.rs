//! The handle to one simulation.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;
use std::{fmt, io};

use crate::board::{Board, Cause};
use crate::trace::Trace;
use crate::{Chip, Delay, Failure, Model, Stats, Violation, Wire};

/// A virtual nanosecond clock, with the chips and wires that run on it. Clones share all of it.
///
/// Time starts at 0 and moves only in delays, bus transfers and [`Sim::advance`].
#[derive(Clone, Default)]
pub struct Sim {
    board: Rc<RefCell<Board>>,
}

impl Sim {
    /// An empty simulation. Its junk is the same on every run.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty simulation with other junk.
    pub fn with_seed(seed: u64) -> Self {
        let sim = Self::new();
        sim.board().bench.seed = seed;
        sim
    }

    pub(crate) fn board(&self) -> RefMut<'_, Board> {
        self.board.borrow_mut()
    }

    /// The board's index for a wire, which must be one of its own.
    #[track_caller]
    pub(crate) fn index_of(&self, wire: &Wire) -> usize {
        assert!(
            Rc::ptr_eq(&self.board, &wire.sim.board),
            "the wire belongs to another Sim"
        );
        wire.index
    }

    /// Adds a chip whose supply comes up now, with a wire of its own on each pin.
    pub fn add<M: Model>(&self, options: M::Options) -> Chip<M> {
        Chip::new(self, options, false)
    }

    /// Adds a chip that is already initialised, blank and switched on, as for a capture that
    /// starts in mid-stream.
    pub fn add_running<M: Model>(&self, options: M::Options) -> Chip<M> {
        Chip::new(self, options, true)
    }

    /// Adds a wire that leads to no chip, such as the select of an unrelated device.
    pub fn add_wire(&self, name: &'static str, rests_high: bool) -> Wire {
        let index = self.board().add_net(name, rests_high);
        Wire {
            sim: self.clone(),
            index,
        }
    }

    /// A delay, blocking and async, on this clock.
    pub fn delay(&self) -> Delay {
        Delay::new(self)
    }

    /// The time.
    pub fn now_ns(&self) -> u64 {
        self.board().bench.now
    }

    /// Lets time pass. It does not count as a wait in [`Stats`].
    pub fn advance(&self, ns: u64) {
        self.board().advance(ns);
    }

    /// Sets the time that each pin operation takes before it has its effect. The default is 0.
    pub fn set_pin_cost_ns(&self, ns: u64) {
        self.board().pin_cost = ns;
    }

    /// Removes and returns the violations so far, of all chips, oldest first.
    pub fn take_violations(&self) -> Vec<Violation> {
        core::mem::take(&mut self.board().bench.violations)
    }

    /// # Panics
    ///
    /// If there is a violation that has not been taken. The message lists the first ten.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        let violations = self.take_violations();
        let lines: String = violations
            .iter()
            .take(10)
            .map(|violation| format!("\n  {violation}"))
            .collect();
        assert!(
            violations.is_empty(),
            "{} violation(s):{lines}",
            violations.len()
        );
    }

    /// Starts the [`Stats`] afresh.
    pub fn mark(&self) {
        self.board().stats = Stats::default();
    }

    /// What the host has done since the last [`Sim::mark`].
    pub fn stats(&self) -> Stats {
        self.board().stats
    }

    /// Lets `operations` more operations succeed and fails the next, in place of any earlier request.
    ///
    /// An operation is a call on a pin or port, a byte on SPI, or a byte on I²C, addresses included.
    pub fn fail_after(&self, operations: u64, failure: Failure) {
        self.board().injector = Some((operations, failure));
    }

    /// Makes every operation work again, and cancels a failure that is yet to come.
    pub fn revive(&self) {
        self.board().injector = None;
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

    /// Sets the sample period of a capture: a time that falls short of its limit by no more than
    /// this is not reported. The default is 0.
    pub fn set_resolution_ns(&self, ns: u64) {
        self.board().bench.resolution = ns;
    }

    /// Records the wires from now on for [`Sim::write_vcd`], dropping any earlier recording.
    pub fn record(&self) {
        let mut board = self.board();
        board.trace = Some(Trace::new(board.bench.now, &board.nets));
    }

    /// Writes the recording with a 1 ns timescale. It holds the wires that have a host pin or a
    /// bus on them; a second wire named `E` becomes `E_2`.
    ///
    /// # Errors
    ///
    /// If `out` fails, or [`Sim::record`] was not called.
    pub fn write_vcd(&self, out: impl io::Write) -> io::Result<()> {
        let board = self.board();
        let trace = board
            .trace
            .as_ref()
            .ok_or_else(|| io::Error::other("nothing was recorded: call Sim::record first"))?;
        trace.write(&board.nets, board.bench.now, out)
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sim")
            .field("now_ns", &self.now_ns())
            .finish_non_exhaustive()
    }
}
