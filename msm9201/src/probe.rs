//! Tells an unknown tube's command set, with frames that are harmless in the other sets.

use core::fmt;

use embedded_hal::delay::DelayNs;
use oki_common::Error;
use oki_common::link::{Interface, Link, Wait};

use crate::config::Config;
use crate::driver::Msm9201;
use crate::init::reset_step;
use crate::interface::{Transfer, Wiring};

/// Futaba's edges are the slowest. Sixteen times its waits are as long as any other chip's.
const CAUTIOUS: Config = Config::FUTABA_16_SD_13GINK.with_slower_waits(16);

/// Controllers that share a command set. Its `Display` names the `Config` for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// The MSM9201.
    Msm9201,
    /// The MSM9202 and the PT6302.
    Msm9202,
    /// The controller in Futaba's modules.
    Futaba,
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Msm9201 => "an MSM9201: use Config::new",
            Self::Msm9202 => "an MSM9202 or a PT6302: Config::pt6302 suits both",
            Self::Futaba => "Futaba's controller: use Config::futaba",
        })
    }
}

/// A family, the frames that light its tube, and the command that darkens it again.
type Trial = (Family, &'static [&'static [u8]], u8);

/// In this order, each trial is harmless on the families that are not yet ruled out.
const TRIALS: [Trial; 3] = [
    // 16 digits, a duty and all on. To the others, these are writes with no data.
    (Family::Msm9202, &[&[0x60], &[0x50], &[0x72]], 0x71),
    // To Futaba's, all lights off. The duty stays as reset left it: Futaba has no code for that.
    (Family::Msm9201, &[&[0xEA]], 0xE1),
    // It has no all-on, so eight grids show a solid glyph. The ignored bits of the digit count are
    // chosen so that an MSM9201 which was missed finds no test code there.
    (
        Family::Futaba,
        &[
            &[0xEC],
            &[0xE0, 0x2F],
            &[0xE4, 0xF0],
            &[0x40, 0x7F, 0x7F, 0x7F, 0x7F, 0x7F],
            &[0x20, 0, 0, 0, 0, 0, 0, 0, 0],
            &[0xE8],
        ],
        0xEA,
    ),
];

/// Tries to light the tube as each [`Family`] in turn, until `is_lit` says that it did. No test or
/// forbidden code reaches a chip if the answers are true, so check the tube's supplies first.
///
/// `is_lit` should ask the user, with a button for instance. The driver's `Config` does not matter,
/// but an SPI clock must not pass 500 kHz. The tube ends dark, and the driver needs `init`.
pub fn find_family<I: Wiring + Interface, D: DelayNs>(
    vfd: &mut Msm9201<I, D>,
    mut is_lit: impl FnMut(Family) -> bool,
) -> Result<Option<Family>, Error<I::Error>> {
    let link = &mut vfd.engine.link;
    link.init(&CAUTIOUS, &|index| {
        reset_step(index, I::HAS_RESET, CAUTIOUS.timing())
    })?;
    let mut found = None;
    for &(family, frames, darken) in &TRIALS {
        frames.iter().try_for_each(|frame| send(link, frame))?;
        if is_lit(family) {
            send(link, &[darken])?;
            found = Some(family);
            break;
        }
    }
    link.invalidate();
    Ok(found)
}

fn send<I: Wiring + Interface, D: DelayNs>(
    link: &mut Link<I, D>,
    frame: &[u8],
) -> Result<(), Error<I::Error>> {
    let transfers = frame.iter().enumerate().map(|(place, &byte)| match place {
        0 => Transfer::Command(byte),
        _ => Transfer::Data(byte),
    });
    // That wait covers tCSH too.
    let bytes = transfers.map(|transfer| transfer.then(CAUTIOUS.timing().processing()));
    let mut steps = bytes.chain([Transfer::End.then(Wait::NONE)]);
    link.run(&CAUTIOUS, &mut || steps.next())
}
