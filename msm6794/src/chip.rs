//! What the direct and the buffered driver share: the link, the config and the chips' state.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link, Step};
use oki_common::{Blocking, Error, Invalid, blocking_and_async};

use crate::interface::Transfer;
use crate::state::State;
use crate::{Config, Wiring, init};

#[derive(Debug)]
pub(crate) struct Chip<I, D, M> {
    pub link: Link<I, D, M>,
    pub config: Config,
    pub state: State,
}

impl<I: Wiring, D, M> Chip<I, D, M> {
    fn prepare(&mut self, image: &[u8]) -> Result<(), Invalid> {
        self.config.check()?;
        self.state = State::after_init::<I>(&self.config, self.state.settings);
        self.state.is_blank = image.is_empty();
        Ok(())
    }
}

blocking_and_async!(
    impl<I, D> Chip<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        /// Starts the chips with `image` in their RAM. An empty one blanks them.
        pub fn init(&mut self, image: &[u8]) -> Result<(), Error<I::Error>> {
            self.prepare(image)?;
            let flow = |index| init::flow::<I>(index, &self.config, &self.state, image);
            io!(self.link.init(&self.config, &flow))
        }

        /// Sends what `plan` yields.
        pub fn run(
            &mut self,
            mut plan: impl FnMut(&mut State, &Config) -> Option<Step<Transfer>> + Send,
        ) -> Result<(), Error<I::Error>> {
            let Self {
                link,
                config,
                state,
            } = self;
            io!(link.run(config, &mut || plan(state, config)))
        }

        /// Applies the settings, and deselects.
        pub fn finish(&mut self) -> Result<(), Error<I::Error>> {
            io!(self.run(|state, config| state.finish::<I>(config)))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Chip<I, D, Blocking> {
    pub fn init_step(&mut self, image: &[u8], now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.link.is_starting() {
            self.prepare(image).map_err(Error::Invalid)?;
        }
        let flow = |index| init::flow::<I>(index, &self.config, &self.state, image);
        self.link.init_step(&self.config, &flow, now_us)
    }
}
