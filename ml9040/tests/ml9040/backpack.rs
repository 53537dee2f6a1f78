//! The I²C backpacks: their exact transactions, and their effect on the model.

use embedded_hal::digital::PinState;
use embedded_hal::i2c::{ErrorType, Operation};
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Pause};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use ml9040::{Backpack, Config, Defect, Error, Geometry, Invalid, Ml9040, PinMap};
use oki_sim::I2c;
use oki_sim::ml9040::BackpackPort::{Backlight, Lcd};
use oki_sim::ml9040::{self as model, Panel, Pin};

use crate::bench::Bench;

const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2);

#[test]
fn pcf8574_transactions() {
    // P7 to P0: DB7 to DB4, backlight, E, R/W, RS. At 100 kHz one idle byte makes 100 µs.
    let write = |bytes: &[u8]| Transaction::write(0x27, bytes.to_vec());
    let mut i2c = Mock::new(&[
        write(&[0xFB, 0x08]),
        write(&[0x3C, 0x38]),
        write(&[
            0x3C, 0x38, 0x38, 0x3C, 0x38, 0x38, 0x2C, 0x28, 0x28, // 3, 3, 2
            0x2C, 0x28, 0x8C, 0x88, 0x0C, 0x08, 0x8C, 0x88, 0x0C, 0x08, 0x1C,
            0x18, // 28 08 01
        ]),
        write(&[
            0x8C, 0x88, 0x0C, 0x08, 0x0C, 0x08, 0x6C, 0x68, 0x0C, 0x08, 0xCC, 0xC8, // 80 06 0C
        ]),
        write(&[0xC9, 0x4D, 0x49, 0x8D, 0x89, 0x6D, 0x69, 0x9D, 0x99]),
        write(&[0x91]),
        // The status: R/W and the data lines high, then two pulses.
        write(&[0xF2, 0xF6]),
        Transaction::read(0x27, vec![0x06]),
        write(&[0xF2, 0xF6]),
        Transaction::read(0x27, vec![0x26]),
        write(&[0xF2]),
    ]);
    let bus = Backpack::pcf8574(&mut i2c, 0x27, PinMap::COMMON).with_bus_hz(100_000);
    let mut lcd = Ml9040::new(bus, NoopDelay, CONFIG);
    lcd.init().unwrap();
    lcd.write_text("Hi").unwrap();
    lcd.set_backlight(false).unwrap();
    assert_eq!(lcd.read_status().unwrap().address(), 2);
    i2c.done();
}

#[test]
fn mcp23008_transactions() {
    // GP7 to GP0: backlight, DB7 to DB4, E, RS, nothing. 0x0A is the output latch.
    let write = |bytes: &[u8]| Transaction::write(0x20, bytes.to_vec());
    let mut i2c = Mock::new(&[
        write(&[0x05, 0x20]),
        write(&[0x01, 0x00]),
        write(&[0x06, 0x78]),
        write(&[0x0A, 0x80]),
        write(&[0x00, 0x00]),
        write(&[0x0A, 0x9C, 0x98]),
        write(&[
            0x0A, 0x9C, 0x98, 0x98, 0x9C, 0x98, 0x98, 0x94, 0x90, 0x90, // 3, 3, 2
            0x94, 0x90, 0xC4, 0xC0, 0x84, 0x80, 0xC4, 0xC0, 0x84, 0x80, 0x8C,
            0x88, // 28 08 01
        ]),
        write(&[
            0x0A, 0xC4, 0xC0, 0x84, 0x80, 0x84, 0x80, 0xB4, 0xB0, 0x84, 0x80, 0xE4,
            0xE0, // 80 06 0C
        ]),
        write(&[0x0A, 0xE2, 0xA6, 0xA2, 0x8E, 0x8A]),
    ]);
    let bus = Backpack::mcp23008(&mut i2c, 0x20, PinMap::ADAFRUIT).with_bus_hz(100_000);
    let mut lcd = Ml9040::new(bus, NoopDelay, CONFIG);
    lcd.init().unwrap();
    lcd.write_text("A").unwrap();
    i2c.done();
}

const FULL_SCREEN: &str = "0123456789abcdefghijklmnopqrstuv";

