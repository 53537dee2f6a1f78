//! CSV as Saleae's Logic and sigrok write it: a row for each change or for each sample.

mod layout;
mod lines;
mod values;

use std::io::BufRead;

use layout::{Layout, is_remark};
use lines::{Cells, Lines};

use super::super::tape::{LATEST_NS, Recorder};
use super::capture::{Capture, Channel, Clock, among};
use crate::outcome::Outcome;

/// A first time that is later, or negative, becomes time 0.
const LATEST_START_NS: i128 = 86_400_000_000_000;

struct Table<R> {
    lines: Lines<R>,
    layout: Layout,
    rows: u64,
    origin_ns: Option<i128>,
    time_ns: u64,
}

pub fn open(input: impl BufRead + 'static) -> Outcome<Box<dyn Capture>> {
    let mut lines = Lines::new(input)?;
    Ok(Box::new(Table {
        layout: Layout::read(&mut lines)?,
        lines,
        rows: 0,
        origin_ns: None,
        time_ns: 0,
    }))
}

fn quoted(cell: &[u8]) -> String {
    let start = String::from_utf8_lossy(&cell[..cell.len().min(40)]);
    format!("`{}`", start.escape_debug())
}

impl<R: BufRead> Capture for Table<R> {
    fn clock(&self) -> Clock {
        self.layout.clock
    }

    fn channels(&self, wanted: &dyn Fn(&str) -> bool, most: usize) -> Vec<Channel> {
        among(&self.layout.channels, wanted, most)
    }

    fn record(&mut self, signals: &[usize], tape: &mut Recorder) -> Outcome<u64> {
        let mut cells = Cells::new(self.layout.separator);
        let mut last_row = Vec::new();
        loop {
            // sigrok writes every sample, and most are like the last.
            if self.lines.line == last_row && !last_row.is_empty() {
                self.rows += 1;
            } else if !is_remark(&self.lines.line) {
                let row = cells.split(&self.lines.line);
                (self.take(row, signals, tape)).map_err(|cause| self.lines.error(cause))?;
                self.rows += 1;
                last_row.clone_from(&self.lines.line);
            }
            if !self.lines.advance()? {
                let last_sample = self
                    .layout
                    .time_column
                    .is_none()
                    .then(|| self.row_time_ns());
                return Ok(last_sample.map_or(self.time_ns, |ns| ns.min(LATEST_NS.into()) as u64));
            }
        }
    }
}

impl<R> Table<R> {
    fn row_time_ns(&self) -> i128 {
        (self.rows as f64 * self.layout.unit_ns).round() as i128
    }

    fn take(&mut self, row: Vec<&[u8]>, signals: &[usize], tape: &mut Recorder) -> Outcome {
        let Layout {
            columns,
            separator,
            time_column,
            ..
        } = self.layout;
        // A decimal comma splits the time, where the separator is a comma too.
        let is_split = (row.len(), separator, time_column) == (columns + 1, b',', Some(0))
            && !row[0].contains(&b'.');
        let time = is_split.then(|| row[..2].join(&b'.'));
        let row = match &time {
            Some(time) => [&[&time[..]], &row[2..]].concat(),
            None => row,
        };
        if row.len() != columns {
            return Err(format!(
                "the row has {} cells, and the header {columns}",
                row.len()
            ));
        }
        self.set_time(time_column.map(|column| row[column]))?;
        for (track, &column) in signals.iter().enumerate() {
            let level = values::level(row[column]).ok_or_else(|| {
                let (cell, column) = (quoted(row[column]), column + 1);
                format!("{cell} in column {column} is not 0, 1 or X: export digital channels")
            })?;
            tape.set(self.time_ns, track, level)?;
        }
        Ok(())
    }

    fn set_time(&mut self, cell: Option<&[u8]>) -> Outcome {
        let fault = |problem| format!("the time {} {problem}", quoted(cell.unwrap_or_default()));
        let ns = match cell {
            Some(cell) => values::time_ns(cell, self.layout.unit_ns)
                .ok_or_else(|| fault("is no number and no ISO 8601 date"))?,
            None => self.row_time_ns(),
        };
        let is_relative = (0..LATEST_START_NS).contains(&ns);
        let ns = ns
            - *self
                .origin_ns
                .get_or_insert(if is_relative { 0 } else { ns });
        if ns < self.time_ns.into() {
            return Err(fault("goes backwards"));
        } else if ns > LATEST_NS.into() {
            return Err(fault("overflows: it is over 73 years"));
        }
        self.time_ns = ns as u64;
        Ok(())
    }
}
