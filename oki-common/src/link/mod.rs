//! Busy handling and fault tracking, for the authors of drivers.
//!
//! A chip's logic is a [`Plan`] or a [`Flow`] that yields [`Step`]s and knows no pins. An
//! [`Interface`] puts a step on the wires. A [`Link`] joins the two, with a blocking, an `nb` or
//! an async loop. An [`Engine`] adds the chip's config and state, and is what a driver holds.
//!
//! # The busy flag
//! The flag is read right after each transfer, and is only believed if it is up by then. Otherwise
//! the full time is waited out, so a line stuck at "ready" never causes a transfer while busy.
//! [`Error::Timeout`] is returned when the flag stays up for four times the longest busy time (plus
//! the time that 256 reads of it take, at most).
//!
//! A whole init may pass without the flag seen up, because the chip is missing or because the host
//! is slow. [`Interface::answers`] then decides.

mod engine;
mod interface;
mod run;
mod step;
mod stepped;

use core::marker::PhantomData;

pub use engine::{Engine, Init};
#[cfg(feature = "async")]
pub use interface::{AsyncInterface, AsyncReadInterface};
pub use interface::{Interface, ReadInterface, Wires};
pub use step::{Flow, Plan, Step, Wait};

use crate::{Blocking, Error};

/// A poll gives up after this many times the longest busy time.
const PATIENCE: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// The chip's state is unknown. Every job holds this while it runs, so that an error or a
    /// dropped future leaves it behind.
    Lost,
    /// A stepped init is under way.
    Starting,
    Ready,
}

/// What the busy flag has done since init began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Flag {
    NotAsked,
    AlwaysReady,
    SeenBusy,
}

/// An interface and a delay, and whether the chip behind them is in a known state.
#[derive(Debug)]
pub struct Link<I, D, M = Blocking> {
    interface: I,
    delay: D,
    phase: Phase,
    flag: Flag,
    next_init_step: u16,
    owed: Wait,
    /// The time that the first `nb` step since the last transfer gave.
    since_us: Option<u32>,
    mode: PhantomData<M>,
}

impl<I, D> Link<I, D> {
    /// Takes the hardware without touching it.
    pub const fn new(interface: I, delay: D) -> Self {
        Self {
            interface,
            delay,
            next_init_step: 0,
            phase: Phase::Lost,
            flag: Flag::NotAsked,
            owed: Wait::NONE,
            since_us: None,
            mode: PhantomData,
        }
    }

    /// The same link with async methods. Needs the `async` feature.
    #[cfg(feature = "async")]
    pub fn into_async(self) -> Link<I, D, crate::Async> {
        Link {
            interface: self.interface,
            delay: self.delay,
            next_init_step: self.next_init_step,
            phase: self.phase,
            flag: self.flag,
            owed: self.owed,
            since_us: self.since_us,
            mode: PhantomData,
        }
    }
}

impl<I, D, M> Link<I, D, M> {
    /// Gives the hardware back.
    pub fn release(self) -> (I, D) {
        (self.interface, self.delay)
    }

    /// Whether init has finished, with no fault since.
    pub fn is_ready(&self) -> bool {
        self.phase == Phase::Ready
    }

    /// Whether a stepped init is under way.
    pub fn is_starting(&self) -> bool {
        self.phase == Phase::Starting
    }

    /// Declares the chip's state unknown, so that only an init from its first step is accepted.
    pub fn invalidate(&mut self) {
        self.phase = Phase::Lost;
    }

    /// Takes the chip to be running, without an init. A wait that is still owed is kept.
    pub fn adopt(&mut self) {
        self.phase = Phase::Ready;
    }

    /// The wiring, to change what it remembers of its lines.
    pub fn interface_mut(&mut self) -> &mut I {
        &mut self.interface
    }

    fn begin_job<E>(&mut self) -> Result<(), Error<E>> {
        if !self.is_ready() {
            return Err(Error::NotInitialized);
        }
        self.invalidate();
        Ok(())
    }

    /// No wait is carried over: a flow must expect a busy chip anyway, after a restart.
    fn begin_init(&mut self) {
        self.invalidate();
        self.next_init_step = 0;
        self.flag = Flag::NotAsked;
        self.owed = Wait::NONE;
    }
}

/// Turns a flow into a plan that keeps its place in `index`.
fn follow<'a, T>(
    flow: &'a impl Flow<T>,
    index: &'a mut u16,
) -> impl FnMut() -> Option<Step<T>> + Send + 'a {
    move || {
        let step = flow(*index)?;
        *index = index.wrapping_add(1);
        Some(step)
    }
}
