//! Decides which glyph goes into which CG RAM slot, and when that is safe.

use super::cell::{Cell, Wanted};
use super::cg_ram::CgRam;
use super::{Font, TallGlyph};

/// Who has a slot: the code point of an automatic glyph, or one of the values below.
/// A control character never gets a glyph, which leaves 0 for a free slot.
pub(super) type Owner = u32;
pub(super) const FREE: Owner = 0;
/// The user's, with the picture kept here.
pub(super) const USER: Owner = 0x40_0000;
/// The user's, with a picture that only the chip knows.
pub(super) const RESERVED: Owner = 0x60_0000;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Slot {
    /// The owner, then one bit that is set while the chip lacks the picture.
    state: u32,
    pub glyph: TallGlyph,
}

impl Slot {
    pub const NEW: Self = Self {
        state: 0,
        glyph: TallGlyph::BLANK,
    };

    pub const fn owner(&self) -> Owner {
        self.state >> 1
    }

    pub const fn is_users(&self) -> bool {
        self.owner() >= USER
    }

    /// Hands the slot over, with nothing to load.
    pub fn give(&mut self, owner: Owner) {
        self.state = owner << 1;
    }

    /// Notes that the chip lacks the picture, if there is one here to send.
    pub fn unload(&mut self) {
        self.state |= u32::from(!matches!(self.owner(), FREE | RESERVED));
    }

    const fn is_unloaded(&self) -> bool {
        self.state & 1 != 0
    }

    const fn awaits_user_picture(&self) -> bool {
        self.state == USER << 1 | 1
    }
}

/// What must happen before the changed cells can be sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Nothing,
    /// Send this slot's picture.
    Load(u8),
    /// Update a cell that shows this slot, so that it can be redefined unseen.
    Vacate(u8),
}

/// The code that shows `wanted` right now, or `None` if it has none of its own: it is
/// nothing, or waits for a slot or a picture.
#[inline(never)]
pub(super) fn ready_code(wanted: Wanted, slots: &[Slot], cg_ram: CgRam) -> Option<u8> {
    let value = wanted.value();
    if wanted.is_glyph() {
        return cg_ram.code(slots.iter().position(|slot| slot.owner() == value)? as u8);
    }
    if wanted == Wanted::NOTHING {
        return None;
    }
    match cg_ram
        .slot(value as u8)
        .and_then(|slot| slots.get(usize::from(slot)))
    {
        Some(slot) if slot.awaits_user_picture() => None,
        _ => Some(value as u8),
    }
}

/// The bit of the slot that `code` shows, or 0.
#[inline(never)]
fn bit(code: u8, cg_ram: CgRam) -> u32 {
    cg_ram
        .slot(code)
        .map_or(0, |slot| 1_u32.wrapping_shl(slot.into()))
}

/// The bit of the slot that `cell` shows and does not want as a raw code, or 0.
pub(super) fn occupied_by(cell: Cell, cg_ram: CgRam) -> u32 {
    if cell.keeps_code() {
        0
    } else {
        bit(cell.last_sent(), cg_ram)
    }
}

/// The next thing to do about the slots, which are updated as if a load had been done.
///
/// A slot is given away only once it is out of sight, so each glyph that is loaded can free the
/// cells that hold up the next one. A stand-in is needed only when no slot can be freed without.
pub(super) fn next_step(
    cells: &[Cell],
    slots: &mut [Slot],
    cg_ram: CgRam,
    font: Option<&Font>,
) -> Step {
    // One bit a slot: part of the wanted picture; on the chip; on the chip in a cell that would
    // need a stand-in if it were updated now.
    let (mut wanted, mut visible, mut stuck) = (0, 0, 0);
    // The character that is next in line for a slot.
    let mut missing = FREE;
    for &cell in cells.iter().rev().filter(|cell| cell.may_use_slot()) {
        let occupied = occupied_by(cell, cg_ram);
        visible |= occupied;
        if let Some(code) = ready_code(cell.wanted(), slots, cg_ram) {
            wanted |= bit(code, cg_ram);
        } else {
            stuck |= occupied;
            // A glyph whose cell holds up a slot goes first, since loading it frees that slot.
            if cell.wanted().is_glyph() && (occupied != 0 || stuck == 0 || missing == FREE) {
                missing = cell.wanted().value();
            }
        }
    }

    // The cheapest job, with its slot in the low byte.
    let mut best = u32::MAX;
    for (index, slot) in (0_u32..16).zip(slots.iter()) {
        let has = |mask: u32| mask.wrapping_shr(index) & 1;
        let in_the_way = (has(visible).wrapping_add(has(stuck))).wrapping_mul(VACATE);
        let cost = if slot.awaits_user_picture() {
            in_the_way
        } else if slot.is_users() || has(wanted) != 0 {
            // Sending a lost picture again does no harm, even in plain view.
            if slot.is_unloaded() { 0 } else { continue }
        } else if missing != FREE {
            in_the_way
                | if slot.owner() == FREE {
                    TAKE_FREE
                } else {
                    TAKE_CACHED
                }
        } else {
            continue;
        };
        best = best.min(cost | index);
    }

    let index = best as u8;
    let Some(slot) = slots.get_mut(usize::from(index)) else {
        return Step::Nothing;
    };
    if best >= VACATE {
        return Step::Vacate(index);
    }
    if best >= TAKE_FREE {
        slot.glyph = font
            .and_then(|font| font.glyph_at(missing))
            .unwrap_or_default()
            .into();
        slot.give(missing);
    }
    slot.give(slot.owner());
    Step::Load(index)
}

// What a job costs. Vacating counts twice if it needs a stand-in.
const TAKE_FREE: u32 = 0x100;
const TAKE_CACHED: u32 = 0x200;
const VACATE: u32 = 0x400;
