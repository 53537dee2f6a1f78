//! The state of a running chip's bus: its width, and which half of a byte comes first.

use oki_sim::ml9040::{Pin, RunningBus};

use super::super::{Fit, Kind, Outcome, Question, Tally};
use super::Ml9040;
use super::rhythm::Rhythm;

const PHASES: [RunningBus; 2] = [RunningBus::FourBit, RunningBus::FourBitMidByte];
/// A violation weighs as much as a long pause inside a byte, and that much settles the phase.
const VIOLATION: u64 = 2;

/// What is known of the phase, to be printed if the chip proves to be running.
pub struct Verdict {
    pub finding: String,
    pub warning: Option<&'static str>,
}

/// One guess at each chip's phase.
struct Guess {
    /// Indexes into `PHASES`.
    phases: [usize; 2],
    violations: u64,
    splits: u64,
    oddities: u64,
    /// DD RAM and the glyphs in use, at the end.
    contents: (Vec<Vec<u8>>, Vec<String>),
}

impl Guess {
    fn weight(&self) -> u64 {
        VIOLATION * self.violations + self.splits
    }

    fn name(&self, chips: usize) -> &'static str {
        match self.phases {
            [0, 0] => "4 bits from a high nibble",
            [1, 0] if chips == 2 => "4 bits from a low nibble on E",
            [0, 1] => "4 bits from a low nibble on E_2",
            _ => "4 bits from a low nibble",
        }
    }

    fn against(&self) -> String {
        format!(
            "violations {}, pauses inside a byte {}",
            self.violations, self.splits
        )
    }
}

fn rhythms(fit: &Fit<Ml9040>) -> Outcome<[Rhythm; 2]> {
    let mut rhythms = [Rhythm::default(), Rhythm::default()];
    fit.source.each_snapshot(|snapshot| {
        for (rhythm, &edge) in rhythms.iter_mut().zip(&snapshot.chips) {
            match snapshot.is_first {
                true => rhythm.begin(snapshot.time_ns),
                false => rhythm.see(snapshot.time_ns, edge),
            }
        }
    })?;
    for rhythm in &mut rhythms {
        rhythm.end(fit.source.end_ns());
        if fit.arguments.ignore_timing {
            rhythm.splits = [0; 2];
        }
    }
    Ok(rhythms)
}

fn violations(tally: &Tally) -> u64 {
    tally.busy + tally.init_order + tally.others
}

/// Violations and pauses decide. Unusual codes only break a tie, since a host may well send them.
fn settle_phase(fit: &mut Fit<Ml9040>) -> Outcome<Verdict> {
    let rhythms = rhythms(fit)?;
    let mut guesses = Vec::new();
    for phases in [[0, 0], [1, 0], [0, 1], [1, 1]] {
        if (0..2).any(|chip| phases[chip] == 1 && rhythms[chip].pulses == 0) {
            continue;
        }
        let played = fit.trial(|setup| setup.chip.buses = phases.map(|phase| PHASES[phase]))?;
        let dd_rams = played
            .chips
            .iter()
            .map(|chip| chip.model().dd_ram().to_vec());
        guesses.push(Guess {
            phases,
            violations: violations(&played.tally),
            splits: (0..2).map(|chip| rhythms[chip].splits[phases[chip]]).sum(),
            oddities: played.tally.oddities,
            contents: (
                dd_rams.collect(),
                played.setup.chip.screen(&played.chips).details,
            ),
        });
    }
    guesses.sort_by_key(|guess| (guess.weight(), guess.oddities));
    let (best, chips) = (&guesses[0], fit.source.linked.len());
    fit.setup.chip.buses = best.phases.map(|phase| PHASES[phase]);

    let name = best.name(chips);
    let Some(next) = guesses.get(1) else {
        return Ok(Verdict {
            finding: name.into(),
            warning: None,
        });
    };
    let has_init = rhythms.iter().all(|it| it.has_init() || it.pulses == 0);
    let reasons = format!(
        "({}; {}: {})",
        best.against(),
        next.name(chips),
        next.against()
    );
    Ok(
        match next.weight() >= best.weight() + best.weight() / 2 + VIOLATION {
            true => Verdict {
                finding: format!("fits {name} {reasons}"),
                warning: None,
            },
            false if has_init && best.contents == next.contents => Verdict {
                finding: format!(
                    "cannot tell until the init, after which it is in step; {name} is assumed"
                ),
                warning: None,
            },
            false => Verdict {
                finding: format!("cannot tell; {name} is assumed {reasons}"),
                warning: Some(
                    "cannot tell which half of a byte the capture starts with, so the bytes may be \
                 wrong; compare --bus 4 and --bus 4-mid-byte",
                ),
            },
        },
    )
}

pub fn settle(fit: &mut Fit<Ml9040>) -> Outcome<Verdict> {
    let phase = settle_phase(fit)?;
    if !fit.source.linked[0].has(Pin::Db0) {
        return Ok(phase);
    }
    let low_half_moves = Pin::BUS8[..4].iter().any(|&pin| fit.survey.moving.has(pin));
    let mut candidates = vec![
        fit.with("4 bits", |_| ()),
        fit.with("8 bits", |chip| chip.buses = [RunningBus::EightBit; 2]),
    ];
    candidates.rotate_left(low_half_moves.into());
    fit.ask(Question {
        topic: "bus",
        candidates,
        unit: "unlikely transfer",
        cost: |tally| VIOLATION * violations(tally) + tally.oddities,
        is_guarded: low_half_moves,
    })?;
    let width = fit.findings.pop().map(|(_, text)| text).unwrap_or_default();
    Ok(match fit.setup.chip.buses[0] {
        RunningBus::EightBit => Verdict {
            finding: width,
            warning: None,
        },
        _ => phase,
    })
}
