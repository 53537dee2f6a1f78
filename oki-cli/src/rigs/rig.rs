//! A driver on a model, and the three ways to run it.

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
}

impl Job {
    fn whole(self) -> Call {
        match self {
            Self::Init => Call::Init,
            Self::Flush => Call::Flush,
        }
    }
}

/// A driver wired to a model.
pub struct Rig {
    /// The clock and the wires.
    pub sim: Sim,
    /// The display.
    pub panel: Box<dyn Panel>,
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
        let firmware = boot(style);
        Self {
            sim,
            panel,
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
        self.firmware = (self.boot)(self.style);
    }

    /// Draws into the buffer.
    pub fn draw(&mut self, scene: Scene) -> Result<(), Error<String>> {
        nb::block!(block_on(self.firmware.call(Call::Draw(scene.clone()))))
    }

    /// Runs a job to its end. A direct driver's sample cannot be stepped, so it blocks.
    pub fn run(&mut self, job: Job) -> Result<(), Error<String>> {
        if self.runner != Runner::Stepped || (self.style, job) == (Style::Direct, Job::Flush) {
            return nb::block!(block_on(self.start(job)));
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
        block_on(self.firmware.call(match job {
            Job::Init => Call::InitStep(now_us),
            Job::Flush => Call::FlushStep(now_us),
        }))
    }

    /// A job as a future, to be polled or dropped.
    pub fn start(&mut self, job: Job) -> Task<'_> {
        self.firmware.call(job.whole())
    }
}
