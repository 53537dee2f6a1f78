//! What each method of the direct driver does to the model.

use msm6794::{Config, Divider, Duty, Error, Increment, Invalid, Register, Supply, WordLength};
use oki_sim::msm6794::{self as model, Pin};
use oki_sim::{Failure, Fault};

use crate::bench::{Bench, CONFIG, DUTIES, PARALLEL, SERIAL};

#[test]
fn each_duty_is_set_and_wraps_at_its_last_row() {
    for ((duty, rows), control) in DUTIES.into_iter().zip([0x80, 0x81, 0x82, 0x83]) {
        let bench = Bench::new(PARALLEL);
        let mut lcd = bench.start(bench.port(bench.cs()), Config::new(duty));
        assert_eq!(bench.chip().model().control_register(), Some(control));
        assert_eq!(
            lcd.set_position(0, rows as u8),
            Err(Invalid::Position.into())
        );
        lcd.set_position(15, rows as u8 - 1).unwrap();
        lcd.write_data(&[0x01]).unwrap();
        lcd.write_data(&[0x80]).unwrap();
        assert_eq!(bench.lit(), [(0, 0), (127, rows - 1)]);
        lcd.clear().unwrap();
        assert_eq!(bench.lit(), []);
        bench.assert_at_rest();
    }
}

#[test]
fn each_divider_is_set_and_the_waits_follow_the_undivided_clock() {
    for (divider, hz, control, busy_ns) in [
        (Divider::By1, 500_000, 0x80, 16_000),
        (Divider::By2, 800_000, 0x84, 10_000),
        (Divider::By3, 1_000_000, 0x88, 8_000),
        (Divider::By4, 1_600_000, 0x8C, 5_000),
        (Divider::By6, 2_000_000, 0x90, 4_000),
        (Divider::By8, 2_500_000, 0x94, 3_200),
    ] {
        let bench = Bench::new(PARALLEL.oscillator_hz(hz).supply(model::Supply::FiveVolts));
        let config = CONFIG.with_supply(Supply::FiveVolts).with_polling(false);
        let mut lcd = bench.start(
            bench.port(bench.cs()),
            config.with_external_clock(hz, divider),
        );
        assert_eq!(bench.chip().model().control_register(), Some(control));
        let time_ns = bench.time_ns(|| lcd.write_data(&[0xFF]).unwrap());
        assert_eq!(time_ns, 300 + busy_ns + 50);
        bench.assert_at_rest();
    }
}

#[test]
fn a_clock_out_of_range_is_refused_before_any_pin_moves() {
    for config in [
        CONFIG.with_oscillator_hz(0),
        CONFIG.with_oscillator_hz(269_999),
        CONFIG.with_oscillator_hz(500_001),
        CONFIG.with_external_clock(u32::MAX, Divider::By8),
        CONFIG.with_external_clock(350_000, Divider::By2),
        CONFIG.with_external_clock(1_700_000, Divider::By4),
        CONFIG
            .with_supply(Supply::FiveVolts)
            .with_external_clock(3_000_000, Divider::By8),
    ] {
        let bench = Bench::new(SERIAL);
        let mut lcd = bench.driver(bench.pins(bench.cs()), config);
        let refusal = Error::Invalid(Invalid::Oscillator);
        assert_eq!(lcd.init(), Err(refusal));
        assert_eq!(lcd.init_step(0), Err(nb::Error::Other(refusal)));
        assert_eq!(lcd.into_buffered().flush(), Err(refusal));
        assert_eq!(bench.sim.stats().operations, 0);
    }
}

#[test]
fn six_bit_words_go_down_the_columns_and_outlive_init() {
    let bench = Bench::new(SERIAL);
    let mut lcd = bench.start(bench.pins(bench.cs()), Config::new(Duty::Rows33));
    lcd.set_word_length(WordLength::Bits6).unwrap();
    lcd.set_increment(Increment::Y).unwrap();
    bench.chip().power_cycle();
    lcd.init().unwrap();
    assert_eq!(bench.chip().model().control_register(), Some(0x43));
    lcd.set_position(20, 32).unwrap();
    lcd.write_data(&[0x21, 0x1F, 0x20]).unwrap();
    assert_eq!(bench.lit(), [(127, 0), (126, 1), (120, 32), (125, 32)]);

    // X is 21, which 8-bit words do not have, so it moves before the word length does.
    bench.take_writes();
    lcd.set_word_length(WordLength::Bits8).unwrap();
    assert_eq!(bench.take_writes().0, [0x29, 0, 0x2B, 0x03, 0x2A, 0, 0x28]);
    bench.assert_at_rest();
}

