//! The ML9040's wirings.

use ml9040::text::{Font, Glyph, glyph};
use ml9040::{
    AsyncInterface, AsyncReadInterface, Backpack, Buffered, Config, Cursor, Geometry, Interface,
    Invalid, Ml9040, OpenDrain, Parallel4, Parallel8, PinMap, ROM_A02, ReadInterface, SPI_MAX_HZ,
    SPI_MODE, SPI_SAFE_HZ, ShiftRegister, TwoEnables,
};
use oki_sim::ml9040::{self as model, Controller, Options, Pin, Rom};
use oki_sim::{Chip, I2c, Output, Picture};

use crate::rigs::erased::Select;
use crate::rigs::firmware::{Boot, boot};
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::port::TwoWay;
use crate::rigs::{Floors, Pacing, Panel, Scene, Speed, Wiring};

type Lcd = Chip<model::Ml9040>;

const I2C_ADDRESS: u8 = 0x27;

const BELL: Glyph = glyph![
    "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.."
];

/// The least times of one wiring at the typical oscillator frequency, in µs.
#[derive(Clone, Copy)]
struct Times {
    /// From a transfer's first edge until E falls for the first time, and for the last.
    pulse: f64,
    byte: f64,
    execution: f64,
    clear: f64,
    /// The addresses and cells of a full screen.
    redraw_transfers: f64,
    /// What `Scene::Demo` needs of CG RAM. Each is an address and eight rows.
    demo_glyphs: f64,
    /// The wait after power-on, where an edge must come before it.
    power_on: f64,
}

/// RS's set-up (0.14) and E high (0.28), then 10 clocks at 250 kHz, or 410.
const EIGHT_BIT: Times = Times {
    pulse: 0.42,
    byte: 0.42,
    execution: 40.0,
    clear: 1_640.0,
    redraw_transfers: 34.0,
    demo_glyphs: 4.0,
    power_on: 0.0,
};
/// An E cycle more.
const FOUR_BIT: Times = Times {
    byte: 0.42 + 0.667,
    ..EIGHT_BIT
};
const FOUR_BIT_40X4: Times = Times {
    redraw_transfers: 164.0,
    ..FOUR_BIT
};
/// Each edge of E is a byte at 4 MHz. The register powers on with any levels, so a first byte
/// brings E low.
const SHIFTED: Times = Times {
    pulse: 2.0,
    byte: 6.0,
    power_on: 15_000.0,
    ..EIGHT_BIT
};
/// The strictest of the four controllers, at 270 kHz.
const COMPATIBLE: Times = Times {
    pulse: 0.06 + 0.46,
    byte: 0.06 + 0.46 + 1.2,
    execution: 43.0,
    clear: 1_530.0,
    ..EIGHT_BIT
};
/// The ROM lacks only `€`.
const EUROPEAN: Times = Times {
    demo_glyphs: 1.0,
    ..COMPATIBLE
};

impl Times {
    fn is_four_bit(self) -> bool {
        self.byte > self.pulse
    }

    fn transfer(self) -> f64 {
        self.byte + self.execution
    }

    /// The single pulses with their waits, and the function set.
    fn sync(self) -> f64 {
        let to_four_lines = if self.is_four_bit() {
            self.pulse + 100.0
        } else {
            0.0
        };
        3.0 * self.pulse + 4_100.0 + 100.0 + self.execution + to_four_lines + self.transfer()
    }

    /// Init goes on with display off, clear, a DD RAM address, the entry mode and display on.
    fn floors(self) -> Floors {
        Floors {
            init_us: self.power_on + self.sync() + self.byte + self.clear + 4.0 * self.transfer(),
            full_us: self.redraw_transfers * self.transfer(),
            update_us: 2.0 * self.transfer(),
        }
    }

    /// A refresh goes on with home and the two modes. On four lines it starts with the byte that
    /// keeps two lines showing, whose first half may complete a home.
    fn refresh_floor(self) -> f64 {
        let start = if self.is_four_bit() {
            self.clear + self.transfer()
        } else {
            0.0
        };
        let transfers = 2.0 + 9.0 * self.demo_glyphs + self.redraw_transfers;
        start + self.sync() + self.byte + self.clear + transfers * self.transfer()
    }
}

