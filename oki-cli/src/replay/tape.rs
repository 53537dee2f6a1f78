//! The changes of the wires in use. A file is parsed once, onto a tape, which is then played as
//! often as the fitting needs. A long one goes to a temporary file, so that memory stays flat.

use std::cell::{Cell, RefCell};
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::progress::Progress;
use crate::outcome::Outcome;

const MOST_IN_MEMORY: usize = 256 << 10;
/// Bounds the temporary file, at 1 GB.
const MOST_CHANGES: u64 = 100_000_000;
/// The time, the track and the level.
const CHANGE_BYTES: usize = 10;
const LEVELS: [Option<bool>; 3] = [Some(false), Some(true), None];
/// 73 years, which leaves the simulation's clock room for its sums.
pub const LATEST_NS: u64 = 1 << 61;
pub const MOST_TRACKS: usize = 256;

#[derive(Clone, Copy)]
pub struct Change {
    pub time_ns: u64,
    pub track: usize,
    /// `None` for x and z.
    pub level: Option<bool>,
}

pub struct Recorder {
    spool: BufWriter<SpooledTempFile>,
    levels: [Option<bool>; MOST_TRACKS],
    changes: u64,
    start_ns: Option<u64>,
}

pub struct Tape {
    spool: RefCell<SpooledTempFile>,
    changes: u64,
    passes: Cell<u32>,
    pub start_ns: u64,
    pub end_ns: u64,
}

fn failure(error: io::Error) -> String {
    let folder = std::env::temp_dir();
    format!("cannot keep the edges in a temporary file in {folder:?}: {error}")
}

impl Recorder {
    pub fn new() -> Self {
        Self {
            spool: BufWriter::new(SpooledTempFile::new(MOST_IN_MEMORY)),
            levels: [None; MOST_TRACKS],
            changes: 0,
            start_ns: None,
        }
    }

    /// Notes a level, unless the track has it already. Times must not go backwards.
    pub fn set(&mut self, time_ns: u64, track: usize, level: Option<bool>) -> Outcome {
        self.start_ns.get_or_insert(time_ns);
        if std::mem::replace(&mut self.levels[track], level) == level {
            return Ok(());
        }
        self.changes += 1;
        if self.changes > MOST_CHANGES {
            return Err(format!(
                "the channels in use have over {MOST_CHANGES} edges: save a shorter part"
            ));
        }
        let mut bytes = [0; CHANGE_BYTES];
        bytes[..8].copy_from_slice(&time_ns.to_le_bytes());
        bytes[8..].copy_from_slice(&[track as u8, level.map_or(2, u8::from)]);
        self.spool.write_all(&bytes).map_err(failure)
    }

    pub fn finish(self, end_ns: u64) -> Outcome<Tape> {
        let spool = self.spool.into_inner();
        Ok(Tape {
            spool: spool.map_err(|error| failure(error.into_error()))?.into(),
            changes: self.changes,
            passes: Cell::new(0),
            start_ns: self.start_ns.unwrap_or(0),
            end_ns,
        })
    }
}

impl Tape {
    pub fn play(&self, shows_progress: bool, mut each: impl FnMut(Change) -> Outcome) -> Outcome {
        let mut spool = self.spool.borrow_mut();
        spool.rewind().map_err(failure)?;
        self.passes.set(self.passes.get() + 1);
        let activity = shows_progress.then(|| format!("playing, pass {}", self.passes.get()));
        let total = self.changes * CHANGE_BYTES as u64;
        let mut input = BufReader::new(Progress::new(&mut *spool, total, activity));
        for _ in 0..self.changes {
            let mut bytes = [0; CHANGE_BYTES];
            input.read_exact(&mut bytes).map_err(failure)?;
            let [time @ .., track, level] = bytes;
            each(Change {
                time_ns: u64::from_le_bytes(time),
                track: track.into(),
                level: LEVELS[usize::from(level)],
            })?;
        }
        Ok(())
    }
}
