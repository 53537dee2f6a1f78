//! The order and the timing of edges, as the models judge them.

use oki_cli::rigs::{Job, Runner, Scene, Speed, Wiring};

use crate::{Look, assert_lawful, for_every_wiring};

for_every_wiring!(
    breaks_no_limit_and_shows_no_junk,
    init_works_on_a_running_chip,
    the_same_content_sends_nothing,
);

const SCENES: [Scene; 5] = [
    Scene::Demo,
    Scene::Alternative,
    Scene::Before,
    Scene::After,
    Scene::Touched,
];

fn breaks_no_limit_and_shows_no_junk(wiring: &Wiring) {
    for speed in [Speed::Slowest, Speed::Fastest, Speed::Typical] {
        for (runner, pin_cost_ns) in Runner::ALL.into_iter().flat_map(|r| [(r, 0), (r, 170)]) {
            let context = format!("{wiring}, {speed:?}, {runner:?}, {pin_cost_ns} ns a pin");
            let mut rig = wiring.rig(speed, runner);
            rig.sim.set_pin_cost_ns(pin_cost_ns);
            rig.run(Job::Init).expect(&context);
            for scene in SCENES {
                let before = Look::of(&rig);
                rig.show(scene).expect(&context);
                assert_ne!(Look::of(&rig), before, "{context}");
            }
            let mut rig = rig.direct();
            rig.run(Job::Init).expect(&context);
            rig.run(Job::Flush).expect(&context);
            assert_lawful(&rig, &context);
            assert!(!rig.panel.junk_was_visible(), "{context}");
            assert!(!rig.panel.is_selected(), "{context}");
        }
    }
}

fn init_works_on_a_running_chip(wiring: &Wiring) {
    let mut rig = wiring.rig(Speed::Slowest, Runner::Blocking);
    rig.run(Job::Init).unwrap();
    let blank = Look::of(&rig);
    rig.show(Scene::Alternative).unwrap();
    rig.restart();
    rig.run(Job::Init).unwrap();
    assert_eq!(Look::of(&rig), blank, "{wiring}");
    assert_lawful(&rig, wiring);
}

fn the_same_content_sends_nothing(wiring: &Wiring) {
    for runner in Runner::ALL {
        let mut rig = wiring.rig(Speed::Slowest, runner);
        for scene in SCENES {
            rig.show(scene.clone()).unwrap();
            rig.sim.mark();
            rig.show(scene.clone()).unwrap();
            assert_eq!(
                rig.sim.stats().operations,
                0,
                "{wiring}, {runner:?}, {scene:?}"
            );
        }
    }
}
