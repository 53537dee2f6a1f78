//! Decides which glyph goes into which CG RAM slot, and when that is safe.
//!
//! 1. A slot is in use while it is the user's or a cell wants it. Any other is spare, and keeps
//!    its glyph in case that is wanted again.
//! 2. A slot in use is loaded if the chip lacks its picture, and a spare one if a character waits.
//! 3. No cell shows a wrong picture: one that shows a slot leaves it before it changes.
//! 4. With no slot to spare, a character takes that of one whose stand-in loses less.

use super::TallGlyph;
use super::cg_ram::CgRam;
use super::grid::Cell;
use super::handover::Handover;
use super::look::Loss;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Content {
    Empty,
    /// The user's, with a picture that only the chip knows.
    Reserved,
    Defined(TallGlyph),
    /// Defined, and since released. Raw codes may still show it.
    Released(TallGlyph),
    Automatic(char),
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Slot {
    pub content: Content,
    /// Whether the chip has been sent the picture.
    pub is_loaded: bool,
}

impl Slot {
    pub const fn new(content: Content) -> Self {
        Self {
            content,
            is_loaded: false,
        }
    }

    pub fn is_users(&self) -> bool {
        matches!(self.content, Content::Reserved | Content::Defined(_))
    }

    pub fn is_automatic(&self) -> bool {
        matches!(self.content, Content::Automatic(_))
    }

    fn needs_loading(&self) -> bool {
        !self.is_loaded && !matches!(self.content, Content::Empty | Content::Reserved)
    }
}

/// What must happen before the changed cells can be sent.
pub(super) enum Task {
    /// Send the picture of this slot, which from now on counts as loaded.
    Load(usize),
    /// Update this cell, so that the slot that it shows can change unseen.
    Vacate(usize),
}

/// What stands in the way of changing a slot, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Obstacle {
    Nothing,
    /// Cells show it, and can go straight to what they want.
    Cells,
    /// A cell shows it that waits for a glyph itself, and would show a stand-in meanwhile.
    WaitingCell,
}

/// Why a slot is loaded, from the most to the least pressing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    Restore,
    FillUnused,
    ReplaceCached,
}

/// What the cells ask of one slot.
#[derive(Clone, Copy)]
struct Demand {
    /// The most that a cell would lose without it. Only a slot that nobody wants has `Nothing`.
    loss: Loss,
    obstacle: Obstacle,
}

/// A character without a slot.
#[derive(Clone, Copy)]
struct Waiting {
    character: char,
    loss: Loss,
    /// Its cell shows a slot, which its glyph would therefore free.
    frees_a_slot: bool,
}

/// The first `N` slots of a chip.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Slots<const N: usize> {
    cg_ram: CgRam,
    slots: [Slot; N],
}

impl<const N: usize> Slots<N> {
    pub fn new(cg_ram: CgRam, handover: &Handover<impl Fn(u8) -> Option<TallGlyph>>) -> Self {
        let (mut slots, mut users) = ([Slot::new(Content::Empty); N], handover.slots);
        for (number, slot) in slots.iter_mut().enumerate() {
            if users & 1 != 0 {
                let picture = (handover.picture)(number as u8);
                slot.content = picture.map_or(Content::Reserved, Content::Defined);
                slot.is_loaded = picture.is_some() && handover.has_pictures;
            }
            users >>= 1;
        }
        Self { cg_ram, slots }
    }

    /// Those that the chip has.
    pub fn all(&self) -> &[Slot] {
        let count = usize::from(self.cg_ram.slots());
        self.slots.get(..count).unwrap_or(&self.slots)
    }

    pub fn all_mut(&mut self) -> &mut [Slot] {
        let count = usize::from(self.cg_ram.slots()).min(N);
        self.slots.get_mut(..count).unwrap_or_default()
    }

    /// The code that shows what `cell` wants, or `None` while it waits for a slot or a picture.
    pub fn ready_code(&self, cell: &Cell) -> Option<u8> {
        match (cell.glyph, self.wanted_by(cell)) {
            (Some(_), number) => Some(self.cg_ram.code_of(number? as u8)),
            (None, Some(number)) if self.slots.get(number)?.needs_loading() => None,
            (None, _) => Some(cell.code),
        }
    }

    /// Whether `character` is sure of a slot, if it ranks with [`Loss::Letters`].
    pub fn has_room_for(&self, character: char, cells: &[Cell]) -> bool {
        let (mut taken, mut seen) = (0, ['\0'; N]);
        for cell in cells.iter().filter(|cell| cell.loss == Loss::Letters) {
            if let Some(rival) = cell.glyph
                && rival != character
                && !seen.contains(&rival)
                && let Some(place) = seen.get_mut(taken)
            {
                (*place, taken) = (rival, taken + 1);
            }
        }
        taken < self.available(cells)
    }

