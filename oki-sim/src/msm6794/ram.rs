//! The display RAM, and the control register that shapes it.

pub(super) const WIDTH: usize = 128;
pub(super) const HEIGHT: usize = 48;

/// The control register (FCR).
#[derive(Clone, Copy, Debug)]
pub(super) struct Control(pub u8);

impl Control {
    /// The bits that exist.
    pub const MASK: u8 = 0xDF;
    /// The divider and the duty, which are set once.
    pub const SCAN: u8 = 0x1F;

    pub fn counts_x(self) -> bool {
        self.0 & 0x80 != 0
    }

    pub fn word_bits(self) -> u8 {
        if self.0 & 0x40 != 0 { 6 } else { 8 }
    }

    /// The words in a row.
    pub fn columns(self) -> u8 {
        (WIDTH as u8).div_ceil(self.word_bits())
    }

    pub fn rows(self) -> u8 {
        [48, 44, 41, 33][usize::from(self.0 & 3)]
    }

    pub fn divider_code(self) -> u8 {
        self.0 >> 2 & 7
    }

    /// `None` for the two test codes.
    pub fn divider(self) -> Option<u32> {
        let ratios = [1, 2, 3, 4, 6, 8];
        ratios.get(usize::from(self.divider_code())).copied()
    }
}

/// A row is a number whose top bit is the leftmost pixel.
#[derive(Debug)]
pub(super) struct Ram {
    pub rows: [u128; HEIGHT],
    /// The pixels that were never written.
    junk: [u128; HEIGHT],
}

impl Ram {
    pub const BLANK: Self = Self {
        rows: [0; HEIGHT],
        junk: [0; HEIGHT],
    };

    pub fn junk(mut byte: impl FnMut() -> u8) -> Self {
        Self {
            rows: core::array::from_fn(|_| u128::from_be_bytes(core::array::from_fn(|_| byte()))),
            junk: [u128::MAX; HEIGHT],
        }
    }

    pub fn has_junk(&self, rows: u8) -> bool {
        self.junk[..rows.into()].iter().any(|&junk| junk != 0)
    }

    /// The bits of a 6-bit word that lie past the right edge read as 0.
    pub fn read(&self, x: u8, y: u8, bits: u8) -> u8 {
        (self.rows[usize::from(y)] << (x * bits) >> (WIDTH as u8 - bits)) as u8
    }

    pub fn write(&mut self, x: u8, y: u8, bits: u8, word: u8) {
        let place = |word: u8| u128::from(word) << (WIDTH as u8 - bits) >> (x * bits);
        let (y, others) = (usize::from(y), !place(0xFF));
        self.rows[y] = self.rows[y] & others | place(word);
        self.junk[y] &= others;
    }
}
