//! What the captured chip answered, held against what its model answers.

use oki_sim::{ChipPin, Event, Transfer};

use super::snapshot::{Edge, Pins};

/// The longest output delay of any chip.
const OUTPUT_DELAY_NS: u64 = 220;
/// An edge on SO this long after the host's last is the chip's own doing.
const QUIET_NS: u64 = 1_000;

/// How a chip answers.
#[derive(Clone, Copy)]
pub enum Answers<P> {
    Never,
    /// On DB0 to DB7, as the strobe ends. The busy flag is read with the second pin, RS, low.
    OnBus([P; 8], P),
    OnSo(SerialOut<P>),
}

#[derive(Clone, Copy)]
pub struct SerialOut<P> {
    pub so: P,
    pub clock: P,
    /// The pins whose edges end a byte: select, register select, latch.
    pub framing: Pins,
    pub ready_is_high: bool,
    pub moves_on_rising: bool,
    pub lsb_first: bool,
}

/// What a chip's answers add up to.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    /// How often the busy flag was seen.
    pub flags: u64,
    /// How often it showed busy after the model was ready, or as the host went on.
    pub late_flags: u64,
    /// RAM reads that gave another value than the model's.
    pub wrong_reads: u64,
    /// Bytes in which SO followed the clock's falling, and its rising edge.
    pub so_follows: [u64; 2],
}

/// One chip and its model at one instant.
pub struct Moment {
    pub now: u64,
    pub edge: Edge,
    /// Whether the chip is selected before and after the edge.
    pub selected: (bool, bool),
    pub busy_until: u64,
    pub slack: u64,
}

#[derive(Default)]
pub struct Readback {
    /// The bus before the last two edges of the select pin that ended a pulse, newest first.
    pulses: [u8; 2],
    /// Whether the last transfer was a status read that gave busy.
    saw_busy: bool,
    last_host_edge: u64,
    last_clock_edge: u64,
    /// When the chip was selected, until the host does anything more.
    idle_select: Option<u64>,
    /// Clock edges since a byte began, and SO's edges after the falling and the rising ones.
    clock_edges: u8,
    so_edges: [u8; 2],
    /// The model's answer to a serial read, the bits seen so far, and the edges that moved SO.
    read: Option<(u8, u8, u8)>,
}

impl Readback {
    /// Follows the wires up to, but not including, the transfer that they may complete.
    pub fn see<P: ChipPin>(&mut self, answers: Answers<P>, at: &Moment, evidence: &mut Evidence) {
        match answers {
            Answers::OnBus(bus, _) if at.selected == (true, false) => {
                self.pulses = [byte_on(bus, at.edge.before), self.pulses[0]];
            }
            Answers::OnSo(port) if at.selected != (false, false) => {
                self.follow_flag(port, at, evidence);
                self.follow_read(port, at, evidence);
                self.follow_phase(port, at, evidence);
            }
            _ => {}
        }
    }

    /// Returns the byte that the capture has for a read on the bus, if the model's differs.
    pub fn check<P: ChipPin>(
        &mut self,
        answers: Answers<P>,
        event: &Event,
        (edge, in_nibbles): (Edge, bool),
        evidence: &mut Evidence,
    ) -> Option<u8> {
        let (&modelled, transfer) = (event.bytes().first()?, event.transfer());
        let ignores_flag = core::mem::take(&mut self.saw_busy) && transfer != Transfer::Status;
        evidence.late_flags += u64::from(ignores_flag);
        let captured = match (answers, transfer) {
            (Answers::OnSo(_), Transfer::Read) => {
                self.read = Some((modelled, 0, 0));
                return None;
            }
            (Answers::OnBus(..), Transfer::Read | Transfer::Status) if in_nibbles => {
                self.pulses[1] & 0xF0 | self.pulses[0] >> 4
            }
            (Answers::OnBus(bus, _), Transfer::Read | Transfer::Status) => {
                byte_on(bus, edge.before)
            }
            _ => return None,
        };
        let reads_flag = matches!(answers, Answers::OnBus(_, rs) if !edge.before.has(rs));
        if transfer == Transfer::Read {
            evidence.wrong_reads += u64::from(captured != modelled);
        } else if reads_flag {
            self.saw_busy = captured >= 0x80;
            evidence.flags += 1;
            evidence.late_flags += u64::from(captured & !modelled >= 0x80);
        }
        // Beside a busy flag, the other bits mean nothing.
        let both_busy = reads_flag && captured & modelled >= 0x80;
        (captured != modelled && !both_busy).then_some(captured)
    }

