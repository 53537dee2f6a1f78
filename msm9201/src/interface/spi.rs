//! The chip on an SPI device, where a frame is one transaction.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use embedded_hal::spi::{ErrorType, Operation};
use oki_common::link::{Plan, Step, Wait, Wires};
use oki_common::pin::{NoPin, OptionalOutput};
use oki_common::serial::HardwareSpi;
use oki_common::{SpiError, blocking_and_async};

use super::{Serial, Transfer};
use crate::command::{self, GLYPH_COLUMNS, GRIDS, SLOTS};
use crate::timing::{FORMAT, PROCESSING, SELECT_HOLD};

/// No frame runs past the end of its RAM, so none has more bytes than a command and every glyph.
type Bytes = [u8; 1 + SLOTS * GLYPH_COLUMNS];
/// The set-up time, then a write and a delay for the command and for each grid.
type Operations<'a> = [Operation<'a, u8>; 1 + 2 * (1 + GRIDS)];

impl<SPI> Serial<HardwareSpi<SPI>> {
    /// The chip on an `SpiDevice` in [`SPI_MODE`](crate::SPI_MODE), MSB first, at no more than
    /// [`SPI_MAX_HZ`](crate::SPI_MAX_HZ). Nothing is sent yet.
    ///
    /// The gaps between bytes are `Operation::DelayNs` inside the transaction. **Give the device a
    /// real delay**: the `new_no_delay` constructors of embedded-hal-bus panic on that operation.
    ///
    /// A transaction cannot pause between `nb` steps. Each step therefore sends the shortest frame
    /// there is, a command and one cell or glyph, and blocks for 41 or 73 µs at 1 MHz.
    pub const fn spi(device: SPI) -> Self {
        Self {
            bus: HardwareSpi::new(device),
            reset: NoPin::new(),
        }
    }
}

impl<SPI, RESET> Serial<HardwareSpi<SPI>, RESET> {
    /// Gives back the device and RESET.
    pub fn release(self) -> (SPI, RESET) {
        (self.bus.release(), self.reset)
    }
}

impl<SPI: ErrorType, RESET: OptionalOutput> Wires for Serial<HardwareSpi<SPI>, RESET> {
    type Transfer = Transfer;
    type Config = ();
    type Error = SpiError<SPI::Error, RESET::Error>;

    const SPLITS: bool = false;
}

/// Takes the frame that `command` opens out of the plan, and lays it out as a transaction.
///
/// A peripheral may report a byte as done at its last rising edge, so each delay is the whole of
/// tDOFF or tCSH.
#[inline(never)]
fn transaction<'a, 'b>(
    command: u8,
    rest: &mut Plan<'_, Transfer>,
    bytes: &'a mut Bytes,
    operations: &'b mut Operations<'a>,
) -> &'b mut [Operation<'a, u8>] {
    let mut length = 0_usize;
    let mut transfer = Transfer::Data(command);
    while !matches!(transfer, Transfer::End) {
        if let (Transfer::Data(byte), Some(place)) = (transfer, bytes.get_mut(length)) {
            *place = FORMAT.bit_order.arrange(byte);
            length = length.wrapping_add(1);
        }
        transfer = rest().map_or(Transfer::End, |step| step.transfer);
    }

    let mut unsent = bytes.get(..length).unwrap_or_default();
    let (mut used, mut item_length) = (1_usize, 1);
    operations[0] = Operation::DelayNs(FORMAT.select_setup_ns.into());
    while let Some((item, later)) = unsent.split_at_checked(item_length)
        && let Some([write, gap, ..]) = operations.get_mut(used..)
    {
        *write = Operation::Write(item);
        used = used.wrapping_add(2);
        if later.is_empty() {
            *gap = Operation::DelayNs(SELECT_HOLD.ns());
            break;
        }
        (unsent, item_length) = (later, command::item_length(command));
    }
    operations.get_mut(..used).unwrap_or_default()
}

blocking_and_async!(
    impl<SPI, RESET> Interface for Serial<HardwareSpi<SPI>, RESET>
    where
        SPI: SpiDevice,
        RESET: OptionalOutput,
    {
        // Kept out of line, so that its arrays are set up in one place only.
        #[inline(never)]
        fn send(
            &mut self,
            step: Step<Transfer>,
            rest: &mut Plan<'_, Transfer>,
            _config: &(),
            delay: &mut impl DelayNs,
        ) -> Result<Wait, Self::Error> {
            match step.transfer {
                Transfer::Rest => {
                    io!(self.bus.idle(&FORMAT, delay))?;
                    self.reset.drive(PinState::Low).map_err(SpiError::Pin)?;
                }
                Transfer::Wake => self.reset.drive(PinState::High).map_err(SpiError::Pin)?,
                Transfer::Command(command) => {
                    let mut bytes: Bytes = [0; _];
                    let mut operations: Operations<'_> =
                        [const { Operation::DelayNs(PROCESSING.ns()) }; _];
                    let frame = transaction(command, rest, &mut bytes, &mut operations);
                    io!(self.bus.device().transaction(frame)).map_err(SpiError::Spi)?;
                    return Ok(Wait::timed(FORMAT.select_gap_ns.into()));
                }
                // Data goes out only behind its command, so the chip cannot take it for one.
                Transfer::Pause | Transfer::Data(_) | Transfer::End => {}
            }
            Ok(step.wait)
        }

        fn abort(&mut self, _config: &(), delay: &mut impl DelayNs) -> Result<(), Self::Error> {
            // If it was CS that failed, the frame is still open.
            delay.delay_ns(SELECT_HOLD.ns());
            io!(self.bus.idle(&FORMAT, delay))
        }
    }
);