#[test]
fn a_slaves_columns_follow_the_masters() {
    let bench = Bench::pair(SERIAL);
    let mut lcd = bench.start(bench.pins(bench.both_cs()), CONFIG);
    lcd.set_position(31, 2).unwrap();
    lcd.write_data(&[0x01, 0x80]).unwrap();
    assert_eq!(lcd.set_position(32, 0), Err(Invalid::Position.into()));
    lcd.set_word_length(WordLength::Bits6).unwrap();
    lcd.set_position(23, 9).unwrap();
    lcd.write_data(&[0x20]).unwrap();
    assert_eq!(bench.lit(), [(255, 2), (128, 3), (134, 9)]);
    lcd.clear().unwrap();
    assert_eq!(bench.lit(), []);
    bench.assert_at_rest();
}

#[test]
fn standby_keeps_picture_and_position_and_the_master_stops_last() {
    let bench = Bench::pair(PARALLEL);
    let mut lcd = bench.start(bench.port(bench.both_cs()), CONFIG);
    lcd.set_position(17, 5).unwrap();
    lcd.write_data(&[0x80]).unwrap();
    let master_was_first = || {
        let last_ns = |chip: usize| bench.chips[chip].take_events().last().unwrap().time_ns();
        last_ns(0) < last_ns(1)
    };

    lcd.set_standby(true).unwrap();
    assert!(!master_was_first());
    assert!(bench.chips.iter().all(|chip| chip.model().is_standby()));
    bench.sim.mark();
    let refusal = Err(Invalid::Unsupported.into());
    assert_eq!(lcd.write_data(&[1]), refusal);
    assert_eq!(lcd.set_position(0, 0), refusal);
    assert_eq!(lcd.set_increment(Increment::Y), refusal);
    assert_eq!(lcd.clear(), refusal);
    assert_eq!(lcd.read_data(&mut [0]), refusal);
    assert_eq!(bench.sim.stats().operations, 0);

    lcd.set_standby(false).unwrap();
    assert!(master_was_first());
    lcd.write_data(&[0x80]).unwrap();
    assert_eq!(bench.lit(), [(136, 5), (144, 5)]);
    bench.assert_at_rest();
}

#[test]
fn init_ends_a_standby_that_it_finds_and_restores_one_that_was_asked_for() {
    let bench = Bench::pair(SERIAL);
    let mut lcd = bench.start(bench.pins(bench.both_cs()), CONFIG);
    lcd.set_display_on(false).unwrap();
    lcd.set_standby(true).unwrap();
    lcd.init().unwrap();
    let addresses = || [0, 1].map(|chip| bench.chips[chip].model().address_register());
    assert_eq!(addresses(), [0x48, 0x48]);
    bench.start(bench.pins(bench.both_cs()), CONFIG);
    assert_eq!(addresses(), [0x28, 0x28]);
    bench.assert_at_rest();
}

#[test]
fn the_reset_pin_allows_a_new_duty_and_a_board_without_a_power_on_reset() {
    let bench = Bench::new(SERIAL.needs_reset_pulse(true));
    for (duty, rows) in DUTIES {
        let wiring = bench.pins(bench.cs()).with_reset(bench.pin(Pin::Reset));
        bench.start(wiring, Config::new(duty));
        assert_eq!((bench.chip().model().rows(), bench.lit()), (rows, vec![]));
    }
    bench.sim.assert_no_violations();
}

#[test]
fn raw_writes_are_always_sent_and_are_followed() {
    let bench = Bench::new(PARALLEL);
    let mut lcd = bench.start(bench.port(bench.cs()), CONFIG);
    for (register, byte, sent) in [
        (Register::X, 0x00, &[0x21, 0x00, 0x20][..]),
        (Register::Y, 0x2F, &[0x22, 0x2F, 0x20]),
        (Register::Control, 0x00, &[0x23, 0x00, 0x20]),
        (Register::Control, 0x00, &[0x23, 0x00, 0x20]),
        (Register::Address, 0x20, &[0x20]),
        (Register::Address, 0x62, &[0x62]),
        (Register::Address, 0x21, &[0x21]),
        (Register::Data, 0x80, &[0x22, 0x2F, 0x20, 0x80]),
        (Register::Data, 0x80, &[0x80]),
    ] {
        lcd.send_raw(register, byte).unwrap();
        assert_eq!(bench.take_writes().0, sent, "{register:?} {byte:#04X}");
    }
    assert_eq!(bench.lit(), [(8, 0), (0, 47)]);
    bench.assert_at_rest();
}

