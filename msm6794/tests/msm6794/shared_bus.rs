//! Another device on the same SPI bus.

use std::cell::RefCell;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::spi::RefCellDevice;
use msm6794::{NoSelect, SPI_MAX_HZ, Serial};
use oki_sim::msm6794::Pin;

use crate::bench::{Bench, CONFIG, SERIAL};

#[test]
fn traffic_between_steps_does_no_harm_and_finds_miso_free() {
    let bench = Bench::new(SERIAL);
    let bus = RefCell::new(bench.spi_bus(SPI_MAX_HZ));
    let Ok(device) = RefCellDevice::new_no_delay(&bus, NoSelect);
    let other_cs = bench.sim.add_wire("OTHER", true).output();
    let mut other = RefCellDevice::new_no_delay(&bus, other_cs).unwrap();
    let wiring = Serial::spi(device, bench.cs(), bench.pin(Pin::Rs), bench.pin(Pin::Wr));

    let mut lcd = bench.start(wiring.with_miso(), CONFIG);
    lcd.read_data(&mut [0]).unwrap();
    let mut screen = lcd.into_buffered();
    let Ok(()) = screen.draw_iter([(9, 3), (70, 40)].map(|at| Pixel(at.into(), BinaryColor::On)));
    while screen
        .flush_step((bench.sim.now_ns() / 1_000) as u32)
        .is_err()
    {
        assert_eq!(bench.chip().model().address_register() & 0x08, 0x08, "HZ");
        other.write(&[0xFF, 0x9C]).unwrap();
    }
    assert_eq!(bench.lit(), [(9, 3), (70, 40)]);
    bench.assert_at_rest();
}
