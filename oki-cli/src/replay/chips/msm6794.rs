//! The MSM6794: the interface, the bit order, the control register and how it reads.

use std::ops::RangeInclusive;

use oki_sim::msm6794::{self as model, Interface, Options, Pin, Supply};
use oki_sim::{Chip, Picture, Sim, Transfer};

use super::{
    Answers, Arguments, Fit, Fitted, Kind, Outcome, Pins, Question, Screen, Seen, SerialOut,
    Source, Start, Survey, Tally, dots, is, joined, when,
};

/// By the control register's code.
const DUTIES: [u8; 4] = [48, 44, 41, 33];
const DIVIDERS: [u32; 6] = [1, 2, 3, 4, 6, 8];
const X_DIRECTION: u8 = 0x80;
const SIX_BIT_WORDS: u8 = 0x40;
const DISPLAY_ON: u8 = 0x20;

#[derive(Clone)]
pub struct Msm6794 {
    is_serial: bool,
    has_so: bool,
    supply: Supply,
    lsb_first: bool,
    so_moves_on_rising: bool,
    dummy_read: bool,
    /// The control register of a running chip, unless the host is free to set it.
    control: Option<u8>,
    rows: usize,
    divider: u32,
}

#[derive(Default)]
pub struct Notes {
    first_control: Option<u8>,
    has_read: bool,
}

/// The byte of a write to the control register, or with `false` to the address register.
fn written(seen: &Seen, to_control: bool) -> Option<u8> {
    (seen.byte(Transfer::Command)).filter(|_| seen.levels.has(Pin::Rs) == to_control)
}

impl Msm6794 {
    fn ask_word_length(fit: &mut Fit<Self>) -> Outcome {
        let control = fit.setup.chip.control.unwrap_or(X_DIRECTION) | SIX_BIT_WORDS;
        fit.ask(Question {
            topic: "word length",
            candidates: vec![
                fit.with("8 bits", |_| ()),
                fit.with("6 bits", |chip| chip.control = Some(control)),
            ],
            unit: "unlikely transfer",
            cost: Tally::misfits,
            is_guarded: true,
        })
    }

    fn ask_dummy_read(fit: &mut Fit<Self>) -> Outcome {
        fit.ask(Question {
            topic: "dummy read",
            candidates: vec![
                fit.with("none", |_| ()),
                fit.with("one after each address set", |chip| chip.dummy_read = true),
            ],
            unit: "wrong read",
            cost: |tally| tally.evidence.wrong_reads,
            is_guarded: false,
        })
    }

    /// The wires do not show the supply, so the faster table is only suggested.
    fn suggest_supply(fit: &mut Fit<Self>) -> Outcome {
        let at_3v = fit.trial(|_| ())?.tally.short;
        let text = match at_3v != 0
            && fit
                .trial(|it| it.chip.supply = Supply::FiveVolts)?
                .tally
                .short
                == 0
        {
            true => {
                "3 V is assumed, but the times fit only 5 V; if that is the supply, use --supply 5V"
            }
            false => "3 V is assumed, which has the stricter limits",
        };
        fit.note("supply", text);
        Ok(())
    }
}

impl Fitted for Msm6794 {
    fn new(arguments: &Arguments, source: &Source, survey: &Survey) -> Outcome<Self> {
        let linked = source.linked[0];
        let has_bus = Pin::DATA.iter().all(|&pin| linked.has(pin));
        let is_serial =
            is(&arguments.interface, "serial").unwrap_or(!has_bus || survey.moving.has(Pin::Sht));
        if !(if is_serial {
            linked.has(Pin::Sht)
        } else {
            has_bus
        }) {
            return Err(
                source.error("--interface serial needs SI and SHT, and parallel DB0 to DB7")
            );
        }
        let rows = arguments.duty(&DUTIES)?;
        let code = DUTIES.iter().position(|&duty| Some(duty) == rows);
        Ok(Self {
            is_serial,
            has_so: survey.moving.has(Pin::So),
            supply: match is(&arguments.supply, "5V") {
                Some(true) => Supply::FiveVolts,
                _ => Supply::ThreeVolts,
            },
            lsb_first: is(&arguments.bit_order, "lsb") == Some(true),
            so_moves_on_rising: false,
            dummy_read: false,
            control: code.map(|code| X_DIRECTION | code as u8),
            rows: 48,
            divider: 1,
        })
    }

