//! One source for the blocking and the async form of a driver.

/// Marks a driver whose methods block. `new` makes these.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Blocking {}

/// Marks a driver whose methods are `async`. `into_async` makes these.
#[cfg(feature = "async")]
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Async {}

/// Writes an `impl` block twice: as it stands, and with `async` methods behind the calling crate's
/// `async` feature.
///
/// Inside the block, these names follow the form being written:
///
/// | Name | Blocking | Async |
/// |---|---|---|
/// | `io!(call)` | `call` | `call.await` |
/// | `Mode` | [`Blocking`] | `Async` |
/// | `Delay` | `DelayNs` | `AsyncDelay` |
/// | `Interface`, `ReadInterface`, `SerialBus`, `SerialRead` | themselves | `AsyncInterface`, … |
/// | `SpiDevice`, `I2c` | from embedded-hal | from embedded-hal-async |
///
/// Bounds go in the `where` clause, one to a line, and every method names its return type.
///
/// ```
/// use core::marker::PhantomData;
///
/// struct Probe<S, M>(S, PhantomData<M>);
///
/// oki_common::blocking_and_async!(
///     impl<S> Probe<S, Mode>
///     where
///         S: SpiDevice,
///     {
///         fn ping(&mut self) -> Result<(), S::Error> {
///             io!(self.0.write(&[0x55]))
///         }
///     }
/// );
/// ```
#[macro_export]
macro_rules! blocking_and_async {
    (
        impl<$($param:ident $($constant:ident: $kind:ty)?),*>
            $name:ident $(<$($argument:ty),*>)? $(for $target:ty)?
        where $($bounded:ty: $bound:path),* $(,)?
        {$(
            $(#[$attribute:meta])*
            $visibility:vis fn $method:ident
                $(<$($generic:ident $($generic_constant:ident: $generic_kind:ty)?),*>)?
                ($($parameters:tt)*) -> $output:ty $body:block
        )*}
    ) => {
        const _: () = {
            #[allow(unused_imports)]
            use $crate::mode::blocking::*;

            impl<$($param $($constant: $kind)?),*> $name $(<$($argument),*>)? $(for $target)?
            where $($bounded: $bound),*
            {$(
                $(#[$attribute])*
                $visibility fn $method $(<$($generic $($generic_constant: $generic_kind)?),*>)?
                    ($($parameters)*) -> $output $body
            )*}
        };

        #[cfg(feature = "async")]
        const _: () = {
            #[allow(unused_imports)]
            use $crate::mode::asynchronous::*;

            impl<$($param $($constant: $kind)?),*> $name $(<$($argument),*>)? $(for $target)?
            where $($bounded: $bound),*
            {$(
                $(#[$attribute])*
                $visibility async fn $method
                    $(<$($generic $($generic_constant: $generic_kind)?),*>)?
                    ($($parameters)*) -> $output $body
            )*}
        };
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($call:expr) => {
        $call
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __await {
    ($call:expr) => {
        $call.await
    };
}

#[doc(hidden)]
pub mod blocking {
    pub use super::Blocking as Mode;
    pub use crate::__call as io;
    pub use crate::link::{Interface, ReadInterface};
    pub use crate::serial::{SerialBus, SerialRead};
    pub use embedded_hal::{delay::DelayNs as Delay, i2c::I2c, spi::SpiDevice};
}

#[cfg(feature = "async")]
#[doc(hidden)]
pub mod asynchronous {
    pub use super::Async as Mode;
    pub use crate::__await as io;
    pub use crate::AsyncDelay as Delay;
    pub use crate::link::{AsyncInterface as Interface, AsyncReadInterface as ReadInterface};
    pub use crate::serial::{AsyncSerialBus as SerialBus, AsyncSerialRead as SerialRead};
    pub use embedded_hal_async::{i2c::I2c, spi::SpiDevice};
}
