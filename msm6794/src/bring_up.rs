//! Pictures and read-backs that tell what an unknown panel is.
//!
//! ```
//! use msm6794::{Config, Duty, Msm6794, Serial, bring_up};
//! use oki_sim::msm6794::{self as model, Pin};
//!
//! let sim = oki_sim::Sim::new();
//! let chip = sim.add::<model::Msm6794>(Default::default());
//! let [cs, rs, wr, sht, si] =
//!     [Pin::Cs, Pin::Rs, Pin::Wr, Pin::Sht, Pin::Si].map(|p| chip.output(p));
//! let wiring = Serial::pins(cs, rs, wr, sht, si).with_so(chip.input(Pin::So));
//! let mut lcd = Msm6794::new(wiring, sim.delay(), Config::new(Duty::Rows48));
//!
//! // Firmware would log each note, and pause.
//! bring_up::check_reads(&mut lcd, |note| println!("{note}"))?;
//! bring_up::run(&mut lcd, |note| println!("{note}\n{}", chip.model().picture()))?;
//! # Ok::<(), msm6794::Error<oki_sim::Fault>>(())
//! ```

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;

use crate::state::Settings;
use crate::{Band, BitOrder, Duty, Edge, Error, Interface, Msm6794, ReadInterface, Wiring};

const DASH: u8 = 0x7E;

/// What is on the panel now, or what a read-back found. `Display` says what to look for, and what to
/// change if it is not so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Note {
    /// Every pixel is dark.
    AllDots,
    /// The last row of each duty has one dash more than that of the duty before.
    Rows,
    /// A border, with an F in the top left corner.
    Outline,
    /// Reading works with these settings.
    #[non_exhaustive]
    Reads {
        /// For [`Config::with_bit_order`](crate::Config::with_bit_order).
        bit_order: BitOrder,
        /// For [`Config::with_so_edge`](crate::Config::with_so_edge).
        so_edge: Edge,
        /// For [`Config::with_dummy_read`](crate::Config::with_dummy_read).
        dummy_read: bool,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AllDots => f.write_str(
                "Every pixel should be dark. None: check the bias voltage and the P/S pin, then on \
                 a serial wiring try the other Config::with_bit_order. Speckled: give \
                 Config::with_oscillator_hz a lower frequency.",
            ),
            Self::Rows => f.write_str(
                "With Duty::Rows48 set, count the dashes in the longest line that you see. The \
                 glass is for: 1 Duty::Rows33, 2 Duty::Rows41, 3 Duty::Rows44, 4 Duty::Rows48.",
            ),
            Self::Outline => f.write_str(
                "There should be a whole border, with an upright F at the top left. F turned: \
                 Config::with_rotation. F backwards: Config::with_mirroring. F in the middle: swap \
                 the pins in TwoSelects. Top or bottom line missing: another Duty.",
            ),
            Self::Reads {
                bit_order,
                so_edge,
                dummy_read,
            } => write!(
                f,
                "Reading works with .with_bit_order(BitOrder::{bit_order:?})\
                 .with_so_edge(Edge::{so_edge:?}).with_dummy_read({dummy_read})."
            ),
        }
    }
}

/// Starts the chip with default settings and shows the pictures one after another, calling `report`
/// while each is up.
///
/// Where reads are wired, call [`check_reads`] first: with the wrong bit order, the chip does not
/// answer and this fails with [`Error::Timeout`].
pub fn run<I: Wiring + Interface, D: DelayNs>(
    lcd: &mut Msm6794<I, D>,
    mut report: impl FnMut(Note),
) -> Result<(), Error<I::Error>> {
    let strip = &mut [[0; 16]; 4];
    lcd.engine.state.settings = Settings::DEFAULT;
    lcd.init()?;

    lcd.draw_bands(strip, |band| band.clear(BinaryColor::On))?;
    report(Note::AllDots);

    lcd.clear()?;
    let duties = [Duty::Rows33, Duty::Rows41, Duty::Rows44, Duty::Rows48];
    for (duty, dashes) in duties.into_iter().zip(1..=4) {
        if duty.rows() <= lcd.engine.config.rows() {
            lcd.set_position(0, duty.rows() - 1)?;
            (0..dashes).try_for_each(|_| lcd.write_data(&[DASH]))?;
        }
    }
    report(Note::Rows);

    lcd.draw_bands(strip, outline)?;
    report(Note::Outline);
    Ok(())
}

fn outline(band: &mut Band<'_>) -> Result<(), Infallible> {
    let Size { width, height } = band.size();
    band.clear(BinaryColor::On)?;
    let inside = Size::new(width.saturating_sub(2), height.saturating_sub(2));
    band.fill_solid(&Rectangle::new(Point::new(1, 1), inside), BinaryColor::Off)?;
    for (top, width, height) in [(4, 3, 20), (4, 14, 3), (12, 10, 3)] {
        let stroke = Rectangle::new(Point::new(4, top), Size::new(width, height));
        band.fill_solid(&stroke, BinaryColor::On)?;
    }
    Ok(())
}

/// Runs the self-test with each choice of bit order, SO edge and dummy read, and reports the first
/// that passes as [`Note::Reads`]. If none does, it fails as the driver's own config did.
///
/// The driver's config is not changed, and the chip needs an `init` afterwards. A wrong bit order
/// writes arbitrary values to the registers, so the config's own is tried first; if the other one is
/// reported and RESET is not wired, switch the panel off and on.
pub fn check_reads<I: Wiring + ReadInterface, D: DelayNs>(
    lcd: &mut Msm6794<I, D>,
    mut report: impl FnMut(Note),
) -> Result<(), Error<I::Error>> {
    let own = lcd.engine.config;
    let mut first_defect = None;
    for changes in 0..if I::SERIAL { 8 } else { 2 } {
        let dummy_read = own.dummy_read != (changes & 1 != 0);
        let so_edge = match (own.so_edge == Edge::Falling) != (changes & 2 != 0) {
            true => Edge::Falling,
            false => Edge::Rising,
        };
        let bit_order = match (own.bit_order == BitOrder::MsbFirst) != (changes & 4 != 0) {
            true => BitOrder::MsbFirst,
            false => BitOrder::LsbFirst,
        };
        let config = own.with_bit_order(bit_order).with_so_edge(so_edge);
        match lcd.test_with(config.with_dummy_read(dummy_read)) {
            Err(Error::SelfTest(defect)) => first_defect = first_defect.or(Some(defect)),
            outcome => {
                return outcome.map(|()| {
                    report(Note::Reads {
                        bit_order,
                        so_edge,
                        dummy_read,
                    })
                });
            }
        }
    }
    first_defect.map_or(Ok(()), |defect| Err(Error::SelfTest(defect)))
}
