//! The four kinds of transfer.

/// What RS and R/W select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Instruction,
    Write,
    Status,
    Read,
}

impl Access {
    pub fn new(rs: bool, rw: bool) -> Self {
        match (rs, rw) {
            (false, false) => Self::Instruction,
            (true, false) => Self::Write,
            (false, true) => Self::Status,
            (true, true) => Self::Read,
        }
    }

    pub fn is_read(self) -> bool {
        matches!(self, Self::Status | Self::Read)
    }
}
