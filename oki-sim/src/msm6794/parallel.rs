//! The parallel interface.

use super::address::Register;
use super::registers::Registers;
use super::strobe::{Access, Strobe};
use super::timing::ParallelTiming;
use super::{Pin, Supply};
use crate::io::Io;

#[derive(Debug)]
pub(super) struct Parallel {
    timing: ParallelTiming,
    strobe: Strobe,
    /// The byte that the chip has on the bus.
    output: Option<u8>,
    /// When the last write ended, until the bus next moves.
    written_at: Option<u64>,
}

impl Parallel {
    pub fn new(supply: Supply) -> Self {
        let timing = ParallelTiming::new(supply);
        Self {
            strobe: Strobe::new(timing.select_setup, timing.select_hold),
            timing,
            output: None,
            written_at: None,
        }
    }

    pub fn react(&mut self, chip: &mut Registers, io: &mut Io<'_, Pin>) {
        if let Some(access) = self.strobe.end(&[Pin::Wr, Pin::Rd], io) {
            self.finish(access, chip, io);
        }
        let bus_moved = Pin::DATA.iter().any(|&pin| io.changed(pin));
        if let Some(end) = self.written_at.take_if(|_| bus_moved) {
            io.at_least(self.timing.data_hold, io.now() - end);
        }
        if self.strobe.access.is_none() && self.output.take().is_some() {
            for pin in Pin::DATA {
                io.release(pin, self.timing.read_hold.ns);
            }
        }
        for (pin, other) in [(Pin::Wr, Pin::Rd), (Pin::Rd, Pin::Wr)] {
            if io.fell(pin) && !io.is_high(Pin::Cs) {
                self.begin(pin, other, chip, io);
            }
        }
        self.follow_busy(chip, io);
    }

    fn begin(&mut self, pin: Pin, other: Pin, chip: &Registers, io: &mut Io<'_, Pin>) {
        if !io.is_high(other) {
            io.at_least(self.timing.both_high, 0);
            return;
        }
        let is_write = pin == Pin::Wr;
        let high_width = match is_write {
            true => self.timing.write_high,
            false => self.timing.read_high,
        };
        io.at_least(high_width, io.held(pin));
        io.at_least(self.timing.both_high, io.since_rise(other));
        let access = self.strobe.begin(pin, is_write, chip, io);
        if !is_write {
            let byte = *self.output.insert(access.peek(chip, io));
            for (bit, pin) in Pin::DATA.into_iter().enumerate() {
                io.drive(pin, byte >> bit & 1 == 1, self.timing.read_delay);
            }
        }
    }

    fn finish(&mut self, access: Access, chip: &mut Registers, io: &mut Io<'_, Pin>) {
        let byte = if let Some(byte) = self.output {
            io.at_least(self.timing.read_low, io.held(Pin::Rd));
            byte
        } else {
            io.at_least(self.timing.write_low, io.held(Pin::Wr));
            let settled = Pin::DATA.iter().map(|&pin| io.held(pin));
            io.at_least(self.timing.data_setup, settled.fold(u64::MAX, u64::min));
            self.written_at = Some(io.now());
            let bits = Pin::DATA.iter().rev();
            bits.fold(0, |byte, &pin| byte << 1 | u8::from(io.was_high(pin)))
        };
        access.finish(byte, chip, io);
    }

    /// Keeps DB7 up to date while the address register is being read.
    fn follow_busy(&mut self, chip: &Registers, io: &mut Io<'_, Pin>) {
        let register = self.strobe.access.map(|access| access.register);
        if let (Some(Register::Address), Some(byte)) = (register, &mut self.output) {
            *byte = chip.peek(Register::Address, io);
            io.update(Pin::Db7, chip.is_busy(io));
            if chip.ready_at() > io.now() {
                io.wake_at(chip.ready_at());
            }
        }
    }
}
