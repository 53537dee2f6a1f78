//! Finds the settings that a capture fits, by playing it under each candidate.
//!
//! A setting must not explain a fault away. So an unusual one needs far fewer misfits than the usual
//! one, and a faster oscillator is taken only on the word of the captured busy flag.

use oki_sim::Transfer;

use super::Outcome;
use super::arguments::{Arguments, Start};
use super::chips::Kind;
use super::player::{IGNORE_TIMING, Player, Setup, Tally};
use super::sampling::Period;
use super::source::Source;
use super::survey::Survey;
use super::units::{counted, kilohertz, microseconds};

pub struct Fit<'a, K: Kind> {
    pub arguments: &'a Arguments,
    pub source: &'a Source,
    pub survey: Survey,
    pub setup: Setup<K>,
    /// What was found, by topic.
    pub findings: Vec<(&'static str, String)>,
    /// A faster oscillator at which nothing is sent while busy, if the capture needs one.
    pub faster: Option<Player<K>>,
}

/// A choice between ways of decoding.
pub struct Question<K> {
    pub topic: &'static str,
    /// The first is the usual one.
    pub candidates: Vec<(&'static str, K)>,
    /// What `cost` counts, in the singular.
    pub unit: &'static str,
    pub cost: fn(&Tally) -> u64,
    /// Whether a fault of the host's could look like another candidate.
    pub is_guarded: bool,
}

impl<'a, K: Kind> Fit<'a, K> {
    pub fn find(arguments: &'a Arguments, source: &'a Source) -> Outcome<Self> {
        let survey = Survey::take::<K>(source)?;
        let chip = K::new(arguments, source, &survey)?;
        let mut fit = Self {
            setup: Setup {
                start: arguments.start.unwrap_or(Start::Running),
                oscillator_hz: 0,
                slack_ns: IGNORE_TIMING,
                opens_frame: false,
                chip,
            },
            arguments,
            source,
            survey,
            findings: Vec::new(),
            faster: None,
        };
        fit.use_fastest_oscillator();
        fit.settle_period();
        K::fit(&mut fit)?;
        fit.note_cut_frames();
        fit.settle_oscillator()?;
        fit.count_doubts()?;
        Ok(fit)
    }

    pub fn note(&mut self, topic: &'static str, text: impl Into<String>) {
        self.findings.push((topic, text.into()));
    }

    /// While the decoding is in doubt, a slow oscillator must not make the models drop transfers.
    pub fn use_fastest_oscillator(&mut self) {
        let fastest = *self.setup.chip.oscillator_hz().end();
        self.setup.oscillator_hz = self.arguments.oscillator.unwrap_or(fastest).max(1_000);
    }

    /// Plays the capture once, into a model for each setup.
    fn play_all(&self, setups: impl IntoIterator<Item = Setup<K>>) -> Outcome<Vec<Player<K>>> {
        let new = |setup| Player::new(setup, self.source);
        let mut players: Vec<_> = setups.into_iter().map(new).collect();
        self.source.each_step(|step| {
            for player in &mut players {
                player.play(step, drop);
            }
        })?;
        Ok(players)
    }

    fn changed(&self, change: impl FnOnce(&mut Setup<K>)) -> Setup<K> {
        let mut setup = self.setup.clone();
        change(&mut setup);
        setup
    }

    /// Plays the capture under the settings so far, with one change.
    pub fn trial(&self, change: impl FnOnce(&mut Setup<K>)) -> Outcome<Player<K>> {
        Ok(self.play_all([self.changed(change)])?.remove(0))
    }

    /// The settings so far with one change, as a candidate.
    pub fn with(&self, name: &'static str, change: impl FnOnce(&mut K)) -> (&'static str, K) {
        (name, self.changed(|setup| change(&mut setup.chip)).chip)
    }

