//! The command sets: what the first byte of a command means.

use super::controller::CommandSet;

/// What the anodes show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lights {
    /// What the RAM holds.
    Normal,
    /// Nothing. This is the reset state.
    AllOff,
    /// Every dot and symbol.
    AllOn,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Command {
    /// Each RAM write has its first address.
    Dcram(usize),
    Cgram(usize),
    Adram(usize),
    Uram(usize),
    /// The levels, and how many ports there are.
    Port(u8, usize),
    /// In sixteenths.
    Duty(u8),
    Digits(usize),
    Lights(Lights),
    /// Futaba's digit count, which is in the next byte.
    DisplayTiming,
    /// Futaba's brightness, which is in the next byte.
    Dimming,
    Standby(bool),
    Test,
    TestOff,
    Unassigned,
}

impl Command {
    pub fn decode(set: CommandSet, byte: u8) -> Self {
        let low = |bits: u8| usize::from(byte) & ((1 << bits) - 1);
        match set {
            CommandSet::Msm9201 => match byte {
                0x00..=0x1F => Self::Test,
                0x20..=0x3F => Self::Dcram(low(5)),
                0x40..=0x5F => Self::Cgram(low(4)),
                0x60..=0x7F => Self::Adram(low(5)),
                0x80..=0x9F => Self::Port(byte & 0x0F, 4),
                0xA0..=0xBF => Self::Duty(8 + (byte & 0x07)),
                0xC0..=0xDF if low(4) == 0 => Self::Digits(24),
                0xC0..=0xDF => Self::Digits(8 + low(4)),
                0xE0..=0xFF => Self::lights(byte & 2 != 0, byte & 1 != 0),
            },
            CommandSet::Pt6302 if matches!(byte, 0x80 | 0x88) => Self::TestOff,
            CommandSet::Msm9202 | CommandSet::Pt6302 => match byte {
                0x10..=0x1F => Self::Dcram(low(4)),
                0x20..=0x2F => Self::Cgram(low(3)),
                0x30..=0x3F => Self::Adram(low(4)),
                0x40..=0x4F => Self::Port(byte & 0x03, 2),
                0x50..=0x5F => Self::Duty(8 + (byte & 0x07)),
                0x60..=0x6F if low(3) == 0 => Self::Digits(16),
                0x60..=0x6F => Self::Digits(8 + low(3)),
                0x70..=0x7F => Self::lights(byte & 2 != 0, byte & 1 != 0),
                _ => Self::Unassigned,
            },
            CommandSet::Futaba => match byte {
                0x20..=0x3F => Self::Dcram(low(5)),
                0x40..=0x5F => Self::Cgram(low(3)),
                0x60..=0x7F => Self::Adram(low(5)),
                0x80..=0x9F => Self::Uram(low(3)),
                0xE0..=0xE3 => Self::DisplayTiming,
                0xE4..=0xE7 => Self::Dimming,
                0xE8..=0xEB => Self::lights(byte & 1 != 0, byte & 2 != 0),
                0xEC..=0xEF => Self::Standby(byte & 1 != 0),
                _ => Self::Unassigned,
            },
        }
    }

    fn lights(all_on: bool, all_off: bool) -> Self {
        Self::Lights(match (all_on, all_off) {
            (true, _) => Lights::AllOn,
            (false, true) => Lights::AllOff,
            (false, false) => Lights::Normal,
        })
    }
}

/// The second byte of Futaba's display timing command.
#[derive(Clone, Copy, Debug)]
pub(super) struct DisplayTiming(pub u8);

impl DisplayTiming {
    pub fn digits(self) -> usize {
        usize::from(self.0 & 0x0F) + 1
    }

    /// The time slots after the digits' own, in which URAM chooses the grids.
    pub fn extra_slots(self) -> usize {
        match self.0 >> 4 {
            ..8 => 0,
            field => usize::from(field - 8) + 1,
        }
    }
}
