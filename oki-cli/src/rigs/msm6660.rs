//! The MSM6660's wirings, on a glass of 14-segment digits.

use std::sync::OnceLock;

use embedded_hal::digital::OutputPin;
use msm6660::text::ui::{Canvas, Field};
use msm6660::{Buffered, Config, Duty, Error, Glass, Invalid, Msm6660, OnPins, Part, Serial};
use oki_sim::msm6660::{self as model, Options, Pin};
use oki_sim::{Chip, Output, Picture, Spi};

use crate::rigs::firmware::boot;
use crate::rigs::host::Hal;
use crate::rigs::panel::Module;
use crate::rigs::{Device, Floors, Pacing, Scene, Select, Wiring};

type Lcd = Chip<model::Msm6660>;

/// Each digit has 14 bars and a point.
const DIGIT_ELECTRODES: usize = 15;
const ICONS: [&str; 2] = ["ALARM", "BATT"];
const COLON_AFTER: [usize; 2] = [1, 3];

/// A duty and a number of chips, with the glass that fills them.
struct Layout {
    duty: Duty,
    chips: usize,
    glasses: OnceLock<(Glass, model::Glass)>,
}

static THIRD: Layout = Layout::new(Duty::OneThird, 1);
static HALF: Layout = Layout::new(Duty::OneHalf, 1);
static PAIR: Layout = Layout::new(Duty::OneThird, 2);

impl Layout {
    const fn new(duty: Duty, chips: usize) -> Self {
        Self {
            duty,
            chips,
            glasses: OnceLock::new(),
        }
    }

    fn commons(&self) -> usize {
        self.duty as usize
    }

    /// A frame is 24 bits for each common, at 2 MHz.
    fn floors(&self) -> Floors {
        let frame_us = 12.0 * self.commons() as f64;
        let chips = self.chips as f64;
        Floors {
            init_us: chips * frame_us,
            full_us: 3.0 * chips * frame_us,
            update_us: frame_us,
        }
    }

    /// The same glass for the driver and for the model. Its electrodes are taken in wire order.
    fn glasses(&self) -> &(Glass, model::Glass) {
        self.glasses.get_or_init(|| {
            let commons = self.commons();
            let digits =
                (62 * self.chips * commons - ICONS.len() - COLON_AFTER.len()) / DIGIT_ELECTRODES;
            let mut electrodes = (0..).map(|number| (number / commons, number % commons));
            let mut next = || {
                let (segment, common) = electrodes.next().expect("the count has no end");
                (segment as u16, common as u8)
            };
            let mut parts = Vec::new();
            for digit in 0..digits {
                let bars = Box::new(std::array::from_fn(|_| next()));
                parts.extend([Part::FourteenSegment(Box::leak(bars)), Part::Point(next())]);
                if COLON_AFTER.contains(&digit) {
                    parts.push(Part::Colon(next()));
                }
            }
            parts.extend(ICONS.map(|name| Part::Icon(name, next())));
            let glass = Glass::new(parts.leak()).expect("no electrode comes twice");
            (glass, glass.shapes().collect())
        })
    }
}

#[derive(Clone)]
struct Board {
    hal: Hal,
    layout: &'static Layout,
    chips: Vec<Lcd>,
    has_controls: bool,
}

impl Board {
    fn new(hal: &Hal, layout: &'static Layout, has_controls: bool) -> Self {
        let duty = match layout.duty {
            Duty::OneHalf => model::Duty::Half,
            Duty::OneThird => model::Duty::Third,
        };
        let chips: Vec<Lcd> = (0..layout.chips)
            .map(|_| hal.sim.add(Options::new(duty)))
            .collect();
        for other in &chips[1..] {
            for pin in [Pin::Ck, Pin::Data, Pin::Bl, Pin::Lt] {
                other.connect(pin, &chips[0].wire(pin));
            }
        }
        let board = Self {
            hal: hal.clone(),
            layout,
            chips,
            has_controls,
        };
        if has_controls {
            board
                .pin(Pin::Bl)
                .set_low()
                .expect("no fault is injected yet");
        }
        board
    }

    fn pin(&self, pin: Pin) -> Output {
        self.chips[0].output(pin)
    }

    fn pins(&self) -> OnPins<Output> {
        Serial::pins(self.pin(Pin::Ce), self.pin(Pin::Ck), self.pin(Pin::Data))
    }

    fn bus(&self) -> Spi {
        use msm6660::{SPI_MAX_HZ, SPI_MODE, SPI_SAFE_HZ};
        let [clock, data] = [Pin::Ck, Pin::Data].map(|pin| self.chips[0].wire(pin));
        self.hal
            .spi_bus(&clock, &data, SPI_MODE, SPI_MAX_HZ, SPI_SAFE_HZ)
    }

    fn device(&self, chip: usize) -> Device {
        let enable = Select::High(self.chips[chip].output(Pin::Ce));
        self.hal.spi_device(self.bus(), enable)
    }

