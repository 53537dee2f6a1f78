//! Reading registers and RAM, for both drivers.

use oki_common::link::Wait;
use oki_common::{Error, blocking_and_async};

use crate::command::{READ_ONLY, SO_OFF};
use crate::interface::{Kind, instant, step};
use crate::state::{Engine, Pointer, State};
use crate::{Register, Wiring};

/// Reads through the engine that it borrows.
pub(crate) struct Reader<E>(pub E);

blocking_and_async!(
    impl<I, D> Reader<&mut Engine<I, D, Mode>>
    where
        I: Wiring,
        I: ReadInterface,
        D: Delay,
    {
        /// Points a chip at `start`, fills `words` and deselects it.
        pub fn read_ram(
            &mut self,
            chip: u8,
            start: Pointer,
            words: &mut [u8],
        ) -> Result<(), Error<I::Error>> {
            io!(self.point(chip, start))?;
            if self.0.config.dummy_read {
                io!(self.read_named(chip, Register::Data))?;
            }
            for word in words {
                *word = io!(self.read_named(chip, Register::Data))?;
            }
            io!(self.finish())
        }

        /// Reads the address register, after making it name `named`. A serial chip shifts it out
        /// after it is written.
        pub fn read_address(&mut self, chip: u8, named: Register) -> Result<u8, Error<I::Error>> {
            io!(self.open_for_reading(chip, named))?;
            let source = instant(Kind::Address, 0);
            io!(self.0.link.read(&self.0.config, source))
        }

        /// Reads a register but the address register, and leaves the chip selected.
        pub fn read_named(&mut self, chip: u8, register: Register) -> Result<u8, Error<I::Error>> {
            io!(self.open_for_reading(chip, register))?;
            let (link, config) = (&mut self.0.link, &self.0.config);
            let mut wait = Wait::NONE;
            if register == Register::Data {
                wait = config.busy();
                self.0.state.held_mut(chip).pointer.advance(config.rows());
            }
            // A serial chip is busy before it answers, and a parallel one after.
            if I::SERIAL {
                io!(link.send(config, step(Kind::Fetch, 0, wait)))?;
                wait = Wait::NONE;
            }
            io!(link.read(config, step(Kind::Register, 0, wait)))
        }

        pub fn point(&mut self, chip: u8, goal: Pointer) -> Result<(), Error<I::Error>> {
            io!(self
                .0
                .run(|state, config| state.approach(config, chip, goal)))
        }

        /// Ends a serial read, and deselects.
        pub fn finish(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.0.run(State::finish::<I>))
        }

        fn open_for_reading(&mut self, chip: u8, named: Register) -> Result<(), Error<I::Error>> {
            let mut address = self.0.state.address(chip, named);
            if I::SERIAL {
                address = address & !SO_OFF | READ_ONLY;
            }
            io!(self
                .0
                .run(|state, config| state.open(config, chip, address)))
        }
    }
);