#[derive(Clone)]
struct Board {
    hal: Hal,
    chips: Vec<Lcd>,
    backpack: Option<model::Backpack>,
    register: Option<model::ShiftRegister>,
    config: Config,
}

impl Board {
    fn ml9040(hal: &Hal, speed: Speed) -> Self {
        let config = Config::new(Geometry::COLS16_ROWS2);
        Self::new(hal, speed, (Options::default(), config), 250_000)
    }

    fn two_chips(hal: &Hal, speed: Speed) -> Self {
        let options = Options::new(model::Panel::new(40, 2));
        let half = (options, Config::new(Geometry::COLS40_ROWS4));
        let [mut board, lower] =
            [half.clone(), half].map(|half| Self::new(hal, speed, half, 250_000));
        for pin in [Pin::Rs, Pin::Rw].into_iter().chain(Pin::BUS8) {
            lower.chips[0].connect(pin, &board.chips[0].wire(pin));
        }
        board.chips.extend(lower.chips);
        board
    }

    fn hd44780(hal: &Hal, speed: Speed) -> Self {
        Self::new(hal, speed, compatible(), 270_000)
    }

    fn european_hd44780(hal: &Hal, speed: Speed) -> Self {
        let (options, config) = compatible();
        let european = (options.rom(Rom::A02), config.with_charset(&ROM_A02));
        Self::new(hal, speed, european, 270_000)
    }

    fn new(hal: &Hal, speed: Speed, (options, config): (Options, Config), typical_hz: u32) -> Self {
        let (options, config) = match speed {
            Speed::Slowest => (options, config),
            Speed::Fastest => (options.oscillator_hz(350_000), config),
            Speed::Typical => (
                options.oscillator_hz(typical_hz),
                config.with_oscillator_hz(typical_hz),
            ),
        };
        Self {
            hal: hal.clone(),
            chips: vec![hal.sim.add(options)],
            backpack: None,
            register: None,
            config,
        }
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chips[0].output(pin)
    }

    fn four_outputs(&self) -> [Output; 4] {
        Pin::BUS4.map(|pin| self.pin(pin))
    }

    fn port(&self, pins: &[Pin]) -> TwoWay {
        TwoWay(self.chips[0].port(pins.iter().copied()))
    }

    fn both_enables(&self) -> TwoEnables<Output, Output> {
        TwoEnables(self.pin(Pin::E), self.chips[1].output(Pin::E))
    }

    /// Tells a backpack the bus's speed, if the host does that.
    fn told<X, RW>(&self, backpack: Backpack<I2c, X, RW>) -> Backpack<I2c, X, RW> {
        match self.hal.told_i2c_hz() {
            Some(hz) => backpack.with_bus_hz(hz),
            None => backpack,
        }
    }

    fn add_shift_register(&mut self) -> model::ShiftRegister {
        let ports = model::ShiftRegister::ADAFRUIT_PORTS;
        let register = model::ShiftRegister::new(&self.chips[0], ports);
        self.register.insert(register).clone()
    }
}

fn compatible() -> (Options, Config) {
    let options = Options::default().controller(Controller::Hd44780);
    let config = Config::new(Geometry::COLS16_ROWS2).with_compatible_timing();
    (options, config)
}

impl Module for Board {
    type Model = model::Ml9040;
    /// E is a strobe, and an expander that has failed cannot lower it.
    const SELECT: Option<(Pin, bool)> = None;

    fn chips(&self) -> &[Lcd] {
        &self.chips
    }

    fn picture(&self) -> Picture {
        let pictures = self.chips.iter().map(|chip| chip.model().picture());
        pictures
            .reduce(|upper, lower| upper.above(&lower))
            .expect("a board has a chip")
    }

    fn text(&self) -> Option<String> {
        let halves: Vec<_> = self.chips.iter().map(|chip| chip.model().text()).collect();
        Some(halves.join("\n"))
    }

    fn settings(&self) -> String {
        let modes = self.chips.iter().map(|chip| {
            let chip = chip.model();
            (
                chip.cursor(),
                chip.is_blink_on(),
                chip.increments(),
                chip.shifts_on_write(),
            )
        });
        let behind_expander = self.backpack.as_ref().map(model::Backpack::backlight);
        let behind_register = self.register.as_ref().map(model::ShiftRegister::backlight);
        let backlight = behind_expander
            .or(behind_register)
            .map(|wire| wire.is_high());
        format!("{:?} {backlight:?}", modes.collect::<Vec<_>>())
    }

