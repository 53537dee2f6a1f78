//! Rows wrap in the order that they are seen, on every panel.

use ml9040::text::Glyph;
use ml9040::{Config, Cursor, Geometry, Invalid, Ml9040, OpenDrain, Parallel4, TwoEnables};
use oki_sim::ml9040::{Options, Panel, Pin};

use crate::bench::Bench;

fn counting(cells: usize) -> String {
    ('0'..='Z').cycle().take(cells).collect()
}

#[test]
fn text_fills_every_panel_in_reading_order() {
    for (geometry, panel) in [
        (Geometry::COLS8_ROWS1, Panel::new(8, 1)),
        (Geometry::COLS8_ROWS2, Panel::new(8, 2)),
        (Geometry::COLS16_ROWS1_SPLIT, Panel::split_row(16)),
        (Geometry::COLS16_ROWS1_LINEAR, Panel::new(16, 1)),
        (Geometry::COLS16_ROWS2, Panel::new(16, 2)),
        (
            Geometry::COLS16_ROWS4,
            Panel::with_row_starts(16, &[0x00, 0x40, 0x10, 0x50]),
        ),
        (Geometry::COLS20_ROWS2, Panel::new(20, 2)),
        (
            Geometry::COLS20_ROWS4,
            Panel::with_row_starts(20, &[0x00, 0x40, 0x14, 0x54]),
        ),
        (Geometry::COLS24_ROWS2, Panel::new(24, 2)),
        (Geometry::COLS40_ROWS2, Panel::new(40, 2)),
        (Geometry::COLS80_ROWS1, Panel::new(80, 1)),
        (
            Geometry::custom(12, &[0x54, 0x00, 0x40]).unwrap(),
            Panel::with_row_starts(12, &[0x54, 0x00, 0x40]),
        ),
    ] {
        let text = counting(usize::from(geometry.columns() * geometry.rows()));
        let (bench, mut lcd) = Bench::start(panel, Config::new(geometry));
        lcd.write_text(&text).unwrap();
        assert_eq!(bench.rows().concat(), text, "{geometry:?}");
        lcd.write_text("!").unwrap();
        assert!(bench.rows()[0].starts_with("!1"), "{geometry:?}");

        let mut screen = lcd.into_buffered();
        let reversed: String = text.chars().rev().collect();
        screen.write_text(&reversed);
        screen.flush().unwrap();
        assert_eq!(bench.rows().concat(), reversed, "{geometry:?}");
    }
}

#[test]
fn impossible_custom_panels_are_refused() {
    let starts: [(u8, &[u8]); 7] = [
        (0, &[0]),
        (8, &[]),
        (4, &[0, 4, 8, 12, 16]),
        (81, &[0]),
        (16, &[0x20, 0x40]),
        (16, &[0x00, 0x0F]),
        (1, &[0x80]),
    ];
    for (columns, starts) in starts {
        assert_eq!(
            Geometry::custom(columns, starts),
            Err(Invalid::Geometry),
            "{starts:?}"
        );
    }
}

#[test]
fn two_chips_are_one_panel_with_one_cursor_and_the_same_glyphs() {
    let upper = Bench::new(Panel::new(40, 2));
    let lower = Bench {
        sim: upper.sim.clone(),
        chip: upper
            .sim
            .add(Options::new(Panel::new(40, 2)).clear_selects_dd_ram(false)),
    };
    for pin in [Pin::Rs, Pin::Rw].into_iter().chain(Pin::BUS4) {
        lower.chip.connect(pin, &upper.chip.wire(pin));
    }
    let data: (_, _, _, _) = Pin::BUS4.map(|pin| upper.chip.open_drain(pin)).into();
    let enables = TwoEnables(upper.chip.output(Pin::E), lower.chip.output(Pin::E));
    let bus = Parallel4::new(upper.chip.output(Pin::Rs), enables, OpenDrain(data));
    let bus = bus.with_rw(upper.chip.output(Pin::Rw));
    let mut lcd = Ml9040::new(bus, upper.sim.delay(), Config::new(Geometry::COLS40_ROWS4));
    lcd.self_test().unwrap();

    lcd.set_cursor(Cursor::Underline).unwrap();
    lcd.write_text(&counting(125)).unwrap();
    lcd.define_glyph(1, Glyph::from_rows([0x15; 8])).unwrap();
    assert_eq!(
        [upper.rows(), lower.rows()].concat().concat(),
        counting(125)
    );
    assert_eq!(lcd.read_row::<40>(0).unwrap(), counting(40).as_str());
    assert_eq!(lcd.read_row::<40>(3).unwrap().trim_end(), "RSTUV");
    assert_eq!(
        (upper.chip.model().cursor(), lower.chip.model().cursor()),
        (None, Some((5, 1)))
    );
    for half in [&upper, &lower] {
        assert_eq!(half.chip.model().glyph(1), [0x15; 8]);
        assert!(!half.chip.model().stray_cursor_was_visible());
    }

    // The glyph has left the upper chip in CG RAM.
    lcd.define_glyph(0, Glyph::default()).unwrap();
    lcd.clear().unwrap();
    lcd.write_text("top").unwrap();
    assert_eq!(upper.rows(), ["top", ""]);
}
