//! Drivers of many types behind one interface.

use std::fmt::Debug;

use oki_common::{Error, Invalid};

use crate::rigs::erased::Boxed;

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
    /// `refresh`.
    Refresh,
    /// `refresh_step`, with the time in µs.
    RefreshStep(u32),
    /// `repair`, where reads are wired.
    Repair,
    /// `adopt`.
    Adopt,
}

/// How a call ended. The cause of a bus error is its `Debug` text.
pub type Outcome<T = ()> = nb::Result<T, Error<String>>;

/// An outcome that says whether the chip had to be repaired.
pub(crate) type Reply = Outcome<bool>;

pub(crate) fn verdict<E: Debug>(result: nb::Result<bool, Error<E>>) -> Reply {
    let describe = |error| match error {
        Error::Bus(cause) => Error::Bus(format!("{cause:?}")),
        Error::Timeout => Error::Timeout,
        Error::NotInitialized => Error::NotInitialized,
        Error::Invalid(invalid) => Error::Invalid(invalid),
        other => panic!("no call of a rig can fail with {other:?}"),
    };
    result.map_err(|error| error.map(describe))
}

pub(crate) fn stepped<T, E: Debug>(result: nb::Result<T, Error<E>>) -> Reply {
    verdict(result.map(|_| false))
}

pub(crate) fn whole<T, E: Debug>(result: Result<T, Error<E>>) -> Reply {
    stepped(result.map_err(nb::Error::Other))
}

pub(crate) fn checked(result: Result<(), Invalid>) -> Reply {
    whole::<(), String>(result.map_err(Error::Invalid))
}

/// A call in progress. A blocking driver's is done when first polled.
pub type Task<'a> = Boxed<'a, Reply>;

pub(crate) trait Firmware {
    fn call(&mut self, call: Call) -> Task<'_>;
}

impl<F: AsyncFnMut(Call) -> Reply> Firmware for F {
    fn call(&mut self, call: Call) -> Task<'_> {
        Box::pin(self(call))
    }
}

/// The firmware for one wiring.
pub(crate) struct Boot {
    /// Starts it afresh, as after a reset of the microcontroller.
    pub start: Box<dyn Fn(Style) -> Box<dyn Firmware>>,
    /// Whether it takes [`Call::Repair`].
    pub repairs: bool,
}

/// Makes a [`Boot`] from: an expression for a new direct driver, how to buffer it, how to draw a
/// scene into the buffer, the direct driver's sample, whose calls are wrapped in `io!`, and whether
/// the buffered driver has `repair`.
macro_rules! boot {
    (
        new: $new:expr,
        buffer: |$direct:ident| $buffered:expr,
        draw: |$screen:ident, $scene:ident| $draw:expr,
        sample: |$driver:ident| $sample:expr,
        repairs: $repairs:tt $(,)?
    ) => {{
        use $crate::rigs::firmware::{Boot, Call, Firmware, Style, checked, stepped, whole};
        let start = Box::new(move |style| -> Box<dyn Firmware> {
            let $direct = $new;
            match style {
                Style::Buffered => {
                    use oki_common::mode::blocking::io;
                    let mut $screen = $buffered;
                    Box::new(async move |call| match call {
                        Call::InitStep(now_us) => stepped($screen.init_step(now_us)),
                        Call::FlushStep(now_us) => stepped($screen.flush_step(now_us)),
                        Call::RefreshStep(now_us) => stepped($screen.refresh_step(now_us)),
                        _ => boot!(@buffered call, $screen, $scene, $draw, $repairs),
                    })
                }
                Style::BufferedAsync => {
                    use oki_common::mode::asynchronous::io;
                    let $direct = $direct.into_async();
                    let mut $screen = $buffered;
                    Box::new(async move |call| {
                        boot!(@buffered call, $screen, $scene, $draw, $repairs)
                    })
                }
                Style::Direct => {
                    use oki_common::mode::blocking::io;
                    let mut $driver = $direct;
                    Box::new(async move |call| match call {
                        Call::InitStep(now_us) => stepped($driver.init_step(now_us)),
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
        Boot { start, repairs: $repairs }
    }};
    (@buffered $call:ident, $screen:ident, $scene:ident, $draw:expr, $repairs:tt) => {
        match $call {
            Call::Draw($scene) => checked($draw),
            Call::Adopt => checked($screen.adopt()),
            Call::Init => whole(io!($screen.init())),
            Call::Flush => whole(io!($screen.flush())),
            Call::Refresh => whole(io!($screen.refresh())),
            Call::Repair => boot!(@repair $repairs $screen),
            call => panic!("this driver cannot take {call:?}"),
        }
    };
    (@repair true $screen:ident) => {
        $crate::rigs::firmware::verdict(io!($screen.repair()).map_err(nb::Error::Other))
    };
    (@repair false $screen:ident) => {
        panic!("this wiring cannot read")
    };
    (@direct $call:ident, $driver:ident, $sample:expr) => {
        match $call {
            Call::Draw(_) => Ok(false),
            Call::Adopt => checked($driver.adopt()),
            Call::Init => whole(io!($driver.init())),
            Call::Flush => whole(async { $sample }.await),
            call => panic!("this driver cannot take {call:?}"),
        }
    };
}
pub(crate) use boot;
