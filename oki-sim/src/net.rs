//! One wire's state.

/// What the host's side does to a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drive {
    Released,
    PulledUp,
    Level(bool),
}

impl Drive {
    pub fn open_drain(high: bool) -> Self {
        if high {
            Self::PulledUp
        } else {
            Self::Level(false)
        }
    }
}

pub(crate) struct Net {
    pub name: &'static str,
    pub level: bool,
    pub rest: bool,
    pub host: Drive,
    /// Overrides every driver: a tie, a short or a captured level.
    pub forced: Option<bool>,
    /// Whether the host uses it, which puts it in the VCD.
    pub taken: bool,
    pub contended: bool,
    /// The (socket, pin) pairs on it.
    pub taps: Vec<(usize, usize)>,
}
