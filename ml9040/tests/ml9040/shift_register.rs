//! The 74HC595: its exact bytes, and their effect on the model.

use embedded_hal::digital::PinState;
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use ml9040::{Config, Geometry, Ml9040, On595Pins, PinMap, SPI_MAX_HZ, SPI_MODE, ShiftRegister};
use oki_sim::ml9040::BackpackPort::{Backlight, Lcd};
use oki_sim::ml9040::{self as model, Controller, Options, Pin};

use crate::bench::Bench;

const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2).with_compatible_timing();

#[test]
fn each_change_of_the_outputs_is_one_transaction() {
    // Q7 to Q0: backlight, DB4 to DB7, E, RS, nothing. The address 0x80, 'A', then the light.
    let bytes = [
        0x80, 0x8C, 0x88, 0x84, 0x80, 0x82, 0x96, 0x92, 0xC6, 0xC2, 0x42,
    ];
    let transactions = bytes.map(|byte| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(vec![byte]),
            Transaction::transaction_end(),
        ]
    });
    let mut spi = Mock::new(transactions.as_flattened());
    let bus = ShiftRegister::spi(&mut spi, PinMap::ADAFRUIT_SPI);
    let mut lcd = Ml9040::new(bus, NoopDelay, CONFIG);
    lcd.adopt().unwrap();
    lcd.write_text("A").unwrap();
    lcd.set_backlight(false).unwrap();
    spi.done();
}

#[test]
fn another_map_works_on_pins_and_spi_with_the_strictest_controller() {
    let pins = [
        Pin::Db7,
        Pin::Rs,
        Pin::Db4,
        Pin::Rw,
        Pin::Db6,
        Pin::E,
        Pin::Db5,
    ];
    let ports = std::array::from_fn(|port| pins.get(port).copied().map_or(Backlight, Lcd));
    let map = PinMap::new(1, 5, [2, 6, 4, 0]).and_then(|map| map.with_rw(3));
    let map = map.unwrap().with_backlight(7, PinState::Low).unwrap();

    macro_rules! check {
        (|$register:ident| $bus:expr) => {
            for config in [CONFIG, CONFIG.with_slower_edges(500)] {
                let bench = Bench::with(Options::default().controller(Controller::St7066u));
                let $register = model::ShiftRegister::new(&bench.chip, ports);
                let mut screen = Ml9040::new($bus, bench.sim.delay(), config).into_buffered();
                screen.write_text("Three\nwires");
                screen.flush().unwrap();
                assert!(!$register.backlight().is_high());
                screen.set_backlight(false);
                screen.refresh().unwrap();
                assert_eq!(bench.rows(), ["Three", "wires"]);
                assert!($register.backlight().is_high());
            }
        };
    }
    check!(|register| ShiftRegister::spi(register.spi_device(SPI_MODE, SPI_MAX_HZ), map));
    check!(|register| {
        let wires = [register.data(), register.clock(), register.latch()];
        let [data, clock, latch] = wires.map(|wire| wire.output());
        On595Pins::pins(data, clock, latch, map)
    });
}
