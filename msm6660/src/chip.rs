//! What the direct and the buffered driver share: the link, the config and the chips' state.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::{Blocking, Error, blocking_and_async};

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
            self.config.check(I::CHIPS)?;
            self.state.begin_init();
            let flow = |index| init::flow(index, &self.config, I::CHIPS, self.state.held);
            io!(self.link.init(&(), &flow))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Chip<I, D, Blocking> {
    pub fn init_step(&mut self, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.link.is_starting() {
            self.config.check(I::CHIPS).map_err(Error::Invalid)?;
            self.state.begin_init();
        }
        let flow = |index| init::flow(index, &self.config, I::CHIPS, self.state.held);
        self.link.init_step(&(), &flow, now_us)
    }
}
