//! The chip on three plain pins, where a frame can stay open from one step to the next.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use oki_common::blocking_and_async;
use oki_common::link::{Plan, Step, Wait, Wires};
use oki_common::pin::{NoPin, OptionalOutput};
use oki_common::serial::BitBang;

use super::{Serial, Transfer};
use crate::timing::{FORMAT, SELECT_HOLD};

impl<CS, CP: OutputPin, DA> Serial<BitBang<CS, CP, DA, NoPin<CP::Error>>, NoPin<CP::Error>> {
    /// The chip on pins that the driver moves itself. No pin moves yet.
    pub const fn pins(cs: CS, cp: CP, da: DA) -> Self {
        Self {
            bus: BitBang::new(cs, cp, da),
            reset: NoPin::new(),
        }
    }
}

impl<E, CS, CP, DA, RESET> Serial<BitBang<CS, CP, DA, NoPin<E>>, RESET> {
    /// Gives back CS, CP, DA and RESET.
    pub fn release(self) -> (CS, CP, DA, RESET) {
        let (cs, cp, da, _) = self.bus.release();
        (cs, cp, da, self.reset)
    }
}

impl<E, CS, CP, DA, RESET> Wires for Serial<BitBang<CS, CP, DA, NoPin<E>>, RESET> {
    type Transfer = Transfer;
    type Config = ();
    type Error = E;
}

blocking_and_async!(
    impl<E, CS, CP, DA, RESET> Interface for Serial<BitBang<CS, CP, DA, NoPin<E>>, RESET>
    where
        CS: OutputPin<Error = E>,
        CP: OutputPin<Error = E>,
        DA: OutputPin<Error = E>,
        RESET: OptionalOutput<Error = E>,
    {
        fn send(
            &mut self,
            step: Step<Transfer>,
            _rest: &mut Plan<'_, Transfer>,
            _config: &(),
            delay: &mut impl DelayNs,
        ) -> Result<Wait, E> {
            match step.transfer {
                Transfer::Pause => {}
                Transfer::Rest => {
                    io!(self.bus.idle(&FORMAT, delay))?;
                    self.reset.drive(PinState::Low)?;
                }
                Transfer::Wake => self.reset.drive(PinState::High)?,
                Transfer::Command(byte) | Transfer::Data(byte) => {
                    if let Transfer::Command(_) = step.transfer {
                        self.bus.select(&FORMAT, delay)?;
                    }
                    self.bus.shift(&FORMAT, byte, 0, delay)?;
                    let left_ns = step.wait.ns().saturating_sub(FORMAT.high_ns.into());
                    return Ok(Wait::timed(left_ns));
                }
                Transfer::End => self.bus.deselect(&FORMAT, delay)?,
            }
            Ok(step.wait)
        }

        fn abort(&mut self, _config: &(), delay: &mut impl DelayNs) -> Result<(), E> {
            // The failed operation may still have completed a byte.
            delay.delay_ns(SELECT_HOLD.ns());
            io!(self.bus.idle(&FORMAT, delay))
        }
    }
);
