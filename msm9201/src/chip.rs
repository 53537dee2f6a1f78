//! What the direct and the buffered driver share: the link, the tube and the chip's state.

use embedded_hal::delay::DelayNs;
use oki_common::link::{Interface, Link};
use oki_common::{Blocking, Error, blocking_and_async};

use crate::Wiring;
use crate::init::Init;
use crate::state::State;
use crate::tube::Tube;

#[derive(Debug)]
pub(crate) struct Chip<I, D, M> {
    pub link: Link<I, D, M>,
    pub tube: Tube,
    pub state: State,
}

blocking_and_async!(
    impl<I, D> Chip<I, D, Mode>
    where
        I: Wiring,
        I: Interface,
        D: Delay,
    {
        pub fn init(&mut self, blank: u8) -> Result<(), Error<I::Error>> {
            self.tube.check()?;
            self.state.begin_init();
            let flow = Init::new(&self.tube, &self.state, blank);
            io!(self.link.init(&(), &|index| flow.step(index, true)))
        }
    }
);

impl<I: Wiring + Interface, D: DelayNs> Chip<I, D, Blocking> {
    pub fn init_step(&mut self, blank: u8, now_us: u32) -> nb::Result<(), Error<I::Error>> {
        if !self.link.is_starting() {
            self.tube.check().map_err(Error::Invalid)?;
            self.state.begin_init();
        }
        let flow = Init::new(&self.tube, &self.state, blank);
        self.link
            .init_step(&(), &|index| flow.step(index, I::SPLITS), now_us)
    }
}

#[cfg(feature = "async")]
impl<I, D> Chip<I, D, Blocking> {
    pub fn into_async(self) -> Chip<I, D, oki_common::Async> {
        Chip {
            link: self.link.into_async(),
            tube: self.tube,
            state: self.state,
        }
    }
}
