//! Which accesses and values the datasheet allows.

use super::Pin;
use super::address::{Register, STBY};
use super::ram::Control;
use super::registers::Registers;
use crate::io::Io;
use crate::model::clocks_to_ns;

impl Registers {
    /// Checks an access as its strobe begins, and returns whether it will take effect.
    pub fn admit(&self, register: Register, is_write: bool, io: &mut Io<'_, Pin>) -> bool {
        if register == Register::Address && !is_write {
            return true;
        }
        if self.is_in_reset(io) || self.awaits_reset {
            io.out_of_order("init order", "a reset must end before an access");
            return false;
        }
        let needs_clock = register == Register::Data && !self.clock_runs();
        if needs_clock || register == Register::Control && is_write && self.has(STBY) {
            io.out_of_order("standby", "standby must end before this access");
            return false;
        }
        match register {
            Register::Address => true,
            _ if !self.ready("access while busy", io) => false,
            Register::Data if self.control_is_junk => {
                io.out_of_order("init order", "the control register must precede RAM access");
                false
            }
            // A new word length or duty can leave an address outside its range.
            Register::Data => self.check_x(io) && self.check_y(io),
            _ => true,
        }
    }

    pub fn check_clock(&self, control: Control, io: &mut Io<'_, Pin>) {
        let (hz, code) = (self.options.oscillator_hz, control.divider_code().into());
        io.at_least(self.options.supply.clock_cycle(), clocks_to_ns(1, hz));
        match control.divider() {
            None => io.forbidden("divider", "codes 6 and 7 are for factory tests", code),
            Some(ratio) if !(270_000 * ratio..=500_000 * ratio).contains(&hz) => {
                io.forbidden("divider", "the divided clock must be 270 to 500 kHz", code);
            }
            Some(_) => {}
        }
    }

    pub fn check_x(&self, io: &mut Io<'_, Pin>) -> bool {
        let fits = self.x < self.widest_control().columns();
        if !fits {
            let rule = "at most 15 with 8-bit words, 21 with 6-bit";
            io.forbidden("X address", rule, self.x.into());
        }
        fits
    }

    pub fn check_y(&self, io: &mut Io<'_, Pin>) -> bool {
        let fits = self.y < self.widest_control().rows();
        if !fits {
            io.forbidden("Y address", "less than the duty's rows", self.y.into());
        }
        fits
    }

    /// The control register or, while that is junk, the value that allows the most addresses.
    pub fn widest_control(&self) -> Control {
        match self.control_is_junk {
            true => Control(0x40),
            false => self.control,
        }
    }
}
