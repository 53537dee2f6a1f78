//! The delays that the drivers bring. `EmbassyDelay` is left out: Embassy's timer can panic and divides.

use oki_common::{NeverEarly, SplitDelay};

use super::any;
use super::hardware::Any;

pub fn blocking() {
    use embedded_hal::delay::DelayNs;
    NeverEarly::new(Any).delay_ns(any());
    SplitDelay::new(Any, Any).delay_ns(any());
    #[cfg(target_arch = "arm")]
    any::<oki_common::SpinDelay>().delay_ns(any());
}

pub async fn asynchronous() {
    use embedded_hal_async::delay::DelayNs;
    NeverEarly::new(Any).delay_ns(any()).await;
    SplitDelay::new(Any, Any).delay_ns(any()).await;
}

pub fn settings() {
    #[cfg(target_arch = "arm")]
    crate::keep((
        oki_common::SpinDelay::new(any()),
        oki_common::SpinDelay::on_m3_or_m4(any()),
    ));
}
