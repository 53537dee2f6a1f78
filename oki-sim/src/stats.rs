//! Counts of what the host has done.

/// What the host has done since the last [`Sim::mark`](crate::Sim::mark), or since the start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Pin operations and bus bytes, failed ones included: the points where a fault can be injected.
    pub operations: u64,
    /// When the host first changed a wire or began an I²C transaction.
    pub first_edge_ns: Option<u64>,
    /// The longest single blocking delay.
    pub longest_blocking_wait_ns: u64,
    /// The number of async delays, each of which went to the executor once.
    pub async_waits: u64,
    /// The shortest single async delay.
    pub shortest_async_wait_ns: Option<u64>,
    /// The time that passed in async delays and async bus transfers, when other tasks could run.
    pub awaited_ns: u64,
    /// I²C transactions, from start to stop, whichever device they were for.
    pub i2c_transactions: u64,
}