/// Redraws a screen over an expander whose bus refuses writes of more than `longest` bytes.
/// Gives the time in µs and the number of transactions.
macro_rules! redraw {
    ($expander:ident, $hz:expr, $longest:expr, $config:expr, |$bus:ident| $set_up:expr) => {{
        let bench = Bench::new(Panel::new(16, 2));
        bench.sim.set_i2c_size_limit($longest);
        let i2c = I2c::new(&bench.sim, $hz);
        model::Backpack::$expander(&bench.chip, &i2c, 0x27, model::Backpack::PCF8574_PORTS);
        let $bus = Backpack::$expander(i2c, 0x27, PinMap::COMMON);
        let mut screen = Ml9040::new($set_up, bench.sim.delay(), $config).into_buffered();
        screen.write_text("?");
        screen.flush().unwrap();
        screen.clear();
        screen.write_text(FULL_SCREEN);
        bench.sim.mark();
        let start_ns = bench.sim.now_ns();
        screen.flush().unwrap();
        let cost = (
            (bench.sim.now_ns() - start_ns) / 1_000,
            bench.sim.stats().i2c_transactions,
        );
        assert_eq!(bench.rows().concat(), FULL_SCREEN);
        assert_eq!(screen.repair(), Ok(false));
        cost
    }};
}

#[test]
fn the_default_is_right_up_to_1_mhz_and_takes_less_than_eight_bytes_a_character() {
    for hz in [100_000, 400_000, 1_000_000] {
        let (us, _) = redraw!(pcf8574, hz, 31, CONFIG, |bus| bus);
        redraw!(mcp23008, hz, 31, CONFIG, |bus| bus);
        // One write for each edge of E, as other drivers make, is eight bytes.
        let eight_bytes_us = 34 * 8 * 9_000_000 / u64::from(hz);
        assert!(us < eight_bytes_us || hz == 1_000_000, "{hz} Hz: {us} µs");
    }
}

#[test]
fn a_known_bus_speed_comes_within_a_tenth_of_the_floor() {
    // 34 transfers: four bytes of 90 µs, or three of 22.5 µs and the chip's 57.15.
    for (hz, floor_us) in [(100_000, 12_240), (400_000, 4_238)] {
        let (us, _) = redraw!(pcf8574, hz, 31, CONFIG, |bus| bus.with_bus_hz(hz));
        assert!(us * 10 <= floor_us * 11, "{hz} Hz: {us} µs");
        redraw!(mcp23008, hz, 31, CONFIG, |bus| bus.with_bus_hz(hz));
    }
}

#[test]
fn no_write_is_longer_than_allowed() {
    for longest in [2, 3, 5, 6, 12, 31, 32, 1_000] {
        for hz in [100_000, 400_000] {
            redraw!(pcf8574, hz, longest - 1, CONFIG, |bus| bus
                .with_bus_hz(hz)
                .with_longest_write(longest - 1));
            redraw!(mcp23008, hz, longest, CONFIG, |bus| bus
                .with_bus_hz(hz)
                .with_longest_write(longest));
        }
    }
    let (_, transactions) = redraw!(pcf8574, 100_000, 255, CONFIG, |bus| bus
        .with_bus_hz(100_000)
        .with_longest_write(255));
    assert_eq!(transactions, 2);
}

#[test]
fn slower_edges_settle_the_data_first_and_wait_after_each_change() {
    let levels = [0x08, 0x88, 0x8C, 0x88, 0x58, 0x5C, 0x58];
    let mut i2c = Mock::new(&levels.map(|byte| Transaction::write(0x27, vec![byte])));
    // The last wait is 57.15 µs, less two bytes at 1 MHz.
    let pauses = [700; 7].into_iter().chain([39_150]).map(Pause::delay_ns);
    let mut delay = CheckedDelay::new(&pauses.collect::<Vec<_>>());
    let bus = Backpack::pcf8574(&mut i2c, 0x27, PinMap::COMMON);
    let mut lcd = Ml9040::new(bus, &mut delay, CONFIG.with_slower_edges(700));
    lcd.adopt().unwrap();
    lcd.set_position(5, 0).unwrap();
    i2c.done();
    delay.done();
    redraw!(
        mcp23008,
        1_000_000,
        2,
        CONFIG.with_slower_edges(700),
        |bus| bus
    );
}

