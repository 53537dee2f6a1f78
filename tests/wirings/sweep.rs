//! What the sweeps share: choosing points of a job, and visiting them on all cores.

use std::fmt;

use oki_cli::rigs::{Host, Job, Pacing, Rig, Runner, Scene, Speed, Wiring};
use oki_sim::Violation;

/// Slow pins make for fewer looks at the busy flag, which are all alike. The fastest I²C leaves
/// the chip the least time.
pub const HOST: Host = Host {
    name: "the sweeps'",
    pin_cost_ns: 1_000,
    i2c_hz: 1_000_000,
    ..Host::IDEAL
};

/// A sweep's time grows with the square of a job's length. So, unless `EVERY_FAULT` is set, a wiring
/// gets as many visits in each long sweep as this many operations would make inits.
const OPERATIONS: u64 = 11_000_000;

/// A prime above any count of points, so multiplying by it shuffles them.
const SCATTER: u64 = 2_654_435_761;

/// Behind an expander, the first edge reaches the chip within 12 bytes at 1 MHz.
const EXPANDER_SET_UP_NS: u64 = 12 * 9_000;
/// Behind a 74HC595, it comes with the first latch: 27 pin operations and the waits between them.
const FIRST_LATCH_NS: u64 = 30_000;

/// How much of a job a sweep visits.
#[derive(Clone, Copy)]
pub enum Extent {
    /// About this many points, evenly spaced back from the last.
    Few(u64),
    /// All points, or an equal share of the visits if there are too many for this many jobs.
    SharedBy(u64),
    Whole,
}

/// The points to visit, and how many there are.
pub struct Choice(Vec<u64>, u64);

impl Extent {
    pub fn choose(self, wiring: &Wiring, points: u64) -> Choice {
        let chosen = match self {
            Self::Few(count) => {
                let stride = (points / count) | 1;
                (0..points).rev().step_by(stride as usize).collect()
            }
            Self::SharedBy(jobs) if std::env::var_os("EVERY_FAULT").is_none() => {
                thin(points, OPERATIONS / init_operations(wiring) / jobs)
            }
            Self::SharedBy(_) | Self::Whole => (0..points).collect(),
        };
        Choice(chosen, points)
    }
}

/// With the time that setting a rig up and comparing its pictures take, in operations.
fn init_operations(wiring: &Wiring) -> u64 {
    let mut rig = wiring.rig_on(HOST, Speed::Typical, Runner::Blocking);
    rig.show(Scene::Demo).unwrap();
    rig.sim.stats().operations + 1_500
}

/// Keeps both ends. The middle of a long job repeats itself, and scattered points reach all its phases.
fn thin(points: u64, most: u64) -> Vec<u64> {
    let third = most.div_ceil(3);
    let middle = third..points.saturating_sub(third);
    let length = middle.end.saturating_sub(middle.start);
    let is_chosen =
        |point: &u64| !middle.contains(point) || point.wrapping_mul(SCATTER) % length < third;
    (0..points).filter(is_chosen).collect()
}

/// How many points were visited, of how many.
#[derive(Default)]
pub struct Tally {
    pub visited: usize,
    existing: u64,
}

impl Tally {
    pub fn visit(&mut self, Choice(points, existing): Choice, visit: impl Fn(u64) + Sync) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            for first in 0..cores {
                let share = points.iter().skip(first).step_by(cores);
                scope.spawn(|| share.for_each(|&point| visit(point)));
            }
        });
        self.visited += points.len();
        self.existing += existing;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} points", self.visited, self.existing)
    }
}

/// Brings a new buffered driver to the brink of a job that ends in [`Scene::Alternative`].
pub fn lead_up_to(rig: &mut Rig, job: Job) -> Job {
    if job == Job::Flush {
        rig.show(Scene::Demo).unwrap();
    }
    rig.draw(Scene::Alternative).unwrap();
    if job == Job::Refresh {
        rig.run(Job::Flush).unwrap();
    }
    rig.sim.mark();
    job
}

/// The violations since the mark. A transfer that a fault cut short may break a rule up to the edge
/// that ends it, so those are left out.
pub fn violations_on_the_way_back(
    wiring: &Wiring,
    rig: &Rig,
) -> impl Iterator<Item = Violation> + use<> {
    let lag_ns = match wiring.pacing {
        _ if wiring.name.starts_with("595") => FIRST_LATCH_NS,
        Pacing::SlowBus => EXPANDER_SET_UP_NS,
        Pacing::Timed | Pacing::Polled => 0,
    };
    let cut_off_ns = rig.sim.stats().first_edge_ns.map(|ns| ns + lag_ns);
    let violations = rig.sim.take_violations().into_iter();
    violations.filter(move |one| Some(one.time_ns()) > cut_off_ns)
}

#[test]
fn thinning_keeps_both_ends_and_spares_a_short_job() {
    assert_eq!(thin(5, 6), [0, 1, 2, 3, 4]);
    let chosen = thin(10_000, 300);
    assert_eq!((chosen.len(), chosen[99], chosen[200]), (300, 99, 9_900));
}
