//! The cheapest way from what the RAM holds to the wanted picture.
//!
//! Each chip's RAM is walked once round, from where its counters stand. An unchanged stretch is
//! jumped or rewritten, whichever takes less time, so a lap never takes longer than rewriting it
//! all. The lap goes along the rows or down the columns, whichever comes out cheaper.

use oki_common::link::Step;

use crate::command::{INCREMENT_X, RAM_ROWS, ROW_BYTES, Row};
use crate::interface::Transfer;
use crate::state::{Pointer, State};
use crate::{Config, Wiring};

/// The transfers that change the increment direction: two address registers and the control one.
const TURN_BYTES: u32 = 3;

type Image = [u8; RAM_ROWS * ROW_BYTES];

/// The wanted picture and what the RAM holds, for every chip.
pub(super) struct Pictures<'a> {
    pub wanted: &'a [Row],
    pub shown: &'a mut [Row],
}

/// The same for one chip.
struct Images<'a> {
    wanted: &'a Image,
    shown: &'a mut Image,
}

impl Pictures<'_> {
    fn of(&mut self, chip: u8) -> Option<Images<'_>> {
        let start = usize::from(chip) * size_of::<Image>();
        let shown = self.shown.as_flattened_mut().get_mut(start..)?;
        Some(Images {
            wanted: self.wanted.as_flattened().get(start..)?.first_chunk()?,
            shown: shown.first_chunk_mut()?,
        })
    }
}

impl Images<'_> {
    fn differ_at(&self, offset: usize) -> bool {
        self.wanted.get(offset) != self.shown.get(offset)
    }

    fn changes(&self) -> u16 {
        let pairs = self.wanted.iter().zip(self.shown.iter());
        pairs.filter(|(wanted, shown)| wanted != shown).count() as u16
    }

    /// How many unchanged words lie ahead of `from`, and where the change after them is.
    fn next_change(&self, from: Pointer, config: &Config) -> Option<(u32, Pointer)> {
        let words = ROW_BYTES * usize::from(config.rows());
        let (stride, carry) = match from.control & INCREMENT_X {
            0 => (ROW_BYTES, 1),
            _ => (1, 0),
        };
        let mut at = offset(from);
        for gap in 0..words {
            if self.differ_at(at) {
                let (x, y) = ((at % ROW_BYTES) as u8, (at / ROW_BYTES) as u8);
                return Some((gap as u32, Pointer { x, y, ..from }));
            }
            at += stride;
            if at >= words {
                at = (at + carry) % ROW_BYTES;
            }
        }
        None
    }
}

fn offset(at: Pointer) -> usize {
    usize::from(at.y) * ROW_BYTES + usize::from(at.x)
}

/// The time that it takes to jump a gap, and the time that it takes to rewrite it.
fn prices_ns<I: Wiring>(from: Pointer, (gap, to): (u32, Pointer), config: &Config) -> (u32, u32) {
    // Each address is named and then set, and at last the RAM is named again.
    let addresses = u32::from(from.x != to.x) + u32::from(from.y != to.y);
    let byte_ns = config.byte_ns(I::SERIAL);
    (
        (2 * addresses + 1) * byte_ns,
        gap * (byte_ns + u32::from(config.busy_ns)),
    )
}

/// One walk round one chip's RAM.
#[derive(Clone, Copy, Debug)]
struct Lap {
    chip: u8,
    changes_left: u16,
    /// Where the next word goes, unless the chip points there already.
    goal: Option<Pointer>,
}

