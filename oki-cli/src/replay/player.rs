//! Plays snapshots into the models under one set of settings, and keeps count.

use oki_sim::{Chip, ChipPin, Event, Finding, Sim, Transfer, Violation, Wire};

use super::arguments::Start;
use super::kind::{Kind, Pin, Seen};
use super::readback::{Evidence, Moment, Readback};
use super::snapshot::Snapshot;
use super::source::Source;

/// How long before time 0 a chip gets its supply, unless that is at time 0.
const WARM_UP_NS: u64 = 1_000_000_000;
const OPENING_LENGTH: usize = 64;
/// With this slack every time is long enough.
pub const IGNORE_TIMING: u64 = u64::MAX;

/// All that a playing depends on.
#[derive(Clone)]
pub struct Setup<K> {
    pub chip: K,
    pub start: Start,
    pub oscillator_hz: u32,
    /// By how much a time may fall short of its limit.
    pub slack_ns: u64,
    /// Whether a select that is active from the start counts as having just become so.
    pub opens_frame: bool,
    /// Edges up to this time only set the levels that the chips start with.
    pub joins_ns: Option<u64>,
}

pub enum Entry {
    Transfer {
        chip: usize,
        event: Event,
        /// What the capture has for a read, if the model gave something else.
        captured: Option<u8>,
    },
    Violation(Violation),
}

#[derive(Default)]
pub struct Tally {
    pub transfers: u64,
    /// Those of them that the chip did not act on.
    pub ignored: u64,
    /// And those that are pulses on the reset pin.
    pub resets: u64,
    /// Transfers that are legal but that no sensible host sends.
    pub oddities: u64,
    /// Violations, by kind.
    pub short: u64,
    pub busy: u64,
    pub init_order: u64,
    pub others: u64,
    /// The first transfer that came while a chip was busy, with its time in the capture.
    pub first_busy: Option<(u64, Violation)>,
    pub evidence: Evidence,
    /// The first transfers, status reads aside, up to the first write to RAM.
    pub opening: Vec<Seen>,
    pub has_data: bool,
}

impl Tally {
    pub fn violations(&self) -> u64 {
        self.short + self.busy + self.init_order + self.others
    }

    /// What speaks against a way of decoding, timing aside.
    pub fn misfits(&self) -> u64 {
        self.oddities + self.init_order + self.others
    }
}

pub struct Player<K: Kind> {
    pub setup: Setup<K>,
    pub chips: Vec<Chip<K::Model>>,
    pub tally: Tally,
    /// One for each chip.
    pub notes: Vec<K::Notes>,
    readbacks: Vec<Readback>,
    sim: Sim,
    wires: Vec<(usize, Pin<K>, Wire)>,
    offset_ns: u64,
}

impl<K: Kind> Player<K> {
    pub fn new(setup: Setup<K>, source: &Source) -> Self {
        let sim = Sim::new();
        sim.set_resolution_ns(setup.slack_ns);
        let options = setup.chip.options(setup.oscillator_hz);
        let count = source.linked.len();
        let chips = match setup.start {
            Start::Running => (0..count)
                .map(|chip| sim.add_running(setup.chip.running_options(options.clone(), chip)))
                .collect(),
            Start::PowerOn | Start::Powered => K::add(&sim, options, count),
        };
        let mut wires = Vec::new();
        for (index, (chip, linked)) in chips.iter().zip(&source.linked).enumerate() {
            let pins = Pin::<K>::ALL.iter().filter(|&&pin| linked.has(pin));
            wires.extend(pins.map(|&pin| (index, pin, chip.wire(pin))));
        }
        Self {
            offset_ns: if setup.start == Start::PowerOn {
                0
            } else {
                WARM_UP_NS
            },
            setup,
            chips,
            tally: Tally::default(),
            notes: (0..count).map(|_| K::Notes::default()).collect(),
            readbacks: (0..count).map(|_| Readback::default()).collect(),
            sim,
            wires,
        }
    }

