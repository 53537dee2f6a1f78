//! From a command line to a subcommand, and from its outcome to an exit status.

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Command, CommandFactory, FromArgMatches};

use crate::outcome::Outcome;
use crate::{replay, show};

const CLEAN: u8 = 0;
const VIOLATIONS: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Runs a command line, whose first word is the program's name, and returns the exit status.
pub fn run(
    words: impl IntoIterator<Item = OsString>,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> u8 {
    let message = match dispatch(words, out, err) {
        Ok(Ok(true)) => return CLEAN,
        Ok(Ok(false)) => return VIOLATIONS,
        Ok(Err(message)) => format!("error: {message}\n"),
        Err(usage) if usage.use_stderr() => usage.to_string(),
        Err(help) => return write!(out, "{help}").map_or(BAD_INPUT, |()| CLEAN),
    };
    let _ = err.write_all(message.as_bytes());
    BAD_INPUT
}

/// Runs `oki` with these arguments, on the standard output and error.
pub fn run_on_stdio(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let words = ["oki".into()].into_iter().chain(arguments);
    let out = &mut BufWriter::new(io::stdout().lock());
    run(words, out, &mut io::stderr()).into()
}

fn dispatch(
    words: impl IntoIterator<Item = OsString>,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> Result<Outcome<bool>, clap::Error> {
    let matches = Command::new("oki")
        .about("Shows models of the OKI display chips, and replays logic-analyser captures on them")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommands([show::Arguments::command(), replay::Arguments::command()])
        .subcommand_required(true)
        .arg_required_else_help(true)
        .try_get_matches_from(words)?;
    Ok(match matches.subcommand() {
        Some(("show", matches)) => {
            show::run(&show::Arguments::from_arg_matches(matches)?, out, err)
        }
        Some(("replay", matches)) => replay::run(&replay::Arguments::read(matches)?, out, err),
        _ => unreachable!("clap requires one of the subcommands"),
    })
}
