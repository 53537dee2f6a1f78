//! sigrok's `.sr`: a zip archive of a `metadata` file and numbered chunks of raw samples.

use std::collections::HashMap;
use std::io::{self, Read, Seek};

use zip::ZipArchive;

use super::super::tape::{LATEST_NS, Recorder};
use super::capture::{Capture, Channel, Clock, among, rate_hz};
use crate::outcome::Outcome;

const MOST_METADATA_BYTES: u64 = 1 << 20;
const MOST_SAMPLE_BYTES: u64 = 64 << 30;
/// A sample has a bit for each channel.
const WIDEST_SAMPLE_BYTES: usize = 1024;
const BLOCK_BYTES: usize = 64 << 10;
/// Samples that do not change are passed over so many at a time.
const STRIDE: usize = 64;

struct Session<R> {
    archive: ZipArchive<R>,
    /// The archive's indexes of the chunks, in order.
    chunks: Vec<usize>,
    channels: Vec<Channel>,
    sample_bytes: usize,
    rate_hz: Option<f64>,
}

fn damaged(error: impl ToString) -> String {
    let cause = error.to_string();
    format!(
        "this zip archive is damaged or cut short: {}",
        cause.escape_debug()
    )
}

/// `saleae_export` is the advice for a `.sal`, which is a zip archive too.
pub fn open(file: impl Read + Seek + 'static, saleae_export: &str) -> Outcome<Box<dyn Capture>> {
    let mut archive = ZipArchive::new(file).map_err(damaged)?;
    if archive.index_for_name("meta.json").is_some() {
        return Err(format!(
            "a .sal file is in a format of Saleae's own: {saleae_export}"
        ));
    }
    let metadata = metadata(&mut archive)?;
    let value = |key: &str| metadata.get(key).map(String::as_str);
    let stem = value("capturefile").ok_or("the session has no logic channels")?;
    let sample_bytes = (value("unitsize").and_then(|size| size.parse().ok()))
        .filter(|size| (1..=WIDEST_SAMPLE_BYTES).contains(size))
        .ok_or(format!(
            "the session's `unitsize` is not 1 to {WIDEST_SAMPLE_BYTES} bytes"
        ))?;
    let channel = |bit| Some(Channel::named(value(&format!("probe{}", bit + 1))?, bit));
    Ok(Box::new(Session {
        chunks: chunks(&mut archive, stem)?,
        archive,
        channels: (0..8 * sample_bytes).filter_map(channel).collect(),
        sample_bytes,
        rate_hz: value("samplerate").and_then(rate_hz),
    }))
}

/// The `key=value` lines. Of several devices, the first counts.
fn metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Outcome<HashMap<String, String>> {
    let index = archive.index_for_name("metadata").ok_or(
        "this zip archive is no sigrok session: unpack it, or export the capture as VCD or CSV",
    )?;
    let mut bytes = Vec::new();
    let file = archive.by_index(index).map_err(damaged)?;
    (file.take(MOST_METADATA_BYTES).read_to_end(&mut bytes)).map_err(damaged)?;
    let text = String::from_utf8_lossy(&bytes);
    let pairs = text.lines().rev().filter_map(|line| line.split_once('='));
    Ok(pairs
        .map(|(key, value)| (key.trim().into(), value.trim().into()))
        .collect())
}

/// Old sessions have one chunk named `stem`, and later ones `stem-1` and so on.
fn chunks(archive: &mut ZipArchive<impl Read + Seek>, stem: &str) -> Outcome<Vec<usize>> {
    let chunk = |number: usize| archive.index_for_name(&format!("{stem}-{number}"));
    let numbered = (1..).map_while(chunk);
    let chunks: Vec<_> = archive
        .index_for_name(stem)
        .into_iter()
        .chain(numbered)
        .collect();
    if (chunks.len() + 2..=archive.len()).any(|number| chunk(number).is_some()) {
        return Err(damaged("a chunk of samples is missing"));
    }
    let mut total = 0_u64;
    for &chunk in &chunks {
        total = total.saturating_add(archive.by_index_raw(chunk).map_err(damaged)?.size());
    }
    match total {
        0 => Err("the session has no samples".into()),
        1..=MOST_SAMPLE_BYTES => Ok(chunks),
        _ => Err(format!(
            "the session unpacks to over {} GiB: save a shorter part",
            MOST_SAMPLE_BYTES >> 30
        )),
    }
}