    fn busy_pin(&self) -> Option<Pin> {
        Some(Pin::Db7)
    }

    fn power_cycle_extras(&self) {
        if let Some(backpack) = &self.backpack {
            backpack.expander().power_cycle();
        }
        if let Some(register) = &self.register {
            register.power_cycle();
        }
    }

    fn remove_extras(&self) {
        if let Some(backpack) = &self.backpack {
            backpack.expander().remove();
        }
    }
}

fn draw<I: ml9040::Wiring, D, M>(
    screen: &mut Buffered<I, D, M, 160>,
    scene: Scene,
) -> Result<(), Invalid> {
    let (columns, rows) = screen.size();
    let fill = |letter: &str| letter.repeat(usize::from(columns) * usize::from(rows));
    screen.clear();
    screen.set_font(&Font::ALL);
    screen.set_cursor(Cursor::Hidden);
    match scene {
        Scene::Demo => screen.write_text("ML9040  21.5°C ↑\nGrüße, café €5"),
        Scene::Alternative => {
            let bell = screen.define_glyph(7, BELL)?;
            screen.write_codes(&[bell]);
            screen.write_text(" Łódź\nÅre: ");
            screen.set_cursor(Cursor::UnderlineAndBlink);
        }
        Scene::Text(text) => {
            screen.set_overflow(ml9040::text::Overflow::Clip);
            screen.write_text(&text);
        }
        Scene::Before => screen.write_text(&fill("U")),
        Scene::After => screen.write_text(&fill("j")),
        Scene::Touched => {
            screen.write_text(&fill("j"));
            screen.set_position(5, 1)?;
            screen.write_text("7");
        }
    }
    Ok(())
}

type Built = (Box<dyn Panel>, Boot);