/// A bus whose DMA reaches only the stack.
struct StackOnly(I2c);

impl ErrorType for StackOnly {
    type Error = oki_sim::Fault;
}

impl embedded_hal::i2c::I2c for StackOnly {
    fn transaction(&mut self, address: u8, parts: &mut [Operation]) -> Result<(), Self::Error> {
        let here = std::ptr::from_ref(&address).addr();
        for part in &*parts {
            if let Operation::Write(bytes) = part {
                assert!(
                    bytes.as_ptr().addr().abs_diff(here) < 1 << 20,
                    "{bytes:02X?}"
                );
            }
        }
        self.0.transaction(address, parts)
    }
}

#[test]
fn no_constant_is_sent_from_where_the_compiler_put_it() {
    let bench = Bench::new(Panel::new(16, 2));
    let i2c = I2c::new(&bench.sim, 400_000);
    model::Backpack::mcp23008(&bench.chip, &i2c, 0x20, model::Backpack::PCF8574_PORTS);
    let mut i2c = StackOnly(i2c);
    ml9040::find_backpack(&mut i2c, &mut bench.sim.delay(), &[0x20]).unwrap();
    let bus = Backpack::mcp23008(i2c, 0x20, PinMap::COMMON);
    Ml9040::new(bus, bench.sim.delay(), CONFIG)
        .self_test()
        .unwrap();
}

#[test]
fn other_pin_maps_write_read_and_light_on_both_expanders() {
    let ports = [
        Pin::Db4,
        Pin::Db5,
        Pin::Db6,
        Pin::Db7,
        Pin::E,
        Pin::Rw,
        Pin::Rs,
    ];
    let ports = std::array::from_fn(|port| ports.get(port).copied().map_or(Backlight, Lcd));
    let custom = PinMap::new(6, 4, [0, 1, 2, 3]).and_then(|map| map.with_rw(5));
    let custom = custom
        .and_then(|map| map.with_backlight(7, PinState::Low))
        .unwrap();

    macro_rules! check {
        ($expander:ident, $map:expr) => {
            let bench = Bench::new(Panel::new(16, 2));
            let i2c = I2c::new(&bench.sim, 1_000_000);
            let backpack = model::Backpack::$expander(&bench.chip, &i2c, 0x20, ports);
            let mut lcd = Ml9040::new(
                Backpack::$expander(i2c, 0x20, $map),
                bench.sim.delay(),
                CONFIG,
            );
            lcd.self_test().unwrap();
            lcd.write_text("Read me").unwrap();
            assert_eq!(lcd.read_row::<16>(0).unwrap().trim_end(), "Read me");
            assert!(!backpack.backlight().is_high());

            let mut screen = lcd.into_buffered();
            screen.set_backlight(false);
            screen.flush().unwrap();
            screen.init().unwrap();
            assert!(backpack.backlight().is_high());

            bench.chip.remove(false);
            assert_eq!(
                screen.into_direct().self_test(),
                Err(Error::SelfTest(Defect::NoChip))
            );
        };
    }
    check!(pcf8574, PinMap::MJKDZ);
    check!(mcp23008, custom);
}

#[test]
fn a_wrong_address_is_a_bus_error() {
    let sim = oki_sim::Sim::new();
    let bus = Backpack::pcf8574(I2c::new(&sim, 100_000), 0x3F, PinMap::COMMON);
    assert!(matches!(
        Ml9040::new(bus, sim.delay(), CONFIG).init(),
        Err(Error::Bus(_))
    ));
}

#[test]
fn a_port_that_is_taken_or_missing_is_refused() {
    let map = PinMap::new(0, 1, [2, 3, 4, 5]).unwrap();
    assert_eq!(PinMap::new(0, 8, [2, 3, 4, 5]).err(), Some(Invalid::Value));
    assert_eq!(PinMap::new(0, 1, [2, 3, 3, 5]).err(), Some(Invalid::Value));
    assert_eq!(map.with_rw(1).err(), Some(Invalid::Value));
    assert_eq!(
        map.with_backlight(5, PinState::High).err(),
        Some(Invalid::Value)
    );
}
