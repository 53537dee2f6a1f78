//! Drivers of many types behind one interface.

use std::fmt::Debug;
use std::pin::Pin;

use oki_common::Error;

/// What to draw. Each replaces the last entirely, settings included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scene {
    /// What the chip does best.
    Demo,
    /// Differs from `Demo` in content, glyphs and every setting that leaves the picture visible.
    Alternative,
    /// Only this text, from the top left.
    Text(String),
    /// A plain full screen.
    Before,
    /// A plain full screen with every cell, byte or block different from `Before`.
    After,
    /// `After` with one character, pixel or segment changed.
    Touched,
}

/// Which driver the firmware uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Buffered, blocking or `nb`.
    Buffered,
    /// Buffered and async.
    BufferedAsync,
    /// Direct, blocking or `nb`.
    Direct,
    /// Direct and async.
    DirectAsync,
}

/// One call into a driver.
#[derive(Clone, Debug)]
pub enum Call {
    /// Draws into the buffer. A direct driver ignores this.
    Draw(Scene),
    /// `init`.
    Init,
    /// `init_step`, with the time in µs.
    InitStep(u32),
    /// `flush`. A direct driver writes a fixed sample instead, with a glyph and a setting in it.
    Flush,
    /// `flush_step`, with the time in µs.
    FlushStep(u32),
}

/// How a call ended. The cause of a bus error is its `Debug` text.
pub type Outcome = nb::Result<(), Error<String>>;

pub(crate) fn outcome<T, E: Debug>(result: nb::Result<T, Error<E>>) -> Outcome {
    let describe = |error| match error {
        Error::Bus(cause) => Error::Bus(format!("{cause:?}")),
        Error::Timeout => Error::Timeout,
        Error::NotInitialized => Error::NotInitialized,
        Error::Invalid(invalid) => Error::Invalid(invalid),
        other => panic!("no call of a rig can fail with {other:?}"),
    };
    result.map(drop).map_err(|error| error.map(describe))
}

/// A call in progress. A blocking driver's is done when first polled.
pub type Task<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

pub(crate) trait Firmware {
    fn call(&mut self, call: Call) -> Task<'_>;
}

impl<F: AsyncFnMut(Call) -> Outcome> Firmware for F {
    fn call(&mut self, call: Call) -> Task<'_> {
        Box::pin(self(call))
    }
}

/// Starts firmware afresh, as after a reset of the microcontroller.
pub(crate) type Boot = Box<dyn Fn(Style) -> Box<dyn Firmware>>;

/// Makes a [`Boot`] from: an expression for a new direct driver, how to buffer it, how to draw a
/// scene into the buffer, and the direct driver's sample, whose calls are wrapped in `io!`.
macro_rules! boot {
    (
        new: $new:expr,
        buffer: |$direct:ident| $buffered:expr,
        draw: |$screen:ident, $scene:ident| $draw:expr,
        sample: |$driver:ident| $sample:expr $(,)?
    ) => {{
        use $crate::rigs::firmware::{Boot, Call, Firmware, Style, outcome};
        let boot: Boot = Box::new(move |style| -> Box<dyn Firmware> {
            let $direct = $new;
            match style {
                Style::Buffered => {
                    use oki_common::mode::blocking::io;
                    let mut $screen = $buffered;
                    Box::new(async move |call| match call {
                        Call::InitStep(now_us) => outcome($screen.init_step(now_us)),
                        Call::FlushStep(now_us) => outcome($screen.flush_step(now_us)),
                        _ => boot!(@buffered call, $screen, $scene, $draw),
                    })
                }
                Style::BufferedAsync => {
                    use oki_common::mode::asynchronous::io;
                    let $direct = $direct.into_async();
                    let mut $screen = $buffered;
                    Box::new(async move |call| boot!(@buffered call, $screen, $scene, $draw))
                }
                Style::Direct => {
                    use oki_common::mode::blocking::io;
                    let mut $driver = $direct;
                    Box::new(async move |call| match call {
                        Call::InitStep(now_us) => outcome($driver.init_step(now_us)),
                        _ => boot!(@direct call, $driver, $sample),
                    })
                }
                Style::DirectAsync => {
                    use oki_common::mode::asynchronous::io;
                    let mut $driver = $direct.into_async();
                    Box::new(async move |call| boot!(@direct call, $driver, $sample))
                }
            }
        });
        boot
    }};
    (@buffered $call:ident, $screen:ident, $scene:ident, $draw:expr) => {
        match $call {
            Call::Draw($scene) => {
                let drawn: Result<(), oki_common::Invalid> = $draw;
                drawn.map_err(|invalid| nb::Error::Other(invalid.into()))
            }
            Call::Init => outcome(io!($screen.init()).map_err(nb::Error::Other)),
            Call::Flush => outcome(io!($screen.flush()).map_err(nb::Error::Other)),
            call => panic!("this driver cannot take {call:?}"),
        }
    };
    (@direct $call:ident, $driver:ident, $sample:expr) => {
        match $call {
            Call::Draw(_) => Ok(()),
            Call::Init => outcome(io!($driver.init()).map_err(nb::Error::Other)),
            Call::Flush => outcome(async { $sample }.await.map_err(nb::Error::Other)),
            call => panic!("this driver cannot take {call:?}"),
        }
    };
}
pub(crate) use boot;
