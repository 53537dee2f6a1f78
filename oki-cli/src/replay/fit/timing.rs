//! The sample period and the oscillator.

use std::fmt;

use oki_sim::{ChipPin, Violation};

use super::super::player::{IGNORE_TIMING, Player};
use super::super::sampling::Period;
use super::super::units::{counted, kilohertz};
use super::{Fit, Kind, Outcome};

/// Waits that suit the captured chip, but not every chip: one violation, however many they are.
pub struct Shortfall {
    pub time_ns: u64,
    first: Violation,
    needed_hz: u32,
    slowest_hz: u32,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (needed, slowest) = (kilohertz(self.needed_hz), kilohertz(self.slowest_hz));
        write!(
            f,
            "oscillator margin: the waits need {needed}; at {slowest}, {:#}",
            self.first
        )
    }
}

impl<K: Kind> Fit<'_, K> {
    pub(super) fn settle_period(&mut self) -> Outcome {
        let clock = self.source.clock;
        if let Some(lack) = clock.lack.filter(|_| !self.arguments.ignore_timing) {
            if self.arguments.bus_time_after.is_some() {
                return Err(self
                    .source
                    .error(format!("{lack}, so there is no bus time")));
            }
            self.warn(format!("{lack}, so times go unchecked"));
        }
        if !self.is_timed() {
            self.note("timing", "not checked");
            return Ok(());
        }
        let (intervals, strobes) = match &self.source.backpack {
            Some(backpack) => (&backpack.intervals, backpack.bus.strobes()),
            None => {
                let strobes = K::STROBES.iter().map(|pin| (pin.index(), pin.name()));
                (&self.survey.intervals, strobes.collect())
            }
        };
        let period = match self.arguments.sample_period {
            Some(ns) => Period {
                ns,
                origin: "as given",
            },
            None => intervals.period(clock),
        };
        self.setup.slack_ns = period.slack_ns(clock.tick_ns);
        let is_narrow =
            |(index, _): &(usize, _)| intervals.has_single_sample_pulse(*index, period.ns);
        if let Some((_, name)) = strobes.into_iter().find(is_narrow) {
            self.warn(format!(
                "pulses on {name} are one sample wide, so others may be missing, which gives a \
                 wrong screen and false violations; capture at a higher rate"
            ));
        }
        let ns = (period.ns * 1e3).round() / 1e3;
        self.note("sample period", format!("{ns} ns, {}", period.origin));
        Ok(())
    }

    /// Says how many times the sample period leaves in doubt.
    pub(super) fn count_doubts(&mut self) -> Outcome {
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

    pub(super) fn settle_oscillator(&mut self) -> Outcome {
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
        if slowest != fastest && self.is_timed() {
            let text = self.fit_oscillator(slowest, fastest)?;
            self.note("oscillator", text);
        }
        Ok(())
    }

    /// Takes the slowest oscillator at which the chip keeps up, and says why.
    fn fit_oscillator(&mut self, slowest_hz: u32, fastest_hz: u32) -> Outcome<String> {
        let (slowest, fastest) = (kilohertz(slowest_hz), kilohertz(fastest_hz));
        let at_slowest = self.trial(|_| ())?;
        let Some((time_ns, first)) = at_slowest.tally.first_busy else {
            return Ok(format!("fits the slowest, {slowest}"));
        };
        let enough = self.slowest_that_keeps_up(at_slowest, fastest_hz)?;
        let (needed_hz, tally) = (enough.setup.oscillator_hz, &enough.tally);
        let needed = kilohertz(needed_hz);
        if tally.busy == 0 && tally.evidence.late_flags != 0 {
            return Ok(format!(
                "{slowest} is assumed; the waits need {needed}, but the captured busy flag is slower"
            ));
        }
        self.setup.oscillator_hz = needed_hz;
        if tally.busy != 0 {
            return Ok(format!(
                "{needed} is assumed; the host is too quick even for {fastest}"
            ));
        }
        if tally.evidence.flags != 0 {
            self.is_oscillator_known = true;
            return Ok(format!(
                "fits only {needed} or faster, and the captured busy flag agrees"
            ));
        }
        self.shortfall = Some(Shortfall {
            time_ns,
            first,
            needed_hz,
            slowest_hz,
        });
        Ok(format!(
            "{needed}, the slowest that the waits fit, but a chip may run at {slowest}; \
             if yours is known to be faster, use --oscillator {needed}"
        ))
    }

    /// To the kilohertz, the slowest that loses no more transfers than the fastest.
    fn slowest_that_keeps_up(&self, slowest: Player<K>, fastest_hz: u32) -> Outcome<Player<K>> {
        let mut enough = self.trial(|it| it.oscillator_hz = fastest_hz)?;
        let (least, mut too_slow) = (enough.tally.busy, slowest.setup.oscillator_hz);
        if slowest.tally.busy <= least {
            return Ok(slowest);
        }
        while enough.setup.oscillator_hz - too_slow >= 2_000 {
            let middle = too_slow.midpoint(enough.setup.oscillator_hz) / 1_000 * 1_000;
            match self.trial(|it| it.oscillator_hz = middle)? {
                player if player.tally.busy <= least => enough = player,
                _ => too_slow = middle,
            }
        }
        Ok(enough)
    }
}
