//! The file as a stream of pin levels, which can be read again and again.

use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use oki_sim::ChipPin;
use oki_sim::capture::Reader;

use super::Outcome;
use super::arguments::Arguments;
use super::channels::{self, Feed};
use super::chips::{Kind, Pin};

pub const MOST_CHIPS: usize = 8;

/// A bit for each pin of one chip.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Pins(pub u32);

impl Pins {
    pub fn of(pin: impl ChipPin) -> Self {
        Self(1 << pin.index())
    }

    pub fn has(self, pin: impl ChipPin) -> bool {
        self.0 & Self::of(pin).0 != 0
    }

    fn set(&mut self, mask: u32, high: bool) {
        self.0 = if high { self.0 | mask } else { self.0 & !mask };
    }
}

/// One chip's pins across one instant.
#[derive(Clone, Copy, Default)]
pub struct Edge {
    pub before: Pins,
    pub after: Pins,
}

impl Edge {
    pub fn moved(self) -> Pins {
        Pins(self.before.0 ^ self.after.0)
    }

    pub fn rose(self, pin: impl ChipPin) -> bool {
        self.moved().has(pin) && self.after.has(pin)
    }
}

/// An instant at which a pin moves. The first step has the starting levels, and no edge.
pub struct Step {
    pub time_ns: u64,
    pub is_first: bool,
    /// The pins, of any chip, to which the file's first instant gives one level and then the other.
    pub restated: Pins,
    /// The pins with a channel that has been neither 0 nor 1 so far.
    pub unknown: Pins,
    pub chips: [Edge; MOST_CHIPS],
}

pub struct Source {
    path: PathBuf,
    /// For each signal of the file, the chips that it goes to and its pin there.
    routes: Vec<Vec<(usize, Pins)>>,
    /// The levels of tied pins, and of wires that are x, z or not in the file.
    rest: [Pins; MOST_CHIPS],
    /// Each chip's pins that have a channel or a tie.
    pub linked: Vec<Pins>,
    pub description: String,
    /// Ends each message about the file.
    found: String,
    pub tick_ns: f64,
    pub stated_rate_hz: Option<f64>,
}

fn reader(path: &PathBuf) -> Outcome<Reader<BufReader<File>>> {
    let cannot_open = |error| format!("cannot open {path:?}: {error}");
    if !path.metadata().map_err(cannot_open)?.is_file() {
        return Err(format!(
            "{path:?} is not a regular file: a capture is read several times, so save it first"
        ));
    }
    let file = File::open(path).map_err(cannot_open)?;
    Reader::new(BufReader::new(file)).map_err(|error| format!("{path:?}, {error}"))
}

impl Source {
    pub fn open<K: Kind>(arguments: &Arguments) -> Outcome<Self> {
        let path = arguments.file.clone();
        let reader = reader(&path)?;
        let found = channels::found(reader.channels());
        let links = channels::link::<K>(reader.channels(), &arguments.map)
            .map_err(|cause| format!("{path:?}: {cause}\n{found}"))?;

        let selects = links.iter().filter(|link| link.pin == K::SELECT);
        let count = selects.map(|link| link.chip + 1).max().unwrap_or(1);
        let resting = Pin::<K>::ALL.iter().filter(|pin| pin.rests_high());
        let mut rest = [Pins(resting.map(|&pin| Pins::of(pin).0).sum()); MOST_CHIPS];
        let mut routes = vec![Vec::new(); reader.channels().len()];
        let mut linked = vec![Pins::default(); count];
        for (chip, linked) in linked.iter_mut().enumerate() {
            // In reverse, a chip's own links come before the shared ones.
            for link in links.iter().rev() {
                let is_shared = link.chip == 0 && link.pin != K::SELECT;
                if (link.chip != chip && !is_shared) || linked.has(link.pin) {
                    continue;
                }
                let pin = Pins::of(link.pin);
                linked.set(pin.0, true);
                match link.feed {
                    Feed::Channel(channel) => routes[channel.signal()].push((chip, pin)),
                    Feed::Tied(high) => rest[chip].set(pin.0, high),
                }
            }
        }
        let described: Vec<_> = links.iter().map(channels::Link::describe).collect();
        Ok(Self {
            path,
            routes,
            rest,
            linked,
            description: described.join(" "),
            found,
            tick_ns: reader.tick_ns(),
            stated_rate_hz: reader.sample_rate_hz(),
        })
    }

    /// A message about the file, with the channels found.
    pub fn error(&self, cause: impl std::fmt::Display) -> String {
        format!("{:?}, {cause}\n{}", self.path, self.found)
    }

    /// Reads the file from its start.
    pub fn each_step(&self, mut each: impl FnMut(&Step)) -> Outcome {
        let mut reader = reader(&self.path)?;
        let mut next = || reader.next_change().map_err(|error| self.error(error));
        let mut change = next()?;
        let mut step = Step {
            time_ns: change.map_or(0, |first| first.time_ns),
            is_first: true,
            restated: Pins::default(),
            unknown: Pins(
                self.routes
                    .iter()
                    .flatten()
                    .fold(0, |all, (_, pin)| all | pin.0),
            ),
            chips: self.rest.map(|rest| Edge {
                before: rest,
                after: rest,
            }),
        };
        let mut given = [0; MOST_CHIPS];
        while let Some(now) = change {
            for &(chip, pin) in self.routes.get(now.signal).into_iter().flatten() {
                let Edge { before, after } = step.chips[chip];
                let level = now.level.unwrap_or(self.rest[chip].0 & pin.0 != 0);
                // A wire that moves twice in one instant makes a pulse of no width.
                let moves_back =
                    level == (before.0 & pin.0 != 0) && (before.0 ^ after.0) & pin.0 != 0;
                if now.time_ns != step.time_ns || (moves_back && !step.is_first) {
                    step.hand_over(&mut each);
                    step.time_ns = now.time_ns;
                }
                if step.is_first && now.level.is_some() {
                    let differs = level != (after.0 & pin.0 != 0);
                    step.restated.0 |= if differs { given[chip] & pin.0 } else { 0 };
                    given[chip] |= pin.0;
                }
                if now.level.is_some() {
                    step.unknown.set(pin.0, false);
                }
                step.chips[chip].after.set(pin.0, level);
            }
            change = next()?;
        }
        step.hand_over(&mut each);
        Ok(())
    }
}

impl Step {
    fn hand_over(&mut self, each: &mut impl FnMut(&Step)) {
        if self.is_first {
            self.settle();
        }
        if self.is_first || self.chips.iter().any(|edge| edge.before != edge.after) {
            each(self);
        }
        self.settle();
        self.is_first = false;
    }

    fn settle(&mut self) {
        for edge in &mut self.chips {
            edge.before = edge.after;
        }
    }
}
