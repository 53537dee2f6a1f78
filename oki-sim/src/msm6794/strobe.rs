//! A pulse on WR or RD, and the limits on CS and RS around it. Both interfaces have these.

use super::address::Register;
use super::registers::Registers;
use super::{Pin, log};
use crate::Transfer;
use crate::io::Io;
use crate::violation::Limit;

/// An access whose strobe is low.
#[derive(Clone, Copy, Debug)]
pub(super) struct Access {
    pub pin: Pin,
    pub register: Register,
    pub is_write: bool,
    is_admitted: bool,
}

impl Access {
    /// The byte that a read gives.
    pub fn peek(self, chip: &Registers, io: &mut Io<'_, Pin>) -> u8 {
        match self.is_admitted {
            true => chip.peek(self.register, io),
            false => io.junk(),
        }
    }

    /// Carries it out. `byte` is what was written, or what [`Self::peek`] gave.
    pub fn finish(self, byte: u8, chip: &mut Registers, io: &mut Io<'_, Pin>) {
        let at = (chip.x, chip.y);
        if !self.is_admitted {
            io.log(log::access(Transfer::Ignored, self.register, byte, at));
        } else if self.is_write {
            chip.write(self.register, byte, io);
        } else {
            chip.finish_read(self.register, byte, io);
        }
    }
}

#[derive(Debug)]
pub(super) struct Strobe {
    setup: Limit,
    hold: Limit,
    pub access: Option<Access>,
    ended_at: Option<u64>,
}

impl Strobe {
    pub fn new(setup: Limit, hold: Limit) -> Self {
        Self {
            setup,
            hold,
            access: None,
            ended_at: None,
        }
    }

    /// Starts an access, as `pin` falls with the chip selected.
    pub fn begin(
        &mut self,
        pin: Pin,
        is_write: bool,
        chip: &Registers,
        io: &mut Io<'_, Pin>,
    ) -> Access {
        let settled = io.since_change(Pin::Cs).min(io.since_change(Pin::Rs));
        io.at_least(self.setup, settled);
        let register = chip.selected(io);
        *self.access.insert(Access {
            pin,
            register,
            is_write,
            is_admitted: chip.admit(register, is_write, io),
        })
    }

    /// Returns the access that ends in this call, and checks an edge on CS or RS against it.
    /// A deselect or a reset cuts an access short.
    pub fn end(&mut self, strobes: &[Pin], io: &mut Io<'_, Pin>) -> Option<Access> {
        let ended = self.access.take_if(|access| io.rose(access.pin));
        if ended.is_some() {
            self.ended_at = Some(io.now());
        }
        if io.changed(Pin::Cs) || io.changed(Pin::Rs) {
            if self.access.is_some() {
                io.at_least(self.hold, 0);
            } else if let Some(end) = self.ended_at {
                io.at_least(self.hold, io.now() - end);
            }
        }
        let is_early = |&pin: &Pin| !io.is_high(pin) && !io.changed(pin);
        if io.fell(Pin::Cs) && strobes.iter().any(is_early) {
            io.at_least(self.setup, 0);
        }
        if (io.rose(Pin::Cs) || io.fell(Pin::Reset)) && self.access.take().is_some() {
            io.log(log::lost_strobe());
        }
        ended
    }
}
