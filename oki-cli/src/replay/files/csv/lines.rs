//! From bytes to lines and cells: encodings, line ends and quotes.

use std::io::{self, BufRead};

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::outcome::Outcome;

/// Bounds the memory that a file can take.
const LONGEST_LINE: usize = 1 << 20;

pub struct Lines<R> {
    input: R,
    /// Joins two bytes, if the file is UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
    after_return: bool,
    /// The last line, without its end.
    pub line: Vec<u8>,
    pub number: u64,
}

impl<R: BufRead> Lines<R> {
    pub fn new(mut input: R) -> Outcome<Self> {
        let start = input
            .fill_buf()
            .map_err(|error| format!("cannot read: {error}"))?;
        let (mark, utf16): (_, Option<fn(_) -> _>) = match start {
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
            [1..0x80, 0, 1..0x80, 0, ..] => (0, Some(u16::from_le_bytes)),
            [0, 1..0x80, 0, 1..0x80, ..] => (0, Some(u16::from_be_bytes)),
            _ => (0, None),
        };
        input.consume(mark);
        Ok(Self {
            input,
            utf16,
            after_return: false,
            line: Vec::new(),
            number: 0,
        })
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> String {
        format!("line {}: {cause}", self.number)
    }

    /// Reads the next line, and returns whether there is one.
    pub fn advance(&mut self) -> Outcome<bool> {
        self.line.clear();
        self.number += 1;
        loop {
            let end = self.read_some();
            match end.map_err(|error| self.error(format_args!("cannot read: {error}")))? {
                _ if self.line.len() > LONGEST_LINE => {
                    return Err(self.error("this is not a CSV file: a line is over 1 MiB long"));
                }
                Piece::Text => self.after_return = false,
                Piece::End(b'\n') if self.after_return && self.line.is_empty() => {
                    self.after_return = false;
                }
                Piece::End(byte) => {
                    self.after_return = byte == b'\r';
                    return Ok(true);
                }
                Piece::Nothing => return Ok(!self.line.is_empty()),
            }
        }
    }

    /// Adds text to `line`, up to a line end at most.
    fn read_some(&mut self) -> io::Result<Piece> {
        let buffer = self.input.fill_buf()?;
        if buffer.is_empty() {
            return Ok(Piece::Nothing);
        }
        if let Some(join) = self.utf16 {
            let mut pair = [0; 2];
            self.input.read_exact(&mut pair)?;
            let letter = char::from_u32(join(pair).into()).unwrap_or(char::REPLACEMENT_CHARACTER);
            if matches!(letter, '\r' | '\n') {
                return Ok(Piece::End(letter as u8));
            }
            self.line.extend(letter.encode_utf8(&mut [0; 4]).bytes());
            return Ok(Piece::Text);
        }
        // 0x1A ends a DOS text file.
        let end = buffer
            .iter()
            .position(|byte| matches!(byte, b'\r' | b'\n' | 0x1A));
        let piece = end.map_or(Piece::Text, |end| Piece::End(buffer[end]));
        self.line
            .extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
        let used = end.map_or(buffer.len(), |end| end + 1);
        self.input.consume(used);
        Ok(piece)
    }
}

enum Piece {
    Text,
    End(u8),
    Nothing,
}

/// Splits lines at one separator.
pub struct Cells {
    parser: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Cells {
    pub fn new(separator: u8) -> Self {
        Self {
            parser: ReaderBuilder::new().delimiter(separator).build(),
            text: Vec::new(),
            ends: Vec::new(),
        }
    }

    /// The cells, trimmed, without the empty ones at the end.
    pub fn split(&mut self, mut line: &[u8]) -> Vec<&[u8]> {
        self.parser.reset();
        self.ends.clear();
        self.text.resize(line.len() + 1, 0);
        let mut end = 0;
        loop {
            let (result, read, written) = self.parser.read_field(line, &mut self.text[end..]);
            (line, end) = (&line[read..], end + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => self.ends.push(end),
                ReadFieldResult::End | ReadFieldResult::OutputFull => break,
            }
        }
        let starts = [0].iter().chain(&self.ends);
        let cells = starts
            .zip(&self.ends)
            .map(|(&start, &end)| self.text[start..end].trim_ascii());
        let mut cells: Vec<_> = cells.collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}
