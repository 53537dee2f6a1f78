//! The MSM6660's wirings, on a glass of 14-segment digits.

use std::sync::OnceLock;

use embedded_hal::digital::OutputPin;
use embedded_hal_bus::spi::ExclusiveDevice;
use msm6660::{
    Buffered, Config, Duty, Glass, Invalid, Inverted, Msm6660, NoPin, Part, Serial, SerialPins,
};
use oki_common::SplitDelay;
use oki_sim::msm6660::{self as model, Options, Pin};
use oki_sim::{Chip, Delay, Fault, Output, Picture, Sim, Spi};

use crate::rigs::firmware::boot;
use crate::rigs::panel::Module;
use crate::rigs::{Floors, Pacing, Scene, Wiring};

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
            let mut next = || electrodes.next().expect("the count has no end");
            let narrow = |(segment, common): (usize, usize)| (segment as u16, common as u8);

            let (mut parts, mut drawn) = (Vec::new(), model::Glass::new());
            for digit in 0..digits {
                let (bars, point) = (std::array::from_fn(|_| next()), next());
                parts.push(Part::FourteenSegment(Box::leak(Box::new(bars.map(narrow)))));
                parts.push(Part::Point(narrow(point)));
                drawn = drawn.fourteen_segment(bars).point(point);
                if COLON_AFTER.contains(&digit) {
                    let colon = next();
                    parts.push(Part::Colon(narrow(colon)));
                    drawn = drawn.colon(colon);
                }
            }
            for name in ICONS {
                let icon = next();
                parts.push(Part::Icon(name, narrow(icon)));
                drawn = drawn.icon(name, icon);
            }
            (
                Glass::new(parts.leak()).expect("no electrode comes twice"),
                drawn,
            )
        })
    }
}

#[derive(Clone)]
struct Board {
    sim: Sim,
    layout: &'static Layout,
    chips: Vec<Lcd>,
    has_controls: bool,
}

impl Board {
    fn new(sim: &Sim, layout: &'static Layout, has_controls: bool) -> Self {
        let duty = match layout.duty {
            Duty::OneHalf => model::Duty::Half,
            Duty::OneThird => model::Duty::Third,
        };
        let chips: Vec<Lcd> = (0..layout.chips)
            .map(|_| sim.add(Options::new(duty)))
            .collect();
        for other in &chips[1..] {
            for pin in [Pin::Ck, Pin::Data, Pin::Bl, Pin::Lt] {
                other.connect(pin, &chips[0].wire(pin));
            }
        }
        let board = Self {
            sim: sim.clone(),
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

    fn pins(&self) -> Serial<SerialPins<Output, Output, Output>, NoPin<Fault>, NoPin<Fault>> {
        Serial::pins(self.pin(Pin::Ce), self.pin(Pin::Ck), self.pin(Pin::Data))
    }

    fn device(
        &self,
        chip: usize,
    ) -> ExclusiveDevice<Spi, Inverted<Output>, SplitDelay<Delay, Delay>> {
        let [clock, data] = [Pin::Ck, Pin::Data].map(|pin| self.chips[0].wire(pin));
        let bus = Spi::new(&clock, &data, msm6660::SPI_MODE, msm6660::SPI_MAX_HZ);
        let enable = Inverted::new(self.chips[chip].output(Pin::Ce));
        let delay = SplitDelay::new(self.sim.delay(), self.sim.delay());
        ExclusiveDevice::new(bus, enable, delay).expect("no fault is injected yet")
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
    for character in row.chars() {
        match screen.write_text(character.encode_utf8(&mut [0; 4])) {
            Err(Invalid::DoesNotFit) => break,
            Err(_) => screen.write_text("?").unwrap_or_default(),
            Ok(()) => {}
        }
    }
    Ok(())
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
        Wiring::new(
            "msm6660",
            $name,
            Pacing::Timed,
            $layout.floors(),
            |sim, _| {
                let $board = Board::new(sim, &$layout, $has_controls);
                let panel = Box::new($board.clone());
                let boot = boot! {
                    new: Msm6660::new($interface, $board.sim.delay(), Config::new($layout.duty)),
                    buffer: |lcd| lcd.into_buffered(),
                    draw: |screen, scene| draw(&mut screen, &$layout, scene),
                    sample: |lcd| io!(lcd.write_data(21, &[0b01, 0b11, 0b10, 0b00].repeat(7))),
                };
                (panel, boot)
            },
        )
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
        wiring!("spi-pair", PAIR, true, |board| {
            let devices = [0, 1].map(|chip| board.device(chip));
            Serial::shared_spi(devices).with_controls(board.pin(Pin::Bl), board.pin(Pin::Lt))
        }),
    ]
}
