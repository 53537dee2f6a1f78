//! The chip's straps, its side of the open assumptions, and its glass.

use super::{Glass, Matrix, SEGMENTS};

/// The level on the 2/3 pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Duty {
    /// High: two commons and 48-bit frames.
    Half,
    /// Low: three commons and 72-bit frames.
    Third,
}

impl Duty {
    pub(super) fn commons(self) -> usize {
        match self {
            Self::Half => 2,
            Self::Third => 3,
        }
    }
}

/// How to build an [`Msm6660`](super::Msm6660).
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) duty: Duty,
    pub(super) oscillator_hz: u32,
    pub(super) address_reversed: bool,
    pub(super) gap_before_seg42: bool,
    pub(super) glass: Option<Glass>,
}

impl Options {
    /// A chip at its typical 1.4 kHz with no glass: every segment shows, in a numbered matrix.
    pub fn new(duty: Duty) -> Self {
        Self {
            duty,
            oscillator_hz: 1400,
            address_reversed: false,
            gap_before_seg42: false,
            glass: None,
        }
    }

    /// The oscillator's frequency. It sets COMOUT; the host interface does not depend on it.
    pub fn oscillator_hz(self, hz: u32) -> Self {
        Self {
            oscillator_hz: hz,
            ..self
        }
    }

    /// Whether the last address bit on the wire selects SEG0 to SEG20. By default the first does.
    pub fn address_reversed(self, address_reversed: bool) -> Self {
        Self {
            address_reversed,
            ..self
        }
    }

    /// Whether one unused segment leads the third block's frame. By default SEG42 comes first.
    pub fn gap_before_seg42(self, gap_before_seg42: bool) -> Self {
        Self {
            gap_before_seg42,
            ..self
        }
    }

    /// The glass to draw and read. Junk on a segment that it does not use is never seen.
    pub fn glass(self, glass: Glass) -> Self {
        Self {
            glass: Some(glass),
            ..self
        }
    }

    /// The latches that reach an electrode.
    pub(super) fn wired(&self) -> Matrix {
        let driven = (1 << self.duty.commons()) - 1;
        let Some(glass) = &self.glass else {
            return [driven; SEGMENTS];
        };
        let mut wired = [0; SEGMENTS];
        for (segment, common) in glass
            .electrodes()
            .filter(|&(segment, _)| segment < SEGMENTS)
        {
            wired[segment] |= 1 << common & driven;
        }
        wired
    }
}