    fn fit(fit: &mut Fit<Self>) -> Outcome {
        let is_serial = fit.setup.chip.is_serial;
        fit.note("interface", if is_serial { "serial" } else { "parallel" });
        if is_serial {
            fit.ask_bit_order(|chip| chip.lsb_first = true)?;
        }
        let played = fit.settle_start()?;
        let played = fit.skip_unaddressed_write(played)?;
        let (notes, rows) = (&played.notes[0], played.chips[0].model().rows());
        fit.setup.chip.rows = rows;
        if let Some(control) = notes.first_control {
            let divider = DIVIDERS.get(usize::from(control >> 2 & 7));
            fit.setup.chip.divider = divider.copied().unwrap_or(1);
            fit.use_fastest_oscillator();
            fit.note("duty", format!("1/{rows}, as the control register says"));
        } else if fit.setup.start == Start::Running {
            let text = format!("no control write tells; 1/{rows} and the X direction are assumed");
            fit.note("duty", text);
            Self::ask_word_length(fit)?;
        }
        if is_serial {
            fit.setup.chip.so_moves_on_rising = fit.settle_so_edge(&played.tally) == Some(true);
        }
        match notes.has_read {
            true => Self::ask_dummy_read(fit)?,
            false => fit.note("dummy read", "cannot tell: the RAM is never read"),
        }
        if fit.arguments.supply.is_none() && fit.is_timed() {
            Self::suggest_supply(fit)?;
        }
        Ok(())
    }
}

impl Kind for Msm6794 {
    type Model = model::Msm6794;
    type Notes = Notes;

    const OPTIONS: &[&str] = &["oscillator", "duty", "bit-order", "interface", "supply"];
    const SELECT: Pin = Pin::Cs;
    const STROBES: &[Pin] = &[Pin::Wr, Pin::Rd, Pin::Sht];
    const MOST_CHIPS: usize = 2;

    fn required(has: &dyn Fn(Pin) -> bool) -> Vec<Pin> {
        let is_serial = has(Pin::Si) || has(Pin::Sht) || !Pin::DATA.into_iter().any(has);
        let data: &[Pin] = if is_serial {
            &[Pin::Si, Pin::Sht]
        } else {
            &Pin::DATA
        };
        [&[Pin::Cs, Pin::Rs, Pin::Wr], data].concat()
    }

    /// A write to the address register with bits set that it does not have.
    fn is_odd(&self, seen: &Seen, notes: &mut Notes) -> bool {
        notes.first_control = notes.first_control.or(written(seen, true));
        notes.has_read |= seen.event.transfer() == Transfer::Read;
        written(seen, false).is_some_and(|byte| byte & 0x84 != 0)
    }

    /// A running host sets the control register too, but with the display on throughout.
    fn is_init(opening: &[Seen]) -> bool {
        let is_dark = |seen| written(seen, false).is_some_and(|byte| byte & DISPLAY_ON == 0);
        opening.iter().any(is_dark) && opening.iter().any(|seen| written(seen, true).is_some())
    }

    fn options(&self, oscillator_hz: u32) -> Options {
        let options = Options::new(if self.is_serial {
            Interface::Serial
        } else {
            Interface::Parallel
        })
        .oscillator_hz(oscillator_hz)
        .supply(self.supply)
        .lsb_first(self.lsb_first)
        .so_moves_on_rising(self.so_moves_on_rising)
        .dummy_read(self.dummy_read);
        match self.control {
            Some(control) => options.running_control(control),
            None => options,
        }
    }

    fn screen(&self, chips: &[Chip<model::Msm6794>]) -> Screen {
        let picture = joined(chips, model::Msm6794::picture, Picture::beside);
        let row = |y| dots((0..picture.width()).map(|x| picture.pixel(x, y)));
        Screen {
            rows: (0..picture.height())
                .map(row)
                .collect::<Vec<_>>()
                .join("\n"),
            picture,
            details: Vec::new(),
            is_on: chips.iter().any(|chip| chip.model().is_display_on()),
        }
    }

    fn config(&self) -> String {
        [
            &format!("Config::new(Duty::Rows{})", self.rows),
            when(
                self.supply == Supply::FiveVolts,
                ".with_supply(Supply::FiveVolts)",
            ),
            when(self.lsb_first, ".with_bit_order(BitOrder::LsbFirst)"),
            when(self.so_moves_on_rising, ".with_so_edge(Edge::Rising)"),
            when(self.dummy_read, ".with_dummy_read(true)"),
        ]
        .concat()
    }

    fn oscillator_hz(&self) -> RangeInclusive<u32> {
        270_000 * self.divider..=500_000 * self.divider
    }

    fn oscillator_call(&self, hz: u32) -> Option<String> {
        match self.divider {
            1 => (hz != 270_000).then(|| format!(".with_oscillator_hz({hz})")),
            ratio => Some(format!(".with_external_clock({hz}, Divider::By{ratio})")),
        }
    }

    fn answers(&self) -> Answers<Pin> {
        match (self.is_serial, self.has_so) {
            (false, _) => Answers::OnBus(Pin::DATA, Pin::Rs),
            (true, false) => Answers::Never,
            (true, true) => Answers::OnSo(SerialOut {
                so: Pin::So,
                clock: Pin::Sht,
                framing: Pins(Pins::of(Pin::Cs).0 | Pins::of(Pin::Rs).0 | Pins::of(Pin::Wr).0),
                ready_is_high: false,
                moves_on_rising: self.so_moves_on_rising,
                lsb_first: self.lsb_first,
            }),
        }
    }

    fn add(sim: &Sim, options: Options, count: usize) -> Vec<Chip<model::Msm6794>> {
        match count {
            2 => model::add_pair(sim, options).into(),
            _ => vec![sim.add(options)],
        }
    }
}
