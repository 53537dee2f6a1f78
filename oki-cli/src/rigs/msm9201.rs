//! The MSM9201's wirings.

use embedded_hal_bus::spi::ExclusiveDevice;
use msm9201::text::{Font, Glyph, Overflow, glyph};
use msm9201::{
    BitBang, Buffered, Config, DigitOrder, Invalid, Msm9201, NoPin, ROM_ASCII, ROM_MSM9202,
    SPI_MAX_HZ, SPI_MODE, Serial, SplitDelay,
};
use oki_sim::msm9201::{self as model, Options, Pin};
use oki_sim::{Chip, Delay, Fault, Output, Picture, Sim, Spi};

use crate::rigs::firmware::boot;
use crate::rigs::panel::Module;
use crate::rigs::{Floors, Pacing, Scene, Speed, Wiring};

type Vfd = Chip<model::Msm9201>;

const NOTE: Glyph = glyph![
    "..#..", "..##.", "..#.#", "..#..", ".##..", "###..", ".#..."
];

/// tCSS, then 7.3 µs from each byte's first edge to its last, tDOFF between bytes, and tCSH.
const fn frame_us(bytes: f64) -> f64 {
    0.3 + 7.3 * bytes + 8.0 * (bytes - 1.0) + 16.0
}

/// Init is four settings and two RAMs, with tCSW between them, after `reset_us`.
const fn floors(reset_us: f64) -> Floors {
    Floors {
        init_us: reset_us + 4.0 * frame_us(1.0) + 2.0 * frame_us(25.0) + 5.0 * 0.3,
        full_us: frame_us(25.0),
        update_us: frame_us(2.0),
    }
}

#[derive(Clone)]
struct Board {
    chip: Vfd,
    sim: Sim,
    config: Config,
}

impl Board {
    fn new(sim: &Sim, speed: Speed, reversed_msm9202: bool) -> Self {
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
            chip: sim.add(options),
            sim: sim.clone(),
            config,
        }
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chip.output(pin)
    }

    fn pins(&self) -> Serial<BitBang<Output, Output, Output, NoPin<Fault>>, NoPin<Fault>> {
        Serial::pins(self.pin(Pin::Cs), self.pin(Pin::Cp), self.pin(Pin::Da))
    }

    fn device(&self) -> ExclusiveDevice<Spi, Output, SplitDelay<Delay, Delay>> {
        let (cp, da) = (self.chip.wire(Pin::Cp), self.chip.wire(Pin::Da));
        let bus = Spi::new(&cp, &da, SPI_MODE, SPI_MAX_HZ);
        let delay = SplitDelay::new(self.sim.delay(), self.sim.delay());
        ExclusiveDevice::new(bus, self.pin(Pin::Cs), delay).expect("no fault is pending at boot")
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
    screen.set_font(&Font::BUILT_IN);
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
    ($name:literal, $floors:expr, $reversed_msm9202:literal, |$board:ident| $interface:expr) => {
        Wiring::new("msm9201", $name, Pacing::Timed, $floors, |sim, speed| {
            let $board = Board::new(sim, speed, $reversed_msm9202);
            let panel = Box::new($board.clone());
            let boot = boot! {
                new: Msm9201::new($interface, $board.sim.delay(), $board.config),
                buffer: |vfd| vfd.into_buffered(),
                draw: |screen, scene| draw(&mut screen, scene),
                sample: |vfd| {
                    let note = io!(vfd.define_glyph(1, NOTE))?;
                    io!(vfd.set_brightness(3))?;
                    io!(vfd.write_text("Track 7 "))?;
                    io!(vfd.write_codes(&[note]))?;
                    io!(vfd.set_symbols(6, 0b0001))
                },
            };
            (panel, boot)
        })
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    let (plain, with_reset) = (floors(0.0), floors(300.3));
    let by_frames = |wiring| Wiring {
        steps_by_frames: true,
        ..wiring
    };
    vec![
        wiring!("pins", plain, false, |board| board.pins()),
        wiring!("pins-reset", with_reset, false, |board| {
            board.pins().with_reset(board.pin(Pin::Reset))
        }),
        wiring!("pins-reversed", plain, true, |board| board.pins()),
        by_frames(wiring!("spi", plain, false, |board| Serial::spi(
            board.device()
        ))),
        by_frames(wiring!("spi-reset", with_reset, false, |board| {
            Serial::spi(board.device()).with_reset(board.pin(Pin::Reset))
        })),
    ]
}
