//! Checks which time a host cut short.

use oki_sim::{Finding, Sim};

/// There are violations, and all of them are this one.
#[track_caller]
pub fn assert_only_short(sim: &Sim, parameter: &str, measured_ns: u64, required_ns: u64) {
    let violations = sim.take_violations();
    let mut found: Vec<_> = violations
        .iter()
        .map(|v| (v.parameter(), v.finding()))
        .collect();
    found.dedup();
    assert_eq!(
        found,
        [(
            parameter,
            Finding::TooShort {
                measured_ns,
                required_ns
            }
        )]
    );
}
