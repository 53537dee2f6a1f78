//! What the direct and the buffered driver share: the link, the config and the chip's state.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link, Step};
use oki_common::{Error, blocking_and_async};

use crate::interface::Transfer;
use crate::state::State;
use crate::{Config, Wiring, init};

#[derive(Debug)]
pub(crate) struct Chip<I, D, M> {
    pub link: Link<I, D, M>,
    pub config: Config,
    pub state: State,
}

blocking_and_async!(
    impl<I, D> Chip<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.state = State::after_init(self.state.wanted, self.config.polling);
            io!(self.start())
        }

        /// Makes the chip hold what the state, fresh from [`State::after_init`], says.
        pub fn start(&mut self) -> Result<(), Error<I::Error>> {
            self.config.check()?;
            let flow = |index| init::flow::<I>(index, &self.config, &self.state);
            io!(self.link.init(&self.config, &flow))
        }

        /// Sends what `plan` yields.
        pub fn run(
            &mut self,
            mut plan: impl FnMut(&mut State, &Config) -> Option<Step<Transfer>> + Send,
        ) -> Result<(), Error<I::Error>> {
            let (state, config) = (&mut self.state, &self.config);
            io!(self.link.run(config, &mut || plan(state, config)))
        }

        /// Sends the one step that `make` gives.
        pub fn send(
            &mut self,
            make: impl FnOnce(&mut State, &Config) -> Step<Transfer> + Send,
        ) -> Result<(), Error<I::Error>> {
            let mut make = Some(make);
            io!(self.run(|state, config| Some(make.take()?(state, config))))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Chip<I, D, oki_common::Blocking> {
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.link.is_starting() {
            self.config.check().map_err(Error::Invalid)?;
            self.state = State::after_init(self.state.wanted, self.config.polling);
        }
        let flow = |index| init::flow::<I>(index, &self.config, &self.state);
        self.link.init_step(&self.config, &flow, now_us)
    }
}

#[cfg(feature = "async")]
impl<I, D> Chip<I, D, oki_common::Blocking> {
    pub fn into_async(self) -> Chip<I, D, oki_common::Async> {
        Chip {
            link: self.link.into_async(),
            config: self.config,
            state: self.state,
        }
    }
}
