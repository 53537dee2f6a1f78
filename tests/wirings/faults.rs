//! Bus errors, restarts and dropped futures at each point of a job, and loss of power.
//!
//! A plain `cargo test` tries a few points. `docs/recovery.md` describes the long sweep.

use std::task::{Context, Waker};

use oki_cli::rigs::{Job, Pacing, Rig, Runner, Scene, Speed, Wiring};
use oki_common::Error;
use oki_sim::Failure;

use crate::{Look, assert_lawful, for_every_wiring};

for_every_wiring!(
    recovers_at_a_few_points,
    #[ignore = "takes minutes; run it with --release"]
    recovers_throughout,
    init_restores_everything_after_a_loss_of_power,
);

/// Slow pins make for fewer looks at the busy flag, which are all alike.
const PIN_COST_NS: u64 = 1_000;

/// Behind an expander, the first edge reaches the chip within 12 bytes at 1 MHz.
const EXPANDER_SET_UP_NS: u64 = 12 * 9_000;

/// The long sweep thins the MSM6794's jobs to this, as its time grows with the square of their length.
const MOST_POINTS: u64 = 1_500;
/// A prime above any count of points, so multiplying by it shuffles them.
const SCATTER: u64 = 2_654_435_761;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Work {
    /// The first init after power-on.
    Init,
    /// A direct driver's commands.
    Write,
    Flush,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mishap {
    BusError(Failure),
    Restart,
    DroppedFuture,
}

const MISHAPS: [Mishap; 4] = [
    Mishap::BusError(Failure::WithoutEffect),
    Mishap::BusError(Failure::WithEffect),
    Mishap::Restart,
    Mishap::DroppedFuture,
];

#[derive(Clone, Copy)]
struct Sweep<'a> {
    wiring: &'a Wiring,
    work: Work,
    mishap: Mishap,
    runner: Runner,
}

impl Sweep<'_> {
    /// A rig that is about to do the work.
    fn prepare(&self) -> (Rig, Job) {
        let mut rig = self.wiring.rig(Speed::Typical, self.runner);
        rig.sim.set_pin_cost_ns(PIN_COST_NS);
        if self.work == Work::Flush {
            rig.show(Scene::Demo).unwrap();
            rig.draw(Scene::Alternative).unwrap();
        } else {
            rig = rig.direct();
        }
        if self.work == Work::Write {
            rig.run(Job::Init).unwrap();
        }
        rig.sim.mark();
        (
            rig,
            if self.work == Work::Init {
                Job::Init
            } else {
                Job::Flush
            },
        )
    }

    /// How many points there are, and how the screen looks when all goes well.
    fn rehearse(&self) -> (u64, Look) {
        let (mut rig, job) = self.prepare();
        let points = if self.mishap == Mishap::DroppedFuture {
            poll_at_most(&mut rig, job, u64::MAX) - 1
        } else {
            rig.run(job).unwrap();
            rig.sim.stats().operations
        };
        if self.work == Work::Init {
            rig.run(Job::Flush).unwrap();
        }
        (points, Look::of(&rig))
    }

    fn visit_all(&self, points: &[u64], expected: &Look) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            for first in 0..cores {
                let share = points.iter().skip(first).step_by(cores);
                scope.spawn(|| share.for_each(|&point| self.visit(point, expected)));
            }
        });
    }

    fn visit(&self, point: u64, expected: &Look) {
        let Self {
            wiring,
            work,
            mishap,
            runner,
        } = self;
        let context = format!("{wiring}, {work:?}, {runner:?}, {mishap:?} at point {point}");
        let (mut rig, job) = self.prepare();
        match *mishap {
            Mishap::BusError(failure) => {
                rig.sim.fail_after(point, failure);
                let error = rig.run(job).expect_err(&context);
                let keeps_cause = matches!(&error, Error::Bus(cause) if cause.contains("Injected"));
                assert!(keeps_cause, "{context}: {error:?}");
                assert!(!rig.panel.is_selected(), "{context}: still selected");
            }
            Mishap::Restart => {
                rig.sim.fail_after(point, Failure::UntilRevived);
                rig.run(job).expect_err(&context);
                rig.sim.revive();
                rig.restart();
                rig.draw(Scene::Alternative).unwrap();
            }
            Mishap::DroppedFuture => _ = poll_at_most(&mut rig, job, point + 1),
        }
        rig.sim.take_violations();
        rig.sim.mark();

        if *work != Work::Flush {
            assert_eq!(rig.run(Job::Flush), Err(Error::NotInitialized), "{context}");
            rig.run(Job::Init).expect(&context);
        }
        rig.run(Job::Flush).expect(&context);
        assert_eq!(&Look::of(&rig), expected, "{context}");
        // The transfer that was cut short may break a rule, up to the edge that ends it. The way
        // back may not.
        let lag_ns = match wiring.pacing {
            Pacing::SlowBus => EXPANDER_SET_UP_NS,
            Pacing::Timed | Pacing::Polled => 0,
        };
        let cut_off_ns = rig.sim.stats().first_edge_ns.map(|ns| ns + lag_ns);
        let mut violations = rig.sim.take_violations().into_iter();
        if let Some(violation) = violations.find(|one| Some(one.time_ns()) > cut_off_ns) {
            panic!("{context}: {violation}");
        }
    }
}

