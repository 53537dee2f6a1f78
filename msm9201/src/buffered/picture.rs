//! The wanted picture, and the cheapest way to it from the shown one.

use oki_common::link::Step;
use oki_common::text::driver::{TextBuffer, Update};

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
    pub extras: [Extras; GRIDS],
}

/// What the chip holds, or is about to. Changes are taken over in batches, each ending with the
/// glyph that had to wait for it, so drawing cannot disturb a frame that is on its way.
#[derive(Debug)]
pub(super) struct Shown {
    codes: Row,
    symbols: Row,
    glyph: Item,
    framer: Framer,
}

impl Shown {
    pub const BLANK: Self = Self {
        codes: Row::ZEROS,
        symbols: Row::ZEROS,
        glyph: Item::NONE,
        framer: Framer::IDLE,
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
        let Self {
            codes,
            symbols,
            glyph,
            framer,
        } = self;
        framer.step(bursts, |follows| {
            if codes.due | symbols.due == 0 && glyph.is_none() {
                // A batch has all the cells there are, so CS need not wait for a look at the next.
                if matches!(command::opcode(follows), DCRAM | ADRAM) {
                    return Item::NONE;
                }
                *glyph = wanted.next_batch(codes, symbols, state, tube);
            }
            // The tube goes dark before it changes, and lights up afterwards.
            let is_drawn = codes.due | symbols.due == 0 && glyph.is_none();
            if is_drawn || state.wants_dark() {
                let setting = state.take_setting();
                if is_drawn || !setting.is_none() {
                    return setting;
                }
            }
            let (row, ram, blank) = match (codes.due, symbols.due) {
                (0, 0) => return core::mem::replace(glyph, Item::NONE),
                (0, _) => (symbols, ADRAM, 0),
                _ => (codes, DCRAM, wanted.text.writer().blank()),
            };
            let grid = row.cheapest(follows ^ ram);
            Item::cell(ram | grid, row.take(grid).unwrap_or(0) ^ blank)
        })
    }
}

impl Wanted {
    /// Marks what can be sent now, and returns the glyph that is to follow it, if there is one.
    fn next_batch(
        &mut self,
        codes: &mut Row,
        symbols: &mut Row,
        state: &mut State,
        tube: &Tube,
    ) -> Item {
        let blank = self.text.writer().blank();
        let load = loop {
            match self.text.next_update() {
                Some(Update::Put { put, .. }) => codes.put(tube, put.column, put.code ^ blank),
                Some(Update::Load { slot, glyph }) => break Item::glyph(slot, &glyph.top()),
                None => break Item::NONE,
            }
        };

        let icon_grids = tube.icon_grids();
        let loading = load.command ^ CGRAM ^ blank;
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
        load
    }
}
