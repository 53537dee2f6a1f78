//! Decides which glyph goes into which CG RAM slot, and when that is safe.

use super::cell::{Cell, Wanted};
use super::cg_ram::CgRam;
use super::{Font, TallGlyph};

/// A control character never gets a glyph, which leaves 0 for "none".
const NO_CHARACTER: u32 = 0;

/// A bit for each slot, with slot 0 as bit 0.
pub(super) type SlotSet = u32;

/// What must happen before the changed cells can be sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Nothing,
    /// Send this slot's picture.
    Load(usize),
    /// Update a cell that shows this slot, so that it can be redefined unseen.
    Vacate(SlotSet),
}

/// What the cells ask of the slots.
#[derive(Default)]
struct Survey {
    /// Part of the wanted picture.
    wanted: SlotSet,
    /// On the chip.
    visible: SlotSet,
    /// On the chip, in a cell that would need a stand-in if it were updated now.
    stuck: SlotSet,
    /// The character that is next in line for a slot.
    missing: u32,
    /// How many cells cannot show what the text asked for.
    substituted: usize,
}

/// The first `N` slots of a chip.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Without padding, and with its zeros word-aligned, a new one links no `memcpy`.
#[repr(C)]
pub(super) struct Slots<const N: usize> {
    /// How many cells showed a substitute at the last step.
    substituted: u16,
    cg_ram: CgRam,
    /// How many of the `N` the chip has.
    count: u8,
    /// Defined or reserved.
    users: SlotSet,
    /// With a known picture, the user's or an automatic one. A reserved slot has none.
    filled: SlotSet,
    /// Filled, but the chip lacks the picture.
    unloaded: SlotSet,
    /// The code points of the automatic glyphs.
    characters: [u32; N],
    /// The pictures that the user has defined.
    pictures: [TallGlyph; N],
}

impl<const N: usize> Slots<N> {
    pub const fn new(cg_ram: CgRam, reserved: SlotSet) -> Self {
        Self {
            cg_ram,
            substituted: 0,
            count: if N < cg_ram.slots() as usize {
                N as u8
            } else {
                cg_ram.slots()
            },
            users: reserved,
            filled: 0,
            unloaded: 0,
            characters: [NO_CHARACTER; N],
            // As a constant it is cleared in one go; otherwise it is built aside and copied.
            pictures: const { [TallGlyph::BLANK; N] },
        }
    }

    pub const fn users(&self) -> SlotSet {
        self.users
    }

    pub const fn substituted(&self) -> u16 {
        self.substituted
    }

    /// What a filled slot is to hold.
    pub fn picture(&self, slot: usize, font: Option<&Font>) -> Option<TallGlyph> {
        match *self.characters.get(slot)? {
            NO_CHARACTER => self.pictures.get(slot).copied(),
            point => font?.glyph_at(point).map(TallGlyph::from),
        }
    }

    pub fn define(&mut self, slot: u8, picture: TallGlyph) {
        let is_defined = self.users & self.filled & only(slot) != 0;
        if let Some(held) = self.pictures.get_mut(usize::from(slot))
            && (core::mem::replace(held, picture) != picture || !is_defined)
        {
            self.empty(only(slot));
            self.users |= only(slot);
            self.filled |= only(slot);
            self.unloaded |= only(slot);
        }
    }

    pub fn reserve(&mut self, slot: u8) {
        self.empty(only(slot) & !self.users);
        self.users |= only(slot);
    }

    /// The picture stays, for as long as a cell wants its code.
    pub fn release(&mut self, slot: u8) {
        self.users &= !only(slot);
    }

    pub fn drop_automatic_glyphs(&mut self) {
        self.empty(!self.users);
    }

    /// Notes that the chip has lost its pictures.
    pub fn unload(&mut self) {
        self.unloaded = self.filled;
    }

    /// The code that shows `wanted` right now, or `None` if it waits for a slot or a picture.
    #[inline(never)]
    pub fn ready_code(&self, wanted: Wanted) -> Option<u8> {
        match wanted.character() {
            Some(point) => {
                let slot = self.characters.iter().position(|&held| held == point)?;
                Some(self.cg_ram.code_of(slot as u8))
            }
            None => Some(wanted.plain_code())
                .filter(|&code| self.shown_by(code) & self.users & self.unloaded == 0),
        }
    }

    /// The slot that `cell` shows and does not want as a raw code, if any.
    #[inline(never)]
    pub fn occupied_by(&self, cell: Cell) -> SlotSet {
        match cell.keeps_code() {
            true => 0,
            false => self.shown_by(cell.last_sent()),
        }
    }

    /// The next thing to do about the slots, which are updated as if a load had been done.
    ///
    /// A slot is given away only once it is out of sight, so each glyph that is loaded can free the
    /// cells that hold up the next one. A stand-in is needed only when no slot can be freed without.
    pub fn next_step(&mut self, cells: &[Cell]) -> Step {
        let survey = self.survey(cells);
        self.substituted = survey.substituted as u16;

        let in_use = self.users | survey.wanted;
        let spare = match survey.missing {
            NO_CHARACTER => 0,
            _ => only(self.count).wrapping_sub(1) & !in_use,
        };
        // Sending a lost automatic glyph again does no harm, even in plain view.
        let visible = survey.visible & (self.users | !survey.wanted);
        let mut candidates = self.unloaded & in_use | spare;
        // From most to least pressing; each applies only if it leaves a candidate.
        for avoided in &[survey.stuck & visible, visible, spare, self.filled] {
            if candidates & !avoided != 0 {
                candidates &= !avoided;
            }
        }

        let mut slots = self.characters.iter_mut().enumerate();
        let Some((slot, character)) = slots.find(|(slot, _)| candidates & only(*slot as u8) != 0)
        else {
            return Step::Nothing;
        };
        let chosen = only(slot as u8);
        if visible & chosen != 0 {
            return Step::Vacate(chosen);
        }
        if spare & chosen != 0 {
            *character = survey.missing;
        }
        self.filled |= chosen;
        self.unloaded &= !chosen;
        Step::Load(slot)
    }

    fn survey(&self, cells: &[Cell]) -> Survey {
        let mut survey = Survey::default();
        let mut urgent = NO_CHARACTER;
        for &cell in cells.iter().rev().filter(|cell| !cell.is_plain()) {
            let occupied = self.occupied_by(cell);
            survey.visible |= occupied;
            let mut is_substituted = cell.wanted().is_substituted();
            if let Some(code) = self.ready_code(cell.wanted()) {
                survey.wanted |= self.shown_by(code);
            } else {
                survey.stuck |= occupied;
                if let Some(point) = cell.wanted().character() {
                    (survey.missing, is_substituted) = (point, true);
                    if occupied != 0 {
                        urgent = point;
                    }
                }
            }
            survey.substituted = survey.substituted.wrapping_add(is_substituted.into());
        }
        // A glyph whose cell holds up a slot goes first, since loading it frees that slot.
        if urgent != NO_CHARACTER {
            survey.missing = urgent;
        }
        survey
    }

    #[inline(never)]
    fn shown_by(&self, code: u8) -> SlotSet {
        self.cg_ram.slot(code).filter(|_| N > 0).map_or(0, only)
    }

    fn empty(&mut self, slots: SlotSet) {
        self.filled &= !slots;
        self.unloaded &= !slots;
        for (slot, character) in self.characters.iter_mut().enumerate() {
            if slots & only(slot as u8) != 0 {
                *character = NO_CHARACTER;
            }
        }
    }
}

pub(super) const fn only(slot: u8) -> SlotSet {
    1_u32.wrapping_shl(slot as u32)
}
