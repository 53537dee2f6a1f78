//! Works out the analyser's sample period from the times between edges.

use std::collections::BTreeMap;

use super::source::Source;

/// Bounds the memory. A sampled capture shows its grid long before it has this many.
const MOST_LENGTHS: usize = 4096;
/// Analysers' rates whose period is no whole number of nanoseconds, so that a file rounds its times.
const ROUNDED_RATES_MHZ: [f64; 9] = [1.5, 3.0, 6.0, 12.0, 16.0, 24.0, 32.0, 48.0, 80.0];

#[derive(Default)]
pub struct Intervals {
    /// How often each length came.
    counts: BTreeMap<u64, u64>,
    /// The greatest common divisor of all of them.
    grid: u64,
}

pub struct Period {
    pub ns: f64,
    pub origin: &'static str,
}

impl Intervals {
    pub fn add(&mut self, ns: u64) {
        if ns != 0 && (self.counts.len() < MOST_LENGTHS || self.counts.contains_key(&ns)) {
            *self.counts.entry(ns).or_default() += 1;
        }
        let mut other = ns;
        while other != 0 {
            (self.grid, other) = (other, self.grid % other);
        }
    }

    /// The coarsest of what the header says and what the edges show.
    pub fn period(&self, source: &Source) -> Period {
        let periods = [
            (self.sampled_grid(), "the grid that all edges lie on"),
            (
                source.stated_rate_hz.map(|hz| 1e9 / hz),
                "as the header states",
            ),
            (Some(source.tick_ns), "the timescale"),
        ];
        let mut best = Period {
            ns: 0.0,
            origin: "",
        };
        for (ns, origin) in periods {
            if let Some(ns) = ns.filter(|&ns| ns > best.ns * 0.999) {
                best = Period { ns, origin };
            }
        }
        best
    }

    /// Exact times can be round numbers too, so a grid counts only with a mark of sampling.
    fn sampled_grid(&self) -> Option<f64> {
        let grid = self.grid as f64;
        if self.grid > 2 {
            return (self.jitters(grid) || self.is_saturated()).then_some(grid);
        }
        let mut periods = ROUNDED_RATES_MHZ.iter().map(|mhz| 1e3 / mhz);
        periods.find(|&period| {
            let fits = |&ns: &u64| (ns as f64 - (ns as f64 / period).round() * period).abs() < 1.01;
            self.counts.len() >= 6 && self.counts.keys().all(fits)
        })
    }

    /// Whether some wait is seen as both N and N + 1 samples.
    fn jitters(&self, period: f64) -> bool {
        let samples = || {
            self.counts
                .keys()
                .map(|&ns| (ns as f64 / period).round() as u64)
        };
        (samples().zip(samples().skip(1))).any(|(short, long)| short >= 8 && long == short + 1)
    }

    /// Whether edges often fall in successive samples, at a rate that an analyser offers.
    fn is_saturated(&self) -> bool {
        let total: u64 = self.counts.values().sum();
        let successive = self.counts.get(&self.grid).copied().unwrap_or(0);
        1_000_000_u64.is_multiple_of(self.grid) && total >= 16 && successive * 5 >= total * 2
    }
}

impl Period {
    /// By how many whole nanoseconds a true time may exceed the measured one: less than a period,
    /// and the file's rounding where that is not a whole number of ticks.
    pub fn slack_ns(&self, tick_ns: f64) -> u64 {
        let ticks = self.ns / tick_ns;
        let is_rounded = (ticks - ticks.round()).abs() > 1e-6 && ticks > 1.0;
        let ns = self.ns + if is_rounded { tick_ns.max(1.0) } else { 0.0 };
        (ns.ceil() as u64).saturating_sub(1)
    }
}
