//! Other controllers, and the settings that slow the driver down.

use ml9040::text::Font;
use ml9040::{Config, Geometry, ROM_A02};
use oki_sim::ml9040::{Controller, Options, Rom};

use crate::bench::Bench;

const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2);

#[test]
fn one_line_suits_every_controller_at_its_slowest() {
    for controller in Controller::COMPATIBLES
        .into_iter()
        .chain([Controller::Ml9040])
    {
        for polling in [false, true] {
            let bench = Bench::with(Options::default().controller(controller));
            let mut lcd = bench.driver(CONFIG.with_compatible_timing().with_polling(polling));
            lcd.self_test().unwrap();
            let mut screen = lcd.into_buffered();
            screen.set_font(&Font::BUILT_IN);
            screen.write_text("5 €\nnet");
            screen.refresh().unwrap();
            assert_eq!(screen.repair(), Ok(false), "{controller:?}");
            assert_eq!(bench.rows(), ["5 \u{FFFD}", "net"], "{controller:?}");
        }
    }
}

#[test]
fn the_ml9040s_own_timing_suits_none_of_them() {
    for controller in Controller::COMPATIBLES {
        let bench = Bench::with(Options::default().controller(controller));
        bench.driver(CONFIG.with_polling(false)).init().unwrap();
        assert_ne!(bench.sim.take_violations(), [], "{controller:?}");
    }
}

/// The time of an init, and of one character after it.
fn times_ns(config: Config) -> (u64, u64) {
    let bench = Bench::with(Options::default().oscillator_hz(350_000));
    let mut lcd = bench.driver(config.with_polling(false));
    lcd.init().unwrap();
    let init_ns = bench.sim.now_ns();
    lcd.write_text("x").unwrap();
    (init_ns, bench.sim.now_ns() - init_ns)
}

#[test]
fn the_oscillator_may_be_given_before_or_after_that_line() {
    let before = CONFIG.with_oscillator_hz(125_000).with_compatible_timing();
    let after = CONFIG.with_compatible_timing().with_oscillator_hz(125_000);
    // Two cycles of 1.2 µs, and 11.625 clocks of 8 µs.
    assert_eq!(
        [before, after].map(|config| times_ns(config).1),
        [95_400; 2]
    );
}

#[test]
fn slower_edges_lengthen_each_part_of_each_pulse() {
    // Two cycles of 667 ns, each with three parts, and 57.15 µs.
    assert_eq!(times_ns(CONFIG).1, 58_484);
    assert_eq!(times_ns(CONFIG.with_slower_edges(1_000)).1, 64_484);
}

#[test]
fn slower_waits_multiply_every_wait_and_no_edge() {
    // E's return to rest and 16 cycles; then 15 + 4.1 + 3 × 0.1 ms, a clear and five instructions.
    let (edges_ns, waits_ns) = (527 + 16 * 667, 19_400_000 + 2_343_150 + 5 * 57_150);
    let (init_ns, _) = times_ns(CONFIG.with_slower_waits(3));
    assert_eq!(init_ns, edges_ns + 3 * waits_ns);

    let longest = CONFIG.with_compatible_timing().with_oscillator_hz(125_000);
    let (init_ns, _) = times_ns(longest.with_slower_waits(255));
    // Power-on stops at 2 s; then 255 × (4.4 ms, 446 clocks and 5 × 11.625 clocks).
    assert_eq!(init_ns / 1_000_000, 2_000 + 2_150);
}

#[test]
fn a_clone_at_half_speed_works_with_slower_waits() {
    let bench = Bench::with(Options::default().oscillator_hz(88_000));
    let mut lcd = bench.driver(CONFIG.with_polling(false).with_slower_waits(2));
    lcd.init().unwrap();
    lcd.write_text("slow").unwrap();
    assert_eq!(bench.rows(), ["slow", ""]);
}

#[test]
fn the_european_rom_shows_cyrillic_and_accents_without_glyphs() {
    let bench = Bench::with(Options::default().rom(Rom::A02));
    let mut lcd = bench.driver(CONFIG.with_charset(&ROM_A02));
    lcd.init().unwrap();
    lcd.write_text("ЖДИТЕ é\\~°\u{3BC}").unwrap();
    let codes = b"\x82\x81\x84TE \xE9\\~\xB0\xB5";
    assert_eq!(bench.chip.model().codes()[0][..11], *codes);
}
