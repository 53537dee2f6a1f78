//! Read-back, polling and the self-test.

use ml9040::text::Glyph;
use ml9040::{Config, Cursor, Defect, EntryMode, Error, Geometry, Ml9040, OpenDrain, Parallel8};
use oki_sim::ml9040::{Panel, Pin};

use crate::bench::Bench;

const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2);

#[test]
fn both_rams_and_the_counter_read_back_in_either_entry_mode() {
    for mode in [EntryMode::Increment, EntryMode::Decrement] {
        let (bench, mut lcd) = Bench::start_16x2();
        lcd.set_cursor(Cursor::Underline).unwrap();
        lcd.define_glyph(1, Glyph::from_rows([1, 2, 3, 4, 5, 6, 7, 8]))
            .unwrap();
        lcd.write_text("\n25°C ").unwrap();
        lcd.write_codes(&[1]).unwrap();
        lcd.set_entry_mode(mode).unwrap();

        let (mut codes, mut rows) = ([0; 4], [0; 8]);
        lcd.read_ddram(0x40, &mut codes).unwrap();
        lcd.read_cgram(8, &mut rows).unwrap();
        assert_eq!(codes, [0x32, 0x35, 0xDF, 0x43]);
        assert_eq!(rows, [1, 2, 3, 4, 5, 6, 7, 8]);
        assert_eq!(lcd.read_row::<48>(1).unwrap().trim_end(), "25°C \u{FFFD}");
        assert_eq!(lcd.read_status().unwrap().address(), 0x46);
        assert_eq!(bench.chip.model().cursor(), Some((6, 1)));
    }
}

#[test]
fn a_flag_that_stays_up_times_out_after_four_busy_times_and_the_reads() {
    let bench = Bench::new(Panel::new(16, 2));
    let mut lcd = bench.driver(CONFIG);
    lcd.init().unwrap();
    bench.chip.remove(true);
    let start_ns = bench.sim.now_ns();
    assert_eq!(lcd.write_text("x"), Err(Error::Timeout));
    // 4 × 57.15 µs, and 257 reads of 1.334 µs.
    assert!((570_000..575_000).contains(&(bench.sim.now_ns() - start_ns)));
}

#[test]
fn a_host_too_slow_to_see_the_flag_tells_a_chip_from_none() {
    for floats_high in [None, Some(false), Some(true)] {
        let bench = Bench::new(Panel::new(16, 2));
        bench.sim.set_pin_cost_ns(3_000_000);
        let mut lcd = bench.driver(CONFIG);
        if let Some(high) = floats_high {
            Pin::BUS4
                .iter()
                .for_each(|&pin| bench.chip.wire(pin).tie(high));
            bench.chip.remove(high);
            assert_eq!(lcd.init(), Err(Error::Timeout));
        } else {
            lcd.init().unwrap();
            lcd.write_text("slow").unwrap();
            assert_eq!(bench.rows(), ["slow", ""]);
        }
    }
}

fn self_test(eight_bit: bool, break_it: impl Fn(&Bench)) -> Result<(), Error<oki_sim::Fault>> {
    let bench = Bench::new(Panel::new(16, 2));
    break_it(&bench);
    let result = if eight_bit {
        let data: (_, _, _, _, _, _, _, _) = Pin::BUS8.map(|pin| bench.chip.open_drain(pin)).into();
        let [rs, rw, e] = [Pin::Rs, Pin::Rw, Pin::E].map(|pin| bench.chip.output(pin));
        let bus = Parallel8::new(rs, e, OpenDrain(data)).with_rw(rw);
        Ml9040::new(bus, bench.sim.delay(), CONFIG).self_test()
    } else {
        bench.driver(CONFIG).self_test()
    };
    match result {
        Ok(()) => assert!(bench.chip.model().is_display_on() && bench.rows() == ["", ""]),
        // A stuck line garbles instructions.
        Err(_) => drop(bench.sim.take_violations()),
    }
    result
}

#[test]
fn the_self_test_passes_a_good_chip_and_notices_a_missing_one() {
    for eight_bit in [false, true] {
        assert_eq!(self_test(eight_bit, |_| {}), Ok(()));
        let missing = self_test(eight_bit, |bench| bench.chip.remove(true));
        assert_eq!(missing, Err(Error::SelfTest(Defect::NoChip)));
    }
}

#[test]
fn the_self_test_names_every_stuck_line() {
    for (eight_bit, lines) in [(false, 4..8), (true, 0..8)] {
        for line in lines {
            for (high, defect) in [
                (true, Defect::StuckHigh(line)),
                (false, Defect::StuckLow(line)),
            ] {
                let stick = |bench: &Bench| bench.chip.wire(Pin::BUS8[usize::from(line)]).tie(high);
                assert_eq!(
                    self_test(eight_bit, stick),
                    Err(Error::SelfTest(defect)),
                    "8-bit: {eight_bit}"
                );
            }
        }
    }
}

#[test]
fn the_self_test_notices_crossed_lines() {
    let bench = Bench::new(Panel::new(16, 2));
    let crossed = [Pin::Db4, Pin::Db5, Pin::Db7, Pin::Db6];
    let data: (_, _, _, _) = crossed.map(|pin| bench.chip.open_drain(pin)).into();
    let [rs, rw, e] = [Pin::Rs, Pin::Rw, Pin::E].map(|pin| bench.chip.output(pin));
    let bus = ml9040::Parallel4::new(rs, e, OpenDrain(data)).with_rw(rw);
    let result = Ml9040::new(bus, bench.sim.delay(), CONFIG).self_test();
    assert!(
        matches!(result, Err(Error::SelfTest(Defect::Mismatch { .. }))),
        "{result:?}"
    );
    bench.sim.take_violations();
}

#[test]
fn a_read_is_right_when_the_cursor_must_come_back_first() {
    let (_bench, mut lcd) = Bench::start_16x2();
    lcd.set_cursor(Cursor::Underline).unwrap();
    lcd.write_text("Hello").unwrap();
    lcd.set_cgram_address(0).unwrap();
    assert_eq!(lcd.read_row::<16>(0).unwrap().trim_end(), "Hello");
}
