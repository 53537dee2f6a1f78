//! The AC table and the execution times.

use oki_common::parallel::Pulse;

/// The oscillator's range, with an external clock. An RC oscillator runs at 175 kHz or more.
pub(crate) const OSCILLATOR_HZ: (u32, u32) = (125_000, 350_000);
pub(crate) const SLOWEST_RC_HZ: u32 = 175_000;

pub(crate) const EXECUTION_CLOCKS: u32 = 10;
pub(crate) const CLEAR_CLOCKS: u32 = 410;

/// Reading the status takes the chip this long.
pub(crate) const STATUS_NS: u32 = 1_000;

pub(crate) const POWER_ON_NS: u32 = 15_000_000;
pub(crate) const FIRST_SYNC_NS: u32 = 4_100_000;
pub(crate) const SYNC_NS: u32 = 100_000;

const ADDRESS_SETUP_NS: u16 = 140;
/// Also covers the data's set-up (180 ns) and output delay (220 ns).
pub(crate) const E_HIGH_NS: u16 = 280;
pub(crate) const E_CYCLE_NS: u16 = 667;
/// With the next set-up time, this covers E's low time (280 ns) too.
pub(crate) const E_RECOVERY_NS: u16 = E_CYCLE_NS - E_HIGH_NS - ADDRESS_SETUP_NS;

pub(crate) const E_PULSE: Pulse = Pulse::new(ADDRESS_SETUP_NS, E_HIGH_NS, E_RECOVERY_NS);