/// Polls a job until it is done or has been polled `most` times, then drops it.
fn poll_at_most(rig: &mut Rig, job: Job, most: u64) -> u64 {
    let mut task = rig.start(job);
    let mut context = Context::from_waker(Waker::noop());
    (1..most)
        .find(|_| task.as_mut().poll(&mut context).is_ready())
        .unwrap_or_else(|| {
            let _ = task.as_mut().poll(&mut context);
            most
        })
}

/// Visits the points that `choose` picks from each job's count. Returns how many it visited, and
/// how many there are.
fn sweep(wiring: &Wiring, runners: &[Runner], choose: impl Fn(u64) -> Vec<u64>) -> (usize, u64) {
    let (mut visited, mut existing) = (0, 0);
    for work in [Work::Init, Work::Write, Work::Flush] {
        for mishap in MISHAPS {
            let runners = if mishap == Mishap::DroppedFuture {
                &[Runner::Async]
            } else {
                runners
            };
            for &runner in runners {
                let sweep = Sweep {
                    wiring,
                    work,
                    mishap,
                    runner,
                };
                let (points, expected) = sweep.rehearse();
                let chosen = choose(points);
                sweep.visit_all(&chosen, &expected);
                (visited, existing) = (visited + chosen.len(), existing + points);
            }
        }
    }
    assert!(visited > 0, "{wiring}");
    (visited, existing)
}

fn recovers_at_a_few_points(wiring: &Wiring) {
    let runners: &[Runner] = match wiring.pacing {
        Pacing::Polled => &[Runner::Blocking, Runner::Stepped],
        Pacing::Timed | Pacing::SlowBus => &[Runner::Blocking, Runner::Async],
    };
    sweep(wiring, runners, |points| {
        let stride = (points / 3) | 1;
        (0..points).rev().step_by(stride as usize).collect()
    });
}

fn recovers_throughout(wiring: &Wiring) {
    let is_whole = wiring.chip != "msm6794" || std::env::var_os("EVERY_FAULT").is_some();
    let third = if is_whole { u64::MAX } else { MOST_POINTS / 3 };
    let (visited, existing) = sweep(wiring, &[Runner::Blocking], |points| {
        // The middle of a long job repeats itself. Scattered points reach all its phases.
        let middle = third..points.saturating_sub(third);
        let length = middle.end.saturating_sub(middle.start);
        let is_chosen =
            |point: &u64| !middle.contains(point) || point.wrapping_mul(SCATTER) % length < third;
        (0..points).filter(is_chosen).collect()
    });
    println!("{wiring}: {visited} of {existing} fault points");
}

fn init_restores_everything_after_a_loss_of_power(wiring: &Wiring) {
    for runner in Runner::ALL {
        let mut rig = wiring.rig(Speed::Slowest, runner);
        rig.show(Scene::Alternative).unwrap();
        let shown = Look::of(&rig);
        rig.panel.power_cycle();
        rig.sim.take_violations();
        assert_ne!(Look::of(&rig), shown, "{wiring}");
        rig.run(Job::Init).unwrap();
        assert_eq!(Look::of(&rig), shown, "{wiring}, {runner:?}");
        assert_lawful(&rig, wiring);
    }
}
