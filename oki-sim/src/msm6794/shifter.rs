//! The serial input register. It keeps the timing of its last eight bits, because whether they were
//! meant for this chip is known only when WR latches them.

use super::Pin;
use super::timing::SerialTiming;
use crate::io::Io;

#[derive(Clone, Copy, Debug)]
struct BitTimes {
    select_setup: u64,
    setup: u64,
    hold: u64,
    /// The high time and the cycle that lead up to this bit.
    high: u64,
    cycle: u64,
    low: u64,
}

impl BitTimes {
    const AMPLE: Self = Self {
        select_setup: u64::MAX,
        setup: u64::MAX,
        hold: u64::MAX,
        high: u64::MAX,
        cycle: u64::MAX,
        low: u64::MAX,
    };
}

#[derive(Debug)]
pub(super) struct Shifter {
    /// The newest is bit 0.
    pub bits: u8,
    /// How many of them are still power-on junk.
    pub junk_bits: u8,
    /// Oldest first.
    times: [BitTimes; 8],
    pub last_clock: Option<u64>,
}

impl Shifter {
    pub fn new(junk: u8) -> Self {
        Self {
            bits: junk,
            junk_bits: 8,
            times: [BitTimes::AMPLE; 8],
            last_clock: None,
        }
    }

    /// Notes an edge on SI.
    pub fn input_moved(&mut self, now: u64) {
        if let Some(clock) = self.last_clock {
            self.times[7].hold = self.times[7].hold.min(now - clock);
        }
    }

    /// Takes a bit as SHT rises.
    pub fn clock(&mut self, io: &Io<'_, Pin>) {
        let (cycle, low) = (io.period(Pin::Sht), io.held(Pin::Sht));
        self.times.copy_within(1.., 0);
        self.times[7] = BitTimes {
            select_setup: io.since_fall(Pin::Cs),
            setup: io.since_change(Pin::Si),
            hold: u64::MAX,
            high: cycle.saturating_sub(low),
            cycle,
            low,
        };
        self.bits = self.bits << 1 | u8::from(io.is_high(Pin::Si));
        self.junk_bits = self.junk_bits.saturating_sub(1);
        self.last_clock = Some(io.now());
    }

    /// Reports the worst case of each limit in the last eight bits, once. A read ignores SI.
    pub fn check(&mut self, timing: &SerialTiming, is_write: bool, io: &mut Io<'_, Pin>) {
        let times = core::mem::replace(&mut self.times, [BitTimes::AMPLE; 8]);
        let least = |from: usize, time: fn(&BitTimes) -> u64| {
            times[from..].iter().map(time).fold(u64::MAX, u64::min)
        };
        io.at_least(timing.select_setup, least(0, |bit| bit.select_setup));
        io.at_least(timing.clock_low, least(0, |bit| bit.low));
        // The clock before the first bit may have been another device's.
        io.at_least(timing.clock_high, least(1, |bit| bit.high));
        io.at_least(timing.clock_cycle, least(1, |bit| bit.cycle));
        if is_write {
            io.at_least(timing.input_setup, least(0, |bit| bit.setup));
            io.at_least(timing.input_hold, least(0, |bit| bit.hold));
        }
    }
}
