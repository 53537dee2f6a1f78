//! The MSM6794's wirings.

use std::convert::Infallible;

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_15::{FONT_6X10, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Polyline, PrimitiveStyle, StyledDrawable};
use embedded_graphics::text::Text;
use msm6794::text::{Font, Overflow};
use msm6794::{
    Config, Duty, Increment, Msm6794, NoSelect, OnSpi, OnSpiBus, Parallel, SPI_MAX_HZ, SPI_MODE,
    SPI_SAFE_HZ, Serial, SerialPins, TwoSelects,
};
use oki_sim::msm6794::{self as model, Interface, Options, Pin};
use oki_sim::{Chip, Output, Picture, Spi};

use crate::rigs::erased::{Device, Select};
use crate::rigs::firmware::boot;
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::port::TwoWay;
use crate::rigs::{Floors, Pacing, Scene, Speed, Wiring};

type Lcd = Chip<model::Msm6794>;

const TYPICAL_HZ: u32 = 350_000;

/// On 3 V. A RAM write is `write_us` on the wires and then 8 clocks; a register write takes
/// `register_us`. Init writes the control register, clears the RAM and turns the display on: four
/// register writes. One pixel elsewhere needs both addresses: five.
const fn floors(write_us: f64, register_us: f64, chips: f64) -> Floors {
    let word_us = write_us + 8e6 / TYPICAL_HZ as f64;
    Floors {
        init_us: chips * (4.0 * register_us + 768.0 * word_us),
        full_us: chips * 768.0 * word_us,
        update_us: 5.0 * register_us + word_us,
    }
}

/// WR is low for 0.2 µs, and high as long, unless the busy time covers that.
const fn parallel(chips: f64) -> Floors {
    floors(0.2, 0.4, chips)
}

/// SI's set-up (0.1 µs), seven clock cycles (0.4 each), WR's set-up (0.1) and its pulse (0.12).
const fn serial(chips: f64) -> Floors {
    floors(3.12, 3.12, chips)
}

#[derive(Clone)]
struct Board {
    hal: Hal,
    chips: Vec<Lcd>,
    config: Config,
}

impl Board {
    fn new(hal: &Hal, speed: Speed, interface: Interface, chips: u8) -> Self {
        let config = Config::new(Duty::Rows48);
        let (hz, config) = match speed {
            Speed::Slowest => (270_000, config),
            Speed::Fastest => (500_000, config),
            Speed::Typical => (TYPICAL_HZ, config.with_oscillator_hz(TYPICAL_HZ)),
        };
        let options = Options::new(interface).oscillator_hz(hz);
        let chips = match chips {
            1 => vec![hal.sim.add(options)],
            _ => model::add_pair(&hal.sim, options).into(),
        };
        let hal = hal.clone();
        Self { hal, chips, config }
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chips[0].output(pin)
    }

    fn both_selects(&self) -> TwoSelects<Output, Output> {
        TwoSelects(self.pin(Pin::Cs), self.chips[1].output(Pin::Cs))
    }

    fn serial<CS>(&self, cs: CS) -> SerialPins<CS, Output, Output, Output, Output> {
        let [rs, wr, sht, si] = [Pin::Rs, Pin::Wr, Pin::Sht, Pin::Si].map(|pin| self.pin(pin));
        Serial::pins(cs, rs, wr, sht, si)
    }

    fn bus(&self) -> Spi {
        let [sht, si, so] = [Pin::Sht, Pin::Si, Pin::So].map(|pin| self.chips[0].wire(pin));
        self.hal
            .spi_bus(&sht, &si, SPI_MODE, SPI_MAX_HZ, SPI_SAFE_HZ)
            .with_miso(&so)
    }

    fn spi(&self) -> OnSpi<Device, Output> {
        let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| self.pin(pin));
        Serial::spi(self.hal.spi_device(self.bus(), Select::None), cs, rs, wr)
    }

    fn spi_bus(&self) -> OnSpiBus<Spi, Output> {
        let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| self.pin(pin));
        Serial::spi_bus(self.bus(), cs, rs, wr)
    }

    fn port(&self) -> TwoWay {
        TwoWay(self.chips[0].port(Pin::DATA))
    }
}