impl Lap {
    /// `None` if nothing has changed.
    fn cheapest<I: Wiring>(
        chip: u8,
        images: &Images<'_>,
        state: &State,
        config: &Config,
    ) -> Option<Self> {
        let changes = Some(images.changes()).filter(|&changes| changes != 0)?;
        // The time spent on gaps, counted no further than `limit`.
        let waste_ns = |mut at: Pointer, limit: u32| {
            let mut total = 0;
            for _ in 0..changes {
                if !images.differ_at(offset(at))
                    && let Some(change) = images.next_change(at, config)
                {
                    let (jump_ns, rewrite_ns) = prices_ns::<I>(at, change, config);
                    (total, at) = (total + jump_ns.min(rewrite_ns), change.1);
                    if total >= limit {
                        break;
                    }
                }
                at.advance(config.rows());
            }
            total
        };
        let straight = state.held(chip).pointer;
        let turned = Pointer {
            control: straight.control ^ INCREMENT_X,
            ..straight
        };
        let turns = changes > 1 && {
            let turn_ns = TURN_BYTES * config.byte_ns(I::SERIAL);
            let limit = waste_ns(straight, u32::MAX).saturating_sub(turn_ns);
            limit != 0 && waste_ns(turned, limit) < limit
        };
        let start = if turns { turned } else { straight };
        Some(Self {
            chip,
            changes_left: changes,
            goal: Some(Self::aim::<I>(start, images, config)?),
        })
    }

    /// The word to write next: the next change, or `from` if the gap is better rewritten.
    fn aim<I: Wiring>(from: Pointer, images: &Images<'_>, config: &Config) -> Option<Pointer> {
        let change = images.next_change(from, config)?;
        let (jump_ns, rewrite_ns) = prices_ns::<I>(from, change, config);
        Some(if rewrite_ns < jump_ns { from } else { change.1 })
    }

    fn next_step<I: Wiring>(
        &mut self,
        images: Images<'_>,
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if self.changes_left == 0 {
            return None;
        }
        // In a run of changes, which is all that a full redraw is, the chip points right already.
        let at = state.held(self.chip).pointer;
        if self.goal.is_some() || !images.differ_at(offset(at)) {
            let goal = self.goal.or_else(|| Self::aim::<I>(at, &images, config))?;
            let step = state.approach(config, self.chip, goal);
            self.goal = step.and(Some(goal));
            if step.is_some() {
                return step;
            }
        }
        let word = *images.wanted.get(offset(at))?;
        if core::mem::replace(images.shown.get_mut(offset(at))?, word) != word {
            self.changes_left -= 1;
        }
        Some(state.write(config, self.chip, word))
    }
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Idle,
    Writing(Lap),
    Finishing,
}

/// How far a flush has come. It goes round again for what was drawn between `nb` steps, but only
/// after the other chip and the settings have had their turn.
#[derive(Debug)]
pub(super) struct Flush {
    stage: Stage,
    /// Whether anything was drawn since the last round began.
    pub is_due: bool,
}

impl Flush {
    pub const DONE: Self = Self {
        stage: Stage::Idle,
        is_due: false,
    };

    /// Drops the lap under way. What it had left is found again.
    pub fn restart(&mut self) {
        self.is_due |= matches!(self.stage, Stage::Writing(_));
        self.stage = Stage::Finishing;
    }

    pub fn next_step<I: Wiring>(
        &mut self,
        pictures: &mut Pictures<'_>,
        state: &mut State,
        config: &Config,
    ) -> Option<Step<Transfer>> {
        if state.settings.is_standby() {
            self.restart();
            return state.finish::<I>(config);
        }
        loop {
            // Waking moves the counters, so it comes before a lap is planned.
            let step = match &mut self.stage {
                Stage::Writing(lap) => lap.next_step::<I>(pictures.of(lap.chip)?, state, config),
                Stage::Idle if self.is_due => state.wake::<I>(config),
                Stage::Idle => return state.finish::<I>(config),
                Stage::Finishing if state.is_selected() => state.finish::<I>(config),
                Stage::Finishing => None,
            };
            if step.is_some() {
                return step;
            }
            self.move_on::<I>(pictures, state, config);
        }
    }

    fn move_on<I: Wiring>(&mut self, pictures: &mut Pictures<'_>, state: &State, config: &Config) {
        let first_chip = match self.stage {
            Stage::Finishing => return self.stage = Stage::Idle,
            Stage::Writing(lap) => lap.chip + 1,
            Stage::Idle => {
                self.is_due = false;
                0
            }
        };
        self.stage = (first_chip..I::CHIPS)
            .find_map(|chip| Lap::cheapest::<I>(chip, &pictures.of(chip)?, state, config))
            .map_or(Stage::Finishing, Stage::Writing);
    }
}
