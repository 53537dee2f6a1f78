//! The last pass, and all that is printed.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, IsTerminal, Write};

use oki_sim::Model;

use super::Outcome;
use super::doubts::Doubts;
use super::fit::Fit;
use super::kind::{Kind, Screen};
use super::player::{Entry, Player, Tally};
use super::snapshot::Snapshot;
use super::units::{counted, microseconds};

/// A stream that keeps its first error, so that the playing goes on to its verdict.
struct Lines<'a> {
    stream: &'a mut dyn Write,
    status: io::Result<()>,
}

impl<'a> Lines<'a> {
    fn new(stream: &'a mut dyn Write) -> Self {
        let status = Ok(());
        Self { stream, status }
    }

    fn put(&mut self, line: impl fmt::Display) {
        if self.status.is_ok() {
            self.status = writeln!(self.stream, "{line}");
        }
    }

    fn put_text(&mut self, screen: &Screen) {
        for row in screen.rows.lines() {
            self.put(format_args!("|{row}|"));
        }
        screen.details.iter().for_each(|line| self.put(line));
    }

    /// A reader that has left, such as `head`, is no error.
    fn close(self) -> Outcome {
        match self.status.and_then(|()| self.stream.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(format!("cannot write the output: {error}"))
            }
            _ => Ok(()),
        }
    }
}

/// For each parameter, how often it was violated, and first when and how.
type Summary = BTreeMap<&'static str, (u64, u64, String)>;

/// What the last pass leaves.
struct Played<K: Kind> {
    player: Player<K>,
    summary: Summary,
    doubts: Doubts,
    /// The first edge that `--bus-time-after` counts.
    bus_start_ns: Option<u64>,
}

/// Plays the capture under the chosen settings, with a line for each transfer unless `--screen`.
fn play<K: Kind>(fit: &Fit<K>, out: &mut Lines<'_>) -> Outcome<Played<K>> {
    let mut player = Player::new(fit.setup.clone(), fit.source);
    let (mut summary, mut doubts, mut bus_start_ns) = (Summary::new(), Doubts::default(), None);
    let (is_full, has_several) = (!fit.arguments.screen, player.chips.len() > 1);
    let mut shortfall = fit.shortfall.as_ref();
    let each = |snapshot: &Snapshot| {
        doubts.see(&fit.setup.chip, snapshot);
        let time_ns = snapshot.time_ns;
        let counts_time = (fit.arguments.bus_time_after).is_some_and(|ns| time_ns as f64 >= ns);
        if counts_time && !snapshot.is_first {
            bus_start_ns.get_or_insert(time_ns);
        }
        let mut log = |text: &dyn Fn() -> String| {
            if is_full {
                out.put(format_args!("{:>16}  {}", microseconds(time_ns), text()));
            }
        };
        if let Some(shortfall) = shortfall.take_if(|it| it.time_ns <= time_ns) {
            summary.insert("oscillator margin", (1, time_ns, shortfall.to_string()));
            log(&|| format!("VIOLATION {shortfall}"));
        }
        player.play(snapshot, |entry| {
            if let Entry::Violation(violation) = entry {
                let first = || (0, time_ns, format!("{violation:#}"));
                summary.entry(violation.parameter()).or_insert_with(first).0 += 1;
            }
            log(&|| describe(&entry, has_several));
        });
    };
    match is_full && io::stdout().is_terminal() {
        true => fit.source.each_snapshot_quietly(each)?,
        false => fit.source.each_snapshot(each)?,
    }
    Ok(Played {
        player,
        summary,
        doubts,
        bus_start_ns,
    })
}

/// The error for a capture in which the chip takes nothing, or nothing but a reset.
fn nothing_taken<K: Kind>(fit: &Fit<K>, tally: &Tally) -> Option<String> {
    let is_empty = tally.transfers == tally.ignored + tally.resets;
    let is_bus = fit.source.backpack.is_some();
    let only_resets = tally.resets != 0 && tally.ignored == 0;
    let hint = (fit.lost_frame()).unwrap_or("check the chip, the channels and the sample rate");
    let warnings: String = fit.warnings.iter().map(|it| format!("\n{it}")).collect();
    (is_empty && (tally.violations() == 0 || only_resets || is_bus)).then(|| {
        fit.source.error(format!(
            "the {} decodes no transfer{} on {}: {hint}{warnings}",
            fit.arguments.chip.title(),
            if tally.resets == 0 {
                ""
            } else {
                ", only a reset,"
            },
            fit.source.description
        ))
    })
}

