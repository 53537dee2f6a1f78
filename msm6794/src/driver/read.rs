//! Reading back, on wirings with RD or SO.

use oki_common::link::Wait;
use oki_common::{Error, blocking_and_async};

use crate::command::{READ_ONLY, SO_OFF};
use crate::interface::{Kind, instant, step};
use crate::state::Pointer;
use crate::{Msm6794, Register, Wiring};

blocking_and_async!(
    impl<I, D> Msm6794<I, D, Mode>
    where
        I: Wiring,
        I: ReadInterface,
        D: Delay,
    {
        /// Reads words from the position on, and moves it as [`write_data`](Self::write_data) does.
        ///
        /// On a wiring without RD or SO, this does not compile:
        ///
        /// ```compile_fail,E0599
        /// use msm6794::{Msm6794, SerialPins};
        /// use oki_sim::{Delay, Output as Pin};
        ///
        /// fn peek(lcd: &mut Msm6794<SerialPins<Pin, Pin, Pin, Pin, Pin>, Delay>) {
        ///     let _ = lcd.read_data(&mut [0]);
        /// }
        /// ```
        pub fn read_data(&mut self, words: &mut [u8]) -> Result<(), Error<I::Error>> {
            self.check_awake()?;
            let (chip, mut pointer) = (self.position.chip, self.pointer());
            io!(self.read_ram(chip, pointer, words))?;
            for _ in words {
                pointer.advance(self.chip.config.rows);
            }
            (self.position.x, self.position.y) = (pointer.x, pointer.y);
            Ok(())
        }

        /// Reads a register of the chip that the position is on.
        ///
        /// In standby SO floats and the RAM is out of reach, so only the parallel interface can
        /// read, and only the other four registers. The rest fails with
        /// [`Invalid::Unsupported`](crate::Invalid).
        pub fn read_register(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
            if register == Register::Data {
                let mut word = [0];
                return io!(self.read_data(&mut word)).map(|()| word[0]);
            }
            let chip = self.position.chip;
            match self.check_awake() {
                Ok(()) => io!(self.point(chip, self.pointer()))?,
                Err(refusal) if I::SERIAL => return Err(refusal.into()),
                Err(_) => {}
            }
            let byte = match register {
                Register::Address => io!(self.read_address(chip, Register::Data))?,
                _ => io!(self.read_named(chip, register))?,
            };
            io!(self.chip.finish())?;
            Ok(byte)
        }

        /// Points a chip at `start`, fills `words` and deselects it.
        pub(super) fn read_ram(
            &mut self,
            chip: u8,
            start: Pointer,
            words: &mut [u8],
        ) -> Result<(), Error<I::Error>> {
            io!(self.point(chip, start))?;
            if self.chip.config.dummy_read {
                io!(self.read_named(chip, Register::Data))?;
            }
            for word in words {
                *word = io!(self.read_named(chip, Register::Data))?;
            }
            io!(self.chip.finish())
        }

        /// Reads the address register, after making it name `named`. A serial chip shifts it out
        /// after it is written.
        pub(super) fn read_address(
            &mut self,
            chip: u8,
            named: Register,
        ) -> Result<u8, Error<I::Error>> {
            io!(self.open_for_reading(chip, named))?;
            let source = instant(Kind::Address, 0);
            io!(self.chip.link.read(&self.chip.config, source))
        }

        fn read_named(&mut self, chip: u8, register: Register) -> Result<u8, Error<I::Error>> {
            io!(self.open_for_reading(chip, register))?;
            let (link, config) = (&mut self.chip.link, &self.chip.config);
            let mut wait = Wait::NONE;
            if register == Register::Data {
                wait = config.busy();
                self.chip.state.held_mut(chip).pointer.advance(config.rows);
            }
            // A serial chip is busy before it answers, and a parallel one after.
            if I::SERIAL {
                io!(link.send(config, step(Kind::Fetch, 0, wait)))?;
                wait = Wait::NONE;
            }
            io!(link.read(config, step(Kind::Register, 0, wait)))
        }

        fn point(&mut self, chip: u8, goal: Pointer) -> Result<(), Error<I::Error>> {
            io!(self
                .chip
                .run(|state, config| state.approach(config, chip, goal)))
        }

        fn open_for_reading(&mut self, chip: u8, named: Register) -> Result<(), Error<I::Error>> {
            let mut address = self.chip.state.address(chip, named);
            if I::SERIAL {
                address = address & !SO_OFF | READ_ONLY;
            }
            io!(self
                .chip
                .run(|state, config| state.open(config, chip, address)))
        }
    }
);
