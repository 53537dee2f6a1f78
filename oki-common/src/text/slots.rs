//! Decides which glyph goes into which CG RAM slot, and when that is safe.

use super::TallGlyph;
use super::cell::{Cell, Wanted};
use super::cg_ram::CgRam;
use super::writer::Writer;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Slot {
    Free,
    /// Caches a character of the font.
    Automatic {
        loaded: bool,
        point: u32,
    },
    /// Holds the user's picture.
    User {
        loaded: bool,
        glyph: TallGlyph,
    },
    /// Is the user's, with a picture that only the chip knows.
    Reserved,
}

/// What must happen before the changed cells can be sent.
pub(super) enum Step {
    /// Load the user's picture into this slot.
    LoadUser(u8, TallGlyph),
    /// Load this character of the font into this slot.
    LoadAutomatic(u8, u32),
    /// Update a cell that shows this slot, so that the slot can be redefined unseen.
    Vacate(u8),
}

/// The slot that caches a character.
pub(super) fn find(slots: &[Slot], wanted: u32) -> Option<u8> {
    let caches = |slot: &Slot| matches!(*slot, Slot::Automatic { point, .. } if point == wanted);
    slots.iter().position(caches).map(|index| index as u8)
}

/// The code that shows `wanted` right now, or `None` while it waits for a slot or a picture.
fn ready_code(wanted: Wanted, slots: &[Slot], cg_ram: CgRam) -> Option<u8> {
    if wanted.is_glyph() {
        return cg_ram.code(find(slots, wanted.value())?);
    }
    let code = wanted.value() as u8;
    match cg_ram
        .slot(code)
        .and_then(|slot| slots.get(usize::from(slot)))
    {
        Some(Slot::User { loaded: false, .. }) => None,
        _ => Some(code),
    }
}

/// The best code for `wanted` right now.
pub(super) fn best_code(wanted: Wanted, slots: &[Slot], writer: &Writer) -> u8 {
    ready_code(wanted, slots, writer.cg_ram).unwrap_or_else(|| {
        if wanted.is_glyph() {
            writer.stand_in(wanted.value())
        } else {
            writer.blank()
        }
    })
}

/// How the cells use the slots; the masks have one bit a slot.
#[derive(Default)]
struct Survey {
    /// Part of the wanted picture.
    wanted: u32,
    /// On the chip in a cell that is not to keep it as a raw code.
    visible: u32,
    /// Visible in a cell that would need a stand-in if it were updated now.
    stuck: u32,
    /// The first character that has no slot.
    missing: Option<u32>,
}

fn bit(slot: u8) -> u32 {
    1_u32.wrapping_shl(slot.into())
}

impl Survey {
    fn of(cells: &[Cell], slots: &[Slot], cg_ram: CgRam) -> Self {
        let slot_bit = |code| cg_ram.slot(code).map_or(0, bit);
        let mut survey = Self::default();
        for cell in cells {
            let wanted = cell.wanted();
            // Most cells have nothing to do with CG RAM.
            if !wanted.is_glyph() && wanted.value() >= 0x10 && cell.last_sent() >= 0x10 {
                continue;
            }
            let shown = if cell.keeps_code() {
                0
            } else {
                slot_bit(cell.last_sent())
            };
            survey.visible |= shown;
            if let Some(code) = ready_code(wanted, slots, cg_ram) {
                survey.wanted |= slot_bit(code);
                continue;
            }
            survey.stuck |= shown;
            if wanted.is_glyph() && survey.missing.is_none() {
                survey.missing = Some(wanted.value());
            }
        }
        survey
    }
}

/// The next thing to do about the slots, which are updated as if a load had been done.
///
/// A slot is given away only once it is out of sight, so each glyph that is loaded can free the
/// cells that hold up the next one. A stand-in is needed only when no slot can be freed without.
pub(super) fn next_step(cells: &[Cell], slots: &mut [Slot], cg_ram: CgRam) -> Option<Step> {
    let survey = Survey::of(cells, slots, cg_ram);
    let mut best: Option<(u8, &mut Slot)> = None;
    let mut lowest_cost = u8::MAX;
    for (index, slot) in slots.iter_mut().enumerate() {
        let index = index as u8;
        let among = |mask: u32| mask & bit(index) != 0;
        let cost = match slot {
            // The chip may have lost it, and it does no harm to send the same picture again.
            Slot::Automatic {
                loaded: loaded @ false,
                point,
            } if among(survey.wanted) => {
                *loaded = true;
                return Some(Step::LoadAutomatic(index, *point));
            }
            Slot::User {
                loaded: loaded @ false,
                glyph,
            } if !among(survey.visible) => {
                *loaded = true;
                return Some(Step::LoadUser(index, *glyph));
            }
            Slot::User { loaded: true, .. } | Slot::Reserved => continue,
            Slot::Free | Slot::Automatic { .. }
                if among(survey.wanted) || survey.missing.is_none() =>
            {
                continue;
            }
            _ if among(survey.stuck) => COST_STAND_IN,
            _ if among(survey.visible) => COST_EARLY_UPDATE,
            Slot::Free => COST_NOTHING,
            _ => COST_CACHED_GLYPH,
        };
        if cost < lowest_cost {
            (lowest_cost, best) = (cost, Some((index, slot)));
        }
    }
    let (index, slot) = best?;
    if lowest_cost >= COST_EARLY_UPDATE {
        return Some(Step::Vacate(index));
    }
    let point = survey.missing?;
    *slot = Slot::Automatic {
        loaded: true,
        point,
    };
    Some(Step::LoadAutomatic(index, point))
}

// What taking a slot costs, cheapest first.
const COST_NOTHING: u8 = 0;
const COST_CACHED_GLYPH: u8 = 1;
const COST_EARLY_UPDATE: u8 = 2;
const COST_STAND_IN: u8 = 3;
