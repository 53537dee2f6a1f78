//! The declarations: timescale, scopes and variables.

use std::collections::HashMap;
use std::io::BufRead;

use super::error::{printable, quoted};
use super::words::Words;
use super::{Channel, Error, FS_PER_NS};

/// Wider vectors are memories, not buses, and give no channels.
const WIDEST_BUS: usize = 64;
/// More words than any declaration has.
const LONGEST_DECLARATION: usize = 64;

/// The bits that one identifier code stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variable {
    /// The signal of its rightmost bit.
    pub first: usize,
    /// 0 if it gives no channels.
    pub width: usize,
}

#[derive(Debug, Default)]
pub(super) struct Header {
    pub tick_fs: u128,
    pub sample_rate_hz: Option<f64>,
    pub channels: Vec<Channel>,
    pub variables: HashMap<Vec<u8>, Variable>,
    signals: usize,
    scopes: Vec<String>,
}

impl Header {
    pub fn read(words: &mut Words<impl BufRead>) -> Result<Self, Error> {
        let mut header = Self::default();
        find_first_keyword(words)?;
        loop {
            let keyword = words.word.to_ascii_lowercase();
            if !keyword.starts_with(b"$") {
                let word = quoted(&words.word);
                return Err(words.error(format!(
                    "{word} comes before `$enddefinitions`, and is no declaration"
                )));
            }
            let mut parts = Vec::new();
            words.section(|word| {
                if parts.len() < LONGEST_DECLARATION {
                    parts.push(word.to_vec());
                }
            })?;
            match &keyword[1..] {
                b"enddefinitions" if header.tick_fs == 0 => {
                    return Err(
                        words.error("the header has no `$timescale`, so times have no unit")
                    );
                }
                b"enddefinitions" => return Ok(header),
                b"timescale" => header.set_timescale(&parts.concat()),
                b"var" => header.declare(&parts),
                _ => {
                    header.note(&keyword, &parts);
                    Ok(())
                }
            }
            .map_err(|cause| words.error(cause))?;
            if !words.advance()? {
                return Err(words.error("the file is truncated: it ends before `$enddefinitions`"));
            }
        }
    }

    fn note(&mut self, keyword: &[u8], parts: &[Vec<u8>]) {
        match keyword {
            b"$scope" => {
                let name = parts.get(1..).unwrap_or_default().join(&b' ');
                self.scopes.push(printable(&name));
            }
            b"$upscope" => drop(self.scopes.pop()),
            _ => self.sample_rate_hz = self.sample_rate_hz.or(stated_rate(parts)),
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
        self.tick_fs = tick.ok_or_else(|| {
            let text = quoted(text);
            format!("the timescale {text} is not a positive number of s, ms, us, ns, ps or fs")
        })?;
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
        let variable = *self.variables.entry(code.clone()).or_insert(fresh);
        self.signals = self.signals.max(variable.first + variable.width);

        let name = printable(&name.join(&b' '));
        let (stem, range) = split_range(&name);
        let scope: String = self.scopes.iter().map(|name| format!("{name}.")).collect();
        for bit in 0..variable.width {
            let name = match range {
                None if variable.width == 1 => name.clone(),
                None => format!("{stem}[{bit}]"),
                Some((left, right)) if left < right => format!("{stem}[{}]", right - bit as i64),
                Some((_, right)) => format!("{stem}[{}]", right + bit as i64),
            };
            self.channels.push(Channel {
                path: format!("{scope}{name}"),
                name_start: scope.len(),
                signal: variable.first + bit,
            });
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

/// Splits `DB [7:4]` or `DB[3]` into the name and the left and right index.
fn split_range(name: &str) -> (&str, Option<(i64, i64)>) {
    let split = || {
        let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':').unwrap_or((range, range));
        let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
        Some((stem.trim_end(), Some((index(left)?, index(right)?))))
    };
    split().unwrap_or((name, None))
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
