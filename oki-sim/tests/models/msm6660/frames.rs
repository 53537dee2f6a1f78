use oki_sim::msm6660::{Duty, Msm6660, Options, Pin};
use oki_sim::{ChipPin, Transfer};

use super::{CLEAR, Host};

fn lit_by(options: Options, frame: &[u8]) -> Vec<(usize, usize)> {
    let host = Host::running(options);
    host.send(frame);
    host.sim.assert_no_violations();
    host.lit()
}

#[test]
fn half_duty_blocks_run_from_their_first_to_their_last_bit() {
    for (frame, lit) in [
        ([0x80, 0, 0, 0, 0, 0x44], [(0, 0), (20, 1)]),
        ([0x40, 0, 0, 0, 0, 0x82], [(21, 1), (41, 0)]),
        ([0x80, 0, 0, 0, 0x01, 0x01], [(42, 0), (61, 1)]),
    ] {
        assert_eq!(lit_by(Options::new(Duty::Half), &frame), lit);
    }
}

#[test]
fn third_duty_blocks_run_from_their_first_to_their_last_bit() {
    for (frame, lit) in [
        ([0x80, 0, 0, 0, 0, 0, 0, 0x02, 0x04], [(0, 0), (20, 2)]),
        ([0x20, 0, 0, 0, 0, 0, 0, 0x08, 0x02], [(21, 2), (41, 0)]),
        ([0x40, 0, 0, 0, 0, 0, 0, 0x10, 0x01], [(42, 1), (61, 2)]),
    ] {
        assert_eq!(lit_by(Options::new(Duty::Third), &frame), lit);
    }
}

#[test]
fn address_bits_combine() {
    let lit = |address| lit_by(Options::new(Duty::Half), &[0x80, 0, 0, 0, 0, address]);
    assert_eq!(lit(0b110), [(0, 0), (21, 0)]);
    assert_eq!(lit(0b111), [(0, 0), (21, 0), (42, 0)]);
    assert_eq!(lit(0b000), []);
}

#[test]
fn the_open_assumptions_play_the_other_way() {
    let half = || Options::new(Duty::Half);
    assert_eq!(
        lit_by(half().address_reversed(true), &[0x80, 0, 0, 0, 0, 0x04]),
        [(42, 0)]
    );
    assert_eq!(
        lit_by(half().address_reversed(true), &[0x80, 0, 0, 0, 0, 0x01]),
        [(0, 0)]
    );
    assert_eq!(
        lit_by(half().gap_before_seg42(true), &[0x20, 0, 0, 0, 0, 0x45]),
        [(1, 0), (20, 1), (42, 0), (61, 1)]
    );
}

#[test]
fn a_44_bit_frame_leaves_junk_in_seg0_and_seg1() {
    let host = Host::running(Options::new(Duty::Half));
    host.send_without(4, &[0x08, 0, 0, 0, 0, 0x04]);
    let kept: Vec<_> = host
        .lit()
        .into_iter()
        .filter(|&(segment, _)| segment > 1)
        .collect();
    assert_eq!(kept, [(2, 0)]);
    assert!(host.chip.model().junk_is_visible());

    host.send(&[0, 0, 0, 0, 0, 0x04]);
    assert!(!host.chip.model().junk_is_visible());
    assert!(host.chip.junk_was_visible());
    host.sim.assert_no_violations();
}

#[test]
fn a_long_frame_loses_its_first_bits() {
    let frame = [vec![0xFF; 20], vec![0x40, 0, 0, 0, 0, 0x04]].concat();
    assert_eq!(lit_by(Options::new(Duty::Half), &frame), [(0, 1)]);
}

#[test]
fn a_host_may_restart_in_mid_frame() {
    for skipped in 0..=72 {
        let host = Host::running(Options::new(Duty::Third));
        host.send_without(skipped, &[0xFF; 9]);
        host.send(&CLEAR);
        assert_eq!(host.lit(), []);
        host.sim.assert_no_violations();
    }
}

#[test]
fn power_on_junk_shows_unless_bl_hides_it() {
    for blanked in [false, true] {
        let host = Host::powered_on();
        assert!((40..146).contains(&host.lit().len()));
        host.play(&[(Pin::Bl, !blanked, 0)]);
        host.send(&CLEAR);
        host.play(&[(Pin::Bl, true, 1000)]);
        assert_eq!(host.lit(), []);
        assert_eq!(host.chip.junk_was_visible(), !blanked);
    }
}

#[test]
fn bl_and_lt_leave_the_latches_alone() {
    let host = Host::running(Options::new(Duty::Half));
    host.send(&[0x80, 0, 0, 0, 0, 0x04]);
    for (pin, lit) in [(Pin::Bl, 0), (Pin::Lt, 124)] {
        host.play(&[(pin, false, 100)]);
        assert_eq!(host.lit().len(), lit, "{}", pin.name());
        assert_eq!(host.chip.model().is_display_on(), lit > 0);
        assert!(host.chip.model().is_latched(0, 0));
        host.play(&[(pin, true, 100)]);
        assert_eq!(host.lit(), [(0, 0)]);
    }
    host.sim.assert_no_violations();
}

#[test]
fn chips_on_shared_lines_take_only_their_own_frames() {
    let first = Host::running(Options::new(Duty::Half));
    let chip = first.sim.add_running::<Msm6660>(Options::new(Duty::Half));
    for pin in [Pin::Ck, Pin::Data] {
        chip.connect(pin, &first.chip.wire(pin));
    }
    let second = Host {
        sim: first.sim.clone(),
        chip,
    };
    first.send(&[0x80, 0, 0, 0, 0, 0x04]);
    second.send(&[0x40, 0, 0, 0, 0, 0x02]);
    assert_eq!((first.lit(), second.lit()), (vec![(0, 0)], vec![(21, 1)]));
    first.sim.assert_no_violations();
}

#[test]
fn the_log_describes_each_frame() {
    let host = Host::running(Options::new(Duty::Half));
    host.send(&[0x80, 0, 0, 0, 0, 0x05]);
    host.send_without(4, &[0x0A, 0x02]);
    host.send(&[]);
    let events = host.chip.take_events();
    let log: Vec<_> = events
        .iter()
        .map(|event| (event.transfer(), event.to_string()))
        .collect();
    let expected = [
        (
            Transfer::Frame,
            "48 bits to SEG0-20 SEG42-61: 80 00 00 00 00 05",
        ),
        (Transfer::Frame, "12 bits to SEG21-41: 0A 02"),
        (Transfer::Ignored, "0 bits to no block"),
    ];
    assert_eq!(log, expected.map(|(kind, text)| (kind, text.to_owned())));
}

#[test]
fn comout_is_a_quarter_of_the_oscillator() {
    let comout = |options| Host::running(options).chip.model().comout_hz();
    assert_eq!(comout(Options::new(Duty::Half)), 350);
    assert_eq!(comout(Options::new(Duty::Half).oscillator_hz(2000)), 500);
}
