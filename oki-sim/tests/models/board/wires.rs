//! Shared, stuck and floating wires, and power.

use embedded_hal::digital::{InputPin, OutputPin};
use oki_sim::ml9040::{Ml9040, Options, Pin, RunningBus};
use oki_sim::{Chip, ChipPin, Finding, Sim};

use crate::ml9040::Host;

/// A second chip that shares all but E with the host's.
fn second_chip(host: &Host) -> Chip<Ml9040> {
    let chip = host
        .sim
        .add_running(Options::default().running_bus(RunningBus::EightBit));
    for &pin in Pin::ALL.iter().filter(|&&pin| pin != Pin::E) {
        chip.connect(pin, &host.chip.wire(pin));
    }
    chip
}

#[test]
fn chips_on_shared_wires_hear_only_their_own_enable() {
    let mut host = Host::running();
    let second = second_chip(&host);
    host.write(b"1");
    let first = std::mem::replace(&mut host.chip, second);
    host.write(b"2");
    assert!(first.model().text().starts_with("1 "));
    assert!(host.text().starts_with("2 "));
    host.sim.assert_no_violations();
}

#[test]
fn two_chips_that_answer_together_contend() {
    let host = Host::running();
    let second = second_chip(&host);
    host.raise(false, true);
    second.output(Pin::E).set_high().unwrap();
    assert_eq!(host.found(), [("contention", Finding::Contention); 8]);
}

#[test]
fn an_open_drain_pin_contends_only_when_low() {
    let host = Host::running();
    let mut db7 = host.chip.open_drain(Pin::Db7);
    db7.set_high().unwrap();
    assert_eq!(db7.is_high(), Ok(true));
    host.raise(false, true);
    host.sim.advance(220);
    assert_eq!(db7.is_low(), Ok(true));
    host.sim.assert_no_violations();
    db7.set_low().unwrap();
    let report = host.sim.take_violations()[0].to_string();
    assert_eq!(
        report,
        "ML9040 at 360 ns: contention: two outputs drive DB7"
    );
}

#[test]
fn a_stuck_wire_overrides_the_host_until_freed() {
    let mut host = Host::running();
    host.chip.wire(Pin::Db1).stick(true);
    host.write(b"a");
    host.chip.wire(Pin::Db1).free();
    host.write(b"a");
    assert!(host.text().starts_with("ca "));
}

#[test]
fn a_removed_chip_hears_nothing_and_its_wires_float() {
    for (floats_high, expected) in [(false, 0x01), (true, 0xFF)] {
        let mut host = Host::running();
        host.chip.remove(floats_high);
        host.write(b"a");
        host.data.release().unwrap();
        host.chip.open_drain(Pin::Db0);
        host.raise(false, true);
        assert_eq!(host.data.read(), Ok(expected));
        assert!(host.chip.take_events().is_empty());
        host.chip.power_cycle();
        assert_eq!(host.data.read(), Ok(0xFF));
    }
}

#[test]
fn a_power_cycle_in_mid_read_frees_the_bus_and_starts_over() {
    let mut host = Host::running();
    host.raise(false, true);
    host.sim.advance(860);
    host.chip.power_cycle();
    assert_eq!(host.data.read(), Ok(0xFF));
    host.set(Pin::E, false);
    assert!(host.chip.take_events().is_empty());
    assert!(!host.chip.model().is_display_on());
    assert_eq!(host.chip.busy_until(), 15_001_000);
    host.sim.assert_no_violations();
}

#[test]
fn junk_follows_the_seed_and_is_new_at_each_power_on() {
    let chip = |seed| Sim::with_seed(seed).add::<Ml9040>(Options::default());
    let junk = |chip: &Chip<Ml9040>| chip.model().cg_ram().to_vec();
    assert_eq!(junk(&chip(1)), junk(&chip(1)));
    assert_ne!(junk(&chip(1)), junk(&chip(2)));
    let cycled = chip(1);
    cycled.power_cycle();
    assert_ne!(junk(&cycled), junk(&chip(1)));
}

#[test]
#[should_panic(
    expected = "ML9040 at 0 ns: tB (RS and R/W set-up before E rises): 0 ns, needs 140 ns"
)]
fn the_assertion_lists_violations() {
    let host = Host::running();
    host.set(Pin::Rs, false);
    host.set(Pin::E, true);
    host.sim.assert_no_violations();
}

#[test]
#[should_panic(expected = "the wire belongs to another Sim")]
fn simulations_do_not_mix() {
    Host::running()
        .chip
        .connect(Pin::E, &Sim::new().add_wire("E", false));
}
