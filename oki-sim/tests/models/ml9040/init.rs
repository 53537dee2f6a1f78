//! The order of init, from power-on and from any other state.

use super::*;

const INIT_ORDER: (&str, Finding) = ("init order", Finding::OutOfOrder);

fn assert_init_recovers(mut host: Host, case: &str) {
    host.init(0x08);
    // A half byte can end as a CG RAM address, which only a DD RAM address leaves.
    host.instruct(&[0x80]);
    host.write(b"Hi");
    assert_eq!(host.text(), "Hi      \n        ", "{case}");
    assert_eq!(host.found(), [], "{case}");
    assert!(host.chip.model().has_two_lines(), "{case}");
}

#[test]
fn both_flows_work_with_and_without_the_power_on_reset() {
    for seed in 0..16 {
        for pins in [&Pin::BUS8[..], &Pin::BUS4] {
            let sim = Sim::with_seed(seed);
            let chip = sim.add(Options::new(Panel::new(8, 2)).internal_reset(seed == 0));
            assert_init_recovers(Host::on(sim, chip.clone(), pins), &format!("seed {seed}"));
            assert!(!chip.junk_was_visible());
        }
    }
}

#[test]
fn unwired_data_pins_read_high() {
    let mut host = Host::cold(Options::default(), &Pin::BUS4);
    host.init(0x08);
    let bytes: Vec<u8> = host
        .chip
        .take_events()
        .iter()
        .map(|event| event.bytes()[0])
        .collect();
    assert_eq!(
        bytes,
        [0x3F, 0x3F, 0x3F, 0x2F, 0x28, 0x08, 0x01, 0x06, 0x0C]
    );
}

#[test]
fn init_is_legal_after_any_half_byte() {
    for n_and_f in [0x00, 0x04, 0x08] {
        for rs in [false, true] {
            for nibble in 0..16 {
                let mut host = Host::ready(Panel::new(8, 2), &Pin::BUS4, n_and_f);
                host.pulse(rs, nibble << 4);
                assert_init_recovers(host, &format!("write {rs} {nibble:X}"));
            }
            for address in [0x80, 0xA3] {
                let mut host = Host::ready(Panel::new(8, 2), &Pin::BUS4, n_and_f);
                host.instruct(&[address]);
                host.read_pulse(rs);
                assert_init_recovers(host, &format!("read {rs}"));
            }
        }
    }
}

#[test]
fn init_reopens_n_and_f_on_a_running_chip() {
    for pins in [&Pin::BUS8[..], &Pin::BUS4] {
        let mut host = Host::ready(Panel::new(8, 2), pins, 0x04);
        assert!(host.chip.model().has_tall_font());
        // Its low nibble looks like the start of an init.
        host.instruct(&[0x83]);
        assert_init_recovers(host, "running");
    }
}

#[test]
fn init_is_legal_after_an_init_that_was_cut_short() {
    let pulses = [0x30, 0x30, 0x30, 0x20, 0x20, 0x80];
    for count in 1..=pulses.len() {
        let mut host = Host::two_lines();
        for &pulse in &pulses[..count] {
            host.sim.advance(4_100_000);
            host.pulse(false, pulse);
        }
        assert_init_recovers(host, &format!("{count} pulses"));
    }
}

#[test]
fn the_function_set_must_come_first() {
    let mut host = Host::cold(Options::default(), &Pin::BUS8);
    host.sim.advance(POWER_ON);
    host.instruct(&[0x0C, 0x01]);
    assert_eq!(host.found(), [INIT_ORDER]);
}

#[test]
fn the_switch_to_four_bits_is_not_a_whole_function_set() {
    let mut host = Host::cold(Options::default(), &Pin::BUS4);
    host.wake([4_100_000, 100_000]);
    host.pulse(false, 0x20);
    host.sim.advance(100_000);
    host.write(b"A");
    assert_eq!(host.found(), [INIT_ORDER]);
}

#[test]
fn the_wait_after_the_switch_to_four_bits() {
    let short = [too_short("init wait", 99_999, 100_000)];
    for (wait, expected) in [(100_000, &[][..]), (99_999, &short)] {
        let mut host = Host::cold(Options::default(), &Pin::BUS4);
        host.wake([4_100_000, 100_000]);
        host.pulse(false, 0x20);
        host.sim.advance(wait - 387);
        host.instruct(&[0x28]);
        assert_eq!(host.found(), expected);
    }
}

#[test]
fn one_function_set_will_do_only_after_the_power_on_reset() {
    for (works, expected) in [(true, vec![]), (false, vec![INIT_ORDER])] {
        let mut host = Host::cold(Options::default().internal_reset(works), &Pin::BUS8);
        host.sim.advance(POWER_ON);
        host.instruct(&[0x38, 0x38, 0x0C]);
        assert_eq!(host.found(), expected);
        assert_eq!(host.chip.junk_was_visible(), !works);
    }
}

#[test]
fn n_and_f_are_fixed_after_init() {
    let mut host = Host::two_lines();
    host.instruct(&[0x28]);
    assert_eq!(host.found(), []);
    host.instruct(&[0x20]);
    assert_eq!(host.found(), [INIT_ORDER]);
    assert!(host.chip.model().has_two_lines());

    let mut host = Host::ready(Panel::new(8, 1), &Pin::BUS8, 0x00);
    host.instruct(&[0x34, 0x0C]);
    assert_eq!(host.found(), [INIT_ORDER]);
    assert!(!host.chip.model().has_tall_font());
}

#[test]
fn the_waits_between_the_three_function_sets() {
    let after = |waits: [u64; 2]| {
        let mut host = Host::cold(Options::default(), &Pin::BUS4);
        host.wake(waits.map(|wait| wait - 387));
        host.pulse(false, 0x20);
        host.found()
    };
    assert_eq!(after([4_100_000, 100_000]), []);
    assert_eq!(
        after([4_099_999, 100_000]),
        [too_short("init wait", 4_099_999, 4_100_000)]
    );
    assert_eq!(
        after([4_100_000, 99_999]),
        [too_short("init wait", 99_999, 100_000)]
    );
}

#[test]
fn a_status_read_of_one_pulse_loses_the_nibble_phase() {
    let mut host = Host::two_lines();
    host.read_pulse(false);
    host.pulse(true, 0x40);
    assert_eq!(host.found(), [("nibble phase", Finding::OutOfOrder)]);
}

#[test]
fn a_held_complaint_is_made_when_no_init_follows() {
    let mut host = Host::two_lines();
    host.instruct(&[0xB3]);
    assert_eq!(host.found(), []);
    host.instruct(&[0x80]);
    assert_eq!(
        host.found(),
        [("address", Finding::Forbidden { value: 0x33 })]
    );
}

#[test]
fn a_chip_found_running_takes_the_stream_as_it_comes() {
    for bus in [RunningBus::FourBit, RunningBus::FourBitMidByte] {
        let sim = Sim::new();
        let chip = sim.add_running(Options::new(Panel::new(8, 2)).running_bus(bus));
        let mut host = Host::on(sim, chip, &Pin::BUS4);
        if bus == RunningBus::FourBitMidByte {
            host.pulse(true, 0x10);
        }
        host.write(b"ab\0");
        host.instruct(&[0x20]);
        assert_eq!(host.text(), "ab\u{FFFD}     \n        ");
        assert_eq!(host.found(), []);
        assert!(!host.chip.junk_was_visible());
    }
}