    /// How many slots are neither the user's nor wanted by a raw code.
    pub fn available(&self, cells: &[Cell]) -> usize {
        let is_raw = |number| {
            let mut raw = cells.iter().filter(|cell| cell.glyph.is_none());
            raw.any(|cell| self.shown_by(cell.code) == Some(number))
        };
        let slots = self.all().iter().enumerate();
        slots
            .filter(|&(number, slot)| !slot.is_users() && !is_raw(number))
            .count()
    }

    /// The next thing to do about the slots.
    ///
    /// Slots that are out of sight go first, so each glyph that is loaded can free the cells that
    /// hold up the next. A stand-in is needed only when no slot can be freed without one.
    pub fn next_task(&mut self, cells: &[Cell]) -> Option<Task> {
        loop {
            let (demands, waiting) = self.survey(cells);
            let Some((obstacle, purpose, number)) = self.easiest(&demands, waiting.is_some())
            else {
                let weakest = self.weakest(&demands, waiting?.loss)?;
                *self.slots.get_mut(weakest)? = Slot::new(Content::Empty);
                continue;
            };
            if obstacle != Obstacle::Nothing {
                let occupies = |cell| self.occupied_by(cell) == Some(number);
                return cells.iter().position(occupies).map(Task::Vacate);
            }
            let slot = self.slots.get_mut(number)?;
            if purpose != Purpose::Restore {
                slot.content = Content::Automatic(waiting?.character);
            }
            slot.is_loaded = true;
            return Some(Task::Load(number));
        }
    }

    /// What is asked of each slot, and which character is next in line for one.
    fn survey(&self, cells: &[Cell]) -> ([Demand; N], Option<Waiting>) {
        let mut demands = [Demand {
            loss: Loss::Nothing,
            obstacle: Obstacle::Nothing,
        }; N];
        let mut next: Option<Waiting> = None;
        for cell in cells {
            let (wanted, occupied) = (self.wanted_by(cell), self.occupied_by(cell));
            if let Some(demand) = wanted.and_then(|number| demands.get_mut(number)) {
                // Nothing can stand in for a raw code.
                let loss = cell.glyph.map_or(Loss::Letters, |_| cell.loss);
                demand.loss = demand.loss.max(loss);
            }
            if let Some(demand) = occupied.and_then(|number| demands.get_mut(number)) {
                demand.obstacle = demand.obstacle.max(match self.ready_code(cell) {
                    Some(_) => Obstacle::Cells,
                    None => Obstacle::WaitingCell,
                });
            }
            if let (Some(character), None) = (cell.glyph, wanted) {
                let (loss, frees_a_slot) = (cell.loss, occupied.is_some());
                if next.is_none_or(|next| (loss, frees_a_slot) > (next.loss, next.frees_a_slot)) {
                    next = Some(Waiting {
                        character,
                        loss,
                        frees_a_slot,
                    });
                }
            }
        }
        (demands, next)
    }

    /// Of the slots that should be loaded, the one with the least in its way.
    fn easiest(&self, demands: &[Demand], one_waits: bool) -> Option<(Obstacle, Purpose, usize)> {
        let mut easiest = None;
        for (number, (slot, demand)) in self.all().iter().zip(demands).enumerate() {
            let is_in_use = slot.is_users() || demand.loss != Loss::Nothing;
            let (obstacle, purpose) = match is_in_use {
                true if !slot.needs_loading() => continue,
                // It gets the picture that it had, which does no harm in plain view.
                true if slot.is_automatic() => (Obstacle::Nothing, Purpose::Restore),
                true => (demand.obstacle, Purpose::Restore),
                false if !one_waits => continue,
                false if slot.is_loaded => (demand.obstacle, Purpose::ReplaceCached),
                false => (demand.obstacle, Purpose::FillUnused),
            };
            if easiest.is_none_or(|(least, why, _)| (obstacle, purpose) < (least, why)) {
                easiest = Some((obstacle, purpose, number));
            }
        }
        easiest
    }

    /// The automatic glyph that prevents the least loss, if that is less than `loss`.
    fn weakest(&self, demands: &[Demand], mut loss: Loss) -> Option<usize> {
        let mut weakest = None;
        for (number, (slot, demand)) in self.slots.iter().zip(demands).enumerate() {
            if slot.is_automatic() && demand.loss < loss {
                (weakest, loss) = (Some(number), demand.loss);
            }
        }
        weakest
    }

    /// The slot that holds the cell's glyph, or that its raw code names.
    fn wanted_by(&self, cell: &Cell) -> Option<usize> {
        let Some(character) = cell.glyph else {
            return self.shown_by(cell.code);
        };
        let holds_it =
            |slot: &Slot| matches!(slot.content, Content::Automatic(held) if held == character);
        self.slots.iter().position(holds_it)
    }

    /// The slot that the cell shows, unless it does so by a raw code that it still wants.
    fn occupied_by(&self, cell: &Cell) -> Option<usize> {
        let keeps_code = cell.glyph.is_none() && cell.code == cell.last_sent;
        self.shown_by(cell.last_sent).filter(|_| !keeps_code)
    }

    fn shown_by(&self, code: u8) -> Option<usize> {
        let number = usize::from(self.cg_ram.slot(code)?);
        (number < N).then_some(number)
    }
}
