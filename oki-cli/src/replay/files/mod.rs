//! The kinds of file that analysers and simulators save, told apart by their contents.

mod capture;
mod csv;
mod session;
mod vcd;

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

pub use capture::{Capture, Channel, Clock};
use flate2::read::MultiGzDecoder;

use super::progress::Progress;
use crate::outcome::Outcome;

/// How much of a file is looked at to tell its kind.
const START_BYTES: u64 = 4096;
const LOGIC_2_EXPORT: &str = "in Logic 2, choose File, Export Data (or Export Raw Data), tick the \
    digital channels and the format CSV, and replay the digital.csv that it writes";
const LOGIC_1_EXPORT: &str = "open it in Saleae Logic 1.x, choose Options, Export data, digital \
    channels only and the format VCD, and replay that file";

/// Reads the header.
pub fn open(path: &Path) -> Outcome<Box<dyn Capture>> {
    let cannot_open = |error| format!("cannot open {path:?}: {error}");
    let file = File::open(path).map_err(cannot_open)?;
    let length = file.metadata().map_err(cannot_open)?.len();
    let mut file = Progress::new(file, length, Some("reading".into()));
    let start = start_of(&mut file).map_err(cannot_open)?;
    let has_extension = |name| {
        path.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
    };
    let is_logic_1 = start.starts_with(b"\x7F") && start.windows(9).any(|it| it == b"Data save");

    let capture = if start.starts_with(b"PK\x03\x04") {
        session::open(file, LOGIC_2_EXPORT)
    } else if start.starts_with(b"<SALEAE>") || has_extension("sal") {
        Err(format!(
            "this is in a format of Saleae's own: {LOGIC_2_EXPORT}"
        ))
    } else if is_logic_1 || has_extension("logicdata") {
        Err(format!(
            "a .logicdata file is in a format of Saleae's own: {LOGIC_1_EXPORT}"
        ))
    } else if start.starts_with(b"\x1F\x8B") {
        open_text(MultiGzDecoder::new(Cursor::new(start).chain(file)))
    } else {
        open_text(Cursor::new(start).chain(file))
    };
    capture.map_err(|cause| format!("{path:?}, {cause}"))
}

fn start_of(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    input.take(START_BYTES).read_to_end(&mut start)?;
    Ok(start)
}

fn open_text(mut input: impl Read + 'static) -> Outcome<Box<dyn Capture>> {
    let start = start_of(&mut input).map_err(|error| format!("cannot read: {error}"))?;
    let is_csv = is_csv(&start);
    let input: Box<dyn Read> = Box::new(Cursor::new(start).chain(input));
    match is_csv {
        true => csv::open(BufReader::new(input)),
        false => vcd::open(BufReader::new(input)),
    }
}

/// Whether it has separators or a time column, and none of VCD's keywords.
fn is_csv(start: &[u8]) -> bool {
    // Without its zeros, UTF-16 is ASCII too.
    let ascii = start.iter().filter(|byte| matches!(byte, 1..0x80));
    let text: String = ascii
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    let has_table = text.contains([',', ';', '\t', '|']) || text.starts_with("time");
    let keywords = ["$end", "$var", "$comment", "$date", "$version"];
    has_table && !keywords.iter().any(|keyword| text.contains(keyword))
}
