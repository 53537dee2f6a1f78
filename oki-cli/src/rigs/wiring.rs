//! One entry of the catalogue.

use std::fmt;

use oki_sim::Sim;

use crate::rigs::firmware::Boot;
use crate::rigs::host::{Hal, Host};
use crate::rigs::{Panel, Rig, Runner};

/// The chip's oscillator, and what the driver knows of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    /// The slowest that default timing allows for.
    Slowest,
    /// The fastest in the datasheet, with default timing.
    Fastest,
    /// The typical frequency, and the driver is told so.
    Typical,
}

/// How a wiring keeps the chip's busy time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pacing {
    /// It waits.
    Timed,
    /// It asks the busy flag.
    Polled,
    /// It waits, behind a bus that is slower than the chip.
    SlowBus,
}

/// The least time that the datasheet allows for each job of the benchmark, at typical speed.
#[derive(Clone, Copy, Debug)]
pub struct Floors {
    /// From power-on to a blank screen.
    pub init_us: f64,
    /// From [`Scene::Before`](crate::rigs::Scene) to `Scene::After`.
    pub full_us: f64,
    /// From [`Scene::After`](crate::rigs::Scene) to `Scene::Touched`.
    pub update_us: f64,
}

/// Adds the chips to a simulation, and says how to start firmware that drives them.
pub(crate) type Build = fn(&Hal, Speed) -> (Box<dyn Panel>, Boot);

/// A chip, wired one way.
#[derive(Clone, Copy)]
pub struct Wiring {
    /// The chip's name on the command line.
    pub chip: &'static str,
    /// The name for `--wiring`.
    pub name: &'static str,
    /// How it keeps the busy time.
    pub pacing: Pacing,
    /// Its speed limits.
    pub floors: Floors,
    /// Whether an `nb` step must send a whole frame of several bytes, where others send one.
    pub steps_by_frames: bool,
    /// The least time for a refresh of [`Scene::Demo`](super::Scene), at typical speed: the chip's
    /// resynchronisation, its settings, the glyphs and the whole picture.
    pub refresh_floor_us: f64,
    pub(crate) build: Build,
}

impl Wiring {
    pub(crate) const fn new(
        chip: &'static str,
        name: &'static str,
        pacing: Pacing,
        floors: Floors,
        build: Build,
    ) -> Self {
        Self {
            chip,
            name,
            pacing,
            floors,
            steps_by_frames: false,
            refresh_floor_us: 0.0,
            build,
        }
    }

    /// Powers the chip up, with a buffered driver on it that has not yet sent anything.
    pub fn rig(&self, speed: Speed, runner: Runner) -> Rig {
        self.rig_on(Host::IDEAL, speed, runner)
    }

    /// As [`rig`](Self::rig), on another host than the ideal one.
    pub fn rig_on(&self, host: Host, speed: Speed, runner: Runner) -> Rig {
        self.assemble(Hal::new(Sim::new(), host), speed, runner)
    }

    /// As [`rig`](Self::rig), in a simulation that the caller has prepared.
    pub fn rig_in(&self, sim: Sim, speed: Speed, runner: Runner) -> Rig {
        self.assemble(Hal::new(sim, Host::IDEAL), speed, runner)
    }

    fn assemble(&self, hal: Hal, speed: Speed, runner: Runner) -> Rig {
        let (panel, boot) = (self.build)(&hal, speed);
        // What a rig does to set the board up takes no time.
        hal.sim.set_pin_cost_ns(hal.host.pin_cost_ns);
        Rig::new(hal.sim, panel, boot, runner)
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.chip, self.name))
    }
}
