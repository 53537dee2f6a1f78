//! A 16×2 redraw behind an I²C expander, against the least that the bus allows.

use oki_cli::rigs::{Host, Runner, Wiring};

use crate::measure::Run;
use crate::row::{NO_LIMIT, Row};

const TOLD_LIMIT: f64 = 1.10;

/// Two addresses and 32 cells.
const TRANSFERS: f64 = 34.0;
/// From the first address to its row, on to the second address, and to its row.
const RS_CHANGES: f64 = 3.0;

/// All in one transaction: the expander's address and `extra_bytes`, RS's set-up, and four bytes
/// for each transfer's four edges of E. Between two transfers the chip's busy time must pass, and a
/// change of RS takes a byte.
pub fn floor_us(hz: u32, extra_bytes: f64, busy_us: f64) -> f64 {
    let byte_us = 9e6 / f64::from(hz);
    let padding = (busy_us / byte_us).ceil() - 1.0;
    let gaps = (TRANSFERS - 1.0 - RS_CHANGES) * padding + RS_CHANGES * padding.max(1.0);
    (2.0 + extra_bytes + 4.0 * TRANSFERS + gaps) * byte_us + busy_us
}

pub fn rows(wiring: &Wiring) -> Vec<Row> {
    // The MCP23008 takes a register's address first.
    let extra_bytes = f64::from(wiring.name.starts_with("mcp23008"));
    let busy_us = wiring.floors.full_us / TRANSFERS;
    let row = |(i2c_hz, tells_i2c_hz)| {
        let host = Host {
            i2c_hz,
            tells_i2c_hz,
            i2c_size_limit: Some(31),
            ..Host::IDEAL
        };
        let run = Run::new(wiring, host, Runner::Blocking);
        let (told, times) = match tells_i2c_hz {
            true => ("-told", TOLD_LIMIT),
            false => ("", NO_LIMIT),
        };
        run.uses_i2c.then(|| Row {
            wiring: format!("{}@{}kHz{told}", wiring.name, i2c_hz / 1_000),
            ..run
                .redraw()
                .above(floor_us(i2c_hz, extra_bytes, busy_us), times)
        })
    };
    let buses = [100_000, 400_000].map(|hz| [(hz, false), (hz, true)]);
    buses.into_iter().flatten().map_while(row).collect()
}

#[test]
fn the_floor_counts_the_bytes_on_the_bus() {
    // 2 + 136 + 3 bytes of 90 µs; 2 + 136 + 33 of 22.5 µs.
    assert_eq!(floor_us(100_000, 0.0, 40.0), 12_730.0);
    assert_eq!(floor_us(400_000, 0.0, 40.0), 3_887.5);
}
