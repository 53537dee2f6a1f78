//! How one transfer crosses the wires.

use embedded_hal::delay::DelayNs;

use super::{Plan, Step, Wait};

/// What is known of a wiring before anything is sent.
pub trait Wires {
    /// What the chip's logic sends.
    type Transfer: Copy + Send;
    /// The chip's settings, which may include the bit order and the timing table.
    type Config: Sync;
    /// The cause of a fault, from the HAL.
    type Error;

    /// Whether the busy flag can be read.
    const POLLS: bool = false;
    /// Whether other devices' traffic can hide the flag. Only the blocking loop then polls, as the
    /// other two let other code run while the chip is busy.
    const SHARES_FLAG: bool = false;
    /// Whether init asks for the chip in a step of its own, in place of [`Interface::answers`].
    /// `send` gives [`Wait::NO_ANSWER`] if that fails.
    const PROBES: bool = false;
    /// Whether a transfer can be sent alone. If not, as when an `SpiDevice` must carry a whole
    /// frame, `send` may take from the rest of the plan in `nb` steps too.
    const SPLITS: bool = true;
}

macro_rules! interface_traits {
    ($(#[$attribute:meta])* $interface:ident, $read_interface:ident $(, $async:ident)?) => {
        /// A wiring that can send. Its `delay` is for waits under a microsecond only: longer ones
        /// are the link's, so that they can be awaited or stepped through.
        $(#[$attribute])*
        pub trait $interface: Wires {
            /// Sends `step`. A bus with a high cost per transaction may take more steps from
            /// `rest`, and then keeps the waits between them. Returns the wait that is left.
            $($async)? fn send(
                &mut self,
                step: Step<Self::Transfer>,
                rest: &mut Plan<'_, Self::Transfer>,
                config: &Self::Config,
                delay: &mut impl DelayNs,
            ) -> Result<Wait, Self::Error>;

            /// Reads the busy flag once. Only called where [`Wires::POLLS`] is set.
            $($async)? fn is_busy(
                &mut self,
                _config: &Self::Config,
                _delay: &mut impl DelayNs,
            ) -> Result<bool, Self::Error> {
                Ok(false)
            }

            /// Reads back something that only a chip could have sent, at the end of an init in
            /// which the busy flag was never seen up. It keeps its own waits, and leaves the chip
            /// ready and as init left it.
            $($async)? fn answers(
                &mut self,
                _config: &Self::Config,
                _delay: &mut impl DelayNs,
            ) -> Result<bool, Self::Error> {
                Ok(false)
            }

            /// After a fault, lets go of the select line if it can.
            $($async)? fn abort(
                &mut self,
                _config: &Self::Config,
                _delay: &mut impl DelayNs,
            ) -> Result<(), Self::Error> {
                Ok(())
            }
        }

        /// A wiring that can read as well.
        $(#[$attribute])*
        pub trait $read_interface: $interface {
            /// Reads one byte. `source` says from where.
            $($async)? fn read(
                &mut self,
                source: Self::Transfer,
                config: &Self::Config,
                delay: &mut impl DelayNs,
            ) -> Result<u8, Self::Error>;
        }
    };
}

interface_traits!(Interface, ReadInterface);

#[cfg(feature = "async")]
interface_traits!(
    ///
    /// Needs the `async` feature.
    #[allow(async_fn_in_trait)]
    AsyncInterface,
    AsyncReadInterface,
    async
);
