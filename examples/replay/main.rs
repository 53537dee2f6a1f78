//! Plays a logic-analyser capture into a chip's model. `docs/replay.md` is the manual.
//!
//! The file is read several times, in constant memory: `survey` measures the wires, `fit` tries
//! settings on silent `player`s, and `report` plays the chosen ones aloud.

mod arguments;
mod channels;
mod chips;
mod doubts;
mod fit;
mod player;
mod readback;
mod report;
mod sampling;
mod source;
mod survey;
mod units;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::{Arguments, ChipName};
use chips::Kind;
use source::Source;

/// A failure is a message for the user.
type Outcome<T = ()> = Result<T, String>;

/// Returns whether the capture is free of violations.
fn replay<K: Kind>(
    arguments: &Arguments,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> Outcome<bool> {
    arguments.check::<K>()?;
    let source = Source::open::<K>(arguments)?;
    let fit = fit::Fit::<K>::find(arguments, &source)?;
    report::print(&fit, out, err)
}

/// Runs a command line, and returns the exit status.
pub fn run(
    words: impl IntoIterator<Item = OsString>,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> u8 {
    let arguments = match Arguments::read(words) {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() => return fail(err, &error.to_string()),
        Err(help) => return write!(out, "{help}").map_or(2, |()| 0),
    };
    let replay = match arguments.chip {
        ChipName::Ml9040 => replay::<chips::Ml9040>,
        ChipName::Msm6665 => replay::<chips::Msm6665>,
        ChipName::Msm6660 => replay::<chips::Msm6660>,
        ChipName::Msm9201 => replay::<chips::Msm9201>,
        ChipName::Msm6794 => replay::<chips::Msm6794>,
    };
    match replay(&arguments, out, err) {
        Ok(is_clean) => u8::from(!is_clean),
        Err(message) => fail(err, &format!("error: {message}\n")),
    }
}

fn fail(err: &mut dyn Write, message: &str) -> u8 {
    let _ = err.write_all(message.as_bytes());
    2
}

fn main() -> ExitCode {
    let out = &mut BufWriter::new(io::stdout().lock());
    run(std::env::args_os(), out, &mut io::stderr()).into()
}
