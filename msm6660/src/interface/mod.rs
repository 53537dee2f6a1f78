//! How a frame crosses the wires.

mod pins;
mod spi;

use embedded_hal::digital::PinState;
use oki_common::link::Wires;
use oki_common::pin::{NoPin, OptionalOutput};

pub use pins::SerialPins;
pub use spi::SerialSpi;

use crate::command::{DARK, Frame, Image};

/// A way to wire one chip or several: any [`Serial`].
///
/// For code that takes any driver, ask for `I: Wiring + Interface`.
pub trait Wiring: Wires<Transfer = Transfer, Config = ()> {
    /// How many chips there are.
    const CHIPS: usize;
    #[doc(hidden)]
    type Images: Images;
}

/// An image for each chip.
pub trait Images: Copy + Send + core::fmt::Debug {
    const DARK: Self;

    fn each(&self) -> &[Latches];
    fn each_mut(&mut self) -> &mut [Latches];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Latches(pub(crate) Image);

impl<const CHIPS: usize> Images for [Latches; CHIPS] {
    const DARK: Self = [Latches(DARK); CHIPS];

    fn each(&self) -> &[Latches] {
        self
    }

    fn each_mut(&mut self) -> &mut [Latches] {
        self
    }
}

/// What BL and LT ask for. Both low is undefined, so that cannot be said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum View {
    Latches,
    Blank,
    LampTest,
}

#[derive(Clone, Copy, Debug)]
// With a word for the tag and for a view, a frame is moved in whole words, without `memcpy`.
#[repr(u32)]
pub enum Transfer {
    /// Brings every CE and CK to rest from any state.
    Rest,
    View(View),
    Frame(Frame),
}

/// `CHIPS` chips on the bus `B`, with BL and LT if they are wired.
///
/// A method that needs one of those does not compile without it:
///
/// ```compile_fail,E0599
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use msm6660::{Config, Msm6660, Serial};
/// fn darken<P: OutputPin>([ce, ck, data]: [P; 3], delay: impl DelayNs, config: Config) {
///     Msm6660::new(Serial::pins(ce, ck, data), delay, config).set_display_on(false);
/// }
/// ```
#[derive(Debug)]
pub struct Serial<B, BL, LT, const CHIPS: usize = 1> {
    bus: B,
    blank: BL,
    lamp_test: LT,
}

impl<B, E, const CHIPS: usize> Serial<B, NoPin<E>, NoPin<E>, CHIPS> {
    const fn on(bus: B) -> Self {
        const {
            assert!(
                CHIPS <= 256,
                "a frame has one byte for the number of its chip"
            )
        };
        Self {
            bus,
            blank: NoPin::new(),
            lamp_test: NoPin::new(),
        }
    }

    /// Adds BL and LT, which all chips share. Give `NoPin::new()` for one that is not wired.
    ///
    /// Make BL start low, and the junk in the latches at power-on is never seen. LT starts high.
    pub fn with_controls<BL, LT>(self, bl: BL, lt: LT) -> Serial<B, BL, LT, CHIPS>
    where
        BL: OptionalOutput,
        LT: OptionalOutput<Error = BL::Error>,
    {
        Serial {
            bus: self.bus,
            blank: bl,
            lamp_test: lt,
        }
    }
}

impl<B, BL, LT, const CHIPS: usize> Wiring for Serial<B, BL, LT, CHIPS>
where
    Self: Wires<Transfer = Transfer, Config = ()>,
{
    const CHIPS: usize = CHIPS;
    type Images = [Latches; CHIPS];
}

impl<B, BL, LT, const CHIPS: usize> Serial<B, BL, LT, CHIPS>
where
    BL: OptionalOutput,
    LT: OptionalOutput<Error = BL::Error>,
{
    /// Each line rises before the other falls.
    fn set_view(&mut self, view: View) -> Result<(), BL::Error> {
        if view != View::LampTest {
            self.lamp_test.drive(PinState::High)?;
        }
        self.blank.drive((view != View::Blank).into())?;
        if view == View::LampTest {
            self.lamp_test.drive(PinState::Low)?;
        }
        Ok(())
    }
}
