//! Reads, the busy flag and the self-test.

use std::fmt::Debug;

use msm6794::{
    BitOrder, Config, Defect, Duty, Edge, Error, Increment, Invalid, Msm6794, ReadInterface,
    Register, Supply, Wiring, WordLength,
};
use oki_sim::msm6794::{self as model, Options, Pin};
use oki_sim::{Delay, Failure};

use crate::bench::{Bench, CONFIG, PARALLEL, SERIAL};

fn reads_back<I>(bench: &Bench, wiring: I, config: Config)
where
    I: Wiring<Error: Debug> + ReadInterface,
{
    let mut lcd = bench.start(wiring, config);
    let column = 16 * bench.chips.len() as u8 - 2;
    lcd.set_position(column, 7).unwrap();
    lcd.write_data(&[0xA3, 0x5C, 0x81]).unwrap();
    lcd.set_position(column, 7).unwrap();
    let mut words = [0; 2];
    lcd.read_data(&mut words).unwrap();
    assert_eq!(words, [0xA3, 0x5C]);
    let registers = [Register::Data, Register::X, Register::Y, Register::Control];
    assert_eq!(
        registers.map(|it| lcd.read_register(it).unwrap()),
        [0x81, 1, 8, 0x80]
    );
    assert_eq!(lcd.read_register(Register::Address).unwrap() & 0xE0, 0x20);

    lcd.write_data(&[0x42]).unwrap();
    assert_eq!(
        bench.chips.last().unwrap().model().ram()[8][..3],
        [0x81, 0x42, 0]
    );
    lcd.set_word_length(WordLength::Bits6).unwrap();
    lcd.set_increment(Increment::Y).unwrap();
    lcd.set_position(22 * bench.chips.len() as u8 - 22, 7)
        .unwrap();
    lcd.read_data(&mut words).unwrap();
    assert_eq!(words, [0x00, 0x20]);
    assert!(lcd.self_test().is_ok());
    assert!(bench.chip().model().is_display_on() && bench.lit().is_empty());
    assert_eq!(bench.chip().model().control_register(), Some(0x40));
    bench.assert_at_rest();
}

#[test]
fn the_parallel_interface_reads_every_register() {
    for (dummy_read, polling) in [(false, true), (true, false)] {
        let config = CONFIG.with_dummy_read(dummy_read).with_polling(polling);
        let bench = Bench::pair(PARALLEL.dummy_read(dummy_read));
        reads_back(&bench, bench.port(bench.both_cs()), config);
    }
}

#[test]
fn the_serial_interface_reads_every_register_whichever_way_the_chip_works() {
    for (lsb_first, rising, dummy_read) in [
        (false, false, false),
        (true, true, false),
        (false, true, true),
    ] {
        let options = SERIAL.lsb_first(lsb_first).so_moves_on_rising(rising);
        let options = options.dummy_read(dummy_read);
        let order = [BitOrder::MsbFirst, BitOrder::LsbFirst][usize::from(lsb_first)];
        let config = CONFIG.with_bit_order(order).with_dummy_read(dummy_read);

        // Pins need not be told the edge.
        let bench = Bench::pair(options.clone());
        let so = bench.chip().input(Pin::So);
        reads_back(&bench, bench.pins(bench.both_cs()).with_so(so), config);

        let config = config.with_so_edge([Edge::Falling, Edge::Rising][usize::from(rising)]);
        let bench = Bench::new(options);
        reads_back(&bench, bench.spi().with_miso(), config);
    }
}

#[test]
fn the_5_volt_table_holds_at_its_top_speed() {
    let config = CONFIG.with_supply(Supply::FiveVolts);
    let bench = Bench::new(SERIAL.supply(model::Supply::FiveVolts));
    let so = || bench.chip().input(Pin::So);
    reads_back(&bench, bench.pins(bench.cs()).with_so(so()), config);
    let wiring = bench.spi_at(Supply::FiveVolts.spi_max_hz());
    reads_back(&bench, wiring.with_so(so()), config);
    let bench = Bench::new(PARALLEL.supply(model::Supply::FiveVolts));
    reads_back(&bench, bench.port(bench.cs()), config);
}

