//! What a host did that a datasheet does not allow.

use core::fmt;

/// A time from a datasheet's AC table.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub(crate) symbol: &'static str,
    pub(crate) meaning: &'static str,
    pub(crate) ns: u64,
}

impl Limit {
    /// For example `Limit::new("tW", "E high pulse width", 280)`.
    pub(crate) const fn new(symbol: &'static str, meaning: &'static str, ns: u64) -> Self {
        Self {
            symbol,
            meaning,
            ns,
        }
    }

    /// The same quantity in another datasheet.
    pub(crate) const fn with_ns(self, ns: u64) -> Self {
        Self { ns, ..self }
    }
}

/// The kind of a [`Violation`], with its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// A minimum time was not met, or an output was sampled before it was valid.
    TooShort {
        /// The time that the host left.
        measured_ns: u64,
        /// The datasheet's limit.
        required_ns: u64,
    },
    /// A transfer came while the chip was busy.
    Busy {
        /// The time since the chip became busy.
        measured_ns: u64,
        /// How long it stays busy.
        required_ns: u64,
    },
    /// Two outputs drove one wire together, whatever their levels.
    Contention,
    /// A code, an address or a length is not allowed.
    Forbidden {
        /// What the host sent.
        value: u32,
    },
    /// A step came without the one that must precede it.
    OutOfOrder,
}

/// One breach of a datasheet's rules. `Display` gives a line for people to read, and `{:#}` leaves
/// out the chip and the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(crate) time_ns: u64,
    pub(crate) chip: &'static str,
    pub(crate) parameter: &'static str,
    pub(crate) rule: &'static str,
    pub(crate) finding: Finding,
}

impl Violation {
    /// When it happened.
    pub fn time_ns(&self) -> u64 {
        self.time_ns
    }

    /// The part number of the chip.
    pub fn chip(&self) -> &'static str {
        self.chip
    }

    /// The datasheet's symbol for a time (`"tW"`), or a short name: `"busy"`, `"contention"`,
    /// `"init order"` and others that each model lists.
    pub fn parameter(&self) -> &'static str {
        self.parameter
    }

    /// Its kind, with the measured and the required value.
    pub fn finding(&self) -> Finding {
        self.finding
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            time_ns,
            chip,
            parameter,
            rule,
            finding,
        } = self;
        if !f.alternate() {
            write!(f, "{chip} at {time_ns} ns: ")?;
        }
        f.write_str(parameter)?;
        match finding {
            Finding::TooShort {
                measured_ns,
                required_ns,
            }
            | Finding::Busy {
                measured_ns,
                required_ns,
            } => {
                write!(f, " ({rule}): {measured_ns} ns, needs {required_ns} ns")
            }
            Finding::Contention => write!(f, ": two outputs drive {rule}"),
            Finding::Forbidden { value } => write!(f, " {value:#04X}: {rule}"),
            Finding::OutOfOrder => write!(f, ": {rule}"),
        }
    }
}
