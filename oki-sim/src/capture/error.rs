//! Why a capture cannot be read, in words that are safe to print.

use std::{fmt, io};

/// A file that is not a readable VCD. `Display` gives the line and the cause.
#[derive(Debug)]
pub struct Error {
    line: u64,
    cause: String,
}

impl Error {
    pub(super) fn new(line: u64, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self { line, cause }
    }

    pub(super) fn io(line: u64, error: &io::Error) -> Self {
        Self::new(line, format!("cannot read: {error}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for Error {}

/// Text from the file, with control and invisible characters spelt out as `\u{1b}`.
pub(super) fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for character in String::from_utf8_lossy(bytes).chars() {
        match character {
            '\\' | '\'' | '"' => text.push(character),
            _ => text.extend(character.escape_debug()),
        }
    }
    text
}

/// The start of a word, for a message.
pub(super) fn quoted(word: &[u8]) -> String {
    const SHOWN: usize = 40;
    match word.get(..SHOWN) {
        Some(start) => format!("`{}…`", printable(start)),
        None => format!("`{}`", printable(word)),
    }
}
