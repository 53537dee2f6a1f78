//! From bytes to words: encodings, line ends and white space.

use std::io::{self, BufRead};

use super::Error;

/// Bounds the memory that a file can take. The longest real words are wide vectors' values.
const LONGEST_WORD: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct Words<R> {
    input: io::Bytes<R>,
    /// Joins two bytes, if the file is UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
    /// The rest of a UTF-16 character as UTF-8, last byte first.
    pending: Vec<u8>,
    previous: u8,
    line_ends: u64,
    pub word: Vec<u8>,
    /// The line that `word` is on.
    pub line: u64,
    /// Whether the file ended with no space after `word`, which may then be cut short.
    pub at_end: bool,
    is_put_back: bool,
}

impl<R: BufRead> Words<R> {
    pub fn new(mut input: R) -> Result<Self, Error> {
        let start = input.fill_buf().map_err(|error| Error::io(1, &error))?;
        let (mark, utf16): (_, Option<fn(_) -> _>) = match start {
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
            [1..0x80, 0, 1..0x80, 0, ..] => (0, Some(u16::from_le_bytes)),
            [0, 1..0x80, 0, 1..0x80, ..] => (0, Some(u16::from_be_bytes)),
            [b'P', b'K', 3, 4, ..] => {
                let cause =
                    "this is a zip archive, such as a .sr or .sal session: export it as VCD";
                return Err(Error::new(1, cause));
            }
            [0x1F, 0x8B, ..] => return Err(Error::new(1, "this is a gzip file: unpack it first")),
            _ => (0, None),
        };
        input.consume(mark);
        Ok(Self {
            input: input.bytes(),
            utf16,
            pending: Vec::new(),
            previous: 0,
            line_ends: 0,
            word: Vec::new(),
            line: 1,
            at_end: false,
            is_put_back: false,
        })
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(self.line, cause)
    }

    /// Reads the next word, and returns whether there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        if std::mem::take(&mut self.is_put_back) {
            return Ok(true);
        }
        self.word.clear();
        while let Some(byte) = self.byte()? {
            // 0x1A ends a DOS text file.
            if byte.is_ascii_whitespace() || byte == 0x1A {
                if !self.word.is_empty() {
                    return Ok(true);
                }
            } else if self.word.len() == LONGEST_WORD {
                return Err(self.error("this is not a VCD file: a word is over 1 MiB long"));
            } else {
                self.line = self.line_ends + 1;
                self.word.push(byte);
            }
        }
        self.at_end = true;
        Ok(!self.word.is_empty())
    }

    /// Makes `word` the next word too.
    pub fn put_back(&mut self) {
        self.is_put_back = true;
    }

    /// Hands over each word up to the `$end` of the section whose keyword was just read.
    pub fn section(&mut self, mut each: impl FnMut(&[u8])) -> Result<(), Error> {
        let (line, keyword) = (self.line, super::error::quoted(&self.word));
        while self.advance()? {
            let end = self.word.len().saturating_sub(4);
            let (text, is_last) = match self.word[end..].eq_ignore_ascii_case(b"$end") {
                true => (&self.word[..end], true),
                false => (&self.word[..], false),
            };
            if !text.is_empty() {
                each(text);
            }
            if is_last {
                return Ok(());
            }
        }
        let cause = format!("the file is truncated: {keyword} has no `$end`");
        Err(Error::new(line, cause))
    }

    /// Drops what follows `word` on its line.
    pub fn skip_line(&mut self) -> Result<(), Error> {
        while self.line_ends < self.line && self.byte()?.is_some() {}
        Ok(())
    }

    fn byte(&mut self) -> Result<Option<u8>, Error> {
        let byte = match self.utf16 {
            None => self.input.next().transpose(),
            Some(join) => self.transcoded(join),
        };
        let byte = byte.map_err(|error| Error::io(self.line, &error))?;
        if let Some(byte) = byte {
            self.line_ends += u64::from(byte == b'\r' || byte == b'\n' && self.previous != b'\r');
            self.previous = byte;
        }
        Ok(byte)
    }

    fn transcoded(&mut self, join: fn([u8; 2]) -> u16) -> io::Result<Option<u8>> {
        if self.pending.is_empty()
            && let (Some(first), Some(second)) = (self.input.next(), self.input.next())
        {
            let unit = char::from_u32(join([first?, second?]).into());
            let character = unit.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.pending
                .extend(character.encode_utf8(&mut [0; 4]).bytes().rev());
        }
        Ok(self.pending.pop())
    }
}
