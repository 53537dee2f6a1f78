//! SPI, the reset pin, bus time, and giving the hardware back.

use std::fmt::Debug;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_2, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use msm6665::{Interface, Inverted, Msm6665, SPI_MAX_HZ, SPI_MODE, Serial, Wiring};
use oki_sim::msm6665::Pin;
use oki_sim::{Failure, Spi};

use crate::bench::{Bench, SEVENTEENTH, TWO_ROWS};

fn device(bench: &Bench, mode: embedded_hal::spi::Mode, hz: u32) -> impl SpiDevice {
    let wire = |pin| bench.chip.wire(pin);
    let bus = Spi::new(&wire(Pin::Sht), &wire(Pin::Si), mode, hz).with_miso(&wire(Pin::So));
    let select = Inverted::new(bench.chip.output(Pin::Cs));
    ExclusiveDevice::new(bus, select, bench.sim.delay()).unwrap()
}

#[test]
fn spi_keeps_the_limits_up_to_its_top_frequency_and_in_the_right_mode() {
    for (leading_edge_falls, mode, hz, is_clean) in [
        (false, SPI_MODE, SPI_MAX_HZ, true),
        (false, SPI_MODE, 2_600_000, false),
        (true, SPI_MODE, SPI_MAX_HZ, false),
        (true, MODE_2, SPI_MAX_HZ, true),
    ] {
        let bench = Bench::new(SEVENTEENTH.leading_edge_falls(leading_edge_falls));
        let wiring = Serial::spi(device(&bench, mode, hz), bench.chip.output(Pin::Cd));
        let mut lcd = Msm6665::new(wiring, bench.sim.delay(), TWO_ROWS);
        lcd.init().unwrap();
        lcd.write_text("SPI").unwrap();
        assert_eq!(bench.sim.take_violations().is_empty(), is_clean);
        assert!(!is_clean || bench.rows() == ["SPI", ""]);
    }
}

/// The reason why `Serial::spi` takes no SO.
#[test]
fn spi_would_read_the_busy_flag_and_seven_bits() {
    let bench = Bench::new(SEVENTEENTH);
    let wiring = Serial::spi(
        device(&bench, SPI_MODE, SPI_MAX_HZ),
        bench.chip.output(Pin::Cd),
    );
    let mut lcd = Msm6665::new(wiring, bench.sim.delay(), TWO_ROWS);
    lcd.init().unwrap();
    lcd.write_codes(&[0b0100_0011]).unwrap();
    lcd.set_address(0).unwrap();
    lcd.set_serial_out(true).unwrap();
    let (mut device, _cd, _) = lcd.release().0.release();
    let mut byte = [0x87];
    device.transfer_in_place(&mut byte).unwrap();
    assert_eq!(byte, [0b1010_0001]);
}

#[test]
fn rst_recovers_a_chip_that_keeps_part_of_a_byte() {
    for operations in 0..27 {
        let bench = Bench::new(SEVENTEENTH.deselect_keeps_bits(true));
        let wiring = bench.pins().with_reset(bench.chip.output(Pin::Rst));
        let mut screen = Msm6665::new(wiring, bench.sim.delay(), TWO_ROWS).into_buffered();
        screen.init().unwrap();
        screen.write_text("whole");
        bench.sim.fail_after(operations, Failure::WithoutEffect);
        assert!(screen.flush().is_err());
        screen.flush().unwrap();
        assert_eq!(bench.rows(), ["whole", ""]);
        bench.sim.assert_no_violations();
    }
}

#[test]
fn release_returns_the_pins_in_the_order_they_came() {
    let bench = Bench::new(SEVENTEENTH);
    let (wiring, _delay) = bench.writer(TWO_ROWS).into_buffered().release();
    let (cs, sht, si, cd, _, _) = wiring.release();
    for (mut output, pin) in [(cs, Pin::Cs), (sht, Pin::Sht), (si, Pin::Si), (cd, Pin::Cd)] {
        let was_high = bench.chip.wire(pin).is_high();
        output.set_state((!was_high).into()).unwrap();
        assert_ne!(bench.chip.wire(pin).is_high(), was_high);
    }
}

/// From the first edge until the chip is ready again.
fn full_redraw_us<I: Wiring + Interface<Error: Debug>>(bench: &Bench, wiring: I) -> f64 {
    let config = TWO_ROWS.with_oscillator_hz(80_000);
    let mut screen = Msm6665::new(wiring, bench.sim.delay(), config).into_buffered();
    for letter in ["U", "j"] {
        bench.sim.mark();
        screen.write_text(&letter.repeat(32));
        screen.flush().unwrap();
    }
    bench.sim.assert_no_violations();
    (bench.chip.busy_until() - bench.sim.stats().first_edge_ns.unwrap()) as f64 / 1e3
}

#[test]
fn a_full_redraw_is_close_to_the_floor() {
    let [a, b, c] = [(); 3].map(|()| Bench::new(SEVENTEENTH.oscillator_hz(80_000)));
    let spi = Serial::spi(device(&c, SPI_MODE, SPI_MAX_HZ), c.chip.output(Pin::Cd));
    for (time_us, limit) in [
        (full_redraw_us(&a, a.pins()), 1.05),
        (
            full_redraw_us(&b, b.pins().with_so(b.chip.input(Pin::So))),
            1.10,
        ),
        (full_redraw_us(&c, spi), 1.05),
    ] {
        println!("{time_us} µs");
        // 33 bytes, each 3.2 µs of bits and 125 µs of busy time.
        assert!(time_us <= limit * 4_231.0, "{time_us} µs");
    }
}
