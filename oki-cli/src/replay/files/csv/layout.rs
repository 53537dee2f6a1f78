//! What comes before the first row of samples: sigrok's comments and the columns' labels.

use std::io::BufRead;

use super::super::capture::{Channel, Clock, rate_hz};
use super::lines::{Cells, Lines};
use super::values::{date, level, time_ns};
use crate::outcome::Outcome;

/// In this order, a decimal comma is not taken for a separator.
const SEPARATORS: [u8; 5] = *b";\t|, ";
/// Lines of text before the first row, comments aside.
const MOST_TITLES: usize = 20;
const UNITS_NS: [(&[&str], f64); 5] = [
    (&["s", "sec", "seconds"], 1e9),
    (&["ms", "milliseconds"], 1e6),
    (&["us", "µs", "μs", "microseconds"], 1e3),
    (&["ns", "nanoseconds"], 1.0),
    (&["ps", "picoseconds"], 1e-3),
];

pub struct Layout {
    pub separator: u8,
    pub columns: usize,
    /// With none, each row is a sample.
    pub time_column: Option<usize>,
    /// Of the time column, or else of a row.
    pub unit_ns: f64,
    /// Each one's signal is its column.
    pub channels: Vec<Channel>,
    pub clock: Clock,
}

/// What sigrok's comments say.
#[derive(Default)]
struct Comments {
    names: Vec<String>,
    rate_hz: Option<f64>,
    /// libsigrok 0.5 adds up a period that it has rounded down: 2 µs at 400 kHz.
    truncates_period: bool,
}

/// Whether a line holds no sample and no label. sigrok-cli mixes its messages with its output.
pub fn is_remark(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    let text = line.strip_prefix(b"\"").unwrap_or(line);
    let is_analogue = matches!(text, [b'A', b'0'..=b'9', b':', ..]);
    let marks = ["# ", "; ", "META ", "FRAME-"];
    is_analogue
        || marks.iter().any(|mark| text.starts_with(mark.as_bytes()))
        || line
            .iter()
            .all(|byte| SEPARATORS.contains(byte) || *byte == b'"')
}

impl Comments {
    fn take(&mut self, line: &str) {
        let line = line.trim_end_matches([',', ';', '\t', '"', ' ']);
        self.truncates_period |= line.contains("libsigrok 0.5.");
        let Some((key, value)) = line.split_once(':') else {
            return;
        };
        let key = key.to_lowercase().replace(' ', "");
        if key.contains("samplerate") {
            self.rate_hz = rate_hz(value);
        } else if key.contains("channels(") {
            let names = value.split([',', ';', '\t']);
            self.names = names
                .map(|name| name.trim_matches([' ', '"']).into())
                .collect();
        }
    }

    /// The unit of the times that sigrok writes: the largest that a sample period holds.
    fn unit_ns(&self) -> Option<f64> {
        let period_ns = 1e9 / self.rate_hz?;
        let mut units = UNITS_NS.iter().map(|(_, ns)| *ns);
        let unit_ns = units.find(|&ns| ns <= period_ns * 1.000_001)?;
        Some(match self.truncates_period {
            true => period_ns / (period_ns / unit_ns + 1e-6).floor(),
            false => unit_ns,
        })
    }
}

/// The separator at which a line is a row of samples.
fn separator_of(line: &[u8], comments: &Comments) -> Option<u8> {
    SEPARATORS.into_iter().find(|&separator| {
        let mut cells = Cells::new(separator);
        let cells = cells.split(line);
        let is_value = |cell: &&[u8]| level(cell).is_some() || time_ns(cell, 1.0).is_some();
        // Some analysers name their channels 0, 1, 2.
        let are_names = cells
            .iter()
            .copied()
            .eq(comments.names.iter().map(String::as_bytes));
        cells.len() >= 2 && cells.iter().all(is_value) && !are_names
    })
}

/// The separator at which `labels` has a time column, and `line` a cell under each label. Whatever
/// those cells hold, the line is then the first row.
fn separator_under(labels: &[u8], line: &[u8]) -> Option<u8> {
    let mut separators = SEPARATORS
        .into_iter()
        .filter(|&separator| separator != b' ');
    separators.find(|&separator| {
        let mut cells = Cells::new(separator);
        let count = cells.split(line).len();
        let labels = cells.split(labels);
        let has_time = labels
            .iter()
            .any(|label| is_time(&String::from_utf8_lossy(label)));
        has_time && count >= 2 && count == labels.len()
    })
}