/// A board, and the pin that its busy flag is on.
struct Panel(Board, Pin);

impl Module for Panel {
    type Model = model::Msm6794;
    const SELECT: Option<(Pin, bool)> = Some((Pin::Cs, false));

    fn chips(&self) -> &[Lcd] {
        &self.0.chips
    }

    fn picture(&self) -> Picture {
        let pictures = self.chips().iter().map(|chip| chip.model().picture());
        pictures
            .reduce(|left, right| left.beside(&right))
            .expect("a board has a chip")
    }

    fn text(&self) -> Option<String> {
        None
    }

    /// The increment direction is left out: a flush takes whichever is cheaper.
    fn settings(&self) -> String {
        let modes = self.chips().iter().map(|chip| {
            let chip = chip.model();
            let control = chip.control_register().map(|control| control & 0x7F);
            (chip.is_display_on(), chip.is_standby(), control)
        });
        format!("{:?}", modes.collect::<Vec<_>>())
    }

    /// Duty and divider are set once after a reset.
    fn needs_reset(&self, chip: &Lcd) -> Option<&'static str> {
        let control = chip.model().control_register()?;
        (control & 0x1F != 0).then_some("a wrong duty or divider")
    }

    fn busy_pin(&self) -> Option<Pin> {
        Some(self.1)
    }
}

/// The lit pixels of `text` in the driver's text mode, on a glass of this size.
fn typeset(text: &str, size: Size) -> Vec<Point> {
    fn on<CS>(cs: CS, text: &str) -> Vec<Point>
    where
        SerialPins<CS, NoSelect, NoSelect, NoSelect, NoSelect>: msm6794::Wiring,
    {
        let unwired = Serial::pins(cs, NoSelect, NoSelect, NoSelect, NoSelect);
        let lcd = Msm6794::new(unwired, (), Config::new(Duty::Rows48));
        let mut page = lcd.into_buffered().into_wide_text();
        page.set_font(&Font::ALL);
        page.set_overflow(Overflow::Clip);
        page.write_text(text);
        let page = page.into_buffered();
        let points = page.bounding_box().points();
        points.filter(|&at| page.pixel(at) == Some(On)).collect()
    }
    match size.width {
        128 => on(NoSelect, text),
        _ => on(TwoSelects(NoSelect, NoSelect), text),
    }
}

fn draw<T>(screen: &mut T, scene: Scene) -> Result<(), Infallible>
where
    T: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    let whole = screen.bounding_box();
    let (small, line) = (
        MonoTextStyle::new(&FONT_6X10, On),
        PrimitiveStyle::with_stroke(On, 1),
    );
    let stripes = |phase| whole.points().map(move |at| (at.x % 2 == phase).into());
    screen.clear(Off)?;
    match scene {
        Scene::Demo | Scene::Alternative => {
            let (reading, trend) = match scene {
                Scene::Demo => ("21.5°C", [40, 36, 38, 30, 33, 26, 28]),
                _ => ("21.7°C", [40, 36, 38, 30, 33, 26, 22]),
            };
            let title = MonoTextStyle::new(&FONT_9X15_BOLD, On);
            let trend: Vec<_> = (54..).step_by(11).zip(trend).map(Point::from).collect();
            whole.draw_styled(&line, screen)?;
            Text::new("MSM6794", Point::new(5, 15), title).draw(screen)?;
            Text::new(reading, Point::new(5, 38), small).draw(screen)?;
            Polyline::new(&trend).draw_styled(&line, screen)?;
            let sun = Point::new(whole.size.width as i32 - 20, 5);
            Circle::new(sun, 13).draw_styled(&PrimitiveStyle::with_fill(On), screen)
        }
        Scene::Text(text) => screen.draw_iter(
            typeset(&text, whole.size)
                .into_iter()
                .map(|at| Pixel(at, On)),
        ),
        Scene::Before => screen.fill_contiguous(&whole, stripes(0)),
        Scene::After => screen.fill_contiguous(&whole, stripes(1)),
        Scene::Touched => {
            screen.fill_contiguous(&whole, stripes(1))?;
            Pixel(Point::new(60, 20), On).draw(screen)
        }
    }
}

