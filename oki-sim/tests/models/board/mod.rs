//! What all models share: wires, the clock, faults, buses and traces.

mod capture;
mod host;
mod i2c;
mod spi;
mod wires;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use oki_sim::Sim;

/// Polls a future up to `limit` times, then drops it.
fn poll<T>(limit: usize, future: impl Future<Output = T>) -> Poll<T> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..limit)
        .map(|_| future.as_mut().poll(&mut context))
        .find(Poll::is_ready)
        .unwrap_or(Poll::Pending)
}

fn vcd(sim: &Sim) -> String {
    let mut bytes = Vec::new();
    sim.write_vcd(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
