//! Lets one async body serve a blocking and an async bus.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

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
