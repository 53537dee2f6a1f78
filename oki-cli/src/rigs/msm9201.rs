//! The wirings of the MSM9201 and its relatives.

use msm9201::text::{Font, Glyph, Overflow, glyph};
use msm9201::{
    AsyncInterface, Buffered, Config, DigitOrder, Interface, Invalid, Msm9201, OnPins, OnSpi,
    OnSpiBus, ROM_ASCII, ROM_MSM9202, ROM_MSM9202_01, ROM_PT6302_001, SPI_MODE, Serial,
};
use oki_sim::msm9201::{self as model, Controller, Options, Pin};
use oki_sim::{Chip, Output, Picture, Spi};

use crate::rigs::erased::{Device, Select};
use crate::rigs::firmware::{Boot, boot};
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::wiring::Build;
use crate::rigs::{Floors, Pacing, Panel, Scene, Speed, Wiring};

type Vfd = Chip<model::Msm9201>;

const NOTE: Glyph = glyph![
    "..#..", "..##.", "..#.#", "..#..", ".##..", "###..", ".#..."
];

/// A datasheet's times in µs, from which the floors follow.
#[derive(Clone, Copy)]
struct Times {
    cycle: f64,
    /// tCW.
    pulse: f64,
    /// tCSS and tCSW.
    select: f64,
    /// tDOFF.
    processing: f64,
    within_glyph: f64,
    /// tCSH.
    hold: f64,
    /// The RESET pulse after power-on, and tRSOFF.
    reset: f64,
    /// The length of each setting's frame.
    settings: [u8; 4],
}

impl Times {
    /// From a byte's first edge to its last.
    fn byte(&self) -> f64 {
        self.pulse + 7.0 * self.cycle
    }

    /// The first clock's low time is part of tCSS.
    fn frame(&self, bytes: u8) -> f64 {
        let later_bytes = f64::from(bytes - 1) * (self.processing + self.byte());
        self.select - self.pulse + self.byte() + later_bytes + self.hold
    }

    /// The settings and both RAMs, as in each datasheet's flowchart, with tCSW between them.
    fn everything(&self, digits: u8) -> f64 {
        let settings: f64 = self.settings.iter().map(|&it| self.frame(it)).sum();
        settings + 2.0 * self.frame(1 + digits) + 5.0 * self.select
    }

    fn glyphs(&self, count: u8) -> f64 {
        let column = self.byte() + self.within_glyph.max(self.cycle - self.pulse);
        self.frame(1 + count) + f64::from(4 * count) * column + self.select
    }
}

/// A controller on a tube.
#[derive(Clone, Copy)]
struct Tube {
    chip: &'static str,
    controller: Controller,
    config: Config,
    digits: u8,
    times: Times,
    /// All of the ports, and all of a digit's symbols.
    ports: u8,
    symbols: u8,
    demo: &'static str,
    /// How many of the demo's characters the ROM lacks.
    demo_glyphs: u8,
    is_reversed_msm9202: bool,
}

const MSM9201: Tube = Tube {
    chip: "msm9201",
    controller: Controller::Msm9201,
    config: Config::new(24, &ROM_ASCII),
    digits: 24,
    times: Times {
        cycle: 1.0,
        pulse: 0.3,
        select: 0.3,
        processing: 8.0,
        within_glyph: 0.3,
        hold: 16.0,
        reset: 300.3,
        settings: [1; 4],
    },
    ports: 0b1111,
    symbols: 0b1111,
    demo: "MSM9201  Grüße  21.5°C ↑",
    demo_glyphs: 4,
    is_reversed_msm9202: false,
};

const MSM9201_REVERSED: Tube = Tube {
    config: Config::new(24, &ROM_MSM9202).with_digit_order(DigitOrder::Reversed),
    is_reversed_msm9202: true,
    ..MSM9201
};

const PT6302: Tube = Tube {
    chip: "pt6302",
    controller: Controller::Pt6302,
    config: Config::pt6302(16, &ROM_PT6302_001),
    digits: 16,
    times: Times {
        reset: 200.3,
        ..MSM9201.times
    },
    ports: 0b11,
    symbols: 0b11,
    demo: "PT6302 Grüße ♪ ↑",
    demo_glyphs: 1,
    is_reversed_msm9202: false,
};

const MSM9202: Tube = Tube {
    chip: "msm9202",
    controller: Controller::Msm9202,
    config: Config::msm9202(16, &ROM_MSM9202_01),
    times: Times {
        cycle: 0.5,
        pulse: 0.25,
        select: 0.25,
        reset: 0.5,
        ..MSM9201.times
    },
    demo: "MSM9202 Grüße 8Ω",
    demo_glyphs: 2,
    ..PT6302
};

const FUTABA_8: Tube = Tube {
    chip: "futaba",
    controller: Controller::Futaba8,
    config: Config::FUTABA_8_MD_06INKM,
    digits: 8,
    times: Times {
        cycle: 2.0,
        pulse: 0.7,
        select: 1.0,
        processing: 2.0,
        within_glyph: 2.0,
        hold: 1.0,
        reset: 2_010.0,
        settings: [1, 2, 2, 1],
    },
    ports: 0,
    symbols: 0,
    demo: "Łódź 21°",
    demo_glyphs: 2,
    is_reversed_msm9202: false,
};

