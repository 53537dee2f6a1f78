//! A delay that counts a Cortex-M's cycles.

use embedded_hal::delay::DelayNs;

/// Spins for at least as long as asked. Copy it for each driver that needs one.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SpinDelay {
    /// In units of 2⁻³², rounded up.
    cycles_per_ns: u32,
}

impl SpinDelay {
    /// For a core that runs at `cpu_hz` or slower, below 1 GHz.
    pub const fn new(cpu_hz: u32) -> Self {
        Self {
            cycles_per_ns: ((cpu_hz as u64) << 32).div_ceil(1_000_000_000) as u32,
        }
    }
}

impl DelayNs for SpinDelay {
    fn delay_ns(&mut self, ns: u32) {
        let cycles = (u64::from(ns) * u64::from(self.cycles_per_ns)) >> 32;
        cortex_m::asm::delay(cycles as u32 + 1);
    }
}
