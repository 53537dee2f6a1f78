//! VCD out, and captured levels in.

use embedded_hal::digital::OutputPin;
use oki_sim::ml9040::{Ml9040, Options, Pin};
use oki_sim::{Sim, Transfer};

use super::vcd;
use crate::ml9040::{Host, too_short};

#[test]
fn the_vcd_has_the_wires_in_use_with_the_chips_outputs() {
    let sim = Sim::new();
    assert!(sim.write_vcd(Vec::new()).is_err());
    sim.record();
    let [first, second] = [(); 2].map(|()| sim.add_running::<Ml9040>(Options::default()));
    first.wire(Pin::Rs).tie(false);
    first.wire(Pin::Rw).tie(true);
    first.input(Pin::Db7);
    second.output(Pin::E);
    for high in [true, false] {
        sim.advance(300);
        first.output(Pin::E).set_state(high.into()).unwrap();
    }
    sim.advance(100);
    let expected = "$timescale 1 ns $end $scope module oki $end \
        $var wire 1 ! E $end $var wire 1 \" DB7 $end $var wire 1 # E_2 $end \
        $upscope $end $enddefinitions $end \
        #0 $dumpvars 0! 1\" 0# $end #300 1! #520 0\" #600 0! #620 1\" #700 ";
    assert_eq!(vcd(&sim).replace('\n', " "), expected);
}

/// A capture of a write of `~`, in which RS and DB0 change in the same samples as E.
fn coarse_capture(resolution: u64) -> Host {
    let host = Host::running();
    let [rs, e, db0, db7] = [Pin::Rs, Pin::E, Pin::Db0, Pin::Db7].map(|pin| host.chip.wire(pin));
    host.sim.set_resolution_ns(resolution);
    for wire in [&rs, &db0, &db7] {
        wire.tie(false);
    }
    host.sim.play(1000, [(&rs, Some(true)), (&e, Some(true))]);
    host.sim.play(1250, [(&e, Some(false)), (&db0, None)]);
    host
}

#[test]
fn a_time_that_may_meet_its_limit_within_a_sample_is_not_reported() {
    let all = [
        too_short("tB", 0, 140),
        too_short("tW", 250, 280),
        too_short("tH", 0, 10),
    ];
    assert_eq!(coarse_capture(0).found(), all);
    assert_eq!(coarse_capture(139).found(), all[..1]);
    let host = coarse_capture(140);
    assert_eq!(host.found(), []);
    let event = host.chip.take_events()[0];
    assert_eq!(
        (event.time_ns(), event.transfer(), event.bytes()),
        (1250, Transfer::Data, &b"~"[..])
    );
}

#[test]
fn a_captured_wire_never_contends() {
    let host = Host::running();
    let [rw, e, db7] = [Pin::Rw, Pin::E, Pin::Db7].map(|pin| host.chip.wire(pin));
    host.set(Pin::Db7, true);
    host.sim.play(0, [(&rw, Some(true)), (&db7, Some(true))]);
    host.sim.play(500, [(&e, Some(true))]);
    host.sim.play(1000, [(&e, Some(false))]);
    assert_eq!(host.found(), []);
    assert_eq!(host.chip.take_events()[0].transfer(), Transfer::Read);
}
