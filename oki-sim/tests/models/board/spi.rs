//! The SPI bus's edges.

use std::task::Poll;

use embedded_hal::spi::{MODE_0, MODE_1, MODE_2, MODE_3, Mode, SpiBus};
use oki_sim::{Failure, Fault, Sim, Spi};

use super::{poll, vcd};

/// A bus at 1 MHz whose MISO is its MOSI. In the VCD, `!` is the clock and `"` the data.
fn looped(mode: Mode) -> (Sim, Spi) {
    let sim = Sim::new();
    let (clock, data) = (sim.add_wire("SCK", false), sim.add_wire("MOSI", false));
    let spi = Spi::new(&clock, &data, mode, 1_000_000).with_miso(&data);
    sim.record();
    (sim, spi)
}

#[test]
fn each_mode_has_its_edges() {
    for (mode, start, end) in [
        (
            MODE_0,
            "1\" #500 1! #1000 0! 0\" #1500 1!",
            "#7500 1! #8000 0! #8001 ",
        ),
        (
            MODE_1,
            "1! 1\" #500 0! #1000 1! 0\" #1500 0!",
            "#7000 1! #7500 0! #8000 ",
        ),
        (
            MODE_2,
            "1\" #500 0! #1000 1! 0\" #1500 0!",
            "#7500 0! #8000 1! #8001 ",
        ),
        (
            MODE_3,
            "0! 1\" #500 1! #1000 0! 0\" #1500 1!",
            "#7000 0! #7500 1! #8000 ",
        ),
    ] {
        let (sim, mut spi) = looped(mode);
        spi.write(&[0x80]).unwrap();
        let trace = vcd(&sim).replace('\n', " ");
        let changes = trace.rsplit("$end ").next().unwrap();
        assert!(
            changes.starts_with(start) && changes.ends_with(end),
            "{mode:?}: {changes}"
        );
        assert_eq!(changes.matches('!').count(), 16);
        assert_eq!(sim.now_ns(), 8000);
    }
}

#[test]
fn reads_sample_miso_and_pad_with_zeros() {
    let (sim, mut spi) = looped(MODE_3);
    let mut words = [0xFF; 3];
    spi.transfer(&mut words, &[0xA5, 0x01]).unwrap();
    assert_eq!(words, [0xA5, 0x01, 0x00]);
    spi.set_mode(MODE_0);
    spi.set_frequency_hz(3_000_000);
    spi.transfer_in_place(&mut words).unwrap();
    assert_eq!(words, [0xA5, 0x01, 0x00]);
    assert_eq!(sim.now_ns(), 3 * 8000 + 3 * 2666);
    spi.read(&mut words).unwrap();
    assert_eq!(words, [0; 3]);
}

#[test]
fn a_write_can_fail_or_be_dropped_between_bytes() {
    let (sim, mut spi) = looped(MODE_0);
    sim.fail_after(2, Failure::WithoutEffect);
    assert_eq!(spi.write(&[1, 2, 3, 4]), Err(Fault::Injected));
    assert_eq!((sim.now_ns(), sim.stats().operations), (16_000, 3));

    let write = embedded_hal_async::spi::SpiBus::write(&mut spi, &[1, 2, 3]);
    assert_eq!(poll(2, write), Poll::Pending);
    assert_eq!((sim.now_ns(), sim.stats().awaited_ns), (24_000, 8_000));
}

#[test]
fn a_queued_write_returns_early_and_makes_the_same_edges() {
    let (direct, mut spi) = looped(MODE_3);
    spi.write(&[0xA5, 0x0F, 0x81, 0x7E]).unwrap();

    let (sim, mut spi) = looped(MODE_3);
    sim.set_spi_queue(2);
    spi.write(&[0xA5, 0x0F]).unwrap();
    assert_eq!(sim.now_ns(), 0);
    spi.write(&[0x81]).unwrap();
    assert_eq!(sim.now_ns(), 8_000);
    sim.advance(12_000);
    spi.write(&[0x7E]).unwrap();
    assert_eq!(sim.now_ns(), 20_000);
    spi.flush().unwrap();
    assert_eq!(sim.now_ns(), 32_000);
    assert_eq!(vcd(&sim), vcd(&direct));
}

#[test]
fn a_read_waits_for_the_queue() {
    let (sim, mut spi) = looped(MODE_0);
    sim.set_spi_queue(8);
    spi.write(&[1, 2]).unwrap();
    let mut word = [0xC3];
    spi.transfer_in_place(&mut word).unwrap();
    assert_eq!((word, sim.now_ns()), ([0xC3], 24_000));
}
