//! Bus errors, restarts and dropped futures at each point of a job, and loss of power.
//!
//! A plain `cargo test` tries a few points. `docs/recovery.md` describes the long sweep.

use std::task::{Context, Waker};

use oki_cli::rigs::{Job, Pacing, Rig, Runner, Scene, Speed, Wiring};
use oki_common::Error;
use oki_sim::Failure;

use crate::sweep::{self, Extent, Tally};
use crate::{Look, assert_lawful, for_every_wiring};

for_every_wiring!(
    recovers_at_a_few_points,
    #[ignore = "takes minutes; run it with --release"]
    recovers_throughout,
    init_restores_everything_after_a_loss_of_power,
);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Work {
    /// The first init after power-on.
    Init,
    /// A direct driver's commands.
    Write,
    Flush,
    Refresh,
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
        let mut rig = self.wiring.rig_on(sweep::HOST, Speed::Typical, self.runner);
        let job = match self.work {
            Work::Init => {
                rig = rig.direct();
                Job::Init
            }
            Work::Write => {
                rig = rig.direct();
                rig.run(Job::Init).unwrap();
                Job::Flush
            }
            Work::Flush => sweep::lead_up_to(&mut rig, Job::Flush),
            Work::Refresh => sweep::lead_up_to(&mut rig, Job::Refresh),
        };
        rig.sim.mark();
        (rig, job)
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

        if matches!(work, Work::Init | Work::Write) {
            assert_eq!(rig.run(Job::Flush), Err(Error::NotInitialized), "{context}");
            rig.run(Job::Init).expect(&context);
        }
        rig.run(Job::Flush).expect(&context);
        assert_eq!(&Look::of(&rig), expected, "{context}");
        if let Some(violation) = sweep::violations_on_the_way_back(wiring, &rig).next() {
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

fn sweep(wiring: &Wiring, runners: &[Runner], extent: Extent) -> Tally {
    let mut tally = Tally::default();
    for work in [Work::Init, Work::Write, Work::Flush, Work::Refresh] {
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
                tally.visit(extent.choose(wiring, points), |point| {
                    sweep.visit(point, &expected)
                });
            }
        }
    }
    assert!(tally.visited > 0, "{wiring}");
    tally
}

fn recovers_at_a_few_points(wiring: &Wiring) {
    let runners: &[Runner] = match wiring.pacing {
        Pacing::Polled => &[Runner::Blocking, Runner::Stepped],
        Pacing::Timed | Pacing::SlowBus => &[Runner::Blocking, Runner::Async],
    };
    sweep(wiring, runners, Extent::Few(3));
}

fn recovers_throughout(wiring: &Wiring) {
    let tally = sweep(wiring, &[Runner::Blocking], Extent::SharedBy(16));
    println!("{wiring}: errors, restarts and dropped futures at {tally}");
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
