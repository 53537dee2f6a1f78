//! What the direct and the buffered driver share: the link, the config and the chip's state.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::{Error, Invalid, blocking_and_async};

use crate::interface::Transfer;
use crate::state::State;
use crate::{Config, Wiring, init};

#[derive(Debug)]
pub(crate) struct Chip<I, D, M> {
    pub link: Link<I, D, M>,
    pub config: Config,
    pub state: State,
    /// The verdict on the config. In most programs the compiler works it out.
    pub checked: Result<(), Invalid>,
}

blocking_and_async!(
    impl<I, D> Chip<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        pub fn init(&mut self) -> Result<(), Error<I::Error>> {
            self.checked?;
            self.state.begin_init::<I>();
            let flow = |index| init::flow::<I>(index, &self.config, &self.state);
            io!(self.link.init(&self.config, &flow))
        }

        /// Sends what `plan` yields.
        pub fn run(
            &mut self,
            mut plan: impl FnMut(&mut State, &Config) -> Option<Transfer> + Send,
        ) -> Result<(), Error<I::Error>> {
            let (state, config) = (&mut self.state, &self.config);
            let steps = &mut move || Some(plan(state, config)?.executed::<I>(config));
            io!(self.link.run(config, steps))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Chip<I, D, oki_common::Blocking> {
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.link.is_starting() {
            self.checked.map_err(Error::Invalid)?;
            self.state.begin_init::<I>();
        }
        let flow = |index| init::flow::<I>(index, &self.config, &self.state);
        self.link.init_step(&self.config, &flow, now_us)
    }

    /// Sends the next transfer that `plan` yields, if the chip is ready for it.
    pub fn run_step(
        &mut self,
        mut plan: impl FnMut(&mut State, &Config) -> Option<Transfer> + Send,
        now_us: u32,
    ) -> nb::Result<(), Error<I::Error>> {
        let (state, config) = (&mut self.state, &self.config);
        let steps = &mut move || Some(plan(state, config)?.executed::<I>(config));
        self.link.run_step(config, steps, now_us)
    }
}

#[cfg(feature = "async")]
impl<I, D> Chip<I, D, oki_common::Blocking> {
    pub fn into_async(self) -> Chip<I, D, oki_common::Async> {
        Chip {
            link: self.link.into_async(),
            config: self.config,
            state: self.state,
            checked: self.checked,
        }
    }
}