const FUTABA_16: Tube = Tube {
    controller: Controller::Futaba16,
    config: Config::FUTABA_16_SD_13GINK,
    digits: 16,
    times: Times {
        reset: 2_015.0,
        ..FUTABA_8.times
    },
    symbols: 0b1,
    demo: "Привет, Łódź 21°",
    ..FUTABA_8
};

#[derive(Clone)]
struct Board {
    chip: Vfd,
    hal: Hal,
    tube: Tube,
}

impl Board {
    fn new(hal: &Hal, speed: Speed, tube: Tube) -> Self {
        let mut options = Options::for_controller(tube.controller);
        // Futaba gives its times for the one oscillator that a module has.
        if tube.chip != "futaba" {
            options = options.oscillator_hz(match speed {
                Speed::Slowest => 1_500_000,
                Speed::Typical => 2_000_000,
                Speed::Fastest => 2_500_000,
            });
        }
        if tube.is_reversed_msm9202 {
            options = options
                .rom(model::Rom::Msm9202)
                .digit_order(model::DigitOrder::Reversed);
        }
        Self {
            chip: hal.sim.add(options),
            hal: hal.clone(),
            tube,
        }
    }

    fn bus(&self) -> Spi {
        let (cp, da) = (self.chip.wire(Pin::Cp), self.chip.wire(Pin::Da));
        let config = self.tube.config;
        self.hal.spi_bus(
            &cp,
            &da,
            SPI_MODE,
            config.spi_max_hz(),
            config.spi_safe_hz(),
        )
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
        let (panel, tube) = (Box::new(self.clone()), self.tube);
        let boot = boot! {
            new: Msm9201::new(wire(&self), self.hal.delay(), tube.config),
            buffer: |vfd| vfd.into_buffered(),
            draw: |screen, scene| draw(&mut screen, &tube, scene),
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
        let ((lit, of), digits, port) = (chip.brightness(), chip.digits(), chip.port());
        let standby = if chip.is_standby() { ", standby" } else { "" };
        format!("duty {lit}/{of}, {digits} digits, port {port:04b}{standby}")
    }
}

fn draw<I, D, M>(screen: &mut Buffered<I, D, M>, tube: &Tube, scene: Scene) -> Result<(), Invalid> {
    let is_alternative = scene == Scene::Alternative;
    screen.clear();
    screen.set_font(&Font::ALL);
    screen.set_overflow(Overflow::Clip);
    screen.set_brightness(tube.config.max_brightness() / if is_alternative { 3 } else { 1 })?;
    if tube.ports != 0 {
        screen.set_ports(if is_alternative {
            0b0101 & tube.ports
        } else {
            0
        })?;
    }
    match scene {
        Scene::Demo => {
            screen.write_text(tube.demo);
            screen.write_symbols(
                0,
                &[0b0001, 0b0011, 0b0111, 0b1111].map(|it| it & tube.symbols),
            )?;
        }
        Scene::Alternative => {
            let note = screen.define_glyph(7, NOTE)?;
            screen.write_codes(&[note]);
            screen.write_text(" Łęka FM");
            screen.set_symbols(tube.digits - 4, 0b1011 & tube.symbols)?;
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

fn wiring(tube: &Tube, name: &'static str, wire: &str, build: Build) -> Wiring {
    let (times, everything) = (tube.times, tube.times.everything(tube.digits));
    let floors = Floors {
        init_us: everything
            + if wire.ends_with("reset") {
                times.reset
            } else {
                0.0
            },
        full_us: times.frame(1 + tube.digits),
        update_us: times.frame(2),
    };
    Wiring {
        steps_by_frames: matches!(wire, "spi" | "spi_reset"),
        refresh_floor_us: everything + times.glyphs(tube.demo_glyphs),
        ..Wiring::new(tube.chip, name, Pacing::Timed, floors, build)
    }
}

macro_rules! wirings {
    ($($tube:ident, $name:literal, $wire:ident;)*) => {
        vec![$(wiring(&$tube, $name, stringify!($wire), |hal, speed| {
            Board::new(hal, speed, $tube).start(Board::$wire)
        })),*]
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    wirings! {
        MSM9201, "pins", pins;
        MSM9201, "pins-reset", pins_reset;
        MSM9201_REVERSED, "pins-reversed", pins;
        MSM9201, "spi", spi;
        MSM9201, "spi-reset", spi_reset;
        MSM9201, "spi-bus", spi_bus;
        MSM9202, "pins", pins;
        MSM9202, "spi-reset", spi_reset;
        MSM9202, "spi-bus", spi_bus;
        PT6302, "pins", pins;
        PT6302, "spi-reset", spi_reset;
        FUTABA_8, "pins", pins;
        FUTABA_8, "spi-reset", spi_reset;
        FUTABA_16, "pins-reset-16", pins_reset;
        FUTABA_16, "spi-bus-16", spi_bus;
    }
}