    fn follow_flag<P: ChipPin>(
        &mut self,
        port: SerialOut<P>,
        at: &Moment,
        evidence: &mut Evidence,
    ) {
        let was_busy = at.edge.before.has(port.so) != port.ready_is_high;
        let margin = at.slack.saturating_add(OUTPUT_DELAY_NS);
        let busy_at = if at.edge.moved() == Pins::of(port.so) {
            let is_quiet = at.now - self.last_host_edge > QUIET_NS;
            (was_busy && is_quiet).then_some(Some(at.now))
        } else {
            self.last_host_edge = at.now;
            let selects = (at.selected == (false, true)).then_some(at.now);
            let poll = core::mem::replace(&mut self.idle_select, selects);
            // A select with nothing in it is a look at the flag.
            poll.filter(|_| !at.selected.1)
                .map(|start| was_busy.then_some(start))
        };
        if let Some(busy_at) = busy_at {
            evidence.flags += 1;
            let is_late = |time: u64| time.saturating_sub(margin) > at.busy_until;
            evidence.late_flags += u64::from(busy_at.is_some_and(is_late));
        }
    }

    /// Takes each bit just before the edge that replaces it.
    fn follow_read<P: ChipPin>(
        &mut self,
        port: SerialOut<P>,
        at: &Moment,
        evidence: &mut Evidence,
    ) {
        let Some((modelled, bits, moves)) = &mut self.read else {
            return;
        };
        let moved = at.edge.moved();
        let ends = moved.0 & port.framing.0 != 0;
        let shifts = moved.has(port.clock) && at.edge.after.has(port.clock) == port.moves_on_rising;
        if !ends && !shifts {
            return;
        }
        *bits = *bits << 1 | u8::from(at.edge.before.has(port.so));
        if *moves == 8 {
            let captured = if port.lsb_first {
                bits.reverse_bits()
            } else {
                *bits
            };
            evidence.wrong_reads += u64::from(captured != *modelled);
        }
        *moves += 1;
        if ends || *moves > 8 {
            self.read = None;
        }
    }

    /// One edge of SO in a byte may be the busy flag's, so a byte votes only with two or more.
    fn follow_phase<P: ChipPin>(
        &mut self,
        port: SerialOut<P>,
        at: &Moment,
        evidence: &mut Evidence,
    ) {
        let (moved, since_clock) = (at.edge.moved(), at.now - self.last_clock_edge);
        let is_recent = since_clock <= at.slack.saturating_add(OUTPUT_DELAY_NS);
        if moved.has(port.so) && (1..15).contains(&self.clock_edges) {
            let cause_rose = match (moved.has(port.clock), is_recent) {
                // In one sample with a clock edge, and close to the last: it may be due to either.
                (true, true) if at.slack != 0 => None,
                (true, false) => Some(at.edge.after.has(port.clock)),
                (_, true) => Some(at.edge.before.has(port.clock)),
                (false, false) => None,
            };
            if let Some(rose) = cause_rose {
                let count = &mut self.so_edges[usize::from(rose)];
                *count = count.saturating_add(1);
            }
        }
        if moved.has(port.clock) {
            self.last_clock_edge = at.now;
            self.clock_edges += 1;
        }
        if self.clock_edges == 16 || moved.0 & port.framing.0 != 0 {
            self.clock_edges = 0;
            match core::mem::take(&mut self.so_edges) {
                [2..=u8::MAX, 0] => evidence.so_follows[0] += 1,
                [0, 2..=u8::MAX] => evidence.so_follows[1] += 1,
                _ => {}
            }
        }
    }
}

fn byte_on<P: ChipPin>(bus: [P; 8], levels: Pins) -> u8 {
    (bus.iter().rev()).fold(0, |byte, &pin| byte << 1 | u8::from(levels.has(pin)))
}
