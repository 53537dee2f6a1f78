//! A line on the terminal that says how far a long read has come.

use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::time::{Duration, Instant};

/// Shorter runs show nothing, and the line changes no more often.
const PAUSE: Duration = Duration::from_millis(300);

/// A reader that reports on standard error, if that is a terminal, and wipes its line when dropped.
pub struct Progress<R> {
    inner: R,
    activity: Option<String>,
    done: u64,
    /// 0 if unknown, as for a pipe.
    total: u64,
    shown_at: Instant,
    shown_width: usize,
}

impl<R> Progress<R> {
    /// With no `activity`, it stays silent.
    pub fn new(inner: R, total: u64, activity: Option<String>) -> Self {
        Self {
            inner,
            activity: activity.filter(|_| io::stderr().is_terminal()),
            done: 0,
            total,
            shown_at: Instant::now(),
            shown_width: 0,
        }
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.done += count as u64;
        if let Some(activity) = &self.activity
            && self.shown_at.elapsed() >= PAUSE
        {
            let line = match (self.done * 100).checked_div(self.total) {
                Some(percent) => format!("{activity}: {}%", percent.min(100)),
                None => format!("{activity}: {} MB", self.done / 1_000_000),
            };
            let _ = write!(io::stderr(), "\r{line}");
            (self.shown_at, self.shown_width) = (Instant::now(), line.len());
        }
        Ok(count)
    }
}

impl<R: Seek> Seek for Progress<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }
}

impl<R> Drop for Progress<R> {
    fn drop(&mut self) {
        if self.shown_width != 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.shown_width));
        }
    }
}
