//! Telling a working chip from a missing one or a stuck data line.

use oki_common::{Defect, Error, blocking_and_async};

use crate::geometry::Location;
use crate::interface::{self, Chips};
use crate::{Cursor, EntryMode, Ml9040, Wiring};

/// Pairs, so that both levels reach RAM even if the chip and the host disagree on the bus width.
const FLOOD: [u8; 4] = [0x00, 0x00, 0xFF, 0xFF];
/// Twice round DD RAM, for the same reason.
const FLOOD_BYTES: usize = 160;
const PATTERNS: [u8; 8] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];

/// Names the defect from the lines that were ever high and the lines that were always high.
fn judge(eight_bit: bool, mut ever_high: u8, mut always_high: u8) -> Result<(), Defect> {
    let mut wired = 0xFF;
    if !eight_bit {
        // Both nibbles crossed DB4 to DB7.
        ever_high |= ever_high << 4;
        always_high &= always_high << 4;
        wired = 0xF0;
    }
    let lowest = |lines: u8| lines.trailing_zeros() as u8;
    match (!ever_high & wired, always_high & wired) {
        (0, 0) => Ok(()),
        (low, high) if low | high == wired => Err(Defect::NoChip),
        // Low first: with DB4 low the chip takes 4-bit mode, and DB0 to DB3 only seem stuck high.
        (0, high) => Err(Defect::StuckHigh(lowest(high))),
        (low, _) => Err(Defect::StuckLow(lowest(low))),
    }
}

blocking_and_async!(
    impl<I, D> Ml9040<I, D, Mode>
    where
        I: Wiring,
        I: ReadInterface,
        D: Delay,
    {
        /// Checks that a chip answers and that every data line works both ways, and names the
        /// defect in [`Error::SelfTest`] if not.
        ///
        /// It needs no `init` and does not rely on the busy flag. If it passes, the chip is left as
        /// by `init`; if not, it needs one.
        pub fn self_test(&mut self) -> Result<(), Error<I::Error>> {
            io!(Probe::start(self).lcd.test_chips())?;
            io!(self.init())
        }

        fn test_chips(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.init())?;
            io!(self.test_chip(Chips::First, Location::HOME))?;
            if I::TWO_CHIPS {
                io!(self.test_chip(Chips::Second, Location::SECOND_HOME))?;
            }
            Ok(())
        }

        fn test_chip(&mut self, chip: Chips, home: Location) -> Result<(), Error<I::Error>> {
            // A stuck line garbles instructions, so the first part relies on none: it fills the RAM
            // wherever the counter is, and sees which lines move as it is read back.
            let mut flood = FLOOD.iter().cycle().take(FLOOD_BYTES);
            io!(self
                .chip
                .run(|_, config| Some(interface::data(config, chip, *flood.next()?))))?;
            self.leave_cursor();
            let first = io!(self.read_cell(home))?;
            let (mut ever_high, mut always_high) = (first, first);
            for _ in PATTERNS {
                let byte = io!(self.read_data(chip))?;
                ever_high |= byte;
                always_high &= byte;
            }
            judge(I::EIGHT_BIT, ever_high, always_high).map_err(Error::SelfTest)?;

            io!(self.set_ddram_address(home.0))?;
            io!(self.write_data(&PATTERNS))?;
            let mut answers = [0; PATTERNS.len()];
            io!(self.read_ddram(home.0, &mut answers))?;
            match PATTERNS
                .into_iter()
                .zip(answers)
                .find(|(wrote, read)| wrote != read)
            {
                Some((wrote, read)) => Err(Error::SelfTest(Defect::Mismatch { wrote, read })),
                None => Ok(()),
            }
        }
    }
);

/// Holds the driver in a timed, dark mode for the test. Dropping it puts the user's settings back,
/// also when the test's future is dropped.
struct Probe<'a, I: Wiring, D, M> {
    lcd: &'a mut Ml9040<I, D, M>,
    config: crate::Config,
    settings: crate::state::Settings,
}

impl<'a, I: Wiring, D, M> Probe<'a, I, D, M> {
    fn start(lcd: &'a mut Ml9040<I, D, M>) -> Self {
        let (config, settings) = (lcd.chip.config, lcd.chip.state.settings);
        lcd.chip.config = config.with_polling(false);
        let testing = &mut lcd.chip.state.settings;
        (testing.on, testing.cursor, testing.entry) = (false, Cursor::Hidden, EntryMode::Increment);
        Self {
            lcd,
            config,
            settings,
        }
    }
}

impl<I: Wiring, D, M> Drop for Probe<'_, I, D, M> {
    fn drop(&mut self) {
        self.lcd.chip.config = self.config;
        self.lcd.chip.state.settings = self.settings;
        self.lcd.chip.link.invalidate();
    }
}
