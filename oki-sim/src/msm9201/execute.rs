//! What each byte does.

use super::command::{Command, DisplayTiming};
use super::controller::CommandSet;
use super::state::{COLUMN_MASK, GLYPH_COLUMNS, MOST_DIMMING, URAM_BYTES};
use super::{Lights, Msm9201, Pin, describe};
use crate::event::{Event, Transfer};
use crate::io::Io;

/// What the next byte is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expected {
    Command,
    Code {
        address: usize,
    },
    /// `index` counts columns through all the glyphs.
    Column {
        index: usize,
    },
    Symbols {
        address: usize,
    },
    /// `index` counts bytes through URAM.
    Grids {
        index: usize,
    },
    DisplayTiming,
    Dimming,
    /// The byte of ignored bits that may follow Futaba's lights and standby commands.
    Padding,
    /// The rest of a forbidden command's frame.
    Nothing,
}

impl Expected {
    pub fn is_within_glyph(self) -> bool {
        matches!(self, Self::Column { index } if index % GLYPH_COLUMNS != 0)
    }
}

impl Msm9201 {
    pub(super) fn execute(&mut self, byte: u8, io: &mut Io<'_, Pin>) {
        let (sheet, state) = (self.sheet, &mut self.state);
        let event = match &mut self.expected {
            Expected::Command => self.command(byte, io),
            Expected::Code { address } => {
                state.dcram.write(*address, byte);
                let character = self.rom.character(byte);
                describe::code(byte, step(address, sheet.addresses), character)
            }
            Expected::Column { index } => {
                state.cgram.write(*index, byte & COLUMN_MASK);
                describe::column(byte, step(index, sheet.glyphs * GLYPH_COLUMNS))
            }
            Expected::Symbols { address } => {
                state.adram.write(*address, byte & state.symbol_mask());
                describe::symbols(byte, step(address, sheet.addresses), sheet.symbol_bits)
            }
            Expected::Grids { index } => {
                state.uram[*index] = byte;
                describe::grids(byte, step(index, URAM_BYTES))
            }
            Expected::DisplayTiming => {
                let timing = DisplayTiming(byte);
                (state.digits, state.extra_slots) = (Some(timing.digits()), timing.extra_slots());
                self.expected = Expected::Command;
                describe::display_timing(byte)
            }
            Expected::Dimming => {
                state.brightness = Some(byte.min(MOST_DIMMING));
                self.expected = Expected::Command;
                describe::dimming(byte)
            }
            Expected::Padding => {
                self.expected = Expected::Command;
                describe::padding(byte)
            }
            Expected::Nothing => describe::swallowed(byte, sheet.commands),
        };
        io.log(event);
    }

    fn command(&mut self, byte: u8, io: &mut Io<'_, Pin>) -> Event {
        let set = self.sheet.commands;
        let mut forbid = |parameter, rule| {
            io.forbidden(parameter, rule, byte.into());
            Expected::Nothing
        };
        self.expected = match Command::decode(set, byte) {
            Command::Test => forbid("command", "0x00 to 0x1F are the factory's test mode"),
            Command::Unassigned => forbid("command", "not in the command table"),
            Command::Dcram(address) | Command::Adram(address)
                if address >= self.sheet.addresses =>
            {
                forbid("address", "DCRAM and ADRAM end at 0x17")
            }
            Command::Dcram(address) => Expected::Code { address },
            Command::Adram(address) => Expected::Symbols { address },
            Command::Cgram(glyph) => Expected::Column {
                index: glyph * GLYPH_COLUMNS,
            },
            Command::Uram(slot) => Expected::Grids { index: 2 * slot },
            Command::DisplayTiming => Expected::DisplayTiming,
            Command::Dimming => Expected::Dimming,
            Command::TestOff => Expected::Command,
            Command::Port(levels, _) => {
                self.state.port = levels;
                Expected::Command
            }
            Command::Duty(sixteenths) => {
                self.state.brightness = Some(sixteenths);
                Expected::Command
            }
            Command::Digits(count) => {
                self.state.digits = Some(count);
                Expected::Command
            }
            Command::Standby(standby) => {
                self.state.standby = standby;
                Expected::Padding
            }
            Command::Lights(lights) => self.switch_lights(lights, byte, io),
        };
        let transfer = match self.expected {
            Expected::Nothing => Transfer::Ignored,
            Expected::Code { .. }
            | Expected::Column { .. }
            | Expected::Symbols { .. }
            | Expected::Grids { .. } => Transfer::Address,
            _ => Transfer::Command,
        };
        describe::command(transfer, byte, set)
    }

    fn switch_lights(&mut self, lights: Lights, byte: u8, io: &mut Io<'_, Pin>) -> Expected {
        if self.state.lights == Lights::AllOff && lights != Lights::AllOff {
            self.check_set_up(io);
        }
        self.state.lights = lights;
        if self.sheet.commands != CommandSet::Futaba {
            return Expected::Command;
        }
        if lights == Lights::AllOn {
            io.forbidden(
                "command",
                "the tube must not have all lights on",
                byte.into(),
            );
        }
        Expected::Padding
    }

    fn check_set_up(&self, io: &mut Io<'_, Pin>) {
        let needs_digits = match self.sheet.commands {
            // Its datasheet only advises an order.
            CommandSet::Pt6302 => return,
            CommandSet::Futaba => true,
            CommandSet::Msm9201 | CommandSet::Msm9202 => self.tube_digits != self.sheet.grids,
        };
        if self.state.brightness.is_none() {
            io.out_of_order("init order", "set the duty before the lights come on");
        }
        if needs_digits && self.state.digits.is_none() {
            io.out_of_order(
                "init order",
                "set the digit count before the lights come on",
            );
        }
    }
}

/// Advances an address that wraps at `count`, and returns what it was.
fn step(address: &mut usize, count: usize) -> usize {
    core::mem::replace(address, (*address + 1) % count)
}
