//! Pictures that tell what an unknown glass is.
//!
//! ```
//! use msm6660::{Config, Duty, Msm6660, Serial, bring_up};
//! use oki_sim::msm6660::{self as model, Pin};
//!
//! let sim = oki_sim::Sim::new();
//! let chip = sim.add::<model::Msm6660>(model::Options::new(model::Duty::Third));
//! let [ce, ck, data] = [Pin::Ce, Pin::Ck, Pin::Data].map(|pin| chip.output(pin));
//! let mut lcd = Msm6660::new(Serial::pins(ce, ck, data), sim.delay(), Config::new(Duty::OneThird));
//!
//! // Firmware would log each note, and pause.
//! bring_up::run(&mut lcd, |note| println!("{note} {:?}", chip.model().lit().first()))?;
//! # Ok::<(), msm6660::Error<oki_sim::Fault>>(())
//! ```

use core::fmt;

use embedded_hal::delay::DelayNs;

use crate::latches::{ALL_BLOCKS, Latches, Place};
use crate::{Error, Interface, Msm6660, SEGMENTS, Wiring};

/// What is on the glass now. `Display` says what to look for, and what to change if it is not so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Note {
    /// Every bit of every block is set, which lights everything however the frames are laid out.
    AllBits,
    /// Every electrode that the config knows of is lit. The glass should not have changed.
    AllElectrodes,
    /// One electrode is lit.
    Electrode {
        /// Its segment, counted on across chips.
        segment: u16,
        /// Its common, from 0 for COM1.
        common: u8,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::AllBits => f.write_str(
                "Everything should be lit. Nothing: check CE (active high), BL and the bias. \
                 Only a part: use the other Duty.",
            ),
            Self::AllElectrodes => f.write_str(
                "Everything should still be lit. If something went dark, watch for a segment that \
                 lights nothing in the walk. Segment 0 or 20: change with_address_reversed, and run \
                 this again. Segment 42 or 61: change with_gap_before_seg42.",
            ),
            Self::Electrode { segment, common } => {
                write!(f, "Electrode ({segment}, {common}): note its shape for the Glass.")
            }
        }
    }
}

/// Starts the chips, lights everything in two ways and then each electrode alone, calling `report`
/// while each picture is up.
pub fn run<I: Wiring + Interface, D: DelayNs>(
    lcd: &mut Msm6660<I, D>,
    mut report: impl FnMut(Note),
) -> Result<(), Error<I::Error>> {
    let config = lcd.engine.config;
    let electrodes = (0..SEGMENTS.saturating_mul(I::CHIPS as u16))
        .flat_map(|segment| (0..config.commons()).map(move |common| (segment, common)))
        .filter_map(|(segment, common)| {
            let place = Place::of_electrode(&config, I::CHIPS, segment, common).ok()?;
            Some((place, Note::Electrode { segment, common }))
        });

    lcd.init()?;
    lcd.fill(&Latches::ALL_LIT)?;
    report(Note::AllBits);

    for chip in 0..I::CHIPS {
        let mut latches = Latches::DARK;
        let own = electrodes.clone().filter(|(place, _)| place.chip == chip);
        own.for_each(|(place, _)| latches.set(place, true));
        lcd.send_blocks(chip, &latches, ALL_BLOCKS)?;
    }
    report(Note::AllElectrodes);

    for (place, note) in electrodes {
        let mut latches = Latches::DARK;
        latches.set(place, true);
        lcd.clear()?;
        let due = core::array::from_fn(|block| block == place.block);
        lcd.send_blocks(place.chip, &latches, due)?;
        report(note);
    }
    lcd.clear()
}