macro_rules! wiring {
    ($name:literal, $pacing:ident, $kind:ident, $chips:literal, repairs: $repairs:tt,
     |$board:ident| $interface:expr) => {{
        let floors = match Interface::$kind {
            Interface::Parallel => parallel($chips as f64),
            Interface::Serial => serial($chips as f64),
        };
        let wiring = Wiring::new("msm6794", $name, Pacing::$pacing, floors, |hal, speed| {
            let $board = Board::new(hal, speed, Interface::$kind, $chips);
            let busy_pin = match Interface::$kind {
                Interface::Parallel => Pin::Db7,
                Interface::Serial => Pin::So,
            };
            let panel = Box::new(Panel($board.clone(), busy_pin));
            let boot = boot! {
                new: Msm6794::new($interface, $board.hal.delay(), $board.config),
                buffer: |lcd| lcd.into_buffered(),
                draw: |screen, scene| draw(&mut screen, scene).map_err(|never| match never {}),
                sample: |lcd| {
                    // A fault may have left standby as the setting that init applies.
                    io!(lcd.set_standby(false))?;
                    io!(lcd.set_increment(Increment::Y))?;
                    io!(lcd.set_position(16 * $chips - 3, 20))?;
                    io!(lcd.set_standby(true))?;
                    io!(lcd.set_standby(false))?;
                    io!(lcd.write_data(&[0x18, 0x3C, 0x7E, 0xFF]))
                },
                repairs: $repairs,
            };
            (panel, boot)
        });
        // A refresh is an init that writes the picture.
        Wiring {
            refresh_floor_us: floors.init_us,
            ..wiring
        }
    }};
}

pub(crate) fn wirings() -> Vec<Wiring> {
    vec![
        wiring!("serial", Timed, Serial, 1, repairs: false, |board| {
            board.serial(board.pin(Pin::Cs))
        }),
        wiring!("serial-polled", Polled, Serial, 1, repairs: true, |board| {
            let wiring = board.serial(board.pin(Pin::Cs));
            let wiring = wiring.with_so(board.chips[0].input(Pin::So));
            wiring.with_reset(board.pin(Pin::Reset))
        }),
        wiring!("spi", Timed, Serial, 1, repairs: false, |board| board.spi()),
        // On a device, only blocking calls poll.
        wiring!("spi-so", Timed, Serial, 1, repairs: true, |board| {
            board.spi().with_so(board.chips[0].input(Pin::So))
        }),
        wiring!("spi-bus", Timed, Serial, 1, repairs: false, |board| board.spi_bus()),
        wiring!("spi-polled", Polled, Serial, 1, repairs: true, |board| {
            board.spi_bus().with_so(board.chips[0].input(Pin::So))
        }),
        wiring!("parallel", Timed, Parallel, 1, repairs: false, |board| {
            let data = Pin::DATA.map(|pin| board.pin(pin));
            let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| board.pin(pin));
            Parallel::new(cs, rs, wr, data).with_reset(board.pin(Pin::Reset))
        }),
        wiring!("parallel-polled", Polled, Parallel, 1, repairs: true, |board| {
            let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| board.pin(pin));
            Parallel::new(cs, rs, wr, board.port()).with_rd(board.pin(Pin::Rd))
        }),
        wiring!("serial-pair-polled", Polled, Serial, 2, repairs: true, |board| {
            let wiring = board.serial(board.both_selects());
            wiring.with_so(board.chips[0].input(Pin::So))
        }),
        wiring!("parallel-pair", Timed, Parallel, 2, repairs: false, |board| {
            let [rs, wr] = [Pin::Rs, Pin::Wr].map(|pin| board.pin(pin));
            Parallel::new(board.both_selects(), rs, wr, board.port())
        }),
    ]
}
