//! The wanted picture, and the cheapest way to it from the shown one.

use oki_common::link::Step;
use oki_common::text::driver::{TextBuffer, Update};

use crate::Config;
use crate::command::{ADRAM, DCRAM, GRIDS, SLOTS};
use crate::config::bit;
use crate::frame::{Framer, Item};
use crate::interface::Transfer;
use crate::row::Row;
use crate::state::State;

/// What the user draws on.
#[derive(Debug)]
pub(super) struct Wanted {
    pub text: TextBuffer<GRIDS, SLOTS>,
    /// By grid. Only the icon grids count.
    pub icons: [u8; GRIDS],
    /// By grid.
    pub symbols: [u8; GRIDS],
}

/// What the chip holds, or is about to. Changes are taken over in batches, each ending with the
/// glyph that had to wait for it, so drawing cannot disturb a frame that is on its way.
#[derive(Debug)]
pub(super) struct Shown {
    pub codes: Row,
    pub symbols: Row,
    glyph: Option<Item>,
    framer: Framer,
}

impl Shown {
    pub const fn blank(blank: u8) -> Self {
        Self {
            codes: Row::filled(blank),
            symbols: Row::filled(0),
            glyph: None,
            framer: Framer::IDLE,
        }
    }

    pub fn is_in_mid_frame(&self) -> bool {
        !self.framer.is_idle()
    }

    /// The next transfer on the way to `wanted`.
    pub fn step(
        &mut self,
        wanted: &mut Wanted,
        state: &mut State,
        config: &Config,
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
                *glyph = wanted.next_batch(codes, symbols, config);
            }
            // The tube goes dark before it changes, and lights up afterwards.
            let is_drawn = codes.due | symbols.due == 0 && glyph.is_none();
            if (is_drawn || state.wants_dark())
                && let Some(setting) = state.take_setting()
            {
                return Some(setting);
            }
            match (codes.due, symbols.due) {
                (0, 0) => glyph.take(),
                (0, _) => symbols.take_cheapest(ADRAM, follows),
                _ => codes.take_cheapest(DCRAM, follows),
            }
        })
    }
}

impl Wanted {
    /// Marks what can be sent now, and returns the glyph that is to follow it, if there is one.
    fn next_batch(&mut self, codes: &mut Row, symbols: &mut Row, config: &Config) -> Option<Item> {
        let mut load = None;
        while load.is_none() {
            match self.text.next_update() {
                Some(Update::Put { put, .. }) => codes.set(config.grid(put.column).ok()?, put.code),
                Some(Update::Load { slot, glyph }) => load = Some((slot, glyph.top())),
                None => break,
            }
        }

        let icon_grids = config.icon_grids();
        for ((grid, &icon), &lit) in (0..config.digits).zip(&self.icons).zip(&self.symbols) {
            let holds_icons = icon_grids & bit(grid) != 0;
            match load {
                // A grid that is leaving a slot must not show the slot's next picture.
                Some((slot, _)) if holds_icons && icon != slot && codes.get(grid) == Some(slot) => {
                    codes.set(grid, self.text.writer().blank());
                }
                Some(_) => {}
                None => {
                    symbols.change(grid, lit);
                    if holds_icons {
                        codes.change(grid, icon);
                    }
                }
            }
        }
        load.map(|(slot, glyph)| Item::glyph(slot, &glyph))
    }
}