/// Returns whether the capture is free of violations.
pub fn print<K: Kind>(fit: &Fit<K>, out: &mut dyn Write, err: &mut dyn Write) -> Outcome<bool> {
    let (arguments, mut out) = (fit.arguments, Lines::new(out));
    let is_full = !arguments.screen;
    if is_full {
        let (chip, channels) = (arguments.chip.title(), &fit.source.description);
        out.put(format_args!("{chip} on {channels}\n"));
    }
    let Played {
        player,
        summary,
        doubts,
        bus_start_ns,
    } = play(fit, &mut out)?;
    if let Some(error) = nothing_taken(fit, &player.tally) {
        out.close()?;
        return Err(error);
    }

    let mut warnings = doubts.warnings::<K>(fit.source);
    warnings.extend(fit.warnings.clone());
    let screen = player.setup.chip.screen(&player.chips);
    if is_full {
        out.put("");
        put_findings(fit, &screen, &mut out);
        out.put(format_args!("\n{}", screen.picture));
    }
    out.put_text(&screen);
    if arguments.bus_time_after.is_some() {
        let ns = bus_start_ns.map_or(0, |start| player.ready_ns().saturating_sub(start));
        out.put(format_args!("bus time: {}", microseconds(ns)));
    }
    if is_full {
        let transfers = counted(player.tally.transfers, "transfer");
        let violations = counted(summary.values().map(|it| it.0).sum(), "violation");
        out.put(format_args!("\n{transfers}, {violations}"));
        put_summary(&summary, &warnings, &mut out);
    }
    out.close()?;
    if !is_full {
        put_summary(&summary, &warnings, &mut Lines::new(err));
    }
    if let Some(path) = &arguments.png {
        (screen.picture.save_png(path))
            .map_err(|error| format!("cannot write {path:?}: {error}"))?;
    }
    Ok(summary.is_empty())
}

fn describe(entry: &Entry, has_several: bool) -> String {
    match entry {
        Entry::Violation(violation) => format!("VIOLATION {violation:#}"),
        Entry::Transfer {
            chip,
            event,
            captured,
        } => {
            let mut text = match has_several {
                true => format!("chip {}  ", chip + 1),
                false => String::new(),
            };
            text += &match event.bytes() {
                [byte] => format!("{byte:02X}  {event}"),
                _ => format!("    {event}"),
            };
            if let Some(byte) = captured {
                text += &format!(" (by the model; the capture has {byte:#04X})");
            }
            text
        }
    }
}

fn put_findings<K: Kind>(fit: &Fit<K>, screen: &Screen, out: &mut Lines<'_>) {
    let mut put =
        |topic: &str, text: &str| out.put(format_args!("{:<15}{text}", format!("{topic}:")));
    for (topic, text) in &fit.findings {
        put(topic, text);
    }
    if !screen.is_on {
        put("display", "switched off at the end, so the screen is blank");
    }
    let setup = &fit.setup;
    // Waits that happened to be enough are no reason to tell the driver of a faster oscillator.
    let hz = match fit.is_oscillator_known {
        true => setup.oscillator_hz,
        false => *setup.chip.oscillator_hz().start(),
    };
    let config = setup.chip.config() + &setup.chip.oscillator_call(hz).unwrap_or_default();
    put(
        "driver",
        &format!("{}::{config}", K::Model::NAME.to_lowercase()),
    );
}

fn put_summary(summary: &Summary, warnings: &[String], out: &mut Lines<'_>) {
    for (count, time_ns, first) in summary.values() {
        let time = microseconds(*time_ns);
        out.put(format_args!("  {count} × {first}, first at {time}"));
    }
    warnings.iter().for_each(|warning| out.put(warning));
}
