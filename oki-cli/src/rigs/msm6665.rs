//! The MSM6665's wirings.

use msm6665::text::{Font, Overflow};
use msm6665::{
    BlinkPattern, Buffered, Config, Duty, Invalid, Msm6665, OnPins, OnSpi, SPI_MAX_HZ, SPI_MODE,
    SPI_SAFE_HZ, Serial,
};
use oki_sim::msm6665::{self as model, Options, Pin};
use oki_sim::{Chip, Output, Picture, Spi};

use crate::rigs::erased::{Device, Select};
use crate::rigs::firmware::boot;
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::{Floors, Pacing, Scene, Speed, Wiring};

const TYPICAL_HZ: u32 = 80_000;

/// A byte is eight bits of set-up and hold (3.2 µs) and the busy time. Init is SOE/D, BKCG, LOT,
/// LPA, 48 AINC, 16 icon bytes and DISP; without RST, also the four modes that a reset clears.
const fn floors(busy_us: f64, cells: f64, has_reset: bool) -> Floors {
    let byte_us = 3.2 + busy_us;
    Floors {
        init_us: 69.0 * byte_us + if has_reset { 5.0 } else { 4.0 * byte_us },
        full_us: (1.0 + cells) * byte_us,
        update_us: 2.0 * byte_us,
    }
}

const TWO_ROWS: Floors = floors(125.0, 32.0, false);
const TWO_ROWS_RESET: Floors = floors(125.0, 32.0, true);
const ONE_ROW: Floors = floors(250.0, 16.0, false);
/// The bank change is one byte more.
const FLIPPED: Floors = floors(250.0, 17.0, false);

/// The seven settings and one more ABB. Then a byte a cell for each of text, blinks, cursors, icons
/// and their blinks, in four runs with a pointer each. The load option would clear a cell's marks with
/// one byte in place of two, but may stop the icons blinking.
const fn refresh_floor_us(duty: Duty) -> f64 {
    let (busy_us, cells) = match duty {
        Duty::OneNinth => (250.0, 16.0),
        Duty::OneSeventeenth => (125.0, 32.0),
    };
    (8.0 + 4.0 + 3.0 * cells + 2.0 * 16.0) * (3.2 + busy_us)
}

#[derive(Clone)]
struct Board {
    hal: Hal,
    chip: Chip<model::Msm6665>,
    config: Config,
}

impl Board {
    fn new(hal: &Hal, speed: Speed, duty: Duty) -> Self {
        let config = Config::new(duty);
        let (hz, config) = match speed {
            Speed::Slowest => (65_000, config),
            Speed::Fastest => (115_000, config),
            Speed::Typical => (TYPICAL_HZ, config.with_oscillator_hz(TYPICAL_HZ)),
        };
        let options = Options::new(match duty {
            Duty::OneNinth => model::Duty::OneNinth,
            Duty::OneSeventeenth => model::Duty::OneSeventeenth,
        });
        Self {
            hal: hal.clone(),
            chip: hal.sim.add(
                options
                    .oscillator_hz(hz)
                    .busy_late_ns(hal.host.busy_late_ns),
            ),
            config,
        }
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chip.output(pin)
    }

    fn pins(&self) -> OnPins<Output> {
        let [cs, sht, si, cd] = [Pin::Cs, Pin::Sht, Pin::Si, Pin::Cd].map(|pin| self.pin(pin));
        Serial::pins(cs, sht, si, cd)
    }

    fn bus(&self) -> Spi {
        let (clock, data) = (self.chip.wire(Pin::Sht), self.chip.wire(Pin::Si));
        self.hal
            .spi_bus(&clock, &data, SPI_MODE, SPI_MAX_HZ, SPI_SAFE_HZ)
    }

    fn spi(&self) -> OnSpi<Device, Output> {
        let bus = self.bus();
        // The new device deselects at once, and no restart is quicker than the hold time of CS.
        self.hal.sim.advance(200);
        let device = self.hal.spi_device(bus, Select::High(self.pin(Pin::Cs)));
        Serial::spi(device, self.pin(Pin::Cd))
    }
}

impl Module for Board {
    type Model = model::Msm6665;
    const SELECT: Option<(Pin, bool)> = Some((Pin::Cs, true));

    fn chips(&self) -> &[Chip<model::Msm6665>] {
        std::slice::from_ref(&self.chip)
    }

    fn picture(&self) -> Picture {
        self.chip.model().picture()
    }

    fn text(&self) -> Option<String> {
        Some(self.chip.model().text())
    }

