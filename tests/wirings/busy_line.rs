//! A busy flag that never moves gives a timeout, never a hang.

use oki_cli::rigs::{self, Job, Pacing, Rig, Runner, Scene, Speed, Wiring};
use oki_common::Error;

/// Longer than any chip's init, with the longest poll on top.
const LIMIT_NS: u64 = 100_000_000;

fn polled_wirings() -> impl Iterator<Item = (Wiring, Runner)> {
    let polled = rigs::wirings()
        .into_iter()
        .filter(|wiring| wiring.pacing == Pacing::Polled);
    polled.flat_map(|wiring| Runner::ALL.map(|runner| (wiring, runner)))
}

fn assert_init_times_out(break_it: impl Fn(&Rig, bool)) {
    assert!(polled_wirings().count() > 0);
    for (wiring, runner) in polled_wirings() {
        for high in [false, true] {
            let context = format!("{wiring}, {runner:?}, line high: {high}");
            let mut rig = wiring.rig(Speed::Slowest, runner);
            break_it(&rig, high);
            assert_eq!(rig.run(Job::Init), Err(Error::Timeout), "{context}");
            assert!(
                rig.sim.now_ns() < LIMIT_NS,
                "{context}: {} ns",
                rig.sim.now_ns()
            );
            assert!(!rig.panel.is_selected(), "{context}");
        }
    }
}

#[test]
fn init_times_out_without_a_chip() {
    assert_init_times_out(|rig, high| rig.panel.remove(high));
}

#[test]
fn init_times_out_on_a_line_stuck_either_way() {
    assert_init_times_out(|rig, high| rig.panel.busy_wire().unwrap().stick(high));
}

#[test]
fn a_line_that_sticks_later_never_hangs_and_the_screen_comes_back() {
    for (wiring, runner) in polled_wirings() {
        let outcomes = [false, true].map(|high| {
            let mut rig = wiring.rig(Speed::Slowest, runner);
            rig.show(Scene::Demo).unwrap();
            let demo = crate::Look::of(&rig);
            let (wire, start_ns) = (rig.panel.busy_wire().unwrap(), rig.sim.now_ns());
            wire.stick(high);
            let outcome = rig.show(Scene::Before);
            assert!(
                rig.sim.now_ns() - start_ns < LIMIT_NS,
                "{wiring}, {runner:?}"
            );
            wire.free();
            rig.draw(Scene::Demo).unwrap();
            rig.run(Job::Init).unwrap();
            assert_eq!(crate::Look::of(&rig), demo, "{wiring}, {runner:?}");
            outcome
        });
        // Stuck at "ready", the driver waits out the full time instead.
        let expected = [Ok(()), Err(Error::Timeout)];
        assert!(
            expected.iter().all(|one| outcomes.contains(one)),
            "{wiring}: {outcomes:?}"
        );
    }
}
