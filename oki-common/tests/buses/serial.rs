use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction};
use oki_common::pin::Inverted;
use oki_common::serial::{
    BitBang, BitOrder, Edge, Format, HardwareSpi, SelectedSpi, SerialBus, SerialRead, SerialWires,
};

use crate::{pin, waits};

/// Every time is different, so that none can stand in for another.
fn timed(mut format: Format) -> Format {
    (format.select_setup_ns, format.lead_ns, format.low_ns) = (1, 2, 3);
    (format.high_ns, format.select_hold_ns, format.select_gap_ns) = (40, 5, 6);
    format
}

#[test]
fn a_byte_goes_out_in_either_order_with_every_wait() {
    for (order, bits) in [
        (BitOrder::MsbFirst, "11010000"),
        (BitOrder::LsbFirst, "00001011"),
    ] {
        let mut format = timed(Format::new(High, Low));
        format.bit_order = order;
        let mut pins = [pin("01"), pin(&"01".repeat(8)), pin(bits)];
        let mut delay = waits(&[&[1][..], &[2, 3, 40].repeat(8), &[5, 6]].concat());
        let [select, clock, data] = &mut pins;
        BitBang::new(select, clock, data)
            .write(&format, &mut [0xD0], 0, &mut delay)
            .unwrap();
        pins.iter_mut().for_each(|pin| pin.done());
        delay.done();
    }
}

#[test]
fn padding_is_left_out_and_a_low_clock_returns_to_rest() {
    let mut pins = [
        pin("10"),
        pin(&("01".repeat(11) + "0")),
        pin("101 00001111"),
    ];
    let [select, clock, data] = &mut pins;
    let (format, mut delay) = (Format::new(Low, High), waits(&[]));
    BitBang::new(select, clock, data)
        .write(&format, &mut [0xF5, 0x0F], 5, &mut delay)
        .unwrap();
    pins.iter_mut().for_each(|pin| pin.done());
    delay.done();
}

#[test]
fn pins_exchange_sense_and_idle() {
    for so_edge in [Edge::Falling, Edge::Rising] {
        let mut format = Format::new(High, High);
        (format.bit_order, format.so_edge) = (BitOrder::LsbFirst, so_edge);
        let mut pins = [
            pin("10 10 0"),
            pin(&("01".repeat(8) + "1")),
            pin("11100001"),
            pin("hhlhllll l"),
        ];
        let ([select, clock, data, input], mut delay) = (&mut pins, waits(&[]));
        let mut bus = BitBang::new(select, clock, data).with_input(input);
        assert_eq!(bus.exchange(&format, 0x87, &mut delay), Ok(0x0B));
        assert_eq!(bus.sense(&format, &mut delay), Ok(Some(Low)));
        bus.idle(&format, &mut delay).unwrap();
        pins.iter_mut().for_each(|pin| pin.done());
        delay.done();
    }
}

#[test]
fn spi_reverses_bytes_and_keeps_the_select_times_inside_the_transaction() {
    let selected = |bytes: Vec<Transaction<u8>>| {
        let start = vec![
            Transaction::transaction_start(),
            Transaction::delay(1),
            Transaction::delay(1),
        ];
        let end = vec![
            Transaction::delay(1),
            Transaction::delay(45),
            Transaction::transaction_end(),
        ];
        [start, bytes, end].concat()
    };
    let write = vec![
        Transaction::write_vec(vec![0x80]),
        Transaction::transfer_in_place(vec![0x0B], vec![0xFF]),
    ];
    let exchange = vec![Transaction::transfer_in_place(vec![0xE1], vec![0x06])];
    let mut spi = Spi::new(&[vec![], write, exchange].map(selected).concat());
    let mut format = timed(Format::new(High, Low));
    format.bit_order = BitOrder::LsbFirst;
    let (mut bus, mut delay) = (HardwareSpi::new(&mut spi), waits(&[6, 6, 6]));
    SerialBus::<()>::idle(&mut bus, &format, &mut delay).unwrap();
    SerialBus::<()>::write(&mut bus, &format, &mut [0x01, 0xD0], 0, &mut delay).unwrap();
    assert_eq!(
        SerialRead::<()>::exchange(&mut bus, &format, 0x87, &mut delay),
        Ok(0x60)
    );
    spi.done();
    delay.done();
}

#[test]
fn a_selected_bus_is_flushed_before_the_hold_time() {
    let mut spi = Spi::new(&[
        Transaction::write_vec(vec![0x80, 0x0B]),
        Transaction::flush(),
    ]);
    let mut format = timed(Format::new(High, High)).slowed(100);
    format.bit_order = BitOrder::LsbFirst;
    let (mut select, mut delay) = (pin("10"), waits(&[101, 245, 106]));
    SelectedSpi::new(&mut spi, &mut select)
        .write(&format, &mut [0x01, 0xD0], 0, &mut delay)
        .unwrap();
    spi.done();
    select.done();
    delay.done();
}

#[test]
fn an_inverted_pin_inverts() {
    let mut select = Inverted::new(pin("10"));
    select.set_low().unwrap();
    select.set_high().unwrap();
    select.release().done();
}
