//! The sample period and the oscillator.

use oki_sim::ChipPin;

use super::super::player::IGNORE_TIMING;
use super::super::sampling::Period;
use super::super::units::{counted, kilohertz};
use super::{Fit, Kind, Outcome};

impl<K: Kind> Fit<'_, K> {
    pub(super) fn settle_period(&mut self) {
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
        let is_narrow = |&pin: &_| {
            self.survey
                .intervals
                .has_single_sample_pulse(pin, period.ns)
        };
        if let Some(pin) = K::STROBES.iter().copied().find(is_narrow) {
            self.warn(format!(
                "pulses on {} are one sample wide, so others may be missing, which gives a \
                 wrong screen and false violations; capture at a higher rate",
                pin.name()
            ));
        }
        let ns = (period.ns * 1e3).round() / 1e3;
        self.note("sample period", format!("{ns} ns, {}", period.origin));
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
