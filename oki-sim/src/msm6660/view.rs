//! What a test can see of the chip and its glass.

use super::{Msm6660, SEGMENTS, Showing};
use crate::picture::{Picture, segments};
use crate::screen::Cell;
use crate::{Readable, Screen, Visible};

impl Msm6660 {
    /// Whether a segment is driven on now, after BL and LT. What the chip does not have never is.
    pub fn is_lit(&self, segment: usize, common: usize) -> bool {
        self.drives(segment, common)
            && match self.showing {
                Showing::Latches => self.is_latched(segment, common),
                Showing::Nothing => false,
                Showing::Everything => true,
                Showing::Undefined => self.noise[segment] >> common & 1 == 1,
            }
    }

    /// Whether a segment's latch is set, whatever BL and LT do.
    pub fn is_latched(&self, segment: usize, common: usize) -> bool {
        self.drives(segment, common) && self.latches[segment] >> common & 1 == 1
    }

    /// Every lit `(segment, common)`, in order.
    pub fn lit(&self) -> Vec<(usize, usize)> {
        (0..SEGMENTS)
            .flat_map(|segment| (0..self.commons()).map(move |common| (segment, common)))
            .filter(|&(segment, common)| self.is_lit(segment, common))
            .collect()
    }

    /// What the glass reads as: see [`Glass::text`](super::Glass::text). With no glass, a row of
    /// `#` and `.` for each common.
    pub fn text(&self) -> String {
        if let Some(glass) = &self.options.glass {
            return glass.text(&[self]);
        }
        let row = |common| -> String {
            let sign = |segment| {
                if self.is_lit(segment, common) {
                    '#'
                } else {
                    '.'
                }
            };
            (0..SEGMENTS).map(sign).collect()
        };
        (0..self.commons()).map(row).collect::<Vec<_>>().join("\n")
    }

    /// The labels of the glass's lit icons.
    pub fn icons(&self) -> Vec<&str> {
        let glass = self.options.glass.as_ref();
        glass.map_or_else(Vec::new, |glass| glass.icons(&[self]))
    }

    /// The glass, or with none a numbered matrix of all segments.
    pub fn picture(&self) -> Picture {
        if let Some(glass) = &self.options.glass {
            return glass.picture(&[self]);
        }
        let lit = |segment, common| self.is_lit(segment, common);
        let marks = segments::matrix(SEGMENTS, self.commons(), lit);
        Picture::segment_lcd(SEGMENTS, self.commons(), lit, marks)
    }

    /// Whether BL is high.
    pub fn is_display_on(&self) -> bool {
        matches!(self.showing, Showing::Latches | Showing::Everything)
    }

    /// Whether the glass shows junk now: from power-on, from a shortened frame, or because BL and
    /// LT are both low.
    pub fn junk_is_visible(&self) -> bool {
        self.shows_junk(self.showing)
    }

    /// The frequency on COMOUT: a quarter of the oscillator's.
    pub fn comout_hz(&self) -> u32 {
        self.options.oscillator_hz / 4
    }

    pub(super) fn shows_junk(&self, showing: Showing) -> bool {
        match showing {
            Showing::Latches => {
                let lines = self.junk.iter().zip(&self.wired);
                lines.fold(0, |seen, (junk, wired)| seen | junk & wired) != 0
            }
            Showing::Nothing | Showing::Everything => false,
            Showing::Undefined => true,
        }
    }

    pub(super) fn commons(&self) -> usize {
        self.options.duty.commons()
    }

    fn drives(&self, segment: usize, common: usize) -> bool {
        segment < SEGMENTS && common < self.commons()
    }
}

impl Visible for Msm6660 {
    fn picture_at(&self, _: u64) -> Picture {
        self.picture()
    }
}

impl Readable for Msm6660 {
    fn screen(&self) -> Screen {
        match &self.options.glass {
            Some(glass) => glass.screen(&[self]),
            None => Screen::new(
                self.text()
                    .lines()
                    .map(|row| row.chars().map(Cell::Character)),
            ),
        }
    }
}
