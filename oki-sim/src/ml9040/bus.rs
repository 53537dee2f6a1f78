//! Pulses on E: their timing, and how they make bytes.

use super::access::Access;
use super::controller::Controller;
use super::init::Complaint;
use super::{Io, Pin};
use crate::violation::Limit;

const SELECT_SETUP: Limit = Limit::new("tB", "RS and R/W set-up before E rises", 140);
const SELECT_HOLD: Limit = Limit::new("tA", "RS and R/W hold after E falls", 10);
const E_HIGH: Limit = Limit::new("tW", "E high pulse width", 280);
const E_LOW: Limit = Limit::new("tL", "E low pulse width", 280);
const E_CYCLE: Limit = Limit::new("tC", "E cycle time", 667);
const DATA_SETUP: Limit = Limit::new("tI", "data set-up before E falls", 180);
const DATA_HOLD: Limit = Limit::new("tH", "data hold after E falls", 10);
const OUTPUT_DELAY: Limit = Limit::new("tD", "data output delay after E rises", 220);
const OUTPUT_HOLD_NS: u64 = 20;

#[derive(Clone, Copy, Debug)]
struct Pulse {
    access: Access,
    /// Whether the chip was busy at this pulse, or at the first of its pair.
    refused: bool,
    /// The byte being read; after a write, the levels on DB7–DB0.
    byte: u8,
}

/// How far a byte has come on a 4-bit bus.
#[derive(Clone, Copy, Debug, Default)]
enum Phase {
    #[default]
    Start,
    After(Pulse),
    /// The first pulse came before the capture began.
    AfterUnseen,
}

#[derive(Debug, Default)]
pub(super) struct Bus {
    /// Set while E is high, if the chip saw it rise.
    pulse: Option<Pulse>,
    phase: Phase,
    /// Whether RS and R/W have yet to change since a pulse.
    select_held: bool,
    /// The data pins of the last write, until one of them changes.
    data_held: &'static [Pin],
}

impl Bus {
    pub fn start_mid_byte(&mut self) {
        self.phase = Phase::AfterUnseen;
    }

    pub fn react(&mut self, chip: &mut Controller, io: &mut Io<'_>) {
        if io.fell(Pin::E)
            && let Some(pulse) = self.pulse.take()
        {
            self.end_pulse(pulse, chip, io);
        }
        self.check_holds(io);
        if io.rose(Pin::E) {
            self.start_pulse(chip, io);
        }
    }

    fn check_holds(&mut self, io: &mut Io<'_>) {
        if io.changed(Pin::Rs) || io.changed(Pin::Rw) {
            if self.pulse.is_some() {
                io.out_of_order(
                    SELECT_HOLD.symbol,
                    "RS and R/W must not change while E is high",
                );
            } else if core::mem::take(&mut self.select_held) {
                io.at_least(SELECT_HOLD, io.since_fall(Pin::E));
            }
        }
        if self.data_held.iter().any(|&pin| io.changed(pin)) {
            self.data_held = &[];
            io.at_least(DATA_HOLD, io.since_fall(Pin::E));
        }
    }

    fn start_pulse(&mut self, chip: &mut Controller, io: &mut Io<'_>) {
        io.at_least(
            SELECT_SETUP,
            io.since_change(Pin::Rs).min(io.since_change(Pin::Rw)),
        );
        io.at_least(E_LOW, io.held(Pin::E));
        io.at_least(E_CYCLE, io.period(Pin::E));

        let access = Access::new(io.is_high(Pin::Rs), io.is_high(Pin::Rw));
        let pulse = match self.phase {
            Phase::After(first) if first.access == access => first,
            _ => {
                let refused = !chip.accepts(access, io);
                Pulse {
                    access,
                    refused,
                    byte: chip.output(access, refused, io),
                }
            }
        };
        if access.is_read() {
            let levels = match self.phase {
                Phase::Start => pulse.byte,
                Phase::After(_) | Phase::AfterUnseen => pulse.byte << 4,
            };
            for (&pin, bit) in data_pins(chip).iter().rev().zip((0..8).rev()) {
                io.drive(pin, levels >> bit & 1 == 1, OUTPUT_DELAY);
            }
        }
        self.pulse = Some(pulse);
    }

    fn end_pulse(&mut self, mut pulse: Pulse, chip: &mut Controller, io: &mut Io<'_>) {
        io.at_least(E_HIGH, io.held(Pin::E));
        self.select_held = true;
        let pins = data_pins(chip);
        if pulse.access.is_read() {
            pins.iter().for_each(|&pin| io.release(pin, OUTPUT_HOLD_NS));
        } else {
            io.at_least(
                DATA_SETUP,
                pins.iter()
                    .fold(u64::MAX, |least, &pin| least.min(io.held(pin))),
            );
            self.data_held = pins;
            // A write is latched now. One that began too early has been reported, but still counts.
            if matches!(self.phase, Phase::Start) && io.now() >= chip.busy.end {
                pulse.refused = false;
            }
            // A capture can show new data in the same sample as the edge; the old data was meant.
            pulse.byte = Pin::BUS8
                .iter()
                .rev()
                .fold(0, |byte, &pin| byte << 1 | u8::from(io.was_high(pin)));
        }

        if pulse.access != Access::Status && !pulse.refused {
            let nibble = (pulse.access == Access::Instruction).then_some(pulse.byte >> 4);
            chip.init.see_pulse(nibble, io);
        }
        if let Some(whole) = self.assemble(pulse, chip, io) {
            chip.finish(whole.access, whole.byte, whole.refused, io);
        }
    }

    /// Returns the transfer that `pulse` completes. Of two pulses that disagree, the second counts.
    fn assemble(
        &mut self,
        mut pulse: Pulse,
        chip: &mut Controller,
        io: &mut Io<'_>,
    ) -> Option<Pulse> {
        match core::mem::take(&mut self.phase) {
            Phase::Start if chip.modes.eight_bit => Some(pulse),
            Phase::Start => {
                self.phase = Phase::After(pulse);
                None
            }
            Phase::After(first) => {
                if first.access != pulse.access {
                    let rule = "both pulses of a byte must have the same RS and R/W";
                    chip.init
                        .complain(Complaint::Order("nibble phase", rule), io);
                }
                if !pulse.access.is_read() {
                    pulse.byte = first.byte & 0xF0 | pulse.byte >> 4;
                }
                Some(pulse)
            }
            Phase::AfterUnseen => None,
        }
    }
}

fn data_pins(chip: &Controller) -> &'static [Pin] {
    if chip.modes.eight_bit {
        &Pin::BUS8
    } else {
        &Pin::BUS4
    }
}
