//! Slow hosts, slow boards, and code that is generic over displays.

use msm6665::{Error, Invalid, Msm6665, OnSpiBus, SPI_MAX_HZ, SPI_MODE, SPI_SAFE_HZ, Serial};
use oki_sim::msm6665::Pin;
use oki_sim::{Output, Spi};

use crate::bench::{Bench, SEVENTEENTH, TWO_ROWS};

#[test]
fn a_flag_that_is_never_seen_is_no_timeout_unless_the_chip_is_missing() {
    for (options, pin_cost_ns) in [
        (SEVENTEENTH.busy_late_ns(800), 0),
        (SEVENTEENTH.busy_late_ns(800).blank_code(0x00), 0),
        (SEVENTEENTH, 250_000),
    ] {
        let bench = Bench::new(options);
        bench.sim.set_pin_cost_ns(pin_cost_ns);
        let mut lcd = bench.reader(TWO_ROWS);
        lcd.init().unwrap();
        assert_eq!(
            bench.sent().len(),
            74,
            "the read-back takes no byte of its own"
        );
        for floats_high in [false, true] {
            bench.chip.remove(floats_high);
            assert_eq!(lcd.init(), Err(Error::Timeout));
        }
    }
}

#[test]
fn a_board_without_a_reset_circuit_needs_rst() {
    let bench = Bench::new(SEVENTEENTH.needs_reset_pulse(true));
    bench.writer(TWO_ROWS).init().unwrap();
    assert!(!bench.chip.model().is_display_on());
    assert!(!bench.sim.take_violations().is_empty());

    let wiring = bench.pins().with_reset(bench.chip.output(Pin::Rst));
    let mut lcd = Msm6665::new(wiring, bench.sim.delay(), TWO_ROWS);
    lcd.init().unwrap();
    lcd.write_text("up").unwrap();
    assert_eq!(bench.rows(), ["up", ""]);
    bench.sim.assert_no_violations();
}

#[test]
fn a_bus_that_queues_and_rounds_up_keeps_the_limits() {
    let bench = Bench::new(SEVENTEENTH);
    bench.sim.set_spi_queue(8);
    let hz = SPI_SAFE_HZ * 3 / 2;
    assert!(hz <= SPI_MAX_HZ);
    let bus = Spi::new(
        &bench.chip.wire(Pin::Sht),
        &bench.chip.wire(Pin::Si),
        SPI_MODE,
        hz,
    );
    let [cs, cd] = [Pin::Cs, Pin::Cd].map(|pin| bench.chip.output(pin));
    let wiring: OnSpiBus<Spi, Output> = Serial::spi_bus(bus, cs, cd);
    let mut lcd = Msm6665::new(wiring, bench.sim.delay(), TWO_ROWS);
    lcd.init().unwrap();
    lcd.write_text("bus").unwrap();
    assert_eq!(bench.rows(), ["bus", ""]);
    bench.sim.assert_no_violations();
}

#[test]
fn slower_edges_and_waits_lengthen_a_byte() {
    // CS set-up, eight bits of three waits and CS off: 5.3 µs. There are 28 gaps in all.
    for (config, byte_ns) in [
        (TWO_ROWS, 5_300 + 153_850),
        (TWO_ROWS.with_slower_edges(1_000), 5_300 + 28_000 + 153_850),
        (TWO_ROWS.with_slower_waits(3), 5_300 + 3 * 153_850),
    ] {
        let (bench, mut lcd) = Bench::started(SEVENTEENTH, config);
        let start_ns = bench.sim.now_ns();
        lcd.write_text("a").unwrap();
        assert_eq!(bench.sim.now_ns() - start_ns, byte_ns);
    }
}

#[test]
fn slower_waits_suit_a_chip_below_its_range_and_zero_is_refused() {
    let slow = SEVENTEENTH.oscillator_hz(33_000);
    let (bench, mut lcd) = Bench::started(slow, TWO_ROWS.with_slower_waits(2));
    lcd.write_text("slow").unwrap();
    assert_eq!(bench.sent(), b"slow");
    bench.sim.mark();
    let refused = bench.writer(TWO_ROWS.with_slower_waits(0)).init();
    assert_eq!(refused, Err(Invalid::Value.into()));
    assert_eq!(bench.sim.stats().operations, 0);
}

#[cfg(feature = "async")]
#[test]
fn generic_code_runs_blocking_and_async() {
    use embassy_futures::block_on;
    use msm6665::text::ui::{AsyncScreen, Field, Screen};

    fn blocking<S: Screen>(screen: &mut S) -> Result<(), S::Error> {
        screen.init()?;
        screen.print_in(Field::row(1).right(), format_args!("{}°C", 21))?;
        screen.refresh()
    }
    async fn asynchronous<S: AsyncScreen>(screen: &mut S) -> Result<usize, S::Error> {
        screen.print_in(Field::row(0), format_args!("Hall"))?;
        screen.flush().await
    }
    let bench = Bench::new(SEVENTEENTH);
    let mut screen = bench.writer(TWO_ROWS).into_buffered();
    blocking(&mut screen).unwrap();
    assert_eq!(block_on(asynchronous(&mut screen.into_async())), Ok(0));
    assert_eq!(bench.rows(), ["Hall", "            21°C"]);
    bench.sim.assert_no_violations();
}
