//! What the drivers put on the wires, played back.

use oki_cli::rigs::{self, Runner, Scene, Speed, Wiring};
use oki_sim::Sim;

use crate::{Scratch, replay};

/// The VCD, the PNG and the text, as `show` makes them.
fn record(wiring: &Wiring, speed: Speed) -> (String, Vec<u8>, Option<String>) {
    let sim = Sim::new();
    sim.record();
    let mut rig = wiring.rig_in(sim, speed, Runner::Blocking);
    rig.show(Scene::Text("Hello 12\nWörld".into())).unwrap();
    let (mut vcd, mut png) = (Vec::new(), Vec::new());
    rig.sim.write_vcd(&mut vcd).unwrap();
    rig.panel.picture().write_png(&mut png).unwrap();
    (String::from_utf8(vcd).unwrap(), png, rig.panel.text())
}

fn wiring(chip: &str, name: &str) -> Wiring {
    let mut all = rigs::wirings().into_iter();
    all.find(|it| (it.chip, it.name) == (chip, name)).unwrap()
}

#[test]
fn every_character_or_segment_wiring_comes_back_as_the_same_screen() {
    come_back(|wiring| wiring.chip != "msm6794");
}

// These have the longest traces, and so a test each, which run side by side.
#[test]
fn every_serial_msm6794_comes_back_as_the_same_screen() {
    come_back(|wiring| wiring.chip == "msm6794" && !wiring.name.contains("parallel"));
}

#[test]
fn every_parallel_msm6794_comes_back_as_the_same_screen() {
    come_back(|wiring| wiring.chip == "msm6794" && wiring.name.contains("parallel"));
}

fn come_back(is_chosen: fn(&Wiring) -> bool) {
    for wiring in rigs::wirings().into_iter().filter(is_chosen) {
        let (vcd, png, text) = record(&wiring, Speed::Slowest);
        let path = Scratch::new();
        let mut options = vec!["--png", path.0.to_str().unwrap()];
        // The wires cannot show which end of the tube COM1 is at.
        if wiring.chip == "msm9201" && wiring.name.contains("reversed") {
            options.push("--digit-order=reversed");
        }
        // Nor the controller or its ROM.
        if wiring.name.contains("hd44780") || wiring.name.contains("compatible") {
            options.push("--controller=hd44780");
        }
        if wiring.name.contains("a02") {
            options.push("--rom=a02");
        }
        let run = replay(wiring.chip, vcd, &options);
        run.expect(0, &[" 0 violations", "sample period: "]);
        // Nor the glass on an MSM6660, whose segments are compared in `settings`.
        if wiring.chip != "msm6660" {
            assert!(
                std::fs::read(&path.0).unwrap() == png,
                "{wiring}\n{}",
                run.out
            );
            if let Some(text) = text {
                assert_eq!(run.rows().join("\n"), text, "{wiring}");
            }
        }
    }
}

#[test]
fn a_polled_chip_shows_its_own_oscillator() {
    for (chip, name) in [
        ("ml9040", "4bit-polled"),
        ("ml9040", "8bit-polled"),
        ("msm6665", "pins-polled"),
        ("msm6794", "serial-polled"),
        ("msm6794", "parallel-polled"),
    ] {
        let (vcd, ..) = record(&wiring(chip, name), Speed::Fastest);
        replay(chip, vcd, &[]).expect(
            0,
            &["the captured busy flag agrees", ".with_oscillator_hz("],
        );
    }
}

#[test]
fn waits_for_a_faster_oscillator_are_reported_with_the_frequency_that_they_need() {
    let (vcd, ..) = record(&wiring("ml9040", "4bit"), Speed::Typical);
    replay("ml9040", &vcd, &[]).expect(1, &["while busy", "use --oscillator 250kHz", "|Hello 12 "]);
    replay("ml9040", &vcd, &["--oscillator", "250kHz"])
        .expect(0, &["(Geometry::COLS16_ROWS2).with_oscillator_hz(250000)"]);
}
