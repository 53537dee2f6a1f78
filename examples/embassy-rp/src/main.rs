//! An MSM9201 in an Embassy task, on SPI with DMA. Other tasks run during its long waits.

#![no_std]
#![no_main]

use core::fmt::Write;

use defmt::{unwrap, warn};
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::{DMA_CH0, SPI0};
use embassy_rp::spi::{self, Phase, Polarity, Spi};
use embassy_rp::{bind_interrupts, clocks, dma};
use embassy_time::{Duration, Ticker};
use msm9201::{Async, Buffered, Config, EmbassyDelay, Msm9201, OnSpiBus, Serial, SpinDelay};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

type Wiring = OnSpiBus<Spi<'static, SPI0, spi::Async>, Output<'static>>;

#[embassy_executor::task]
async fn show_uptime(mut screen: Buffered<Wiring, EmbassyDelay<SpinDelay>, Async>) {
    let mut ticker = Ticker::every(Duration::from_millis(100));
    for tenths in 0_u32.. {
        screen.clear();
        unwrap!(write!(screen, "Up for {}.{} s", tenths / 10, tenths % 10).ok());
        // The first flush starts the chip, and so does the one after an error.
        if let Err(error) = screen.flush().await {
            warn!("display: {}", error);
        }
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let cs = Output::new(p.PIN_21, Level::High);
    let mut mode_3 = spi::Config::default();
    mode_3.polarity = Polarity::IdleHigh;
    mode_3.phase = Phase::CaptureOnSecondTransition;
    mode_3.frequency = msm9201::SPI_SAFE_HZ;
    let bus = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, mode_3);

    let delay = EmbassyDelay::new(SpinDelay::new(clocks::clk_sys_freq()));
    let config = Config::new(24, &msm9201::ROM_ASCII);
    let vfd = Msm9201::new(Serial::spi_bus(bus, cs), delay, config);
    spawner.spawn(unwrap!(show_uptime(vfd.into_async().into_buffered()).ok()));
}