    /// Takes the candidate that fits best, and says why.
    pub fn ask(&mut self, question: Question<K>) -> Outcome {
        let (names, chips): (Vec<_>, Vec<_>) = question.candidates.into_iter().unzip();
        let setups = chips
            .into_iter()
            .map(|chip| self.changed(|it| it.chip = chip));
        let mut players = self.play_all(setups)?;
        let costs: Vec<_> = players
            .iter()
            .map(|it| (question.cost)(&it.tally))
            .collect();
        let is_clear = |best: u64, other: u64| match question.is_guarded {
            true => other >= best + 2 && other > best * 3,
            false => other > best,
        };
        let best = (0..costs.len()).min_by_key(|&index| costs[index]);
        let chosen = best
            .filter(|&best| is_clear(costs[best], costs[0]))
            .unwrap_or(0);

        let others = || (0..costs.len()).filter(|&index| index != chosen);
        let rivals = others().filter(|&index| costs[index] <= costs[chosen]);
        let rivals: Vec<_> = rivals.map(|index| names[index]).collect();
        let (name, cost) = (names[chosen], counted(costs[chosen], question.unit));
        let text = if rivals.is_empty() {
            let against = others().map(|index| format!("{}: {}", names[index], costs[index]));
            format!(
                "fits {name} ({cost}; {})",
                against.collect::<Vec<_>>().join("; ")
            )
        } else {
            format!(
                "cannot tell; {name} is assumed over {}",
                rivals.join(", and over ")
            )
        };
        self.note(question.topic, text);
        self.setup.chip = players.swap_remove(chosen).setup.chip;
        Ok(())
    }

    /// Asks whether the bytes make sense with their bits reversed, unless the user has said.
    pub fn ask_bit_order(&mut self, set_lsb_first: fn(&mut K)) -> Outcome {
        if self.arguments.bit_order.is_some() {
            return Ok(());
        }
        self.ask(Question {
            topic: "bit order",
            candidates: vec![
                self.with("MSB first", |_| ()),
                self.with("LSB first", set_lsb_first),
            ],
            unit: "unlikely transfer",
            cost: Tally::misfits,
            is_guarded: true,
        })
    }

    /// Returns whether the bits on SO follow the rising edge, if the capture shows it.
    pub fn settle_so_edge(&mut self, tally: &Tally) -> Option<bool> {
        let [falling, rising] = tally.evidence.so_follows;
        let rises = (falling.max(rising) > 4 * falling.min(rising)).then_some(rising > falling);
        let text = match rises {
            Some(rises) => {
                let (edge, bytes) = if rises {
                    ("rising", rising)
                } else {
                    ("falling", falling)
                };
                format!(
                    "fits the {edge} edge of SHT, which SO follows in {}",
                    counted(bytes, "byte")
                )
            }
            None => "cannot tell: no byte on SO shows which edge of SHT moves it".into(),
        };
        self.note("SO edge", text);
        rises
    }

    fn settle_period(&mut self) {
        if self.arguments.ignore_timing {
            return self.note("timing", "not checked");
        }
        let period = match self.arguments.sample_period {
            Some(ns) => Period {
                ns,
                origin: "as given",
            },
            None => self.survey.intervals.period(self.source),
        };
        self.setup.slack_ns = period.slack_ns(self.source.tick_ns);
        let ns = (period.ns * 1e3).round() / 1e3;
        self.note("sample period", format!("{ns} ns, {}", period.origin));
    }

    fn note_cut_frames(&mut self) {
        if K::FRAME_CLOCK.is_some()
            && self.survey.open_frame_clocks > Some(0)
            && !self.setup.opens_frame
        {
            self.note("first frame", "left out, as the capture starts inside it");
        }
        if K::FRAME_CLOCK.is_some() && self.survey.ends_selected {
            self.note("last frame", "unfinished, as the capture ends inside it");
        }
    }

    /// Says how many times the sample period leaves in doubt.
    fn count_doubts(&mut self) -> Outcome {
        if !matches!(self.setup.slack_ns, 0 | IGNORE_TIMING) {
            let both = self.play_all([self.changed(|it| it.slack_ns = 0), self.setup.clone()])?;
            let [exact, lenient] =
                [0, 1].map(|index| both[index].tally.short + both[index].tally.busy);
            if exact > lenient {
                let times = counted(exact - lenient, "time");
                self.findings[0].1 +=
                    &format!("; too coarse to judge {times}, which --sample-period 0 reports");
            }
        }
        Ok(())
    }

