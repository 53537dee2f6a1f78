//! The shipped Embassy delay on the real embassy-time, at 32,768 Hz.

use oki_cli::rigs::{Delay, Host, Runner, Wiring};
use oki_common::EmbassyDelay;
use oki_sim::Sim;

use crate::measure::Run;
use crate::row::{NO_LIMIT, Row};

const REDRAW_LIMIT: f64 = 1.5;
const LONGEST_HOLD_US: f64 = 150.0;

const _: () = assert!(embassy_time::TICK_HZ == 32_768);

fn delay(sim: &Sim) -> Delay {
    Delay::new(EmbassyDelay::new(sim.delay()))
}

const EMBASSY: Host = Host {
    name: "EmbassyDelay",
    delay,
    spi_delay: delay,
    ..Host::IDEAL
};

/// Embassy's shared SPI device takes no delay: it times a transaction's waits with the timer.
const SHARED_DEVICE: Host = Host {
    name: "EmbassyDelay and a shared SPI device",
    spi_delay: |_| Delay::new(embassy_time::Delay),
    ..EMBASSY
};

pub fn rows(wiring: &Wiring) -> Vec<Row> {
    let [exact, embassy, shared] =
        [Host::IDEAL, EMBASSY, SHARED_DEVICE].map(|host| Run::new(wiring, host, Runner::Async));
    let redraw = |run: &Run, job, times| Row {
        job,
        ..run.redraw().against(exact.full.bus_us, times)
    };
    let hold = Row {
        job: "embassy-hold",
        bus_us: embassy.hold_us.max(shared.hold_us),
        ..embassy.full.clone().against(LONGEST_HOLD_US, 1.0)
    };
    let mut rows = vec![redraw(&embassy, "embassy", REDRAW_LIMIT), hold];
    if shared.full.bus_us != embassy.full.bus_us {
        rows.push(redraw(&shared, "embassy-shared", NO_LIMIT));
    }
    rows
}
