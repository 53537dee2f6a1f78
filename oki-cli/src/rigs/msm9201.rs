//! The MSM9201's wirings.

use msm9201::text::{Font, Glyph, Overflow, glyph};
use msm9201::{
    AsyncInterface, Buffered, Config, DigitOrder, Interface, Invalid, Msm9201, OnPins, OnSpi,
    OnSpiBus, ROM_ASCII, ROM_MSM9202, SPI_MAX_HZ, SPI_MODE, SPI_SAFE_HZ, Serial,
};
use oki_sim::msm9201::{self as model, Options, Pin};
use oki_sim::{Chip, Output, Picture, Spi};

use crate::rigs::erased::{Device, Select};
use crate::rigs::firmware::{Boot, boot};
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::{Floors, Pacing, Panel, Scene, Speed, Wiring};

type Vfd = Chip<model::Msm9201>;

const NOTE: Glyph = glyph![
    "..#..", "..##.", "..#.#", "..#..", ".##..", "###..", ".#..."
];

/// 7.3 µs from each byte's first edge to its last, tDOFF between bytes, and tCSH. The first clock's
/// low time covers tCSS.
const fn frame_us(bytes: f64) -> f64 {
    7.3 * bytes + 8.0 * (bytes - 1.0) + 16.0
}

/// Four settings and two RAMs, with tCSW between them.
const EVERYTHING_US: f64 = 4.0 * frame_us(1.0) + 2.0 * frame_us(25.0) + 5.0 * 0.3;
/// The demo's four glyphs, whose columns are 8 µs apart.
const GLYPHS_US: f64 = frame_us(5.0) + 4.0 * 4.0 * 8.0 + 0.3;

#[derive(Clone)]
struct Board {
    chip: Vfd,
    hal: Hal,
    config: Config,
}

impl Board {
    fn new(hal: &Hal, speed: Speed, reversed_msm9202: bool) -> Self {
        let options = Options::new().oscillator_hz(match speed {
            Speed::Slowest => 1_500_000,
            Speed::Typical => 2_000_000,
            Speed::Fastest => 2_500_000,
        });
        let (options, config) = match reversed_msm9202 {
            false => (options, Config::new(24, &ROM_ASCII)),
            true => (
                options
                    .rom(model::Rom::Msm9202)
                    .digit_order(model::DigitOrder::Reversed),
                Config::new(24, &ROM_MSM9202).with_digit_order(DigitOrder::Reversed),
            ),
        };
        Self {
            chip: hal.sim.add(options),
            hal: hal.clone(),
            config,
        }
    }

    fn bus(&self) -> Spi {
        let (cp, da) = (self.chip.wire(Pin::Cp), self.chip.wire(Pin::Da));
        self.hal
            .spi_bus(&cp, &da, SPI_MODE, SPI_MAX_HZ, SPI_SAFE_HZ)
    }

    fn pins(&self) -> OnPins<Output> {
        let [cs, cp, da] = [Pin::Cs, Pin::Cp, Pin::Da].map(|pin| self.chip.output(pin));
        Serial::pins(cs, cp, da)
    }

    fn pins_reset(&self) -> OnPins<Output, Output> {
        self.pins().with_reset(self.chip.output(Pin::Reset))
    }

    fn spi(&self) -> OnSpi<Device> {
        let select = Select::Low(self.chip.output(Pin::Cs));
        Serial::spi(self.hal.spi_device(self.bus(), select))
    }

    fn spi_reset(&self) -> OnSpi<Device, Output> {
        self.spi().with_reset(self.chip.output(Pin::Reset))
    }

    fn spi_bus(&self) -> OnSpiBus<Spi, Output> {
        Serial::spi_bus(self.bus(), self.chip.output(Pin::Cs))
    }

    fn start<I>(self, wire: fn(&Self) -> I) -> (Box<dyn Panel>, Boot)
    where
        I: msm9201::Wiring<Error: std::fmt::Debug> + Interface + AsyncInterface + 'static,
    {
        let panel = Box::new(self.clone());
        let boot = boot! {
            new: Msm9201::new(wire(&self), self.hal.delay(), self.config),
            buffer: |vfd| vfd.into_buffered(),
            draw: |screen, scene| draw(&mut screen, scene),
            sample: |vfd| {
                let note = io!(vfd.define_glyph(1, NOTE))?;
                io!(vfd.set_brightness(3))?;
                io!(vfd.write_text("Track 7 "))?;
                io!(vfd.write_codes(&[note]))?;
                io!(vfd.set_symbols(6, 0b0001))
            },
            repairs: false,
        };
        (panel, boot)
    }
}

impl Module for Board {
    type Model = model::Msm9201;
    const SELECT: Option<(Pin, bool)> = Some((Pin::Cs, false));

    fn chips(&self) -> &[Vfd] {
        std::slice::from_ref(&self.chip)
    }

    fn picture(&self) -> Picture {
        self.chip.model().picture()
    }

    fn text(&self) -> Option<String> {
        Some(self.chip.model().text())
    }

    fn settings(&self) -> String {
        let chip = self.chip.model();
        let (duty, digits, port) = (chip.duty(), chip.digits(), chip.port());
        format!("duty {duty}/16, {digits} digits, port {port:04b}")
    }
}

fn draw<I, D, M>(screen: &mut Buffered<I, D, M>, scene: Scene) -> Result<(), Invalid> {
    screen.clear();
    screen.set_font(&Font::ALL);
    screen.set_overflow(Overflow::Clip);
    screen.set_brightness(7)?;
    screen.set_ports(0)?;
    match scene {
        Scene::Demo => {
            screen.write_text("MSM9201  Grüße  21.5°C ↑");
            screen.write_symbols(0, &[0b0001, 0b0011, 0b0111, 0b1111])?;
        }
        Scene::Alternative => {
            let note = screen.define_glyph(15, NOTE)?;
            screen.write_codes(&[note]);
            screen.write_text(" Łódź FM");
            screen.set_symbols(20, 0b1010)?;
            screen.set_brightness(2)?;
            screen.set_ports(0b0101)?;
        }
        Scene::Text(text) => screen.write_text(&text),
        Scene::Before => screen.write_text(&"U".repeat(24)),
        Scene::After => screen.write_text(&"j".repeat(24)),
        Scene::Touched => {
            screen.write_text(&"j".repeat(24));
            screen.set_position(5, 0)?;
            screen.write_text("7");
        }
    }
    Ok(())
}

macro_rules! wiring {
    ($name:literal, $reversed_msm9202:literal, $wire:ident) => {{
        let reset_us = if $name.ends_with("reset") { 300.3 } else { 0.0 };
        let floors = Floors {
            init_us: reset_us + EVERYTHING_US,
            full_us: frame_us(25.0),
            update_us: frame_us(2.0),
        };
        Wiring {
            steps_by_frames: matches!($name, "spi" | "spi-reset"),
            refresh_floor_us: GLYPHS_US + EVERYTHING_US,
            ..Wiring::new("msm9201", $name, Pacing::Timed, floors, |hal, speed| {
                Board::new(hal, speed, $reversed_msm9202).start(Board::$wire)
            })
        }
    }};
}

pub(crate) fn wirings() -> Vec<Wiring> {
    vec![
        wiring!("pins", false, pins),
        wiring!("pins-reset", false, pins_reset),
        wiring!("pins-reversed", true, pins),
        wiring!("spi", false, spi),
        wiring!("spi-reset", false, spi_reset),
        wiring!("spi-bus", false, spi_bus),
    ]
}
