//! What a chip's logic hands to the link: transfers, each with the wait that follows it.

/// How long the chip needs after a transfer, up to two seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Wait(u32);

/// Shares the word with the time, so that a wait fits one register.
const POLLED: u32 = 1;

impl Wait {
    /// The chip is ready at once.
    pub const NONE: Self = Self::timed(0);

    /// Wait `ns`, whatever the busy flag says.
    pub const fn timed(ns: u32) -> Self {
        Self::busy(ns, false)
    }

    /// The chip is busy for `ns` at most. With `poll`, and a wiring that can, its flag is asked.
    pub const fn busy(ns: u32, poll: bool) -> Self {
        Self(ns.saturating_add(ns) & !POLLED | poll as u32)
    }

    /// The longest that the chip needs.
    pub const fn ns(self) -> u32 {
        self.0 >> 1
    }

    pub(super) const fn is_polled(self) -> bool {
        self.0 & POLLED != 0
    }
}

/// One transfer, and the wait that follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Step<T> {
    /// What crosses the wires.
    pub transfer: T,
    /// How long the chip then needs.
    pub wait: Wait,
}

/// Yields the steps of a job, then `None` however often it is asked.
///
/// A plan may note a step as done when it yields it: if the step then fails, the link refuses
/// everything until the next init, and init forgets what the chip was thought to hold.
pub type Plan<'a, T> = dyn FnMut() -> Option<Step<T>> + Send + 'a;

/// An init flow: the step with a given number, or `None` past the last.
// As a `dyn Fn`, each flow would be in flash twice: its vtable also holds a `call_once`.
pub trait Flow<T>: Fn(u16) -> Option<Step<T>> + Sync {}

impl<T, F: Fn(u16) -> Option<Step<T>> + Sync> Flow<T> for F {}