#[test]
fn bad_arguments_move_no_pin_and_lose_nothing() {
    let bench = Bench::new(SERIAL);
    let mut lcd = bench.start(bench.pins(bench.cs()), CONFIG);
    lcd.set_position(1, 1).unwrap();
    bench.sim.mark();
    assert_eq!(lcd.set_position(16, 0), Err(Invalid::Position.into()));
    assert_eq!(lcd.set_position(255, 255), Err(Invalid::Position.into()));
    assert_eq!(lcd.send_raw(Register::X, 16), Err(Invalid::Address.into()));
    assert_eq!(lcd.send_raw(Register::Y, 48), Err(Invalid::Address.into()));
    for control in [0x98, 0x9C, 0x84, 0x81, 0xA0] {
        assert_eq!(
            lcd.send_raw(Register::Control, control),
            Err(Invalid::Value.into())
        );
    }
    assert_eq!(
        lcd.draw_bands(&mut [], |_| Ok(())),
        Err(Invalid::DoesNotFit.into())
    );
    assert_eq!(bench.sim.stats().operations, 0);
    lcd.write_data(&[0x80]).unwrap();
    assert_eq!(bench.lit(), [(8, 1)]);
}

#[test]
fn a_call_during_a_stepped_init_is_refused_and_does_not_disturb_it() {
    let bench = Bench::new(PARALLEL);
    let mut lcd = bench.driver(bench.port(bench.cs()), CONFIG);
    while lcd.init_step((bench.sim.now_ns() / 1_000) as u32).is_err() {
        assert_eq!(
            lcd.send_raw(Register::Control, 0x00),
            Err(Error::NotInitialized)
        );
        assert_eq!(lcd.write_data(&[0xFF]), Err(Error::NotInitialized));
        bench.sim.advance(10_000);
    }
    assert_eq!(bench.chip().model().control_register(), Some(0x80));
    assert_eq!(bench.lit(), []);
    bench.assert_at_rest();
}

#[test]
fn a_fault_at_any_point_releases_cs_but_not_while_busy() {
    let bench = Bench::new(PARALLEL);
    bench.sim.set_pin_cost_ns(2_000);
    let mut lcd = bench.start(bench.port(bench.cs()), Config::new(Duty::Rows33));
    bench.sim.mark();
    lcd.write_data(&[1, 2]).unwrap();
    for point in 0..bench.sim.stats().operations {
        for failure in [Failure::WithEffect, Failure::WithoutEffect] {
            bench.sim.fail_after(point, failure);
            assert_eq!(lcd.write_data(&[1, 2]), Err(Error::Bus(Fault::Injected)));
            bench.assert_at_rest();
            assert_eq!(lcd.clear(), Err(Error::NotInitialized));
            lcd.init().unwrap();
        }
    }
}

#[test]
fn release_gives_back_pins_that_still_work() {
    let bench = Bench::new(SERIAL);
    let (wiring, delay) = bench.start(bench.pins(bench.cs()), CONFIG).release();
    let (cs, rs, wr, sht, si, _, _) = wiring.release();
    let mut lcd = msm6794::Msm6794::new(msm6794::Serial::pins(cs, rs, wr, sht, si), delay, CONFIG);
    lcd.init().unwrap();
    lcd.write_data(&[0x40]).unwrap();
    assert_eq!(bench.lit(), [(1, 0)]);
}

#[test]
fn slower_edges_and_waits_lengthen_a_word() {
    let word_ns = |serial: bool, config: Config| {
        let config = config.with_polling(false).with_oscillator_hz(400_000);
        let bench = Bench::new(
            [PARALLEL, SERIAL][usize::from(serial)]
                .clone()
                .oscillator_hz(400_000),
        );
        let time_ns = if serial {
            let mut lcd = bench.start(bench.pins(bench.cs()), config);
            bench.time_ns(|| lcd.write_data(&[0xFF]).unwrap())
        } else {
            let mut lcd = bench.start(bench.port(bench.cs()), config);
            bench.time_ns(|| lcd.write_data(&[0xFF]).unwrap())
        };
        bench.assert_at_rest();
        time_ns
    };
    let config = Config::new(Duty::Rows33);
    // CS has three gaps. WR and RS have four in parallel; in serial three, and three a bit.
    for (serial, plain_ns, gaps) in [(false, 20_450, 7), (true, 23_445, 30)] {
        assert_eq!(word_ns(serial, config), plain_ns);
        assert_eq!(
            word_ns(serial, config.with_slower_edges(100)),
            plain_ns + gaps * 100
        );
        assert_eq!(
            word_ns(serial, config.with_slower_waits(3)),
            plain_ns + 40_000
        );
    }
}
