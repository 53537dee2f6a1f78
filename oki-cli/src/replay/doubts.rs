//! What breaks no rule of a datasheet, but makes a capture's screen doubtful.

use oki_sim::ChipPin;

use super::kind::{Kind, Pin};
use super::snapshot::{MOST_CHIPS, Pins, Snapshot};
use super::source::Source;
use super::units::{counted, microseconds};

#[derive(Default)]
pub struct Doubts {
    /// Each chip's clocks since it was selected, if that was seen.
    clocks: [Option<u64>; MOST_CHIPS],
    broken_frames: u64,
    /// The time and the length of the first.
    first_broken: Option<(u64, u64)>,
    unknown: Pins,
}

impl Doubts {
    pub fn see<K: Kind>(&mut self, chip: &K, snapshot: &Snapshot) {
        self.unknown = snapshot.unknown;
        let Some(clock) = K::SELECTED_CLOCK else {
            return;
        };
        for (clocks, edge) in self.clocks.iter_mut().zip(&snapshot.chips) {
            let selected = (K::is_selected(edge.before), K::is_selected(edge.after));
            if selected == (false, true) {
                *clocks = Some(0);
            }
            if let Some(count) = clocks {
                *count += u64::from(edge.moved().has(clock) && edge.after.has(clock));
            }
            if let Some(count) = clocks.take_if(|_| !selected.1)
                && !chip.is_whole_frame(count)
            {
                self.broken_frames += 1;
                self.first_broken.get_or_insert((snapshot.time_ns, count));
            }
        }
    }

    pub fn warnings<K: Kind>(&self, source: &Source) -> Vec<String> {
        let is_unknown = |pin: &&Pin<K>| self.unknown.has(**pin) && source.linked[0].has(**pin);
        let unknown = Pin::<K>::ALL.iter().filter(is_unknown);
        let unknown = unknown.map(|pin| format!("warning: {} is never 0 or 1", pin.name()));
        let broken = self.first_broken.map(|(time_ns, clocks)| {
            format!(
                "warning: {} of the wrong length, first {} at {}: a pulse was lost or added",
                counted(self.broken_frames, "frame"),
                counted(clocks, "clock"),
                microseconds(time_ns)
            )
        });
        unknown.chain(broken).collect()
    }
}
