//! The ML9040's wirings.

use ml9040::text::{Font, Glyph, glyph};
use ml9040::{
    Backpack, Buffered, Config, Cursor, Geometry, Invalid, Ml9040, OpenDrain, Parallel4, Parallel8,
    PinMap, TwoEnables,
};
use oki_sim::ml9040::{self as model, BackpackPort, Options, Pin};
use oki_sim::{Chip, I2c, Output, Picture, Sim};

use crate::rigs::firmware::boot;
use crate::rigs::panel::Module;
use crate::rigs::port::TwoWay;
use crate::rigs::{Floors, Pacing, Scene, Speed, Wiring};

type Lcd = Chip<model::Ml9040>;

const TYPICAL_HZ: u32 = 250_000;
const I2C_HZ: u32 = 1_000_000;
const I2C_ADDRESS: u8 = 0x27;

const BELL: Glyph = glyph![
    "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.."
];

/// A transfer is RS's set-up (0.14 µs), E high (0.28), an E cycle more on four lines (0.667), and
/// 10 clocks. Init, from its first edge, is the 4.1 ms and 100 µs waits, then `sync_us` for the
/// last single pulses, clear (410 clocks) and four other instructions.
const fn floors(pulses_us: f64, sync_us: f64, cells: f64, rows: f64) -> Floors {
    let transfer_us = pulses_us + 40.0;
    Floors {
        init_us: 4_200.0 + 2.0 * 0.42 + sync_us + pulses_us + 1_640.0 + 4.0 * transfer_us,
        full_us: (cells + rows) * transfer_us,
        update_us: 2.0 * transfer_us,
    }
}

const EIGHT_BIT: Floors = floors(0.42, 40.42, 32.0, 2.0);
const FOUR_BIT: Floors = floors(1.087, 140.84, 32.0, 2.0);
const FOUR_BIT_40X4: Floors = floors(1.087, 140.84, 160.0, 4.0);

#[derive(Clone)]
struct Board {
    chips: Vec<Lcd>,
    backpack: Option<model::Backpack>,
    config: Config,
}

impl Board {
    fn new(sim: &Sim, speed: Speed, geometry: Geometry) -> Self {
        let config = Config::new(geometry);
        let (hz, config) = match speed {
            Speed::Slowest => (175_000, config),
            Speed::Fastest => (350_000, config),
            Speed::Typical => (TYPICAL_HZ, config.with_oscillator_hz(TYPICAL_HZ)),
        };
        let options = Options::new(model::Panel::new(geometry.columns(), 2)).oscillator_hz(hz);
        let chips: Vec<Lcd> = (0..geometry.rows() / 2)
            .map(|_| sim.add(options.clone()))
            .collect();
        if let [upper, lower] = &chips[..] {
            for pin in [Pin::Rs, Pin::Rw].into_iter().chain(Pin::BUS8) {
                lower.connect(pin, &upper.wire(pin));
            }
        }
        Self {
            chips,
            backpack: None,
            config,
        }
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chips[0].output(pin)
    }

    fn four_outputs(&self) -> (Output, Output, Output, Output) {
        Pin::BUS4.map(|pin| self.pin(pin)).into()
    }

    fn port(&self, pins: &[Pin]) -> TwoWay {
        TwoWay(self.chips[0].port(pins.iter().copied()))
    }

