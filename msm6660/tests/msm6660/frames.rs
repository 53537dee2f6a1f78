//! Every level, wait and transaction, against embedded-hal-mock. The bits are from the datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction as SpiStep};
use msm6660::{Config, Duty, Error, Invalid, Msm6660, OnPins, OnSpi, OnSpiBus, Serial};

use crate::bench::Bench;

fn pin(levels: &str) -> Mock {
    let level = |digit| {
        Transaction::set(if digit == '1' {
            State::High
        } else {
            State::Low
        })
    };
    Mock::new(
        &levels
            .chars()
            .filter(|&digit| digit != ' ')
            .map(level)
            .collect::<Vec<_>>(),
    )
}

#[test]
fn pins_carry_init_the_44_bit_frame_and_the_controls() {
    let clear = "0".repeat(45) + "111";
    // SEG0 and SEG1 are left out. SEG2 has COM1, SEG3 COM2, and SEG20 both.
    let short = format!("10 01 {} 11 000 100", "00".repeat(16));
    let clocks = |bits| "01".repeat(bits) + "0";
    let mut pins = [
        pin("0 10 10"),
        pin(&format!("0 {} {}", clocks(48), clocks(44))),
        pin(&(clear + &short)),
        pin("0 1 0 1 0"),
        pin("1 1 1 0 1"),
    ];
    let frame = |bits| [&[200][..], &[250, 250].repeat(bits), &[200, 200]].concat();
    let pauses = [vec![450, 200, 250], frame(48), frame(44)].concat();
    let mut delay = CheckedDelay::new(&pauses.into_iter().map(Pause::delay_ns).collect::<Vec<_>>());

    let [ce, ck, data, bl, lt] = &mut pins;
    let config = Config::new(Duty::OneHalf).with_unused_segments(&[[2, 0, 0]]);
    let mut lcd = Msm6660::new(
        Serial::pins(ce, ck, data).with_controls(bl, lt),
        &mut delay,
        config,
    );
    lcd.init().unwrap();
    let mut segments = [0; 21];
    (segments[2], segments[3], segments[20]) = (0b01, 0b10, 0b11);
    lcd.write_data(0, &segments).unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.set_lamp_test(true).unwrap();
    lcd.set_lamp_test(false).unwrap();

    pins.iter_mut().for_each(Mock::done);
    delay.done();
}

type Lcd<'a> = Msm6660<OnSpi<&'a mut Spi<u8>>, NoopDelay>;

