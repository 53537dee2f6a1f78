//! The bits of the address register, and the registers that it selects.

pub(super) const BUSY: u8 = 0x80;
pub(super) const STBY: u8 = 0x40;
pub(super) const DISP: u8 = 0x20;
pub(super) const SERW: u8 = 0x10;
pub(super) const HZ: u8 = 0x08;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Register {
    Data,
    X,
    Y,
    Control,
    Address,
}

impl Register {
    /// The first four are in the order of their numbers.
    pub const ALL: [Self; 5] = [Self::Data, Self::X, Self::Y, Self::Control, Self::Address];
}