#[test]
fn only_the_parallel_interface_reads_in_standby() {
    let bench = Bench::new(PARALLEL);
    let mut lcd = bench.start(bench.port(bench.cs()), CONFIG);
    lcd.set_standby(true).unwrap();
    assert_eq!(lcd.read_register(Register::Control), Ok(0x80));
    assert_eq!(lcd.read_register(Register::Address), Ok(0x60));
    bench.assert_at_rest();

    let bench = Bench::new(SERIAL);
    let mut lcd = bench.start(bench.spi().with_miso(), CONFIG);
    lcd.set_standby(true).unwrap();
    assert_eq!(
        lcd.read_register(Register::X),
        Err(Invalid::Unsupported.into())
    );
}

#[test]
fn a_host_too_slow_to_see_the_flag_still_finds_the_chip() {
    let bench = Bench::new(PARALLEL);
    bench.sim.set_pin_cost_ns(10_000);
    let init = |config| bench.driver(bench.port(bench.cs()), config).init();
    assert_eq!(init(CONFIG), Ok(()));
    assert_eq!(init(CONFIG.with_polling(false)), Ok(()));
    bench.assert_at_rest();
}

fn defect<I: Wiring<Error: Debug> + ReadInterface>(mut lcd: Msm6794<I, Delay>) -> Defect {
    match (lcd.self_test(), lcd.clear()) {
        (Err(Error::SelfTest(defect)), Err(Error::NotInitialized)) => defect,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_self_test_names_each_stuck_line() {
    for (line, pin) in (0..).zip(Pin::DATA) {
        for (high, expected) in [
            (true, Defect::StuckHigh(line)),
            (false, Defect::StuckLow(line)),
        ] {
            let bench = Bench::new(PARALLEL);
            bench.chip().wire(pin).stick(high);
            assert_eq!(
                defect(bench.driver(bench.port(bench.cs()), CONFIG)),
                expected
            );
        }
    }
}

#[test]
fn the_self_test_finds_a_missing_chip() {
    for (chip, high) in [(0, false), (0, true), (1, false), (1, true)] {
        let bench = Bench::pair(PARALLEL);
        bench.chips[chip].remove(high);
        let lcd = bench.driver(bench.port(bench.both_cs()), CONFIG);
        assert_eq!(defect(lcd), Defect::NoChip);

        let bench = Bench::pair(SERIAL);
        bench.chips[chip].remove(high);
        let so = bench.chip().input(Pin::So);
        let lcd = bench.driver(bench.pins(bench.both_cs()).with_so(so), CONFIG);
        assert_eq!(defect(lcd), Defect::NoChip);
    }
}

#[test]
fn the_self_test_calls_a_wrong_read_setting_a_mismatch() {
    let bench = Bench::new(SERIAL.so_moves_on_rising(true));
    let (wrote, read) = (0xFF, 0x7F);
    let lcd = bench.driver(bench.spi().with_miso(), CONFIG);
    assert_eq!(defect(lcd), Defect::Mismatch { wrote, read });

    let bench = Bench::new(PARALLEL.dummy_read(true));
    let lcd = bench.driver(bench.port(bench.cs()), CONFIG);
    assert!(matches!(defect(lcd), Defect::Mismatch { wrote: 0xFF, .. }));
}

/// Restarts the host at each point of a read.
fn survives_a_restart_in_mid_read<I>(options: Options, wiring: impl Fn(&Bench) -> I)
where
    I: Wiring<Error: Debug> + ReadInterface,
{
    let config = Config::new(Duty::Rows33).with_polling(false);
    let bench = Bench::new(options);
    let mut lcd = bench.start(wiring(&bench), config);
    bench.sim.mark();
    lcd.read_data(&mut [0]).unwrap();
    for point in 0..bench.sim.stats().operations {
        bench.sim.fail_after(point, Failure::UntilRevived);
        assert!(matches!(lcd.read_data(&mut [0]), Err(Error::Bus(_))));
        bench.sim.revive();
        lcd = bench.start(wiring(&bench), config);
        lcd.write_data(&[0x10]).unwrap();
        assert_eq!(bench.lit(), [(3, 0)], "point {point}");
        bench.assert_at_rest();
    }
}

#[test]
fn init_works_after_a_restart_in_mid_read() {
    survives_a_restart_in_mid_read(PARALLEL, |bench| bench.port(bench.cs()));
    survives_a_restart_in_mid_read(SERIAL, |bench| bench.spi().with_miso());
    survives_a_restart_in_mid_read(SERIAL, |bench| {
        bench.pins(bench.cs()).with_so(bench.chip().input(Pin::So))
    });
}
