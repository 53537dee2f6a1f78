//! The AC tables.

use super::Supply;
use crate::violation::Limit;

pub(super) const RESET_WIDTH: Limit = Limit::new("tWRE", "RESET pulse width", 2_000);

impl Supply {
    fn limit(self, symbol: &'static str, meaning: &'static str, at_3v: u64, at_5v: u64) -> Limit {
        match self {
            Self::ThreeVolts => Limit::new(symbol, meaning, at_3v),
            Self::FiveVolts => Limit::new(symbol, meaning, at_5v),
        }
    }

    pub(super) fn clock_cycle(self) -> Limit {
        self.limit("tOSC", "OSC1 cycle", 600, 340)
    }
}

#[derive(Debug)]
pub(super) struct ParallelTiming {
    pub read_high: Limit,
    pub read_low: Limit,
    pub write_high: Limit,
    pub write_low: Limit,
    pub both_high: Limit,
    pub select_setup: Limit,
    pub select_hold: Limit,
    pub data_setup: Limit,
    pub data_hold: Limit,
    pub read_delay: Limit,
    pub read_hold: Limit,
}

impl ParallelTiming {
    pub fn new(supply: Supply) -> Self {
        Self {
            read_high: supply.limit("tWRH", "RD high width", 200, 150),
            read_low: supply.limit("tWRL", "RD low width", 200, 150),
            write_high: supply.limit("tWWH", "WR high width", 200, 150),
            write_low: supply.limit("tWWL", "WR low width", 200, 150),
            both_high: supply.limit("tWWRH", "gap between WR and RD", 200, 150),
            select_setup: supply.limit("tAS", "CS and RS set-up", 50, 50),
            select_hold: supply.limit("tAH", "CS and RS hold", 10, 10),
            data_setup: supply.limit("tDSW", "write data set-up", 50, 50),
            data_hold: supply.limit("tDHW", "write data hold", 20, 20),
            read_delay: supply.limit("tDDR", "read data delay", 170, 130),
            read_hold: supply.limit("tDHR", "read data hold", 20, 20),
        }
    }
}

#[derive(Debug)]
pub(super) struct SerialTiming {
    pub select_setup: Limit,
    pub select_hold: Limit,
    pub input_setup: Limit,
    pub input_hold: Limit,
    pub clock_high: Limit,
    pub clock_low: Limit,
    pub clock_cycle: Limit,
    pub output_on: Limit,
    pub output_delay: Limit,
    pub output_off: Limit,
    pub busy_delay: Limit,
    pub write_setup: Limit,
    pub write_low: Limit,
}

impl SerialTiming {
    pub fn new(supply: Supply) -> Self {
        Self {
            select_setup: supply.limit("tSAS", "CS and RS set-up", 60, 50),
            select_hold: supply.limit("tSAH", "CS and RS hold", 15, 10),
            input_setup: supply.limit("tIS", "SI set-up", 100, 50),
            input_hold: supply.limit("tIH", "SI hold", 15, 10),
            clock_high: supply.limit("tWSHH", "SHT high width", 100, 80),
            clock_low: supply.limit("tWSHL", "SHT low width", 100, 80),
            clock_cycle: supply.limit("tSYS", "SHT cycle", 400, 200),
            output_on: supply.limit("tON", "SO on delay", 200, 100),
            output_delay: supply.limit("tDS", "SO output delay", 200, 100),
            output_off: supply.limit("tOFF", "SO off delay", 50, 20),
            busy_delay: supply.limit("tBUSY", "busy flag delay", 200, 100),
            write_setup: supply.limit("tSHS", "last clock to WR", 100, 50),
            write_low: supply.limit("tWWL", "WR low width", 120, 80),
        }
    }
}