/// Checks that init and then `act` make an empty transaction, and then one for each frame.
fn on_spi(config: Config, frames: &[&[u8]], act: impl FnOnce(&mut Lcd<'_>)) {
    let writes = frames.iter().map(|frame| {
        let (last, others) = frame.split_last().unwrap();
        vec![
            SpiStep::write_vec(others.to_vec()),
            SpiStep::transfer_in_place(vec![*last], vec![0]),
        ]
    });
    let steps = [vec![]].into_iter().chain(writes).flat_map(|write| {
        let start = vec![
            SpiStep::transaction_start(),
            SpiStep::delay(1),
            SpiStep::delay(200),
        ];
        let end = vec![
            SpiStep::delay(1),
            SpiStep::delay(450),
            SpiStep::transaction_end(),
        ];
        [start, write, end].concat()
    });
    let mut spi = Spi::new(&steps.collect::<Vec<_>>());
    let mut lcd = Msm6660::new(Serial::spi(&mut spi), NoopDelay, config);
    lcd.init().unwrap();
    act(&mut lcd);
    spi.done();
}

const CLEAR_THIRD: &[u8] = &[0, 0, 0, 0, 0, 0, 0, 0, 0x07];

#[test]
fn each_block_has_its_address_at_one_third_duty() {
    let frames: [&[u8]; 6] = [
        CLEAR_THIRD,
        &[0x80, 0, 0, 0, 0, 0, 0, 0x02, 0x04],
        &[0x40, 0, 0, 0, 0, 0, 0, 0, 0x02],
        &[0x20, 0, 0, 0, 0, 0, 0, 0x70, 0x01],
        &[0xAB, 0xC6],
        CLEAR_THIRD,
    ];
    on_spi(Config::new(Duty::OneThird), &frames, |lcd| {
        let mut segments = [0; 62];
        (segments[0], segments[20], segments[21]) = (0b001, 0b100, 0b010);
        (segments[42], segments[61]) = (0b100, 0b111);
        lcd.write_data(0, &segments).unwrap();
        lcd.send_raw(0, &[0xAB, 0xC6]).unwrap();
        lcd.clear().unwrap();
    });
}

#[test]
fn equal_blocks_share_a_frame_at_one_half_duty() {
    let frames: [&[u8]; 3] = [
        &[0, 0, 0, 0, 0, 0x07],
        &[0xC0, 0, 0, 0, 0, 0x05],
        &[0, 0, 0, 0, 0, 0x42],
    ];
    on_spi(Config::new(Duty::OneHalf), &frames, |lcd| {
        let mut segments = [0; 43];
        (segments[0], segments[41], segments[42]) = (0b11, 0b10, 0b11);
        lcd.write_data(0, &segments).unwrap();
    });
}

#[test]
fn the_other_readings_of_the_format_and_whole_unused_bytes() {
    let config = Config::new(Duty::OneThird)
        .with_address_reversed(true)
        .with_gap_before_seg42(true);
    let frames: [&[u8]; 3] = [
        CLEAR_THIRD,
        &[0x10, 0, 0, 0, 0, 0, 0, 0, 0x04],
        &[0x02, 0, 0, 0, 0, 0, 0x01],
    ];
    on_spi(config.with_unused_segments(&[[7, 0, 0]]), &frames, |lcd| {
        lcd.write_data(42, &[0b001]).unwrap();
        lcd.write_data(0, &[0, 0, 0, 0, 0, 0, 0, 0b010]).unwrap();
    });
}

#[test]
fn an_adopted_chip_on_a_bus_gets_only_the_write() {
    let mut spi = Spi::new(&[
        SpiStep::write_vec(vec![0x40, 0, 0, 0, 0, 0x02]),
        SpiStep::flush(),
    ]);
    let mut ce = pin("10");
    let wiring: OnSpiBus<_, &mut Mock> = Serial::spi_bus(&mut spi, &mut ce);
    let mut lcd = Msm6660::new(wiring, NoopDelay, Config::new(Duty::OneHalf));
    lcd.adopt().unwrap();
    lcd.write_data(21, &[0b10]).unwrap();
    spi.done();
    ce.done();
}

#[test]
fn slower_edges_lengthen_every_wait() {
    let mut pins = [pin("10"), pin(&("01".repeat(8) + "0")), pin("0000 0111")];
    let pauses = [
        &[1_200][..],
        &[1_000, 1_250, 1_250].repeat(8),
        &[1_200, 1_200],
    ]
    .concat();
    let mut delay = CheckedDelay::new(&pauses.into_iter().map(Pause::delay_ns).collect::<Vec<_>>());
    let [ce, ck, data] = &mut pins;
    let wiring: OnPins<&mut Mock> = Serial::pins(ce, ck, data);
    let config = Config::new(Duty::OneHalf).with_slower_edges(1_000);
    let mut lcd = Msm6660::new(wiring, &mut delay, config);
    lcd.adopt().unwrap();
    lcd.send_raw(0, &[0x07]).unwrap();
    pins.iter_mut().for_each(Mock::done);
    delay.done();
}

#[test]
fn bad_arguments_move_no_pin() {
    let config = Config::new(Duty::OneThird).with_unused_segments(&[[1, 0, 0]]);
    let (bench, mut lcd) = Bench::start(config);
    bench.sim.mark();
    for (result, invalid) in [
        (lcd.write_data(1, &[0]), Invalid::Address),
        (lcd.write_data(124, &[]), Invalid::Address),
        (lcd.write_data(104, &[0; 21]), Invalid::DoesNotFit),
        (lcd.write_data(21, &[0, 8]), Invalid::Value),
        (lcd.write_data(0, &[1]), Invalid::Value),
        (lcd.send_raw(2, &[7]), Invalid::Address),
        (lcd.send_raw(0, &[]), Invalid::Value),
        (lcd.send_raw(0, &[0; 10]), Invalid::Value),
    ] {
        assert_eq!(result, Err(Error::Invalid(invalid)));
    }
    assert_eq!(bench.sim.stats().operations, 0);

    for unused in [&[[0, 0, 21]][..], &[[0; 3]; 3]] {
        let options = oki_sim::msm6660::Options::new(oki_sim::msm6660::Duty::Third);
        let (bench, mut lcd) = Bench::new(options, config.with_unused_segments(unused));
        assert_eq!(lcd.init(), Err(Error::Invalid(Invalid::Geometry)));
        assert_eq!(lcd.adopt(), Err(Invalid::Geometry));
        assert_eq!(bench.sim.stats().operations, 0);
    }
}

#[test]
fn a_write_runs_on_into_the_next_chip_and_spares_other_blocks() {
    let (bench, mut lcd) = Bench::start(Config::new(Duty::OneThird));
    lcd.write_data(0, &[0b100]).unwrap();
    lcd.write_data(42, &[[0; 19].as_slice(), &[0b001, 0b010]].concat())
        .unwrap();
    assert_eq!(bench.lit(), [(0, 2), (61, 0), (62, 1)]);
    assert_eq!(bench.take_frames(), [2, 1]);
}