fn words(label: &str) -> impl Iterator<Item = String> {
    let words = label.split(|letter: char| !letter.is_alphabetic());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn unit_in(label: &str) -> Option<f64> {
    let unit = |word: String| {
        UNITS_NS
            .iter()
            .find(|(names, _)| names.contains(&&word[..]))
    };
    words(label).find_map(unit).map(|(_, ns)| *ns)
}

fn is_unnamed(label: &str) -> bool {
    label.eq_ignore_ascii_case("logic")
}

fn is_time(label: &str) -> bool {
    words(label).next().is_some_and(|word| {
        matches!(&word[..], "time" | "timestamp" | "samples") || word.ends_with("seconds")
    })
}

impl Layout {
    /// Reads up to the first row of samples, which stays in `lines`.
    pub fn read(lines: &mut Lines<impl BufRead>) -> Outcome<Self> {
        let (mut comments, mut labels, mut titles) = (Comments::default(), Vec::new(), 0);
        while titles <= MOST_TITLES && lines.advance()? {
            if is_remark(&lines.line) {
                comments.take(&String::from_utf8_lossy(&lines.line));
            } else if let Some(separator) = separator_under(&labels, &lines.line)
                .or_else(|| separator_of(&lines.line, &comments))
            {
                let layout = Self::new(separator, &labels, &lines.line, &comments);
                return layout.map_err(|cause| lines.error(cause));
            } else {
                labels.clone_from(&lines.line);
                titles += 1;
            }
        }
        Err(
            "this is no VCD file, and no CSV with rows of a time and levels. From Saleae's Logic, \
             export the raw data, not an analyser's table"
                .into(),
        )
    }

    fn new(separator: u8, labels: &[u8], row: &[u8], comments: &Comments) -> Outcome<Self> {
        let mut cells = Cells::new(separator);
        let text = |cell: &[u8]| String::from_utf8_lossy(cell).into_owned();
        let mut names: Vec<_> = cells.split(labels).into_iter().map(text).collect();
        let row = cells.split(row);
        let mut time_column = names.iter().position(|name| is_time(name));
        let time_label = time_column.map(|column| names[column].clone());

        // By default sigrok labels each column `logic`, and has the names in a comment.
        if !comments.names.is_empty() && (names.is_empty() || names.iter().any(|it| is_unnamed(it)))
        {
            time_column = (row.len() > comments.names.len()).then_some(0);
            names = (time_column.map(|_| String::new()).into_iter())
                .chain(comments.names.clone())
                .collect();
        } else if names.is_empty() || names.iter().filter(|it| is_unnamed(it)).count() > 1 {
            return Err(
                "the columns have no names: add a first line such as `Time [s],RS,E`".into(),
            );
        }

        let first_time = time_column.and_then(|column| row.get(column).copied());
        let unit_ns = match first_time {
            None => comments.rate_hz.map(|hz| 1e9 / hz),
            Some(time) if date(time).is_some() => Some(1.0),
            Some(_) if comments.truncates_period => comments.unit_ns(),
            Some(_) => time_label
                .as_deref()
                .and_then(unit_in)
                .or(comments.unit_ns()),
        };
        let is_channel = |(column, _): &(usize, &String)| Some(*column) != time_column;
        let channels = names.iter().enumerate().filter(is_channel);
        Ok(Self {
            separator,
            columns: names.len(),
            time_column,
            // With no unit only the order counts, and times may be seconds with nine decimals.
            unit_ns: unit_ns.unwrap_or(if time_column.is_some() { 1e9 } else { 1.0 }),
            channels: channels
                .map(|(column, name)| Channel::named(name, column))
                .collect(),
            clock: Clock {
                tick_ns: 1.0,
                stated_rate_hz: comments.rate_hz,
                lack: unit_ns.is_none().then_some(match time_column {
                    Some(_) => "the time column has no unit, as in `Time [s]`",
                    None => "the file has no column `Time [s]` and no sample rate",
                }),
            },
        })
    }
}
