//! Delays on the virtual clock.

use crate::Sim;
use crate::pace::Pace;

/// A blocking and async `DelayNs` that moves the virtual clock and takes no real time.
///
/// An async delay returns `Pending` once, before any time passes, so a future can be dropped there.
#[derive(Clone, Debug)]
pub struct Delay {
    sim: Sim,
}

impl Delay {
    pub(crate) fn new(sim: &Sim) -> Self {
        Self { sim: sim.clone() }
    }

    fn block(&self, ns: u64) {
        let mut board = self.sim.board();
        board.stats.longest_blocking_wait_ns = board.stats.longest_blocking_wait_ns.max(ns);
        board.advance(ns);
    }

    async fn sleep(&self, ns: u64) {
        let deadline = {
            let mut board = self.sim.board();
            board.stats.async_waits += 1;
            let shortest = board.stats.shortest_async_wait_ns.get_or_insert(ns);
            *shortest = ns.min(*shortest);
            board.bench.now + ns
        };
        Pace::Async.pause().await;
        // Time that other tasks took in the meantime counts.
        self.sim.board().advance_to(deadline);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.block(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.sleep(ns.into()).await;
    }
}
