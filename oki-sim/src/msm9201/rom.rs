//! Character codes to Unicode.

/// The character ROM's mask. Codes 0x00 to 0x0F are CGRAM on all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// ASCII at 0x20 to 0x7E.
    Ascii,
    /// As on the MSM9202-01: ASCII and JIS X 0201, each 0x10 lower.
    Msm9202,
}

impl Rom {
    /// The character at `code`, unless that is CGRAM or a cell whose content is not known.
    pub fn character(self, code: u8) -> Option<char> {
        match (self, code) {
            (Self::Ascii, 0x20..=0x7E) => Some(code.into()),
            (Self::Msm9202, 0x4C) => Some('¥'),
            (Self::Msm9202, 0x6F) => Some('█'),
            (Self::Msm9202, 0x90) => Some('\\'),
            (Self::Msm9202, 0x10..=0x6E) => Some((code + 0x10).into()),
            (Self::Msm9202, 0x91..=0xCF) => ('｡'..='ﾟ').nth(usize::from(code - 0x91)),
            _ => None,
        }
    }

    pub(super) fn blank(self) -> u8 {
        match self {
            Self::Ascii => 0x20,
            Self::Msm9202 => 0x10,
        }
    }
}
