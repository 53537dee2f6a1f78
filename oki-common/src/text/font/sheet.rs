//! Reads the font's picture files while compiling; none of this reaches the firmware.
//!
//! A file is a series of strips: a line of characters, then seven lines with their pictures
//! side by side.

const HEIGHT: usize = 7;
const WIDTH: usize = 5;

pub(super) type Columns = [u8; WIDTH];

/// `N` characters, and the columns of each.
pub(super) struct Sheet<const N: usize> {
    pub characters: [u16; N],
    pub pictures: [Columns; N],
}

impl<const N: usize> Sheet<N> {
    /// Fails the build on a malformed file. Call it only to initialize a constant.
    pub const fn parse(text: &str) -> Self {
        let mut sheet = Self {
            characters: [0; N],
            pictures: [[0; WIDTH]; N],
        };
        let (mut named, mut strip_start, mut index, mut y) = (0, 0, 0, 0);
        let mut text = text.as_bytes().trim_ascii();
        while !text.is_empty() {
            let mut length = 0;
            while length < text.len() && !text[length].is_ascii_whitespace() {
                length += 1;
            }
            let (word, rest) = text.split_at(length);
            text = rest.trim_ascii_start();
            if length != WIDTH {
                assert!(y == 0 && index == strip_start, "a strip is cut short");
                sheet.characters[named] = decode(word);
                named += 1;
                continue;
            }
            let mut x = 0;
            while x < WIDTH {
                sheet.pictures[index][x] |= ((word[x] == b'#') as u8) << y;
                x += 1;
            }
            index += 1;
            if index == named {
                y = (y + 1) % HEIGHT;
                if y == 0 {
                    strip_start = named;
                }
                index = strip_start;
            }
        }
        assert!(strip_start == N, "the file does not hold N pictures");
        sheet
    }
}

const fn decode(utf8: &[u8]) -> u16 {
    match *utf8 {
        [a] => a as u16,
        [a, b] => (a as u16 & 0x1F) << 6 | b as u16 & 0x3F,
        [a, b, c] => (a as u16) << 12 | (b as u16 & 0x3F) << 6 | c as u16 & 0x3F,
        _ => panic!("neither a character nor a row of five dots"),
    }
}
