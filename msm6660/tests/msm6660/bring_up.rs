//! Each wrong setting gives the symptom that the note names.

use std::collections::BTreeSet;

use msm6660::bring_up::{self, Note};
use msm6660::{Config, Duty};
use oki_sim::msm6660::{self as model, Options};

use crate::bench::Bench;

/// How much the first two pictures light, and the first chip's segments that light nothing.
fn tour(options: Options, config: Config) -> (Vec<usize>, Vec<u16>) {
    let (bench, mut lcd) = Bench::new(options, config);
    let (mut counts, mut dead) = (Vec::new(), BTreeSet::new());
    let look = |note| match (note, bench.lit().len()) {
        (
            Note::Electrode {
                segment: segment @ ..62,
                ..
            },
            0,
        ) => _ = dead.insert(segment),
        (Note::Electrode { .. }, _) => {}
        (_, lit) => counts.push(lit),
    };
    bring_up::run(&mut lcd, look).unwrap();
    (counts, dead.into_iter().collect())
}

#[test]
fn the_walk_lights_each_electrode_that_it_names() {
    let (bench, mut lcd) = Bench::start(Config::new(Duty::OneThird));
    let mut named = 0;
    let look = |note| match note {
        Note::Electrode { segment, common } => {
            assert_eq!(bench.lit(), [(segment, common)]);
            named += 1;
        }
        _ => assert_eq!(bench.lit().len(), 372),
    };
    bring_up::run(&mut lcd, look).unwrap();
    assert_eq!(named, 372);
}

#[test]
fn a_wrong_format_darkens_a_segment_and_the_walk_says_which_setting() {
    let (chip, config) = (
        || Options::new(model::Duty::Third),
        Config::new(Duty::OneThird),
    );
    for (options, config, dead) in [
        (chip().address_reversed(true), config, 20),
        (chip(), config.with_address_reversed(true), 20),
        (
            chip().address_reversed(true).gap_before_seg42(true),
            config,
            0,
        ),
        (chip().gap_before_seg42(true), config, 42),
        (chip(), config.with_gap_before_seg42(true), 61),
    ] {
        assert_eq!(tour(options, config), (vec![372, 366], vec![dead]));
    }
}

#[test]
fn a_wrong_duty_lights_only_a_part() {
    let (counts, _) = tour(Options::new(model::Duty::Third), Config::new(Duty::OneHalf));
    assert!(counts[0] < 372);
    let (counts, _) = tour(Options::new(model::Duty::Half), Config::new(Duty::OneThird));
    assert!(counts[0] < 248);
}
