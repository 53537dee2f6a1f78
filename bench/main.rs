//! Measures bus time on the models' virtual clock, against the datasheets' floors and other drivers.

mod measure;
mod peers;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use measure::{Row, Task};

/// Measures bus time on the chip models, from the first edge until the chip is ready again.
///
/// The exit status is 1 if one of this project's drivers breaks a rule of the datasheet, or takes
/// more than 1.05 times the floor for a full redraw (1.10 times when it polls).
#[derive(Parser)]
#[command(name = "bench")]
struct Arguments {
    /// Print comma-separated values
    #[arg(long)]
    csv: bool,
}

fn line(row: &Row, csv: bool) -> String {
    let Row {
        chip,
        wiring,
        bus_us,
        floor_us,
        ..
    } = row;
    let (job, ratio) = (row.task.name(), row.ratio());
    match csv {
        true => format!("{chip},{wiring},{job},{bus_us:.2},{floor_us:.2},{ratio:.3}\n"),
        false => format!(
            "{chip:<8} {wiring:<22} {job:<6} {bus_us:>11.2} {floor_us:>10.2} {ratio:>8.3}\n"
        ),
    }
}

fn main() -> ExitCode {
    let Arguments { csv } = Arguments::parse();
    let ours = oki_cli::rigs::wirings()
        .into_iter()
        .flat_map(|wiring| measure::wiring(&wiring));
    let mut status = ExitCode::SUCCESS;
    let mut table = String::from(match csv {
        true => "chip,wiring,job,bus_us,floor_us,ratio\n",
        false => "chip     wiring                 job         bus µs   floor µs    ratio\n",
    });
    for row in ours.chain(peers::rows()) {
        let name = format!("{} {} {}", row.chip, row.wiring, row.task.name());
        if let Some(violation) = row.violations.first() {
            eprintln!("{name} does not count: {violation}");
        } else {
            table += &line(&row, csv);
        }
        let too_slow = row.task == Task::Full && row.ratio() > row.limit;
        if too_slow {
            eprintln!(
                "{name} is over its limit of {:.2} times the floor",
                row.limit
            );
        }
        if too_slow || !row.violations.is_empty() && !row.wiring.starts_with("peer-") {
            status = ExitCode::FAILURE;
        }
    }
    // A reader that has left, such as `head`, does not change the verdict.
    let _ = io::stdout().write_all(table.as_bytes());
    status
}