    /// Decides between a chip before its init and one that is running, and plays that.
    pub fn settle_start(&mut self) -> Outcome<Player<K>> {
        if self.arguments.start.is_some() {
            return self.trial(|_| ());
        }
        let setups =
            [Start::Powered, Start::Running].map(|start| self.changed(|it| it.start = start));
        let mut players = self.play_all(setups)?;
        let (cold, running) = (&players[0].tally, &players[1].tally);
        let resets = |seen: &super::player::Seen| seen.event.transfer() == Transfer::Reset;
        let has_init = running.opening.iter().any(resets) || K::is_init(&running.opening);
        // An init in the wrong order is a fault, not a sign that the chip was running.
        let is_cold = match has_init {
            true => cold.busy + cold.others <= running.busy + running.others + running.init_order,
            false => cold.violations() < running.violations() && cold.init_order == 0,
        };
        let first_edge = self.survey.first_edge_ns.unwrap_or(0);
        let text = match is_cold {
            true if first_edge < K::POWER_ON_NS && !self.arguments.ignore_timing => format!(
                "the capture opens with an init, {} in; if the supply came up at time 0, \
                 --start power-on checks the wait",
                microseconds(first_edge)
            ),
            true => "the capture opens with an init".into(),
            false => {
                "in mid-stream, as no init opens the capture: the screen is taken as blank and \
                      on, and data before any address goes to the top left. If the chip was not \
                      initialised, use --start powered"
                    .into()
            }
        };
        self.note("start", text);
        let player = players.swap_remove(usize::from(!is_cold));
        self.setup.start = player.setup.start;
        Ok(player)
    }

    fn settle_oscillator(&mut self) -> Outcome {
        let range = self.setup.chip.oscillator_hz();
        let (slowest, fastest) = (*range.start(), *range.end());
        self.setup.oscillator_hz = self.arguments.oscillator.unwrap_or(slowest);
        if self.arguments.oscillator.is_some() {
            let least = K::SLOWEST_EXTERNAL_HZ.unwrap_or(slowest);
            return match (least..=fastest).contains(&self.setup.oscillator_hz) {
                true => Ok(()),
                false => Err(format!(
                    "--oscillator must be {} to {} here",
                    kilohertz(least),
                    kilohertz(fastest)
                )),
            };
        }
        if slowest == fastest || self.arguments.ignore_timing {
            return Ok(());
        }
        let (at_slowest, at_fastest) = (kilohertz(slowest), kilohertz(fastest));
        if self.trial(|_| ())?.tally.busy == 0 {
            self.note("oscillator", format!("fits the slowest, {at_slowest}"));
            return Ok(());
        }
        let mut enough = self.trial(|it| it.oscillator_hz = fastest)?;
        if enough.tally.busy != 0 {
            let text =
                format!("{at_slowest} is assumed; the host is too quick even for {at_fastest}");
            self.note("oscillator", text);
            return Ok(());
        }
        let mut too_slow = slowest;
        while enough.setup.oscillator_hz - too_slow > 1_000 {
            let middle = too_slow.midpoint(enough.setup.oscillator_hz) / 1_000 * 1_000;
            match self.trial(|it| it.oscillator_hz = middle)? {
                player if player.tally.busy == 0 => enough = player,
                _ => too_slow = middle,
            }
        }
        let (evidence, needed) = (enough.tally.evidence, kilohertz(enough.setup.oscillator_hz));
        let text = if evidence.flags == 0 {
            self.faster = Some(enough);
            format!(
                "{at_slowest}, the slowest, is assumed, but the waits fit only {needed} or faster, \
                 which the datasheet allows; if the chip is that fast, use --oscillator {needed}"
            )
        } else if evidence.late_flags == 0 {
            self.setup.oscillator_hz = enough.setup.oscillator_hz;
            format!("fits only {needed} or faster, and the captured busy flag agrees")
        } else {
            format!(
                "{at_slowest} is assumed; the waits need {needed}, but the captured busy flag is slower"
            )
        };
        self.note("oscillator", text);
        Ok(())
    }
}
