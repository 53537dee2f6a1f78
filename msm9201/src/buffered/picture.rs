//! The wanted picture, and the cheapest way to it from the shown one.

use oki_common::link::Step;
use oki_common::text::driver::{TextBuffer, Update, Writer};

use crate::command::{self, ADRAM, CGRAM, DCRAM, GRIDS, SLOTS};
use crate::frame::{Framer, Item};
use crate::interface::Transfer;
use crate::row::Row;
use crate::state::State;
use crate::tube::{Tube, bit};

/// What a grid shows beside text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extras {
    pub symbols: u8,
    /// Counts on an icon grid only. It is kept XOR the blank code, as are the shown codes, so that
    /// an empty buffer is all zeros and links no `memset`.
    pub icons: u8,
}

impl Extras {
    pub const NONE: Self = Self {
        symbols: 0,
        icons: 0,
    };
}

/// What the user draws on.
#[derive(Debug)]
pub(super) struct Wanted {
    pub text: TextBuffer<GRIDS, SLOTS>,
    extras: [Extras; GRIDS],
    /// `None` while no grid has ever had a symbol or an icon. A program that draws only text links
    /// no code for them.
    mark_extras: Option<MarkExtras>,
}

type MarkExtras = fn(&Wanted, &mut Batch, &mut State, &Tube);

/// What the chip holds, or is about to. Changes are taken over in batches, each ending with the
/// glyph that had to wait for it, so drawing cannot disturb a frame that is on its way.
#[derive(Debug)]
// With the small fields first, a Thumb instruction can reach them in one step.
#[repr(C)]
pub(super) struct Shown {
    framer: Framer,
    batch: Batch,
}

#[derive(Debug)]
struct Batch {
    glyph: Item,
    codes: Row,
    symbols: Row,
}

impl Batch {
    fn is_sent(&self) -> bool {
        self.codes.due | self.symbols.due == 0 && self.glyph.is_none()
    }
}

impl Shown {
    pub const BLANK: Self = Self {
        framer: Framer::IDLE,
        batch: Batch {
            glyph: Item::NONE,
            codes: Row::ZEROS,
            symbols: Row::ZEROS,
        },
    };

    pub fn is_in_mid_frame(&self) -> bool {
        !self.framer.is_idle()
    }

    /// The next transfer on the way to `wanted`.
    pub fn step(
        &mut self,
        wanted: &mut Wanted,
        state: &mut State,
        tube: &Tube,
        bursts: bool,
    ) -> Option<Step<Transfer>> {
        let Self { framer, batch } = self;
        framer.step(bursts, |follows| {
            if batch.is_sent() {
                // A batch has all the cells there are, so CS need not wait for a look at the next.
                if matches!(command::opcode(follows), DCRAM | ADRAM) {
                    return Item::NONE;
                }
                wanted.next_batch(batch, state, tube);
            }
            // The tube goes dark before it changes, and lights up afterwards.
            if batch.is_sent() || state.wants_dark() {
                let setting = state.take_setting();
                if !setting.is_none() {
                    return setting;
                }
            }
            let (row, ram, blank) = match (batch.codes.due, batch.symbols.due) {
                (0, 0) => return core::mem::replace(&mut batch.glyph, Item::NONE),
                (0, _) => (&mut batch.symbols, ADRAM, 0),
                _ => (&mut batch.codes, DCRAM, wanted.text.writer().blank()),
            };
            let grid = row.cheapest(follows ^ ram);
            Item::cell(ram | grid, row.take(grid).unwrap_or(0) ^ blank)
        })
    }
}

impl Wanted {
    /// Nothing, for a chip that holds what `state` says.
    #[inline(always)]
    pub fn new(writer: Writer, reserved_slots: u16, state: &State) -> Self {
        Self {
            text: TextBuffer::new(writer, reserved_slots),
            extras: [Extras::NONE; GRIDS],
            mark_extras: (state.has_codes || state.has_symbols).then_some(Self::mark_extras),
        }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.extras = [Extras::NONE; GRIDS];
    }

    pub fn extras_mut(&mut self) -> &mut [Extras] {
        self.mark_extras = Some(Self::mark_extras);
        &mut self.extras
    }

    /// Marks what can be sent now, and the glyph that is to follow it, if there is one.
    #[inline(never)]
    fn next_batch(&mut self, batch: &mut Batch, state: &mut State, tube: &Tube) {
        let blank = self.text.writer().blank();
        while let Some(update) = self.text.next_update() {
            match update {
                Update::Put { put, .. } => batch.codes.put(tube, put.column, put.code ^ blank),
                Update::Load { slot, glyph } => {
                    batch.glyph = Item::glyph(slot, &glyph.top());
                    break;
                }
            }
        }
        if let Some(mark_extras) = self.mark_extras {
            mark_extras(self, batch, state, tube);
        }
    }

    fn mark_extras(&self, batch: &mut Batch, state: &mut State, tube: &Tube) {
        let Batch {
            glyph: load,
            codes,
            symbols,
        } = batch;
        let icon_grids = tube.icon_grids();
        let loading = load.command ^ CGRAM ^ self.text.writer().blank();
        for (grid, extras) in (0..tube.digits).zip(&self.extras) {
            let holds_icons = icon_grids & bit(grid) != 0;
            if load.is_none() {
                symbols.change(grid, extras.symbols, state.has_symbols);
                if holds_icons {
                    codes.change(grid, extras.icons, state.has_codes);
                }
            } else if holds_icons && extras.icons != loading && codes.get(grid) == Some(loading) {
                // A grid that is leaving a slot must not show the slot's next picture.
                codes.change(grid, 0, true);
            }
        }
        if load.is_none() {
            (state.has_codes, state.has_symbols) = (false, false);
        }
    }
}
