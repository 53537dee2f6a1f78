//! A driver on a model, and the three ways to run it.

use std::rc::Rc;

use embassy_futures::block_on;
use oki_common::Error;
use oki_sim::Sim;

use crate::rigs::firmware::{Boot, Firmware, Task};
use crate::rigs::{Call, Outcome, Panel, Scene, Style};

/// What a superloop does between two steps.
const SUPERLOOP_NS: u64 = 2_500;

/// How a job is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runner {
    /// With one blocking call.
    Blocking,
    /// In `nb` steps.
    Stepped,
    /// As a future.
    Async,
}

impl Runner {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Blocking, Self::Stepped, Self::Async];
}

/// Something that moves pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// `init`.
    Init,
    /// `flush`, or a direct driver's sample.
    Flush,
    /// A buffered driver's `refresh`.
    Refresh,
}

impl Job {
    fn whole(self) -> Call {
        match self {
            Self::Init => Call::Init,
            Self::Flush => Call::Flush,
            Self::Refresh => Call::Refresh,
        }
    }
}

/// A driver wired to a model.
pub struct Rig {
    /// The clock and the wires.
    pub sim: Sim,
    /// The display.
    pub panel: Rc<dyn Panel>,
    boot: Boot,
    firmware: Box<dyn Firmware>,
    runner: Runner,
    style: Style,
}

impl Rig {
    pub(crate) fn new(sim: Sim, panel: Box<dyn Panel>, boot: Boot, runner: Runner) -> Self {
        let style = match runner {
            Runner::Async => Style::BufferedAsync,
            Runner::Blocking | Runner::Stepped => Style::Buffered,
        };
        let firmware = (boot.start)(style);
        Self {
            sim,
            panel: panel.into(),
            boot,
            firmware,
            runner,
            style,
        }
    }

    /// Changes to a new direct driver.
    pub fn direct(mut self) -> Self {
        self.style = match self.runner {
            Runner::Async => Style::DirectAsync,
            Runner::Blocking | Runner::Stepped => Style::Direct,
        };
        self.restart();
        self
    }

    /// Replaces the driver with a new one, as when the microcontroller restarts.
    pub fn restart(&mut self) {
        self.firmware = (self.boot.start)(self.style);
    }

    /// Draws into the buffer.
    pub fn draw(&mut self, scene: Scene) -> Result<(), Error<String>> {
        self.call(Call::Draw(scene)).map(drop)
    }

    /// Takes the chip to be running.
    pub fn adopt(&mut self) -> Result<(), Error<String>> {
        self.call(Call::Adopt).map(drop)
    }

    /// Whether reads are wired, so that [`Rig::repair`] can be called.
    pub fn can_repair(&self) -> bool {
        self.boot.repairs
    }

    /// Compares the chip with the buffer, and says whether it had to be repaired. It is not stepped.
    pub fn repair(&mut self) -> Result<bool, Error<String>> {
        self.call(Call::Repair)
    }

    fn call(&mut self, call: Call) -> Result<bool, Error<String>> {
        nb::block!(block_on(self.firmware.call(call.clone())))
    }

    /// Runs a job to its end. A direct driver's sample cannot be stepped, so it blocks.
    pub fn run(&mut self, job: Job) -> Result<(), Error<String>> {
        if self.runner != Runner::Stepped || (self.style, job) == (Style::Direct, Job::Flush) {
            return self.call(job.whole()).map(drop);
        }
        nb::block!(self.step(job))
    }

    /// Draws and flushes.
    pub fn show(&mut self, scene: Scene) -> Result<(), Error<String>> {
        self.draw(scene)?;
        self.run(Job::Flush)
    }

    /// Lets a little time pass, then makes one `nb` step.
    pub fn step(&mut self, job: Job) -> Outcome {
        self.sim.advance(SUPERLOOP_NS);
        let now_us = (self.sim.now_ns() / 1_000) as u32;
        let call = match job {
            Job::Init => Call::InitStep(now_us),
            Job::Flush => Call::FlushStep(now_us),
            Job::Refresh => Call::RefreshStep(now_us),
        };
        block_on(self.firmware.call(call)).map(drop)
    }

    /// A job as a future, to be polled or dropped.
    pub fn start(&mut self, job: Job) -> Task<'_> {
        self.firmware.call(job.whole())
    }
}
