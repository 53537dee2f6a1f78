//! Drawing single segments, digits and icons. No pin moves until the next flush.

use oki_common::Invalid;

use super::text::Position;
use crate::command::Place;
use crate::interface::Images;
use crate::{Buffered, Glass, Part, Wiring};

impl<I: Wiring, D, M> Buffered<I, D, M> {
    /// Darkens every segment, icons too, and moves to the first digit.
    pub fn clear(&mut self) {
        (self.wanted, self.position) = (Images::DARK, Position::START);
    }

    /// Lights or darkens one [`Electrode`](crate::Electrode).
    pub fn set_segment(&mut self, segment: u16, common: u8, on: bool) -> Result<(), Invalid> {
        let place = self.place(segment, common)?;
        let latches = self.wanted.each_mut().get_mut(place.chip);
        place.set(&mut latches.ok_or(Invalid::Position)?.0, on);
        Ok(())
    }

    /// Whether an [`Electrode`](crate::Electrode) is lit in the buffer.
    pub fn segment(&self, segment: u16, common: u8) -> Result<bool, Invalid> {
        let place = self.place(segment, common)?;
        let latches = self.wanted.each().get(place.chip);
        Ok(place.is_set(&latches.ok_or(Invalid::Position)?.0))
    }

    /// Says what the panel looks like, for text, numbers and icons, and moves to its first digit.
    ///
    /// A glass with an electrode that these chips lack, at this duty and with these frames, is
    /// refused with [`Invalid::Position`].
    pub fn set_glass(&mut self, glass: Glass) -> Result<(), Invalid> {
        for &(segment, common) in glass.parts.iter().flat_map(Part::electrodes) {
            self.place(segment, common)?;
        }
        (self.glass, self.position) = (glass, Position::START);
        Ok(())
    }

    /// Lights or darkens an icon. A name that the glass lacks is an [`Invalid::Value`].
    pub fn set_icon(&mut self, name: &str, on: bool) -> Result<(), Invalid> {
        let mut found = Err(Invalid::Value);
        for part in self.glass.parts {
            if matches!(part, Part::Icon(own, _) if *own == name) {
                found = self.light(part, on.into());
            }
        }
        found
    }

    /// Sets the bars of a digit (from 0 on the left): bit 0 for a, and on in the order of
    /// [`Part`]. A bit beyond its last bar is an [`Invalid::Value`].
    pub fn set_bars(&mut self, digit: u8, bars: u16) -> Result<(), Invalid> {
        let (part, _) = self.glass.digit(digit).ok_or(Invalid::Position)?;
        if bars >> part.electrodes().len() != 0 {
            return Err(Invalid::Value);
        }
        self.light(part, bars)
    }

    pub(super) fn light(&mut self, part: &Part, mut bars: u16) -> Result<(), Invalid> {
        for &(segment, common) in part.electrodes() {
            self.set_segment(segment, common, bars & 1 != 0)?;
            bars >>= 1;
        }
        Ok(())
    }

    fn place(&self, segment: u16, common: u8) -> Result<Place, Invalid> {
        Place::of_electrode(&self.chip.config, I::CHIPS, segment, common)
    }
}
