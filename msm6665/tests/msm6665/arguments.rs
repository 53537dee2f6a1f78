//! Bad arguments are refused before any pin moves.

use core::fmt::Write;

use msm6665::{Bank, Error, IconBlink, Invalid};
use oki_sim::Fault;

use crate::bench::{Bench, NINTH, ONE_ROW, SEVENTEENTH, TWO_ROWS};

#[track_caller]
fn refused<T: std::fmt::Debug>(bench: &Bench, result: Result<T, Error<Fault>>, why: Invalid) {
    assert_eq!(result.unwrap_err(), Error::Invalid(why));
    assert_eq!(bench.sim.stats().operations, 0);
}

#[test]
fn an_oscillator_out_of_range() {
    let bench = Bench::new(SEVENTEENTH);
    for hz in [0, 64_999, 115_001, u32::MAX] {
        let mut lcd = bench.reader(TWO_ROWS.with_oscillator_hz(hz));
        refused(&bench, lcd.init(), Invalid::Oscillator);
        refused(&bench, nb::block!(lcd.init_step(0)), Invalid::Oscillator);
        refused(&bench, lcd.self_test(), Invalid::Oscillator);
        refused(&bench, lcd.into_buffered().flush(), Invalid::Oscillator);
    }
}

#[test]
fn direct_arguments() {
    let bench = Bench::new(SEVENTEENTH);
    let mut lcd = bench.reader(TWO_ROWS);
    lcd.init().unwrap();
    bench.sim.mark();
    for (column, row) in [(16, 0), (0, 2), (255, 255)] {
        refused(&bench, lcd.set_position(column, row), Invalid::Position);
        refused(
            &bench,
            lcd.set_cursor_at(column, row, true),
            Invalid::Position,
        );
    }
    refused(&bench, lcd.set_address(48), Invalid::Address);
    refused(&bench, lcd.set_address(64), Invalid::Address);
    refused(
        &bench,
        lcd.set_shown_bank(Bank::Second),
        Invalid::Unsupported,
    );
    refused(
        &bench,
        lcd.set_text_bank(Bank::Second),
        Invalid::Unsupported,
    );
    refused(&bench, lcd.write_icons(16, &[]), Invalid::Address);
    refused(&bench, lcd.write_icons(15, &[0, 0]), Invalid::DoesNotFit);
    refused(&bench, lcd.write_icon_blinks(0, &[0, 0x20]), Invalid::Value);
    refused(&bench, lcd.set_icon_group_blink(16, true), Invalid::Address);
    refused(&bench, lcd.read_codes(32, &mut [0]), Invalid::Address);
    refused(&bench, lcd.read_codes(31, &mut [0; 2]), Invalid::DoesNotFit);
    refused(&bench, lcd.read_icons(1, &mut [0; 16]), Invalid::DoesNotFit);
    refused(&bench, lcd.read_row::<48>(2), Invalid::Position);
    refused(&bench, lcd.read_row::<15>(0), Invalid::DoesNotFit);
    lcd.write_text("still up").unwrap();
}

#[test]
fn blink_data_outside_the_icons_or_their_mode() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    lcd.set_blink_data(true).unwrap();
    for (mode, address, why) in [
        (IconBlink::FiveDots, 32, Invalid::Unsupported),
        (IconBlink::OneDot, 31, Invalid::Address),
        (IconBlink::OneDot, 47, Invalid::DoesNotFit),
    ] {
        lcd.set_icon_blink_mode(mode).unwrap();
        lcd.set_address(address).unwrap();
        bench.sim.mark();
        refused(&bench, lcd.write_data(&[1, 1]), why);
    }
}

#[test]
fn every_raw_byte_is_refused_or_followed() {
    let (bench, mut lcd) = Bench::started(SEVENTEENTH, TWO_ROWS);
    for byte in 0..=0xFF {
        lcd.set_position(0, 0).unwrap();
        bench.sent();
        bench.sim.mark();
        let result = lcd.send_raw(byte);
        match byte {
            0x84 | 0x85 | 0x94 | 0x95 | 0xA0..=0xAF => refused(&bench, result, Invalid::Value),
            0xF0.. => refused(&bench, result, Invalid::Address),
            _ => assert_eq!((result, bench.sent()), (Ok(()), vec![byte])),
        }
        lcd.set_position(0, 0).unwrap();
        lcd.write_codes(&[byte]).unwrap();
        assert_eq!(bench.chip.model().ram()[0], byte);
    }
}

#[test]
fn buffered_arguments() {
    let mut screen = Bench::new(NINTH).writer(ONE_ROW).into_buffered();
    assert_eq!(screen.set_blink_at(0, 1, true), Err(Invalid::Position));
    assert_eq!(screen.set_icon(80, true), Err(Invalid::Position));
    assert_eq!(screen.set_icon_blink(255, true), Err(Invalid::Position));
    assert_eq!(screen.write_icons(0, &[0xFF]), Err(Invalid::Value));
    assert_eq!(screen.set_icon_group_blink(16, true), Err(Invalid::Address));
    let mut screen = Bench::new(SEVENTEENTH).writer(TWO_ROWS).into_buffered();
    assert_eq!(screen.set_page_flipping(true), Err(Invalid::Unsupported));
}

#[test]
fn nothing_is_sent_before_init() {
    let bench = Bench::new(SEVENTEENTH);
    let mut lcd = bench.reader(TWO_ROWS);
    assert_eq!(lcd.clear(), Err(Error::NotInitialized));
    assert_eq!(lcd.read_codes(0, &mut [0]), Err(Error::NotInitialized));
    assert!(write!(lcd, "x").is_err());
    assert_eq!(lcd.take_error(), Some(Error::NotInitialized));
    assert_eq!((bench.sim.stats().operations, lcd.position()), (0, (0, 0)));
}
