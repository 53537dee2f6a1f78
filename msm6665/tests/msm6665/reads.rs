//! Read-back, polling and the self-test.

use msm6665::{Bank, BitOrder, Defect, Edge, Error, IconOrder, Invalid};
use oki_sim::msm6665::Pin;

use crate::bench::{Bench, NINTH, ONE_ROW, SEVENTEENTH, TWO_ROWS};

#[test]
fn text_and_icons_come_back_under_each_assumption() {
    for (options, config) in [
        (SEVENTEENTH, TWO_ROWS),
        (SEVENTEENTH, TWO_ROWS.with_polling(false)),
        (SEVENTEENTH.leading_edge_falls(true), TWO_ROWS),
        (
            SEVENTEENTH.lsb_first(true),
            TWO_ROWS.with_bit_order(BitOrder::LsbFirst),
        ),
        (
            SEVENTEENTH.so_moves_on_falling(true),
            TWO_ROWS.with_so_edge(Edge::Falling),
        ),
        (
            SEVENTEENTH.d0_leftmost(true),
            TWO_ROWS.with_icon_order(IconOrder::D0Left),
        ),
    ] {
        let bench = Bench::new(options);
        let mut lcd = bench.reader(config);
        lcd.self_test().unwrap();
        lcd.write_icons(14, &[0x18, 0x05]).unwrap();
        lcd.write_text("top\nCafé ｱ").unwrap();
        lcd.write_codes(&[0x01]).unwrap();

        let (mut codes, mut groups) = ([0; 3], [0; 3]);
        lcd.read_codes(18, &mut codes).unwrap();
        lcd.read_icons(13, &mut groups).unwrap();
        assert_eq!((codes, groups), ([0x66, 0x8E, 0x20], [0x00, 0x18, 0x05]));
        assert_eq!(lcd.read_row::<48>(1).unwrap(), "Café ｱ\u{FFFD}         ");
        assert_eq!(lcd.read_row::<16>(1), Err(Invalid::DoesNotFit.into()));
        assert_eq!(bench.chip.model().pointer(), Some(23));
        bench.sim.assert_no_violations();
    }
}

#[test]
fn a_row_is_read_from_the_text_bank() {
    let bench = Bench::new(NINTH);
    let mut lcd = bench.reader(ONE_ROW);
    lcd.init().unwrap();
    lcd.set_text_bank(Bank::Second).unwrap();
    lcd.write_text("hidden").unwrap();
    assert_eq!(lcd.read_row::<16>(0).unwrap(), "hidden          ");
}

#[test]
fn with_so_off_waits_are_timed_and_reads_still_work() {
    let bench = Bench::new(SEVENTEENTH);
    let mut lcd = bench.reader(TWO_ROWS);
    lcd.init().unwrap();
    // A floating SO may well read as busy.
    bench.chip.wire(Pin::So).stick(false);
    lcd.set_serial_out(false).unwrap();
    lcd.init().unwrap();
    lcd.write_text("off").unwrap();
    bench.chip.wire(Pin::So).free();
    assert_eq!(lcd.read_row::<16>(0).unwrap().trim_end(), "off");
    assert_eq!(bench.chip.model().serial_out(), Some(false));
    bench.sim.assert_no_violations();
}

#[test]
fn polling_follows_a_fast_chip() {
    let time_us = |polling| {
        let bench = Bench::new(SEVENTEENTH.oscillator_hz(115_000));
        let mut lcd = bench.reader(TWO_ROWS.with_polling(polling));
        lcd.init().unwrap();
        let start = bench.sim.now_ns();
        lcd.write_text("0123456789").unwrap();
        bench.sim.assert_no_violations();
        (bench.sim.now_ns() - start) / 1_000
    };
    // Ten bytes at 87 µs and at 154 µs, and their bits.
    assert!((870..970).contains(&time_us(true)));
    assert!((1_540..1_610).contains(&time_us(false)));
}

#[test]
fn the_self_test_stays_dark_and_ends_as_init_does() {
    let bench = Bench::new(SEVENTEENTH);
    bench.reader(TWO_ROWS).self_test().unwrap();
    let sent = bench.sent();
    let display_on = sent.iter().position(|&byte| byte == 0x89);
    assert_eq!(display_on, Some(sent.len() - 1));
    assert_eq!(bench.rows(), ["", ""]);
}

#[test]
fn the_self_test_finds_no_chip_behind_a_dead_line() {
    let defects: [fn(&Bench, bool); 4] = [
        |bench, high| bench.chip.remove(high),
        |bench, high| bench.chip.wire(Pin::So).stick(high),
        |bench, high| bench.chip.wire(Pin::Sht).stick(high),
        |bench, _| bench.chip.wire(Pin::Cs).stick(false),
    ];
    for defect in defects {
        for high in [false, true] {
            let bench = Bench::new(SEVENTEENTH);
            defect(&bench, high);
            let mut lcd = bench.reader(TWO_ROWS);
            let result = lcd.self_test();
            assert!(
                matches!(result, Err(Error::SelfTest(Defect::NoChip))),
                "{result:?}"
            );
            assert_eq!(lcd.write_text("x"), Err(Error::NotInitialized));
        }
    }
}

#[test]
fn the_self_test_fails_on_a_stuck_input() {
    for pin in [Pin::Si, Pin::Cd] {
        for high in [false, true] {
            let bench = Bench::new(SEVENTEENTH);
            bench.chip.wire(pin).stick(high);
            assert!(matches!(
                bench.reader(TWO_ROWS).self_test(),
                Err(Error::SelfTest(_))
            ));
        }
    }
}

#[test]
fn the_self_test_sees_a_last_bit_lost_to_the_busy_flag() {
    for options in [
        SEVENTEENTH.so_moves_on_falling(true),
        SEVENTEENTH.last_bit_ns(0),
    ] {
        let defect = Defect::Mismatch {
            wrote: 0x01,
            read: 0x00,
        };
        assert_eq!(
            Bench::new(options).reader(TWO_ROWS).self_test(),
            Err(Error::SelfTest(defect))
        );
    }
}
