//! Bad arguments and settings are refused before any pin moves.

use msm9201::text::Overflow;
use msm9201::{Config, DigitOrder, Error, Invalid, ROM_ASCII};
use oki_sim::msm9201::Options;

use crate::{FLAG, Tube};

#[test]
fn a_bad_digit_count_or_table() {
    let table = |grids| Config::new(9, &ROM_ASCII).with_digit_order(DigitOrder::Table(grids));
    let configs = [
        Config::new(0, &ROM_ASCII),
        Config::new(8, &ROM_ASCII),
        Config::new(25, &ROM_ASCII).with_digit_order(DigitOrder::Reversed),
        Config::new(255, &ROM_ASCII).with_digit_order(DigitOrder::Table(&[0])),
        table(&[]),
        table(&[0, 9]),
        table(&[1, 33]),
        table(&[2, 1, 2]),
        table(&[0; 257]),
    ];
    let refusal = Error::Invalid(Invalid::Geometry);
    for config in configs {
        let tube = Tube::new(Options::new(), config);
        let mut vfd = tube.on_pins();
        assert_eq!(vfd.init(), Err(refusal));
        assert_eq!(vfd.init_step(0), Err(refusal.into()));
        assert_eq!(vfd.adopt(), Err(Invalid::Geometry));
        assert_eq!(vfd.write_text("a\n\tb"), Err(Error::NotInitialized));
        let mut screen = vfd.into_buffered();
        screen.set_overflow(Overflow::Scroll);
        screen.write_text("a\n\tb");
        assert_eq!(screen.adopt(), Err(Invalid::Geometry));
        assert_eq!(screen.flush(), Err(refusal));
        assert_eq!(screen.flush_step(0), Err(refusal.into()));
        assert_eq!(tube.sim.stats().operations, 0);
    }
}

#[test]
fn waits_cannot_be_slowed_to_nothing() {
    let config = Config::new(24, &ROM_ASCII).with_slower_waits(0);
    let tube = Tube::new(Options::new(), config);
    assert_eq!(tube.on_pins().init(), Err(Invalid::Value.into()));
    assert_eq!(tube.on_pins().adopt(), Err(Invalid::Value));
    assert_eq!(tube.sim.stats().operations, 0);
}

#[test]
fn on_the_direct_driver() {
    let tube = Tube::scrambled();
    let mut vfd = tube.direct();
    tube.sim.mark();
    let cases = [
        (vfd.set_brightness(8), Invalid::Value),
        (vfd.set_ports(16), Invalid::Value),
        (vfd.set_position(7, 0), Invalid::Position),
        (vfd.set_position(0, 1), Invalid::Position),
        (vfd.set_symbols(7, 0), Invalid::Position),
        (vfd.set_symbols(0, 16), Invalid::Value),
        (vfd.write_symbols(0, &[1, 0x80]), Invalid::Value),
        (vfd.write_symbols(9, &[1, 1]), Invalid::DoesNotFit),
        (vfd.write_data(10, &[]), Invalid::Address),
        (vfd.write_data(0, &[0; 11]), Invalid::DoesNotFit),
        (vfd.define_glyph(16, FLAG).map(drop), Invalid::Slot),
        (vfd.define_glyphs(15, &[FLAG; 2]), Invalid::DoesNotFit),
        (vfd.set_overflow(Overflow::Scroll), Invalid::Unsupported),
        (vfd.send_raw(&[]), Invalid::Value),
        (vfd.send_raw(&[0x20]), Invalid::Value),
        (vfd.send_raw(&[0x2A, 0]), Invalid::Address),
        (vfd.send_raw(&[0x69, 0, 0]), Invalid::DoesNotFit),
        (vfd.send_raw(&[0x40, 0, 0, 0, 0]), Invalid::Value),
        (vfd.send_raw(&[0x4F; 11]), Invalid::DoesNotFit),
        (vfd.send_raw(&[0x40; 86]), Invalid::DoesNotFit),
        (vfd.send_raw(&[0xC0]), Invalid::Value),
        (vfd.send_raw(&[0xC2, 0]), Invalid::Value),
        (vfd.send_raw(&[0xE0, 0]), Invalid::Value),
    ];
    for (index, (result, invalid)) in cases.into_iter().enumerate() {
        assert_eq!(result, Err(invalid.into()), "case {index}");
    }
    for test_mode in 0x00..=0x1F {
        assert_eq!(vfd.send_raw(&[test_mode]), Err(Invalid::Value.into()));
        assert_eq!(vfd.send_raw(&[test_mode, 0x20]), Err(Invalid::Value.into()));
    }
    vfd.write_data(0, &[]).unwrap();
    vfd.write_text("").unwrap();
    assert_eq!(tube.sim.stats().operations, 0);

    vfd.write_text("a").unwrap();
    tube.assert_sent(&[b"\x23a"]);
}

#[test]
fn on_the_buffered_driver() {
    let tube = Tube::scrambled();
    let mut screen = tube.buffered();
    assert_eq!(screen.set_brightness(8), Err(Invalid::Value));
    assert_eq!(screen.set_ports(16), Err(Invalid::Value));
    assert_eq!(screen.set_symbols(7, 1), Err(Invalid::Position));
    assert_eq!(screen.write_symbols(0, &[1, 16]), Err(Invalid::Value));
    assert_eq!(screen.write_symbols(9, &[1, 1]), Err(Invalid::DoesNotFit));
    assert_eq!(screen.define_glyph(16, FLAG), Err(Invalid::Slot));
    for grid in [1, 10, 32, 255] {
        assert_eq!(screen.set_icon_code(grid, b'*'), Err(Invalid::Address));
    }
    screen.flush().unwrap();
    tube.assert_sent(&[]);
}