    fn read<T>(&self, look: impl FnOnce(&model::Glass, &[&model::Msm6660]) -> T) -> T {
        let models: Vec<_> = self.chips.iter().map(Chip::model).collect();
        look(
            &self.layout.glasses().1,
            &models.iter().map(|model| &**model).collect::<Vec<_>>(),
        )
    }
}

impl Module for Board {
    type Model = model::Msm6660;
    const SELECT: Option<(Pin, bool)> = Some((Pin::Ce, true));

    fn chips(&self) -> &[Lcd] {
        &self.chips
    }

    fn picture(&self) -> Picture {
        self.read(model::Glass::picture)
    }

    fn text(&self) -> Option<String> {
        Some(self.read(model::Glass::text))
    }

    fn settings(&self) -> String {
        let lit: Vec<_> = self.chips.iter().map(|chip| chip.model().lit()).collect();
        format!("{lit:?}")
    }

    /// Without BL the latches are on view from power-on, and all a driver can do is clear them.
    fn showed_junk(&self, chip: &Lcd) -> bool {
        match self.has_controls {
            true => chip.junk_was_visible(),
            false => chip.model().junk_is_visible(),
        }
    }
}

/// The glass has one row. Words are clipped, with `?` for what it cannot show; a number never is.
fn write_first_row<I: msm6660::Wiring, D, M>(
    screen: &mut Buffered<I, D, M>,
    text: &str,
) -> Result<(), Invalid> {
    let row = text.lines().next().unwrap_or_default().replace('\t', " ");
    if row
        .chars()
        .all(|character| "0123456789+-.,: ".contains(character))
    {
        return screen.write_text(&row);
    }
    match screen.print_in(Field::row(0), format_args!("{row}")) {
        Err(Error::Invalid(invalid)) => Err(invalid),
        _ => Ok(()),
    }
}

fn draw<I: msm6660::Wiring, D, M>(
    screen: &mut Buffered<I, D, M>,
    layout: &Layout,
    scene: Scene,
) -> Result<(), Invalid> {
    screen.clear();
    screen.set_glass(layout.glasses().0)?;
    // A step that does not divide 21 makes the blocks unlike, so that none share a frame.
    let mut stripes = |common| {
        let mut segments = (0..62 * I::CHIPS as u16).step_by(4);
        segments.try_for_each(|segment| screen.set_segment(segment, common, true))
    };
    match scene {
        Scene::Demo => {
            screen.write_text("12:45 ")?;
            screen.write_number(215, 1, 3)?;
            if layout.duty == Duty::OneThird {
                screen.write_text("°C")?;
            }
            screen.set_icon("ALARM", true)
        }
        Scene::Alternative => screen
            .write_text("-3.7 KW")
            .and_then(|()| screen.set_icon("BATT", true)),
        Scene::Text(text) => write_first_row(screen, &text),
        Scene::Before => stripes(0),
        Scene::After => stripes(1),
        Scene::Touched => stripes(1).and_then(|()| screen.set_segment(30, 0, true)),
    }
}

macro_rules! wiring {
    ($name:literal, $layout:ident, $has_controls:literal, |$board:ident| $interface:expr) => {
        Wiring {
            // Two of a second chip's blocks are dark in the demo, and share a frame.
            refresh_floor_us: $layout.floors().update_us * (2 * $layout.chips + 1) as f64,
            ..Wiring::new("msm6660", $name, Pacing::Timed, $layout.floors(), |hal, _| {
                let $board = Board::new(hal, &$layout, $has_controls);
                let panel = Box::new($board.clone());
                let boot = boot! {
                    new: Msm6660::new($interface, $board.hal.delay(), Config::new($layout.duty)),
                    buffer: |lcd| lcd.into_buffered(),
                    draw: |screen, scene| draw(&mut screen, &$layout, scene),
                    sample: |lcd| io!(lcd.write_data(21, &[0b01, 0b11, 0b10, 0b00].repeat(7))),
                    repairs: false,
                };
                (panel, boot)
            })
        }
    };
}

pub(crate) fn wirings() -> Vec<Wiring> {
    vec![
        wiring!("pins", THIRD, false, |board| board.pins()),
        wiring!("pins-controls", THIRD, true, |board| board
            .pins()
            .with_controls(board.pin(Pin::Bl), board.pin(Pin::Lt))),
        wiring!("half", HALF, false, |board| board.pins()),
        wiring!("pins-pair", PAIR, false, |board| {
            let enables = [0, 1].map(|chip| board.chips[chip].output(Pin::Ce));
            Serial::shared_pins(enables, board.pin(Pin::Ck), board.pin(Pin::Data))
        }),
        wiring!("spi", THIRD, false, |board| Serial::spi(board.device(0))),
        wiring!("spi-bus", THIRD, false, |board| Serial::spi_bus(
            board.bus(),
            board.pin(Pin::Ce)
        )),
        wiring!("spi-pair", PAIR, true, |board| {
            let devices = [0, 1].map(|chip| board.device(chip));
            Serial::shared_spi(devices).with_controls(board.pin(Pin::Bl), board.pin(Pin::Lt))
        }),
    ]
}
