//! Which electrode is which part of a digit or an icon.

pub(crate) mod font;

use oki_common::Invalid;

use crate::SEGMENTS;

/// A glass can span this many chips.
const MOST_CHIPS: usize = 8;

/// One shape on the glass, as `(segment, common)`. Commons count from 0 for COM1. Segments go on
/// from chip to chip, so 62 is the second chip's SEG0.
pub type Electrode = (u16, u8);

/// A digit, a mark or an icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// A digit with the bars a to f, clockwise from the top, and g in the middle.
    SevenSegment(&'static [Electrode; 7]),
    /// A digit with the bars a to f, g1, g2, then h to m:
    ///
    /// ```text
    ///  ---a---
    /// f h i j b
    ///  g1- -g2
    /// e k l m c
    ///  ---d---
    /// ```
    FourteenSegment(&'static [Electrode; 14]),
    /// A decimal point after the digit before it.
    Point(Electrode),
    /// A colon after the digit before it.
    Colon(Electrode),
    /// Anything else, with a name for [`set_icon`](crate::Buffered::set_icon). Parts with the same
    /// name light together.
    Icon(&'static str, Electrode),
}

/// What follows a digit without taking one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Colon,
}

impl Part {
    pub(crate) const fn mark(&self) -> Option<Mark> {
        match self {
            Self::Point(_) => Some(Mark::Point),
            Self::Colon(_) => Some(Mark::Colon),
            _ => None,
        }
    }

    pub(crate) const fn electrodes(&self) -> &[Electrode] {
        match self {
            Self::SevenSegment(bars) => *bars,
            Self::FourteenSegment(bars) => *bars,
            Self::Point(one) | Self::Colon(one) | Self::Icon(_, one) => core::slice::from_ref(one),
        }
    }

    pub(crate) const fn is_digit(&self) -> bool {
        matches!(self, Self::SevenSegment(_) | Self::FourteenSegment(_))
    }
}

/// The parts of a panel, from left to right. [`glass!`](crate::glass) makes one at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glass {
    pub(crate) parts: &'static [Part],
}

impl Glass {
    pub(crate) const BARE: Self = Self { parts: &[] };

    /// Refuses an electrode that is used twice with [`Invalid::Value`], and one beyond three
    /// commons or eight chips with [`Invalid::Position`]. Whether the glass fits the duty and the
    /// chips at hand is checked by [`set_glass`](crate::Buffered::set_glass).
    pub const fn new(parts: &'static [Part]) -> Result<Self, Invalid> {
        let mut used = [0_u8; MOST_CHIPS * SEGMENTS as usize];
        let mut unchecked = parts;
        while let [part, later_parts @ ..] = unchecked {
            let mut electrodes = part.electrodes();
            while let [(segment, common), later @ ..] = electrodes {
                let segment = *segment as usize;
                if segment >= used.len() || *common > 2 {
                    return Err(Invalid::Position);
                }
                if used[segment] >> *common & 1 != 0 {
                    return Err(Invalid::Value);
                }
                used[segment] |= 1 << *common;
                electrodes = later;
            }
            unchecked = later_parts;
        }
        Ok(Self { parts })
    }

    /// How many digits it has.
    pub fn digits(&self) -> usize {
        self.parts.iter().filter(|part| part.is_digit()).count()
    }

    /// Each part's label and electrodes, from left to right. The label is empty for a digit, `.`
    /// for a point, `:` for a colon, or an icon's name. oki-sim's glass collects from this.
    pub fn shapes(&self) -> impl Iterator<Item = (&'static str, &'static [Electrode])> + use<> {
        self.parts.iter().map(|part| {
            let label = match part {
                Part::SevenSegment(_) | Part::FourteenSegment(_) => "",
                Part::Point(_) => ".",
                Part::Colon(_) => ":",
                Part::Icon(name, _) => name,
            };
            (label, part.electrodes())
        })
    }

    /// The digit with this number, and the marks and icons between it and the next.
    pub(crate) fn digit(
        &self,
        number: u8,
    ) -> Option<(&'static Part, impl Iterator<Item = &'static Part> + use<>)> {
        let mut parts = self.parts.iter();
        let digit = parts
            .by_ref()
            .filter(|part| part.is_digit())
            .nth(number.into())?;
        Some((digit, parts.take_while(|part| !part.is_digit())))
    }
}

/// Describes a [`Glass`] from left to right, and checks it at compile time.
///
/// ```
/// use msm6660::Part::{Icon, Point, SevenSegment};
///
/// const fn digit(s: u16) -> [msm6660::Electrode; 7] {
///     [(s, 0), (s, 1), (s, 2), (s + 1, 0), (s + 1, 1), (s + 1, 2), (s + 2, 0)]
/// }
///
/// const GLASS: msm6660::Glass = msm6660::glass![
///     SevenSegment(&digit(0)),
///     Point((2, 1)),
///     SevenSegment(&digit(3)),
///     Icon("battery", (2, 2)),
/// ];
/// assert_eq!(GLASS.digits(), 2);
/// ```
///
/// ```compile_fail,E0080
/// use msm6660::Part::{Icon, Point};
///
/// const TWICE: msm6660::Glass = msm6660::glass![Point((2, 1)), Icon("battery", (2, 1))];
/// ```
#[macro_export]
macro_rules! glass {
    ($($part:expr),* $(,)?) => {
        const {
            match $crate::Glass::new(const { &[$($part),*] }) {
                Ok(glass) => glass,
                Err($crate::Invalid::Value) => panic!("the glass uses an electrode twice"),
                Err(_) => panic!("the glass uses a segment or a common that does not exist"),
            }
        }
    };
}
