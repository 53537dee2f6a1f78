use oki_sim::msm6660::Pin::{Bl, Ce, Ck, Data, Lt};
use oki_sim::msm6660::{Duty, Options, Pin};

use super::Host;
use crate::short_times::assert_only_short;

type Steps<'a> = &'a [(Pin, bool, u64)];

#[test]
fn each_time_passes_exactly_and_fires_one_nanosecond_short() {
    // With CE high for long: the steps, which of them has the wait under test, and the limit.
    let cases: [(Steps, usize, &str, u64); 10] = [
        (
            &[(Ck, true, 250), (Ck, false, 250), (Ck, true, 0)],
            1,
            "fCK",
            500,
        ),
        (&[(Ck, true, 200), (Ck, false, 0)], 0, "tCKW", 200),
        (
            &[(Ck, true, 400), (Ck, false, 200), (Ck, true, 0)],
            1,
            "tCKW",
            200,
        ),
        (
            &[
                (Ce, false, 200),
                (Ck, true, 300),
                (Ce, true, 300),
                (Ck, false, 200),
                (Ck, true, 0),
            ],
            3,
            "tCKW",
            200,
        ),
        (&[(Data, true, 200), (Ck, true, 0)], 0, "tS", 200),
        (&[(Ck, true, 200), (Data, true, 0)], 0, "tH", 200),
        (&[(Ce, false, 200), (Ce, true, 0)], 0, "tCEW", 200),
        (
            &[(Ce, false, 200), (Ce, true, 200), (Ce, false, 0)],
            1,
            "tCEW",
            200,
        ),
        (
            &[(Ce, false, 200), (Ce, true, 200), (Ck, true, 0)],
            1,
            "CE set-up",
            200,
        ),
        (&[(Ck, true, 200), (Ce, false, 0)], 0, "CE hold", 200),
    ];
    for (steps, tested, parameter, required) in cases {
        let run = |shortfall| {
            let host = Host::running(Options::new(Duty::Third));
            let mut steps = steps.to_vec();
            steps[tested].2 -= shortfall;
            host.play(&[(Ce, true, 1000)]);
            host.play(&steps);
            host.sim
        };
        run(0).assert_no_violations();
        assert_only_short(&run(1), parameter, required - 1, required);
    }
}

#[test]
fn traffic_while_ce_is_low_breaks_nothing() {
    let host = Host::running(Options::new(Duty::Third));
    host.play(&[
        (Ck, true, 1),
        (Data, true, 1),
        (Ck, false, 1),
        (Ck, true, 1),
        (Ck, false, 0),
    ]);
    assert!(host.chip.take_events().is_empty());
    host.send(&[0x80, 0, 0, 0, 0, 0, 0, 0, 0x04]);
    assert_eq!(host.lit(), [(0, 0)]);
    host.sim.assert_no_violations();
}

#[test]
fn bl_and_lt_must_not_both_be_low() {
    let host = Host::running(Options::new(Duty::Third));
    host.play(&[
        (Bl, false, 10),
        (Lt, false, 10),
        (Data, true, 10),
        (Lt, true, 10),
    ]);
    let violations = host.sim.take_violations();
    let found: Vec<_> = violations
        .iter()
        .map(|v| (v.parameter(), v.time_ns()))
        .collect();
    assert_eq!(found, [("BL and LT", 10)]);
    assert!(host.chip.junk_was_visible());
}
