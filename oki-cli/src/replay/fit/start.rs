//! How the capture begins and ends.

use oki_sim::Transfer;

use super::super::kind::Seen;
use super::super::units::microseconds;
use super::{Fit, Kind, Outcome, Player, Start};

fn bytes(transfers: &[Seen]) -> Vec<&[u8]> {
    transfers.iter().map(|seen| seen.event.bytes()).collect()
}

impl<K: Kind> Fit<'_, K> {
    /// Decides between a chip before its init and one that is running, and plays that.
    pub fn settle_start(&mut self) -> Outcome<Player<K>> {
        if self.arguments.start.is_some() {
            return self.trial(|_| ());
        }
        let setups =
            [Start::Powered, Start::Running].map(|start| self.changed(|it| it.start = start));
        let mut players = self.play_all(setups)?;
        let (cold, running) = (&players[0].tally, &players[1].tally);
        let resets = |seen: &Seen| seen.event.transfer() == Transfer::Reset;
        let has_init = running.opening.iter().any(resets) || K::is_init(&running.opening);
        // An init in the wrong order is a fault, not a sign that the chip was running. But that
        // takes the same bytes either way, and no later reset that would start it afresh.
        let is_wrong_init = !running
            .opening
            .iter()
            .skip_while(|it| resets(it))
            .any(resets)
            && bytes(&cold.opening).ends_with(&bytes(&running.opening))
            && cold.busy + cold.others <= running.busy + running.others + running.init_order;
        let is_cold = match has_init {
            true => cold.violations() <= running.violations() || is_wrong_init,
            false => cold.violations() < running.violations() && cold.init_order == 0,
        };
        let first_edge = self.survey.first_edge_ns.unwrap_or(0);
        let text = match is_cold {
            true if first_edge < K::POWER_ON_NS && self.is_timed() => format!(
                "the capture opens with an init, {} in; if the supply came up at time 0, \
                 --start power-on checks the wait",
                microseconds(first_edge)
            ),
            true => "the capture opens with an init".into(),
            false => {
                "in mid-stream, so the screen starts blank; if the chip had no init, use --start powered"
                    .into()
            }
        };
        self.note("start", text);
        let player = players.swap_remove(usize::from(!is_cold));
        self.setup.start = player.setup.start;
        Ok(player)
    }

    /// A running chip's model takes a write with no address before it for RAM data. If that makes
    /// it busy where the chip was not, the write was to a register, and is left out.
    pub fn skip_unaddressed_write(&mut self, played: Player<K>) -> Outcome<Player<K>> {
        let mut taken =
            (played.tally.opening.iter()).filter(|it| it.event.transfer() != Transfer::Ignored);
        let write = taken
            .next()
            .filter(|it| it.event.transfer() == Transfer::Data);
        let joins_ns = write.map(|write| write.time_ns);
        if joins_ns.is_none() || self.setup.start != Start::Running || played.tally.busy == 0 {
            return Ok(played);
        }
        let later = self.trial(|setup| setup.joins_ns = joins_ns)?;
        if later.tally.busy != 0 || later.tally.transfers == 0 {
            return Ok(played);
        }
        self.setup.joins_ns = joins_ns;
        self.note("first write", "left out: its address came before the capture, and the next access is too quick for RAM");
        Ok(later)
    }

    /// Says that the first frame is left out, if it is.
    pub fn lost_frame(&self) -> Option<&'static str> {
        (self.survey.open_frame_clocks > Some(0) && !self.setup.opens_frame).then_some(
            "the capture starts inside a frame, which is left out; if that frame triggered it, \
             use --whole-first-frame",
        )
    }

    pub(super) fn note_cut_frames(&mut self) {
        if let Some(text) = self.lost_frame() {
            self.note("first frame", text);
        }
        if K::FRAME_CLOCK.is_some() && self.survey.ends_selected {
            self.note("last frame", "unfinished, as the capture ends inside it");
        }
    }
}