    /// When every chip is ready, in the capture's time.
    pub fn ready_ns(&self) -> u64 {
        let ready = self.chips.iter().map(Chip::busy_until).max();
        ready.unwrap_or(0).saturating_sub(self.offset_ns)
    }

    pub fn play(&mut self, snapshot: &Snapshot, mut log: impl FnMut(Entry)) {
        let now = snapshot.time_ns + self.offset_ns;
        if snapshot.is_first || Some(snapshot.time_ns) <= self.setup.joins_ns {
            return self.begin(snapshot, now);
        }
        let answers = self.setup.chip.answers();
        for ((chip, readback), &edge) in self
            .chips
            .iter()
            .zip(&mut self.readbacks)
            .zip(&snapshot.chips)
        {
            let moment = Moment {
                now,
                edge,
                selected: (K::is_selected(edge.before), K::is_selected(edge.after)),
                busy_until: oki_sim::Model::busy_until(&*chip.model()),
                slack: self.setup.slack_ns,
            };
            readback.see(answers, &moment, &mut self.tally.evidence);
        }
        let moved = self.wires.iter().filter_map(|(chip, pin, wire)| {
            let edge = snapshot.chips[*chip];
            edge.moved()
                .has(*pin)
                .then(|| (wire, Some(edge.after.has(*pin))))
        });
        self.sim.play(now, moved);

        for chip in 0..self.chips.len() {
            for event in self.chips[chip].take_events() {
                let edge = snapshot.chips[chip];
                let bus = (edge, K::reads_nibbles(&self.chips[chip].model()));
                let captured =
                    self.readbacks[chip].check(answers, &event, bus, &mut self.tally.evidence);
                let (levels, time_ns) = (edge.before, snapshot.time_ns);
                self.count(
                    chip,
                    Seen {
                        event,
                        levels,
                        time_ns,
                    },
                );
                log(Entry::Transfer {
                    chip,
                    event,
                    captured,
                });
            }
        }
        for violation in self.sim.take_violations() {
            if self.setup.chip.excuses(&violation, &self.tally.opening) {
                continue;
            }
            *match violation.finding() {
                Finding::TooShort { .. } => &mut self.tally.short,
                Finding::Busy { .. } => {
                    self.tally
                        .first_busy
                        .get_or_insert((snapshot.time_ns, violation));
                    &mut self.tally.busy
                }
                // Only a model drives a wire that is not in the capture, and at a made-up time.
                Finding::Contention => continue,
                _ if violation.parameter() == "init order" => &mut self.tally.init_order,
                _ => &mut self.tally.others,
            } += 1;
            log(Entry::Violation(violation));
        }
    }

    fn begin(&self, snapshot: &Snapshot, now: u64) {
        let mut late = Vec::new();
        for (chip, pin, wire) in &self.wires {
            let levels = snapshot.chips[*chip].after;
            let is_late = self.setup.opens_frame && *pin == K::SELECT && K::is_selected(levels);
            wire.tie(levels.has(*pin) != is_late);
            late.extend(is_late.then_some((wire, Some(levels.has(*pin)))));
        }
        // Early enough for any set-up time, which the capture does not show.
        self.sim.play(now.saturating_sub(WARM_UP_NS / 2), late);
    }

    fn count(&mut self, chip: usize, seen: Seen) {
        let (tally, transfer) = (&mut self.tally, seen.event.transfer());
        tally.transfers += 1;
        tally.ignored += u64::from(transfer == Transfer::Ignored);
        tally.resets += u64::from(transfer == Transfer::Reset);
        tally.oddities += u64::from(self.setup.chip.is_odd(&seen, &mut self.notes[chip]));
        if !tally.has_data && transfer != Transfer::Status && tally.opening.len() < OPENING_LENGTH {
            tally.opening.push(seen);
        }
        tally.has_data |= transfer == Transfer::Data;
    }
}
