//! Drives the chip models through the real drivers, and draws their displays in the terminal.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Parser;
use clap::builder::PossibleValuesParser;
use oki_sim::Sim;

use crate::outcome::Outcome;
use crate::rigs::{self, Runner, Scene, Speed, Wiring};

/// Drives models of the OKI display chips through the real drivers, and draws their displays.
///
/// The chips run at their slowest oscillator. The exit status is 1 if a model reports a violation.
#[derive(Parser)]
#[command(name = "show", after_help = wiring_table())]
pub struct Arguments {
    /// The chip to show [default: all five]
    #[arg(value_parser = PossibleValuesParser::new(chips()), ignore_case = true)]
    chip: Option<String>,
    /// How the chip is wired; without a chip, all that have this wiring [default: the first below]
    #[arg(long, value_name = "NAME")]
    wiring: Option<String>,
    /// Draw only this text, from the top left; a newline starts the next row
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// Write the wires to a VCD file
    #[arg(long, value_name = "FILE", requires = "chip")]
    vcd: Option<PathBuf>,
    /// Write the panel to a PNG file
    #[arg(long, value_name = "FILE", requires = "chip")]
    png: Option<PathBuf>,
}

fn chips() -> Vec<&'static str> {
    let mut chips: Vec<_> = rigs::wirings().iter().map(|wiring| wiring.chip).collect();
    chips.dedup();
    chips
}

fn wiring_table() -> String {
    let row = |chip| {
        let wirings = rigs::wirings()
            .into_iter()
            .filter(|wiring| wiring.chip == chip);
        let names: Vec<_> = wirings.map(|wiring| wiring.name).collect();
        format!("\n  {chip:<8} {}", names.join(" "))
    };
    format!(
        "Wirings:{}",
        chips().into_iter().map(row).collect::<String>()
    )
}

fn choose(arguments: &Arguments) -> Vec<Wiring> {
    let allows = |wanted: &Option<String>, name: &str| {
        wanted
            .as_ref()
            .is_none_or(|wanted| wanted.eq_ignore_ascii_case(name))
    };
    let mut chosen = rigs::wirings();
    chosen.retain(|one| allows(&arguments.chip, one.chip) && allows(&arguments.wiring, one.name));
    chosen.dedup_by_key(|wiring| wiring.chip);
    chosen
}

fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let saved = File::create(path).map(BufWriter::new).and_then(|mut file| {
        write(&mut file)?;
        file.flush()
    });
    saved.map_err(|error| format!("cannot write {path:?}: {error}"))
}

fn show(
    wiring: &Wiring,
    arguments: &Arguments,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> Outcome {
    let sim = Sim::new();
    sim.record();
    let mut rig = wiring.rig_in(sim, Speed::Slowest, Runner::Blocking);
    let scene = arguments.text.clone().map_or(Scene::Demo, Scene::Text);
    rig.show(scene).map_err(|error| error.to_string())?;

    let (picture, violations) = (rig.panel.picture(), rig.sim.take_violations());
    let (time_ms, count) = (rig.sim.now_ns() as f64 / 1e6, violations.len());
    let mut report = format!("{wiring}: {time_ms:.2} ms from power-on, {count} violations\n");
    report += picture.to_string().trim_end();
    // A reader that has left, such as `head`, is no reason to skip the files or the verdict.
    let _ = writeln!(out, "{report}\n").and_then(|()| out.flush());

    if let Some(path) = &arguments.vcd {
        save(path, |file| rig.sim.write_vcd(file))?;
    }
    if let Some(path) = &arguments.png {
        save(path, |file| picture.write_png(file))?;
    }
    for violation in &violations {
        let _ = writeln!(err, "{violation}");
    }
    match count {
        0 => Ok(()),
        _ => Err(format!("{count} violations")),
    }
}

/// Shows the chosen chips, and returns whether all ran free of errors and violations.
pub fn run(arguments: &Arguments, out: &mut dyn Write, err: &mut dyn Write) -> Outcome<bool> {
    let chosen = choose(arguments);
    if chosen.is_empty() {
        let name = arguments.wiring.as_deref().unwrap_or_default();
        let owner = arguments.chip.as_deref().unwrap_or("any chip");
        let table = wiring_table();
        return Err(format!("{name:?} is not a wiring of {owner}\n\n{table}"));
    }
    let mut is_clean = true;
    for wiring in &chosen {
        if let Err(message) = show(wiring, arguments, out, err) {
            let _ = writeln!(err, "error: {wiring}: {message}");
            is_clean = false;
        }
    }
    Ok(is_clean)
}
