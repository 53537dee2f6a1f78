//! Each time in both AC tables is legal at its limit, and reported a nanosecond short of it.

use oki_sim::Finding;
use oki_sim::msm6794::Interface::{self, Parallel, Serial};
use oki_sim::msm6794::Pin::{self, Cs, Db3, Rd, Reset, Rs, Sht, Si, So, Wr};
use oki_sim::msm6794::Supply;

use super::{Host, Setup};

enum Action {
    /// Sets a pin and waits for longer than any limit.
    Set(Pin, u8),
    /// Sets a pin and waits for the time under test.
    Time(Pin, u8),
    /// Sets a pin and waits for 100 ns.
    Brief(Pin, u8),
    /// Sets a pin and waits for 100 ns less than the time under test.
    Rest(Pin, u8),
    Sample(Pin),
}
use Action::{Brief, Rest, Sample, Set, Time};

/// The symbol, the limits at 3 V and 5 V, and steps that put them to the test.
type Case<'a> = (&'a str, u64, u64, &'a [Action]);

fn assert_limits(interface: Interface, cases: &[Case]) {
    for (index, &(symbol, at_3v, at_5v, steps)) in cases.iter().enumerate() {
        let supplies: [(Setup, u64); 2] = [
            (|options| options.supply(Supply::ThreeVolts), at_3v),
            (|options| options.supply(Supply::FiveVolts), at_5v),
        ];
        for (setup, required_ns) in supplies {
            let measured_ns = required_ns - 1;
            let finding = match symbol {
                "contention" => Finding::Contention,
                _ => Finding::TooShort {
                    measured_ns,
                    required_ns,
                },
            };
            for (ns, expected) in [(required_ns, None), (measured_ns, Some((symbol, finding)))] {
                let host = Host::running(interface, setup);
                host.write(0x01, &[]);
                play(&host, steps, ns);
                let violations = host.sim.take_violations();
                let found =
                    Vec::from_iter(violations.iter().map(|it| (it.parameter(), it.finding())));
                assert_eq!(found, expected.as_slice(), "case {index} at {ns} ns");
            }
        }
    }
}

fn play(host: &Host, steps: &[Action], ns: u64) {
    for step in steps {
        match *step {
            Set(pin, level) => host.drive(pin, level, 400),
            Time(pin, level) => host.drive(pin, level, ns),
            Brief(pin, level) => host.drive(pin, level, 100),
            Rest(pin, level) => host.drive(pin, level, ns - 100),
            Sample(pin) => _ = host.sample(pin),
        }
    }
}

#[test]
#[rustfmt::skip]
fn parallel() {
    assert_limits(Parallel, &[
        ("tWRH", 200, 150, &[Set(Rd, 0), Time(Rd, 1), Set(Rd, 0)]),
        ("tWRL", 200, 150, &[Time(Rd, 0), Set(Rd, 1)]),
        ("tWWH", 200, 150, &[Set(Wr, 0), Time(Wr, 1), Set(Wr, 0)]),
        ("tWWL", 200, 150, &[Time(Wr, 0), Set(Wr, 1)]),
        ("tWWRH", 200, 150, &[Set(Wr, 0), Time(Wr, 1), Set(Rd, 0)]),
        ("tWWRH", 200, 150, &[Set(Rd, 0), Time(Rd, 1), Set(Wr, 0)]),
        ("tAS", 50, 50, &[Time(Rs, 1), Set(Wr, 0)]),
        ("tAS", 50, 50, &[Set(Cs, 1), Time(Cs, 0), Set(Rd, 0)]),
        ("tAH", 10, 10, &[Set(Wr, 0), Time(Wr, 1), Set(Rs, 1)]),
        ("tAH", 10, 10, &[Set(Rd, 0), Time(Rd, 1), Set(Cs, 1)]),
        ("tDSW", 50, 50, &[Set(Wr, 0), Time(Db3, 1), Set(Wr, 1)]),
        ("tDHW", 20, 20, &[Set(Wr, 0), Time(Wr, 1), Set(Db3, 1)]),
        ("tDDR", 170, 130, &[Time(Rd, 0), Sample(Db3)]),
        ("contention", 20, 20, &[Set(Rd, 0), Time(Rd, 1), Set(Db3, 1)]),
        ("tWRE", 2_000, 2_000, &[Time(Reset, 0), Set(Reset, 1)]),
    ]);
}

#[test]
#[rustfmt::skip]
fn serial() {
    assert_limits(Serial, &[
        ("tSAS", 60, 50, &[Time(Rs, 1), Set(Wr, 0)]),
        ("tSAS", 60, 50, &[Set(Cs, 1), Set(Sht, 0), Time(Cs, 0), Set(Sht, 1), Set(Wr, 0)]),
        ("tSAH", 15, 10, &[Set(Wr, 0), Time(Wr, 1), Set(Rs, 1)]),
        ("tSAH", 15, 10, &[Set(Wr, 0), Time(Wr, 1), Set(Cs, 1)]),
        ("tIS", 100, 50, &[Set(Sht, 0), Time(Si, 0), Set(Sht, 1), Set(Wr, 0)]),
        ("tIH", 15, 10, &[Set(Sht, 0), Time(Sht, 1), Set(Si, 0), Set(Wr, 0)]),
        ("tWSHH", 100, 80, &[Set(Sht, 0), Time(Sht, 1), Set(Sht, 0), Set(Sht, 1), Set(Wr, 0)]),
        ("tWSHL", 100, 80, &[Time(Sht, 0), Set(Sht, 1), Set(Wr, 0)]),
        ("tSYS", 400, 200, &[Set(Sht, 0), Rest(Sht, 1), Brief(Sht, 0), Set(Sht, 1), Set(Wr, 0)]),
        ("tON", 200, 100, &[Set(Cs, 1), Time(Cs, 0), Sample(So)]),
        ("tDS", 200, 100, &[Time(Sht, 0), Sample(So)]),
        ("contention", 50, 20, &[Time(Cs, 1), Set(So, 1)]),
        ("tBUSY", 200, 100, &[Set(Wr, 0), Time(Wr, 1), Sample(So)]),
        ("tSHS", 100, 50, &[Set(Sht, 0), Time(Sht, 1), Set(Wr, 0)]),
        ("tWWL", 120, 80, &[Time(Wr, 0), Set(Wr, 1)]),
        ("tWRE", 2_000, 2_000, &[Time(Reset, 0), Set(Reset, 1)]),
    ]);
}

#[test]
fn the_clocks_of_a_read_are_checked_without_a_latch() {
    let host = Host::running(Serial, std::convert::identity);
    host.write(0x11, &[0]);
    for _ in 0..8 {
        host.pulse(Sht, 199);
    }
    assert_eq!(host.broken(), ["tSYS"]);
}
