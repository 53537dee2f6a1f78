//! Another device on the same SPI bus, and a chip that echoes its writes on SO.

use std::cell::RefCell;
use std::pin::pin;

use embassy_futures::poll_once;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::spi::{ErrorType, Operation, SpiBus, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use msm6794::{NoSelect, SPI_MAX_HZ, Serial};
use oki_sim::msm6794::Pin;

use crate::bench::{Bench, CONFIG, SERIAL};

/// Another device's clocks then shift the last word out of SO, in place of the busy flag.
#[test]
fn a_chip_that_echoes_writes_loses_no_word_to_traffic() {
    for is_async in [false, true] {
        let bench = Bench::new(SERIAL.so_echoes_writes(true));
        let bus = RefCell::new(bench.spi_bus(SPI_MAX_HZ));
        let Ok(device) = RefCellDevice::new_no_delay(&bus, NoSelect);
        let device = Blocks(device);
        let wiring = Serial::spi(device, bench.cs(), bench.pin(Pin::Rs), bench.pin(Pin::Wr));
        let wiring = wiring.with_so(bench.chip().input(Pin::So));
        let mut screen = bench.start(wiring, CONFIG).into_buffered();
        let stripes = screen.bounding_box().points().filter(|at| at.x % 8 == 0);
        let Ok(()) = screen.draw_iter(stripes.map(|at| Pixel(at, BinaryColor::On)));

        let traffic = || SpiBus::write(&mut *bus.borrow_mut(), &[0x55]).unwrap();
        if is_async {
            let mut screen = screen.into_async();
            let mut flush = pin!(screen.flush());
            while poll_once(flush.as_mut()).map(Result::unwrap).is_pending() {
                traffic();
            }
        } else {
            while let Err(error) = screen.flush_step((bench.sim.now_ns() / 1_000) as u32) {
                assert_eq!(error, nb::Error::WouldBlock);
                traffic();
            }
        }
        assert_eq!(bench.chip().model().ram(), [[0x80; 16]; 48]);
        bench.assert_at_rest();
    }
}

/// A device that holds its bus for a whole transaction, in async code too.
struct Blocks<D>(D);

impl<D: ErrorType> ErrorType for Blocks<D> {
    type Error = D::Error;
}

impl<D: SpiDevice> SpiDevice for Blocks<D> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        self.0.transaction(operations)
    }
}

impl<D: SpiDevice> embedded_hal_async::spi::SpiDevice for Blocks<D> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        self.0.transaction(operations)
    }
}
