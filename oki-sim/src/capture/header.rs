//! The declarations: timescale, scopes and variables.

use std::collections::HashMap;
use std::io::BufRead;

use super::error::{printable, quoted};
use super::names::{Names, Variable};
use super::words::Words;
use super::{Error, FS_PER_NS};

/// Wider vectors are memories, not buses, and give no channels.
const WIDEST_BUS: usize = 64;
/// More words than any declaration has.
const LONGEST_DECLARATION: usize = 64;
/// These two bound the memory that a header can take.
const MOST_DECLARATIONS: usize = 500_000;
const MOST_NAME_BYTES: usize = 64 << 20;

#[derive(Debug, Default)]
pub(super) struct Header {
    /// `None` without a `$timescale`.
    pub tick_fs: Option<u128>,
    pub sample_rate_hz: Option<f64>,
    pub names: Names,
    pub variables: HashMap<Box<[u8]>, Variable>,
    signals: usize,
    declarations: usize,
    name_bytes: usize,
}

impl Header {
    pub fn read(words: &mut Words<impl BufRead>) -> Result<Self, Error> {
        let mut header = Self::default();
        find_first_keyword(words)?;
        loop {
            let keyword = words.word.to_ascii_lowercase();
            // Some simulators go on to the changes with no `$enddefinitions`.
            let is_change = !keyword.starts_with(b"$") || keyword.starts_with(b"$dump");
            if is_change && !header.variables.is_empty() {
                words.put_back();
                return Ok(header);
            } else if is_change {
                let word = quoted(&words.word);
                return Err(words.error(format!("{word} comes before any `$var`")));
            }
            let mut parts = Vec::new();
            words.section(|word| {
                if parts.len() < LONGEST_DECLARATION {
                    parts.push(word.to_vec());
                }
            })?;
            if keyword == b"$enddefinitions" {
                return Ok(header);
            }
            (header.take(&keyword, &parts)).map_err(|cause| words.error(cause))?;
            if !words.advance()? {
                return Err(words.error("the file is truncated: it ends before `$enddefinitions`"));
            }
        }
    }

    fn take(&mut self, keyword: &[u8], parts: &[Vec<u8>]) -> Result<(), String> {
        match keyword {
            b"$timescale" => self.set_timescale(&parts.concat())?,
            b"$var" => {
                self.count(parts)?;
                self.declare(parts)?;
            }
            b"$scope" => {
                self.count(parts)?;
                let name = parts.get(1..).unwrap_or_default().join(&b' ');
                self.names.open_scope(printable(&name));
            }
            b"$upscope" => self.names.close_scope(),
            _ => self.sample_rate_hz = self.sample_rate_hz.or(stated_rate(parts)),
        }
        Ok(())
    }

    fn count(&mut self, parts: &[Vec<u8>]) -> Result<(), String> {
        self.declarations += 1;
        self.name_bytes += parts.iter().map(Vec::len).sum::<usize>();
        match self.declarations <= MOST_DECLARATIONS && self.name_bytes <= MOST_NAME_BYTES {
            true => Ok(()),
            false => Err(format!(
                "the header has over {MOST_DECLARATIONS} variables and scopes, or over {} MiB of \
                 them: dump only the scope with the display's pins",
                MOST_NAME_BYTES >> 20
            )),
        }
    }

    fn set_timescale(&mut self, text: &[u8]) -> Result<(), String> {
        let lower = String::from_utf8_lossy(text).to_lowercase();
        let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(0));
        let unit_fs = match unit {
            "s" | "sec" => 1_000_000_000 * FS_PER_NS,
            "ms" => 1_000_000 * FS_PER_NS,
            "us" | "µs" | "μs" => 1_000 * FS_PER_NS,
            "ns" => FS_PER_NS,
            "ps" => 1_000,
            "fs" => 1,
            _ => 0,
        };
        let tick = super::scaled(number.as_bytes(), unit_fs).filter(|&tick| tick != 0);
        let tick = tick.ok_or_else(|| {
            let text = quoted(text);
            format!("the timescale {text} is not a positive number of s, ms, us, ns, ps or fs")
        })?;
        self.tick_fs = Some(tick);
        Ok(())
    }

    fn declare(&mut self, parts: &[Vec<u8>]) -> Result<(), String> {
        let [kind, width, code, name @ ..] = parts else {
            return Err("`$var` needs a type, a width, a code and a name".into());
        };
        if name.is_empty() || name.iter().any(|word| word.eq_ignore_ascii_case(b"$var")) {
            return Err("`$var` needs a name, and then `$end`".into());
        }
        let width: usize = (printable(width).parse())
            .map_err(|_| format!("the width {} is not a number", quoted(width)))?;
        let kind = kind.to_ascii_lowercase();
        let is_logic = !matches!(&kind[..], b"real" | b"realtime" | b"string" | b"event");
        let fresh = Variable {
            first: self.signals,
            width: if is_logic && width <= WIDEST_BUS {
                width
            } else {
                0
            },
        };
        // A code that is declared again is the same signal under another name.
        let variable = *self.variables.entry(code[..].into()).or_insert(fresh);
        self.signals = self.signals.max(variable.first + variable.width);

        if variable.width != 0 {
            self.names.declare(printable(&name.join(&b' ')), variable);
        }
        Ok(())
    }
}

/// Skips lines such as the `META samplerate` that sigrok-cli puts first.
fn find_first_keyword(words: &mut Words<impl BufRead>) -> Result<(), Error> {
    const MOST_LINES: u64 = 20;
    let mut first = None;
    while words.advance()? {
        if let [b'$', b'a'..=b'z' | b'A'..=b'Z', ..] = words.word[..] {
            return Ok(());
        }
        let (line, _) = first.get_or_insert_with(|| (words.line, quoted(&words.word)));
        if words.line > *line + MOST_LINES {
            break;
        }
        words.skip_line()?;
    }
    Err(match first {
        None => Error::new(1, "the file is empty"),
        Some((line, word)) => Error::new(
            line,
            format!(
                "this is not a VCD file: it starts with {word}, not a keyword like `$timescale`"
            ),
        ),
    })
}

/// The rate in sigrok's comment, `Acquisition with 8/8 channels at 24 MHz`.
fn stated_rate(parts: &[Vec<u8>]) -> Option<f64> {
    let text = printable(&parts.join(&b' ')).to_lowercase();
    let mut words = text.split_once("channels at ")?.1.split(' ');
    let number: f64 = words.next()?.parse().ok()?;
    let units = [("hz", 1.0), ("khz", 1e3), ("mhz", 1e6), ("ghz", 1e9)];
    let unit = words.next()?;
    let hz = number * units.iter().find(|(name, _)| *name == unit)?.1;
    (hz >= 1.0 && hz.is_finite()).then_some(hz)
}
