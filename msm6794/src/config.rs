//! What the driver must be told about the panel.

use oki_common::Invalid;
use oki_common::link::Wait;
use oki_common::serial::{BitOrder, Edge};

use crate::{Divider, Duty, Rotation, Supply, command, timing};

/// The panel, its clock and its supply. `init` checks it before any pin moves.
///
/// ```
/// use msm6794::{Config, Duty, Rotation};
///
/// const CONFIG: Config = Config::new(Duty::Rows48)
///     .with_oscillator_hz(292_000)
///     .with_rotation(Rotation::Deg180);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// Whole words are moved without `memcpy`.
#[repr(align(4))]
pub struct Config {
    /// The divider and the duty, as the control register holds them.
    frame: u8,
    pub(crate) rows: u8,
    /// Zero if the frequency is out of range.
    pub(crate) busy_ns: u16,
    pub(crate) byte_ns: u16,
    pub(crate) supply: Supply,
    pub(crate) polling: bool,
    pub(crate) bit_order: BitOrder,
    pub(crate) so_edge: Edge,
    pub(crate) dummy_read: bool,
    pub(crate) rotation: Rotation,
    pub(crate) mirrored: bool,
}

impl Config {
    /// An upright panel on 3 V, with waits for the slowest oscillator (270 kHz).
    pub const fn new(duty: Duty) -> Self {
        Self {
            frame: duty as u8,
            rows: duty.rows(),
            busy_ns: 0,
            byte_ns: 0,
            supply: Supply::ThreeVolts,
            polling: true,
            bit_order: BitOrder::MsbFirst,
            so_edge: Edge::Falling,
            dummy_read: false,
            rotation: Rotation::Deg0,
            mirrored: false,
        }
        .with_oscillator_hz(timing::OSCILLATOR_HZ.0)
    }

    /// Shortens the waits for an undivided oscillator that runs at `hz` or faster (270 to 500 kHz).
    pub const fn with_oscillator_hz(self, hz: u32) -> Self {
        self.with_external_clock(hz, Divider::By1)
    }

    /// Takes the place of [`with_oscillator_hz`](Self::with_oscillator_hz) for a clock fed to OSC1.
    /// It may be 1.66 MHz at most on 3 V and 2.94 MHz on 5 V; divided, it must be 270 to 500 kHz.
    pub const fn with_external_clock(mut self, hz: u32, divider: Divider) -> Self {
        let (slowest, fastest) = timing::OSCILLATOR_HZ;
        self.frame = command::with_divider(self.frame, divider);
        self.busy_ns = match slowest * divider.ratio() <= hz && hz <= fastest * divider.ratio() {
            true => (1_000_000_000_u32.div_ceil(hz) * timing::BUSY_CLOCKS) as u16,
            false => 0,
        };
        self
    }

    /// Selects the AC table.
    pub const fn with_supply(mut self, supply: Supply) -> Self {
        self.supply = supply;
        self
    }

    /// With `false`, waits are timed even where the busy flag is wired.
    ///
    /// A host needs this if it cannot look at the flag within the busy time of a write (23 µs at
    /// 350 kHz, 2.7 µs at the fastest clock): `init` takes a flag that it never sees up for a
    /// missing chip, and returns [`Error::Timeout`](crate::Error::Timeout).
    pub const fn with_polling(mut self, polling: bool) -> Self {
        self.polling = polling;
        self
    }

    /// Says how long one byte takes on a bus that is much slower than the chip allows: 16 000 for
    /// SPI at 500 kHz. A flush uses it to weigh an address set against rewriting a few bytes.
    pub const fn with_byte_time_ns(mut self, ns: u32) -> Self {
        self.byte_ns = if ns < 0xFFFF { ns as u16 } else { 0xFFFF };
        self
    }

    /// Turns all graphics.
    pub const fn with_rotation(mut self, rotation: Rotation) -> Self {
        self.rotation = rotation;
        self
    }

    /// Swaps left and right in all graphics, before they are turned.
    pub const fn with_mirroring(mut self, mirrored: bool) -> Self {
        self.mirrored = mirrored;
        self
    }

    /// Sets the order of the bits on SI and SO. The default, MSB first, is an assumption.
    pub const fn with_bit_order(mut self, bit_order: BitOrder) -> Self {
        self.bit_order = bit_order;
        self
    }

    /// Says which edge of SHT moves SO. The default, falling, is an assumption. It matters only on
    /// SPI: plain pins sample at a time that suits both.
    pub const fn with_so_edge(mut self, edge: Edge) -> Self {
        self.so_edge = edge;
        self
    }

    /// With `true`, the first word of each read from RAM is thrown away. That the chip needs no
    /// such read is an assumption.
    pub const fn with_dummy_read(mut self, dummy_read: bool) -> Self {
        self.dummy_read = dummy_read;
        self
    }

    pub(crate) const fn check(&self) -> Result<(), Invalid> {
        match self.busy_ns < self.supply.shortest_busy_ns() {
            true => Err(Invalid::Oscillator),
            false => Ok(()),
        }
    }

    /// The control register with the INC and WLS bits of `mode`.
    pub(crate) const fn control(&self, mode: u8) -> u8 {
        mode | self.frame
    }

    /// The wait after a RAM access.
    pub(crate) const fn busy(&self) -> Wait {
        Wait::busy(self.busy_ns as u32, self.polling)
    }

    /// The same time, for when the flag cannot be asked.
    pub(crate) const fn timed_busy(&self) -> Wait {
        Wait::timed(self.busy_ns as u32)
    }
}
