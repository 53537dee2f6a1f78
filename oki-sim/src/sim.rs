//! The handle to one simulation.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;
use std::{fmt, io};

use crate::board::Board;
use crate::trace::Trace;
use crate::{Fault, Stats, Violation};

/// How many operations come first, and what then happens.
type Interruption = (u64, Box<dyn FnOnce()>);

/// A virtual nanosecond clock, with the chips and wires that run on it. Clones share all of it.
///
/// Time starts at 0 and moves only in delays, bus transfers and [`Sim::advance`].
#[derive(Clone, Default)]
pub struct Sim {
    board: Rc<RefCell<Board>>,
    /// Outside the board, as they act on it.
    interruptions: Rc<RefCell<Vec<Interruption>>>,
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

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.board, &other.board)
    }

    /// Runs one operation of the host, which may be interrupted or made to fail.
    pub(crate) fn operate<T>(
        &self,
        cost_ns: u64,
        operation: impl FnOnce(&mut Board) -> T,
    ) -> Result<T, Fault> {
        while let Some(action) = self.take_due_interruption() {
            action();
        }
        for (remaining, _) in self.interruptions.borrow_mut().iter_mut() {
            *remaining -= 1;
        }
        let mut board = self.board();
        board.advance(cost_ns);
        board.operate(operation)
    }

    fn take_due_interruption(&self) -> Option<Box<dyn FnOnce()>> {
        let mut waiting = self.interruptions.borrow_mut();
        let due = waiting.iter().position(|(remaining, _)| *remaining == 0)?;
        Some(waiting.remove(due).1)
    }

    /// Lets `operations` more operations pass, and calls `action` just before the next: in the
    /// middle of whatever a driver is doing.
    ///
    /// An operation is a call on a pin or port, a byte on SPI, or a byte on I²C, addresses included.
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    ///
    /// let sim = oki_sim::Sim::new();
    /// let wire = sim.add_wire("CS", false);
    /// let (mut pin, shorted) = (wire.output(), wire.clone());
    /// sim.after(1, move || shorted.stick(false));
    /// pin.set_high()?;
    /// assert!(wire.is_high());
    /// pin.set_high()?;
    /// assert!(!wire.is_high());
    /// # Ok::<(), oki_sim::Fault>(())
    /// ```
    pub fn after(&self, operations: u64, action: impl FnOnce() + 'static) {
        let interruption = (operations, Box::new(action) as _);
        self.interruptions.borrow_mut().push(interruption);
    }

    /// The time.
    pub fn now_ns(&self) -> u64 {
        self.board().bench.now
    }

    /// Lets time pass. It does not count as a wait in [`Stats`].
    pub fn advance(&self, ns: u64) {
        self.board().advance(ns);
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
