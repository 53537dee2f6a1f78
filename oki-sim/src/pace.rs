//! Lets one async body serve a blocking and an async bus.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use crate::board::Board;
use crate::{Fault, Sim};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    Blocking,
    Async,
}

impl Pace {
    /// If async, returns `Pending` once, having woken its task.
    pub async fn pause(self) {
        let mut done = self == Self::Blocking;
        poll_fn(|context| {
            if core::mem::replace(&mut done, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }

    /// One byte on a bus: an operation that may be made to fail.
    pub async fn byte<T>(
        self,
        sim: &Sim,
        effect: impl FnOnce(&mut Board) -> T,
    ) -> Result<T, Fault> {
        self.pause().await;
        sim.operate(0, |board| match self {
            Self::Blocking => effect(board),
            Self::Async => board.awaiting(effect),
        })
    }
}

/// Runs a future that waits for nothing but [`Pace::pause`].
pub(crate) fn finish<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return output;
        }
    }
}
