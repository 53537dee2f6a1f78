//! The blocking, `nb` and async loops do the same work, each in its own way.

use oki_cli::rigs::{Delay, Host, Job, Rig, Runner, Scene, Speed, Wiring};
use oki_sim::{Event, Sim, Transfer};

use crate::{Look, for_every_wiring};

for_every_wiring!(
    all_three_send_the_same_transfers,
    a_step_sends_one_transfer_and_does_not_wait,
    only_long_waits_go_to_the_executor,
    drawing_between_steps_ends_in_the_last_drawing,
);

/// Each chip's transfers, without the looks at the busy flag, whose number depends on the loop.
fn take_transfers(rig: &Rig) -> Vec<Vec<(Transfer, Vec<u8>)>> {
    let of_chip = |events: Vec<Event>| {
        let work = events
            .iter()
            .filter(|event| event.transfer() != Transfer::Status);
        work.map(|event| (event.transfer(), event.bytes().to_vec()))
            .collect()
    };
    rig.panel.take_events().into_iter().map(of_chip).collect()
}

/// Only the waits within a transfer block. They are under a microsecond, but for the high time of
/// Futaba's 500 kHz clock.
fn longest_spin_ns(wiring: &Wiring) -> u64 {
    if wiring.chip == "futaba" { 1_300 } else { 999 }
}

fn all_three_send_the_same_transfers(wiring: &Wiring) {
    let [blocking, stepped, asynchronous] = Runner::ALL.map(|runner| {
        let mut rig = wiring.rig(Speed::Slowest, runner);
        rig.run(Job::Init).unwrap();
        rig.show(Scene::Demo).unwrap();
        rig.show(Scene::Alternative).unwrap();
        let buffered = Look::of(&rig);
        let mut rig = rig.direct();
        rig.run(Job::Init).unwrap();
        rig.run(Job::Flush).unwrap();
        (take_transfers(&rig), buffered, Look::of(&rig))
    });
    assert!(
        blocking.0.iter().all(|transfers| !transfers.is_empty()),
        "{wiring}"
    );
    assert_eq!(asynchronous, blocking, "{wiring}");
    if wiring.steps_by_frames {
        // Bursts are cut into short frames, so only the results can be the same.
        assert_eq!((stepped.1, stepped.2), (blocking.1, blocking.2), "{wiring}");
    } else {
        assert_eq!(stepped, blocking, "{wiring}");
    }
}

fn a_step_sends_one_transfer_and_does_not_wait(wiring: &Wiring) {
    // The shortest frame that carries a glyph is a command and five columns.
    let most = if wiring.steps_by_frames { 6 } else { 1 };
    let mut rig = wiring.rig(Speed::Slowest, Runner::Stepped);
    for (scene, job) in [
        (Scene::Demo, Job::Init),
        (Scene::Alternative, Job::Flush),
        (Scene::Alternative, Job::Refresh),
    ] {
        rig.draw(scene).unwrap();
        loop {
            rig.sim.mark();
            let outcome = rig.step(job);
            let sent = take_transfers(&rig).iter().map(Vec::len).max();
            assert!(
                sent <= Some(most),
                "{wiring}: {sent:?} transfers in a step of {job:?}"
            );
            let waited_ns = rig.sim.stats().longest_blocking_wait_ns;
            assert!(
                waited_ns <= longest_spin_ns(wiring) || wiring.steps_by_frames,
                "{wiring}: waited {waited_ns} ns"
            );
            if outcome != Err(nb::Error::WouldBlock) {
                break assert_eq!(outcome, Ok(()), "{wiring}");
            }
        }
    }
}

/// Keeps the waits of an SPI device, which are not the driver's, out of the statistics.
struct Uncounted(Sim);

impl embedded_hal::delay::DelayNs for Uncounted {
    fn delay_ns(&mut self, ns: u32) {
        self.0.advance(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Uncounted {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.advance(ns.into());
    }
}

fn only_long_waits_go_to_the_executor(wiring: &Wiring) {
    let host = Host {
        spi_delay: |sim| Delay::new(Uncounted(sim.clone())),
        ..Host::IDEAL
    };
    let mut rig = wiring.rig_on(host, Speed::Slowest, Runner::Async);
    rig.show(Scene::Demo).unwrap();
    rig.run(Job::Refresh).unwrap();
    let stats = rig.sim.stats();
    assert!(
        stats.longest_blocking_wait_ns <= longest_spin_ns(wiring),
        "{wiring}: {stats:?}"
    );
    assert!(
        stats.shortest_async_wait_ns.is_none_or(|ns| ns >= 1_000),
        "{wiring}: {stats:?}"
    );
}

fn drawing_between_steps_ends_in_the_last_drawing(wiring: &Wiring) {
    let mut reference = wiring.rig(Speed::Fastest, Runner::Blocking);
    reference.show(Scene::Demo).unwrap();
    let mut rig = wiring.rig(Speed::Fastest, Runner::Stepped);
    for steps in (0..).map(|n| n * n).take_while(|&steps| steps < 1_500) {
        rig.show(Scene::Before).unwrap();
        rig.draw(Scene::Alternative).unwrap();
        for _ in 0..steps {
            assert!(
                !matches!(rig.step(Job::Flush), Err(nb::Error::Other(_))),
                "{wiring}"
            );
        }
        rig.show(Scene::Demo).unwrap();
        assert_eq!(
            Look::of(&rig),
            Look::of(&reference),
            "{wiring}, after {steps} steps"
        );
    }
    crate::assert_lawful(&rig, wiring);
}
