//! Timing one job.

use oki_cli::rigs::{Floors, Job, Pacing, Runner, Scene, Speed, Wiring};
use oki_sim::{Sim, Violation};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Init,
    Full,
    Update,
}

impl Task {
    pub const ALL: [Self; 3] = [Self::Init, Self::Full, Self::Update];

    pub fn name(self) -> &'static str {
        match self {
            Self::Init => "init",
            Self::Full => "full",
            Self::Update => "update",
        }
    }

    fn floor_us(self, floors: Floors) -> f64 {
        match self {
            Self::Init => floors.init_us,
            Self::Full => floors.full_us,
            Self::Update => floors.update_us,
        }
    }
}

pub struct Row {
    pub chip: &'static str,
    pub wiring: &'static str,
    pub task: Task,
    pub bus_us: f64,
    pub floor_us: f64,
    /// The highest ratio that a full redraw may have.
    pub limit: f64,
    pub violations: Vec<Violation>,
}

impl Row {
    /// The row for what has happened since `sim` was marked. It ends when the chip is ready or the
    /// driver has returned, whichever is later.
    pub fn since_mark(sim: &Sim, busy_until: u64, wiring: &Wiring, task: Task) -> Self {
        let start_ns = sim.stats().first_edge_ns.expect("every job moves a pin");
        Self {
            chip: wiring.chip,
            wiring: wiring.name,
            task,
            bus_us: (busy_until.max(sim.now_ns()) - start_ns) as f64 / 1e3,
            floor_us: task.floor_us(wiring.floors),
            limit: match wiring.pacing {
                Pacing::Timed => 1.05,
                Pacing::Polled => 1.10,
                Pacing::SlowBus => f64::INFINITY,
            },
            violations: sim.take_violations(),
        }
    }

    pub fn ratio(&self) -> f64 {
        self.bus_us / self.floor_us
    }
}

pub fn wiring(wiring: &Wiring) -> [Row; 3] {
    let mut rig = wiring.rig(Speed::Typical, Runner::Blocking);
    Task::ALL.map(|task| {
        if task == Task::Full {
            rig.show(Scene::Before).expect("a model does not fail");
        }
        rig.sim.mark();
        let done = match task {
            Task::Init => rig.run(Job::Init),
            Task::Full => rig.show(Scene::After),
            Task::Update => rig.show(Scene::Touched),
        };
        done.expect("a model does not fail");
        Row::since_mark(&rig.sim, rig.panel.busy_until(), wiring, task)
    })
}