    /// Every blink shows in the other half of the blink cycle, whichever bank holds the page.
    fn settings(&self) -> String {
        format!("{:?}", self.chip.model().blink_picture())
    }

    fn busy_pin(&self) -> Option<Pin> {
        Some(Pin::So)
    }
}

fn draw<I, D, M>(screen: &mut Buffered<I, D, M>, scene: Scene) -> Result<(), Invalid> {
    let (columns, rows) = screen.size();
    let fill = |letter: &str| letter.repeat(usize::from(columns * rows));
    screen.set_font(&Font::ALL);
    screen.clear();
    screen.clear_icons();
    screen.set_blink_pattern(BlinkPattern::Block);
    screen.set_overflow(Overflow::Wrap);
    match scene {
        Scene::Demo => {
            screen.set_overflow(Overflow::Clip);
            screen.write_text("MSM6665 21.5°C ↑\nCafé £3 ｺﾝﾆﾁﾊ");
            screen.set_cursor_at(15, rows - 1, true)?;
            screen.write_icons(0, &[0b10000, 0b11000, 0b11100, 0b11110, 0b11111])?;
            screen.write_icons(15, &[0b10101])?;
        }
        Scene::Alternative => {
            screen.write_text("Åre: 5 Ω");
            screen.set_cursor_at(5, 0, true)?;
            screen.set_both_blink_at(5, 0, true)?;
            screen.set_blink_pattern(BlinkPattern::Blank);
            screen.set_icon(42, true)?;
            screen.set_icon_blink(42, true)?;
        }
        Scene::Text(text) => {
            screen.set_overflow(Overflow::Clip);
            screen.write_text(&text);
        }
        Scene::Before => screen.write_text(&fill("U")),
        Scene::After => screen.write_text(&fill("j")),
        Scene::Touched => {
            screen.write_text(&fill("j"));
            screen.set_position(5, rows - 1)?;
            screen.write_text("7");
        }
    }
    Ok(())
}

macro_rules! wire {
    ($name:literal, $pacing:ident, $floors:ident, $duty:ident, flips: $flips:literal,
     repairs: $repairs:tt, |$board:ident| $interface:expr) => {
        Wiring {
            refresh_floor_us: refresh_floor_us(Duty::$duty),
            ..Wiring::new("msm6665", $name, Pacing::$pacing, $floors, |hal, speed| {
                let $board = Board::new(hal, speed, Duty::$duty);
                let panel = Box::new($board.clone());
                let boot = boot! {
                    new: Msm6665::new($interface, $board.hal.delay(), $board.config),
                    buffer: |lcd| {
                        let mut screen = lcd.into_buffered();
                        if $flips {
                            screen.set_page_flipping(true).expect("1/9 duty has banks");
                        }
                        screen
                    },
                    draw: |screen, scene| draw(&mut screen, scene),
                    sample: |lcd| {
                        io!(lcd.set_blink_pattern(BlinkPattern::Blank))?;
                        io!(lcd.write_text("Alarm 7:30"))?;
                        io!(lcd.set_blink_at(7, 0, true))?;
                        io!(lcd.write_icons(2, &[0b01110]))?;
                        io!(lcd.write_icon_blinks(2, &[0b00100]))
                    },
                    repairs: $repairs,
                };
                (panel, boot)
            })
        }
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    vec![
        wire!("pins", Timed, TWO_ROWS, OneSeventeenth, flips: false, repairs: false, |board| {
            board.pins()
        }),
        wire!("pins-polled", Polled, TWO_ROWS_RESET, OneSeventeenth, flips: false, repairs: true, |board| {
            let (so, reset) = (board.chip.input(Pin::So), board.pin(Pin::Rst));
            board.pins().with_so(so).with_reset(reset)
        }),
        wire!("spi", Timed, TWO_ROWS, OneSeventeenth, flips: false, repairs: false, |board| {
            board.spi()
        }),
        wire!("spi-reset", Timed, TWO_ROWS_RESET, OneSeventeenth, flips: false, repairs: false, |board| {
            board.spi().with_reset(board.pin(Pin::Rst))
        }),
        wire!("spi-bus", Timed, TWO_ROWS, OneSeventeenth, flips: false, repairs: false, |board| {
            Serial::spi_bus(board.bus(), board.pin(Pin::Cs), board.pin(Pin::Cd))
        }),
        wire!("ninth", Timed, ONE_ROW, OneNinth, flips: false, repairs: false, |board| board.pins()),
        wire!("ninth-flip-polled", Polled, FLIPPED, OneNinth, flips: true, repairs: true, |board| {
            board.pins().with_so(board.chip.input(Pin::So))
        }),
    ]
}
