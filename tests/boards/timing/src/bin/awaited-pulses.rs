//! Makes pulses with the Embassy delay on embassy-rp's timer, for `delay.test.js` to measure.

#![no_std]
#![no_main]

use embassy_rp::gpio::{Level::Low, Output};
use embedded_hal_async::delay::DelayNs;
use oki_common::EmbassyDelay;
use timing::{announce, idle, spin_delay, spread};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut clock = Output::new(p.PIN_0, Low);
    let mut data = Output::new(p.PIN_1, Low);
    let mut awaited = Output::new(p.PIN_2, Low);
    let mut delay = EmbassyDelay::new(spin_delay());

    for ns in (0..1_000).step_by(50).chain(spread()) {
        announce(&mut clock, &mut data, ns);
        awaited.set_high();
        delay.delay_ns(ns).await;
        awaited.set_low();
    }
    idle()
}