    fn both_enables(&self) -> TwoEnables<Output, Output> {
        TwoEnables(self.pin(Pin::E), self.chips[1].output(Pin::E))
    }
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
        let backlight = self
            .backpack
            .as_ref()
            .map(|backpack| backpack.backlight().is_high());
        format!("{:?} {backlight:?}", modes.collect::<Vec<_>>())
    }

    fn busy_pin(&self) -> Option<Pin> {
        Some(Pin::Db7)
    }

    fn power_cycle_extras(&self) {
        if let Some(backpack) = &self.backpack {
            backpack.expander().power_cycle();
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
    screen.set_font(&Font::BUILT_IN);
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

/// The board and its firmware, from an expression that makes the interface.
macro_rules! wire {
    ($board:ident, $sim:ident, $interface:expr) => {{
        let (panel, sim) = (Box::new($board.clone()), $sim.clone());
        let boot = boot! {
            new: Ml9040::new($interface, sim.delay(), $board.config),
            buffer: |lcd| lcd.into_buffered_with::<160>(),
            draw: |screen, scene| draw(&mut screen, scene),
            sample: |lcd| {
                let bell = io!(lcd.define_glyph(1, BELL))?;
                io!(lcd.set_cursor(Cursor::Underline))?;
                io!(lcd.write_text("Alarm\n7:30 "))?;
                io!(lcd.write_codes(&[bell]))
            },
        };
        (panel, boot)
    }};
}

macro_rules! on_pins {
    ($name:literal, $pacing:ident, $floors:ident, $geometry:ident, |$board:ident| $interface:expr) => {
        Wiring::new("ml9040", $name, Pacing::$pacing, $floors, |sim, speed| {
            let $board = Board::new(sim, speed, Geometry::$geometry);
            wire!($board, sim, $interface)
        })
    };
}

macro_rules! on_backpack {
    ($name:literal, $expander:ident, $ports:expr, $map:ident) => {
        Wiring::new("ml9040", $name, Pacing::SlowBus, FOUR_BIT, |sim, speed| {
            let mut board = Board::new(sim, speed, Geometry::COLS16_ROWS2);
            let bus = I2c::new(sim, I2C_HZ);
            let ports: [BackpackPort; 8] = $ports;
            board.backpack = Some(model::Backpack::$expander(
                &board.chips[0],
                &bus,
                I2C_ADDRESS,
                ports,
            ));
            wire!(
                board,
                sim,
                Backpack::$expander(bus.clone(), I2C_ADDRESS, PinMap::$map)
            )
        })
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    vec![
        on_pins!("4bit", Timed, FOUR_BIT, COLS16_ROWS2, |board| {
            Parallel4::new(board.pin(Pin::Rs), board.pin(Pin::E), board.four_outputs())
        }),
        on_pins!("4bit-polled", Polled, FOUR_BIT, COLS16_ROWS2, |board| {
            Parallel4::new(
                board.pin(Pin::Rs),
                board.pin(Pin::E),
                board.port(&Pin::BUS4),
            )
            .with_rw(board.pin(Pin::Rw))
        }),
        on_pins!("4bit-open-drain", Polled, FOUR_BIT, COLS16_ROWS2, |board| {
            let data: (_, _, _, _) = Pin::BUS4.map(|pin| board.chips[0].open_drain(pin)).into();
            Parallel4::new(board.pin(Pin::Rs), board.pin(Pin::E), OpenDrain(data))
                .with_rw(board.pin(Pin::Rw))
        }),
        on_pins!("8bit", Timed, EIGHT_BIT, COLS16_ROWS2, |board| {
            let data: (_, _, _, _, _, _, _, _) = Pin::BUS8.map(|pin| board.pin(pin)).into();
            Parallel8::new(board.pin(Pin::Rs), board.pin(Pin::E), data)
        }),
        on_pins!("8bit-polled", Polled, EIGHT_BIT, COLS16_ROWS2, |board| {
            Parallel8::new(
                board.pin(Pin::Rs),
                board.pin(Pin::E),
                board.port(&Pin::BUS8),
            )
            .with_rw(board.pin(Pin::Rw))
        }),
        on_pins!("40x4", Timed, FOUR_BIT_40X4, COLS40_ROWS4, |board| {
            Parallel4::new(
                board.pin(Pin::Rs),
                board.both_enables(),
                board.four_outputs(),
            )
        }),
        on_pins!(
            "40x4-polled",
            Polled,
            FOUR_BIT_40X4,
            COLS40_ROWS4,
            |board| {
                Parallel4::new(
                    board.pin(Pin::Rs),
                    board.both_enables(),
                    board.port(&Pin::BUS4),
                )
                .with_rw(board.pin(Pin::Rw))
            }
        ),
        on_backpack!("pcf8574", pcf8574, model::Backpack::PCF8574_PORTS, COMMON),
        on_backpack!(
            "mcp23008",
            mcp23008,
            model::Backpack::MCP23008_PORTS,
            ADAFRUIT
        ),
    ]
}
