//! The last pass, and all that is printed.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Write};

use oki_sim::{Model, Violation};

use super::Outcome;
use super::chips::{Kind, Screen};
use super::doubts::Doubts;
use super::fit::Fit;
use super::player::{Entry, Player};
use super::units::{counted, kilohertz, microseconds};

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
type Summary = BTreeMap<&'static str, (u64, u64, Violation)>;

/// Returns whether the capture is free of violations.
pub fn print<K: Kind>(fit: &Fit<K>, out: &mut dyn Write, err: &mut dyn Write) -> Outcome<bool> {
    let (arguments, mut out) = (fit.arguments, Lines::new(out));
    let is_full = !arguments.screen;
    if is_full {
        out.put(format_args!(
            "{} on {}\n",
            arguments.chip.title(),
            fit.source.description
        ));
    }

    let mut player = Player::new(fit.setup.clone(), fit.source);
    let (mut summary, mut bus_start) = (Summary::new(), None);
    let has_several = player.chips.len() > 1;
    let mut doubts = Doubts::default();
    fit.source.each_step(|step| {
        doubts.see(&fit.setup.chip, step);
        let time_ns = step.time_ns;
        if !step.is_first
            && arguments
                .bus_time_after
                .is_some_and(|ns| time_ns as f64 >= ns)
        {
            bus_start.get_or_insert(time_ns);
        }
        player.play(step, |entry| {
            if let Entry::Violation(violation) = entry {
                let first = (0, time_ns, violation);
                summary.entry(violation.parameter()).or_insert(first).0 += 1;
            }
            if is_full {
                let text = describe(&entry, has_several);
                out.put(format_args!("{:>16}  {text}", microseconds(time_ns)));
            }
        });
    })?;
    if player.tally.transfers == player.tally.ignored && player.tally.violations() == 0 {
        out.close()?;
        let hint = fit
            .lost_frame()
            .unwrap_or("check the chip, the channels and the sample rate");
        let warnings: String = fit.warnings.iter().map(|it| format!("\n{it}")).collect();
        return Err(fit.source.error(format!(
            "the {} decodes no transfer on {}: {hint}{warnings}",
            arguments.chip.title(),
            fit.source.description
        )));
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
    if let Some(faster) = fit.faster.as_ref().filter(|_| is_full) {
        let other = faster.setup.chip.screen(&faster.chips);
        if other.rows != screen.rows {
            let hz = kilohertz(faster.setup.oscillator_hz);
            out.put(format_args!("\nAt {hz}, where no transfer is lost:"));
            out.put_text(&other);
        }
    }
    if arguments.bus_time_after.is_some() {
        let ns = bus_start.map_or(0, |start| player.ready_ns() - start);
        out.put(format_args!("bus time: {}", microseconds(ns)));
    }
    if is_full {
        let transfers = counted(player.tally.transfers, "transfer");
        let violations = counted(player.tally.violations(), "violation");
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
    let mut config = setup.chip.config();
    if let Some(call) = setup.chip.oscillator_call(setup.oscillator_hz) {
        config += &call;
    }
    put(
        "driver",
        &format!("{}::{config}", K::Model::NAME.to_lowercase()),
    );
}

fn put_summary(summary: &Summary, warnings: &[String], out: &mut Lines<'_>) {
    for (count, time_ns, first) in summary.values() {
        let time = microseconds(*time_ns);
        out.put(format_args!("  {count} × {first:#}, first at {time}"));
    }
    warnings.iter().for_each(|warning| out.put(warning));
}