/// Makes a function that gives a board its firmware, from a closure that makes the interface.
macro_rules! firmware {
    ($name:ident, $blocking:ident + $asynchronous:ident, repairs: $repairs:tt) => {
        fn $name<I>(board: Board, interface: impl Fn(&Board) -> I + 'static) -> Built
        where
            I: ml9040::Wiring<Error: std::fmt::Debug> + $blocking + $asynchronous + 'static,
        {
            let panel = Box::new(board.clone());
            let boot = boot! {
                new: Ml9040::new(interface(&board), board.hal.delay(), board.config),
                buffer: |lcd| lcd.into_buffered_with::<160>(),
                draw: |screen, scene| draw(&mut screen, scene),
                sample: |lcd| {
                    let bell = io!(lcd.define_glyph(1, BELL))?;
                    io!(lcd.set_cursor(Cursor::Underline))?;
                    io!(lcd.write_text("Alarm\n7:30 "))?;
                    io!(lcd.write_codes(&[bell]))
                },
                repairs: $repairs,
            };
            (panel, boot)
        }
    };
}

firmware!(writing, Interface + AsyncInterface, repairs: false);
firmware!(reading, ReadInterface + AsyncReadInterface, repairs: true);

fn four_bit(board: Board) -> Built {
    writing(board, |board| {
        Parallel4::new(board.pin(Pin::Rs), board.pin(Pin::E), board.four_outputs())
    })
}

fn four_bit_polled(board: Board) -> Built {
    reading(board, |board| {
        let data = board.port(&Pin::BUS4);
        Parallel4::new(board.pin(Pin::Rs), board.pin(Pin::E), data).with_rw(board.pin(Pin::Rw))
    })
}

fn four_bit_open_drain(board: Board) -> Built {
    reading(board, |board| {
        let data = OpenDrain(Pin::BUS4.map(|pin| board.chips[0].open_drain(pin)));
        Parallel4::new(board.pin(Pin::Rs), board.pin(Pin::E), data).with_rw(board.pin(Pin::Rw))
    })
}

fn eight_bit(board: Board) -> Built {
    writing(board, |board| {
        let data = Pin::BUS8.map(|pin| board.pin(pin));
        Parallel8::new(board.pin(Pin::Rs), board.pin(Pin::E), data)
    })
}

fn eight_bit_polled(board: Board) -> Built {
    reading(board, |board| {
        let data = board.port(&Pin::BUS8);
        Parallel8::new(board.pin(Pin::Rs), board.pin(Pin::E), data).with_rw(board.pin(Pin::Rw))
    })
}

fn two_enables(board: Board) -> Built {
    writing(board, |board| {
        Parallel4::new(
            board.pin(Pin::Rs),
            board.both_enables(),
            board.four_outputs(),
        )
    })
}

fn two_enables_polled(board: Board) -> Built {
    reading(board, |board| {
        let data = board.port(&Pin::BUS4);
        Parallel4::new(board.pin(Pin::Rs), board.both_enables(), data).with_rw(board.pin(Pin::Rw))
    })
}

fn pcf8574(mut board: Board) -> Built {
    let (bus, ports) = (board.hal.i2c(), model::Backpack::PCF8574_PORTS);
    board.backpack = Some(model::Backpack::pcf8574(
        &board.chips[0],
        &bus,
        I2C_ADDRESS,
        ports,
    ));
    reading(board, move |board| {
        board.told(Backpack::pcf8574(bus.clone(), I2C_ADDRESS, PinMap::COMMON))
    })
}

fn mcp23008(mut board: Board) -> Built {
    let (bus, ports) = (board.hal.i2c(), model::Backpack::MCP23008_PORTS);
    board.backpack = Some(model::Backpack::mcp23008(
        &board.chips[0],
        &bus,
        I2C_ADDRESS,
        ports,
    ));
    writing(board, move |board| {
        board.told(Backpack::mcp23008(
            bus.clone(),
            I2C_ADDRESS,
            PinMap::ADAFRUIT,
        ))
    })
}

fn shift_register_on_pins(mut board: Board) -> Built {
    let register = board.add_shift_register();
    writing(board, move |_| {
        let wires = [register.data(), register.clock(), register.latch()];
        let [data, clock, latch] = wires.map(|wire| wire.output());
        ShiftRegister::pins(data, clock, latch, PinMap::ADAFRUIT_SPI)
    })
}

fn shift_register_on_spi(mut board: Board) -> Built {
    let register = board.add_shift_register();
    writing(board, move |Board { hal, .. }| {
        let (clock, data) = (register.clock(), register.data());
        let bus = hal.spi_bus(&clock, &data, SPI_MODE, SPI_MAX_HZ, SPI_SAFE_HZ);
        let device = hal.spi_device(bus, Select::Low(register.latch().output()));
        ShiftRegister::spi(device, PinMap::ADAFRUIT_SPI)
    })
}

macro_rules! catalogue {
    ($($name:literal: $wire:ident($board:ident), $pacing:ident, $times:ident;)*) => {
        vec![$(Wiring {
            refresh_floor_us: $times.refresh_floor(),
            ..Wiring::new("ml9040", $name, Pacing::$pacing, $times.floors(), |hal, speed| {
                $wire(Board::$board(hal, speed))
            })
        }),*]
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    catalogue! {
        "4bit": four_bit(ml9040), Timed, FOUR_BIT;
        "4bit-polled": four_bit_polled(ml9040), Polled, FOUR_BIT;
        "4bit-open-drain": four_bit_open_drain(ml9040), Polled, FOUR_BIT;
        "8bit": eight_bit(ml9040), Timed, EIGHT_BIT;
        "8bit-polled": eight_bit_polled(ml9040), Polled, EIGHT_BIT;
        "40x4": two_enables(two_chips), Timed, FOUR_BIT_40X4;
        "40x4-polled": two_enables_polled(two_chips), Polled, FOUR_BIT_40X4;
        "pcf8574": pcf8574(ml9040), SlowBus, FOUR_BIT;
        "mcp23008": mcp23008(ml9040), SlowBus, FOUR_BIT;
        "595-pins": shift_register_on_pins(ml9040), Timed, SHIFTED;
        "595-spi": shift_register_on_spi(ml9040), Timed, SHIFTED;
        "4bit-compatible": four_bit(hd44780), Timed, COMPATIBLE;
        "4bit-compatible-a02": four_bit(european_hd44780), Timed, EUROPEAN;
    }
}
