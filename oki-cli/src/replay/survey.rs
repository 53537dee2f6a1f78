//! What the wires show with no model.

use super::Outcome;
use super::kind::Kind;
use super::sampling::Intervals;
use super::snapshot::Pins;
use super::source::Source;

#[derive(Default)]
pub struct Survey {
    pub intervals: Intervals,
    /// The pins that have an edge, on any chip.
    pub moving: Pins,
    pub first_edge_ns: Option<u64>,
    /// The clocks of a frame that is under way at the start.
    pub open_frame_clocks: Option<u64>,
    /// Whether the file has the edge that opened it, at its very first instant.
    pub shows_frame_opening: bool,
    pub ends_selected: bool,
}

impl Survey {
    pub fn take<K: Kind>(source: &Source) -> Outcome<Self> {
        let mut survey = Self::default();
        let mut in_open_frame = true;
        source.each_snapshot(|snapshot| {
            let chips = &snapshot.chips[..source.linked.len()];
            let selected = chips.iter().find(|edge| K::is_selected(edge.after));
            survey.ends_selected = selected.is_some();
            in_open_frame &=
                selected.is_some() && !chips.iter().any(|it| it.moved().has(K::SELECT));
            if in_open_frame {
                let rose = K::FRAME_CLOCK.is_some_and(|clock| chips[0].rose(clock));
                *survey.open_frame_clocks.get_or_insert(0) += u64::from(rose);
            }
            if snapshot.is_first {
                survey.shows_frame_opening =
                    K::FRAME_CLOCK.is_some() && snapshot.restated.has(K::SELECT);
                return;
            }
            survey.first_edge_ns.get_or_insert(snapshot.time_ns);
            survey.intervals.add(snapshot.time_ns, chips[0]);
            for edge in chips {
                survey.moving.0 |= edge.moved().0;
            }
        })?;
        match survey.first_edge_ns {
            Some(_) => Ok(survey),
            None => Err(source.error(format!(
                "nothing to play: none of {} has an edge",
                source.description
            ))),
        }
    }
}