impl<R: Read + Seek> Capture for Session<R> {
    fn clock(&self) -> Clock {
        Clock {
            tick_ns: 1.0,
            stated_rate_hz: self.rate_hz,
            lack: (self.rate_hz.is_none()).then_some("the session has no sample rate"),
        }
    }

    fn channels(&self, wanted: &dyn Fn(&str) -> bool, most: usize) -> Vec<Channel> {
        among(&self.channels, wanted, most)
    }

    fn record(&mut self, signals: &[usize], tape: &mut Recorder) -> Outcome<u64> {
        let mut samples = Samples::new(self.sample_bytes, signals, self.rate_hz);
        let mut block = Vec::new();
        for &chunk in &self.chunks {
            let mut chunk = self.archive.by_index(chunk).map_err(damaged)?;
            while fill(&mut block, &mut chunk).map_err(damaged)? {
                // A sample may go on in the next block.
                let whole = block.len() - block.len() % self.sample_bytes;
                samples.record(&block[..whole], tape)?;
                block.drain(..whole);
            }
        }
        samples.time_ns()
    }
}

/// Adds to `block`, and returns whether there was anything to add.
fn fill(block: &mut Vec<u8>, input: &mut impl Read) -> io::Result<bool> {
    Ok(input.take(BLOCK_BYTES as u64).read_to_end(block)? != 0)
}

/// Finds the edges in a stream of samples.
struct Samples<'a> {
    signals: &'a [usize],
    /// The bits of a sample that are in use.
    mask: Vec<u8>,
    last: Vec<u8>,
    count: u64,
    period_ns: f64,
}

impl<'a> Samples<'a> {
    fn new(sample_bytes: usize, signals: &'a [usize], rate_hz: Option<f64>) -> Self {
        let mut mask = vec![0; sample_bytes];
        for signal in signals {
            mask[signal / 8] |= 1 << (signal % 8);
        }
        Self {
            signals,
            mask,
            last: vec![0; sample_bytes],
            count: 0,
            period_ns: rate_hz.map_or(1.0, |hz| 1e9 / hz),
        }
    }

    fn time_ns(&self) -> Outcome<u64> {
        let ns = (self.count as f64 * self.period_ns).round() as u64;
        (ns <= LATEST_NS)
            .then_some(ns)
            .ok_or("the session lasts over 73 years".into())
    }

    fn record(&mut self, block: &[u8], tape: &mut Recorder) -> Outcome {
        let width = self.mask.len();
        for run in block.chunks(STRIDE * width) {
            let is_still = run[width..] == run[..run.len() - width];
            let looked_at = if is_still { &run[..width] } else { run };
            for sample in looked_at.chunks(width) {
                self.take(sample, tape)?;
            }
            self.count += ((run.len() - looked_at.len()) / width) as u64;
        }
        Ok(())
    }

    fn take(&mut self, sample: &[u8], tape: &mut Recorder) -> Outcome {
        let moves = |byte: usize| (sample[byte] ^ self.last[byte]) & self.mask[byte] != 0;
        if self.count == 0 || (0..sample.len()).any(moves) {
            let time_ns = self.time_ns()?;
            for (track, signal) in self.signals.iter().enumerate() {
                tape.set(
                    time_ns,
                    track,
                    Some(sample[signal / 8] >> (signal % 8) & 1 == 1),
                )?;
            }
            self.last.copy_from_slice(sample);
        }
        self.count += 1;
        Ok(())
    }
}
