//! Real faults, which no choice of settings may explain away.

use crate::replay;
use crate::wave::{GREETING, Wave, greeting};

#[test]
fn a_short_pulse_counts_unless_the_sample_period_could_hide_it() {
    let mut wave = Wave::ml9040(8);
    wave.pulse(true, b'A', 279);
    let fault = "1.433 µs  VIOLATION tW (E high pulse width): 279 ns, needs 280 ns";
    replay("ml9040", wave.vcd(), &[]).expect(1, &[fault, "1 transfer, 1 violation"]);
    replay("ml9040", wave.vcd(), &["--sample-period=2ns"])
        .expect(0, &["too coarse to judge 1 time"]);
    let quiet = replay("ml9040", wave.vcd(), &["--screen"]);
    assert!(quiet.expect(1, &[]).err.contains("1 × tW") && !quiet.out.contains("tW"));
}

#[test]
fn round_numbers_in_an_exact_trace_are_not_taken_for_a_sample_rate() {
    let mut wave = Wave::ml9040(8);
    wave.now = 1_000;
    for &letter in b"Round numbers" {
        wave.set("RS", true, 0)
            .bus(letter)
            .wait(1_000)
            .set("E", true, 200)
            .set("E", false, 60_000);
    }
    replay("ml9040", wave.vcd(), &[]).expect(1, &["1 ns, the timescale", "13 × tW"]);
}

#[test]
fn a_write_while_busy_is_reported_unless_timing_is_ignored() {
    let mut wave = Wave::ml9040(4);
    wave.lcd(false, &[0xC0], 60_000).lcd(true, b"Hi", 5_000);
    replay("ml9040", wave.vcd(), &[])
        .expect(1, &["data write while busy", "too quick even for 350kHz"]);
    let mut step = 0;
    let made_up = greeting().vcd().lines().fold(String::new(), |file, line| {
        step += 1;
        file + &if line.starts_with('#') {
            format!("#{step}\n")
        } else {
            format!("{line}\n")
        }
    });
    replay("ml9040", &made_up, &[]).expect(1, &["tW"]);
    replay("ml9040", &made_up, &["--ignore-timing"]).expect(0, &[GREETING]);
}

#[test]
fn a_host_that_outruns_the_busy_flag_gets_no_faster_oscillator() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(true, b"A", 50_000)
        .set("RW", true, 0)
        .pulse(false, 0x81, 300);
    wave.set("RW", false, 0).lcd(true, b"B", 0);
    replay("ml9040", wave.vcd(), &[])
        .expect(1, &["while busy", "the captured busy flag is slower"]);
}

#[test]
fn the_wait_after_power_on_is_checked_on_request() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(false, &[0x38, 0x0C], 60_000).lcd(true, b"A", 0);
    replay("ml9040", wave.vcd(), &[]).expect(0, &["--start power-on checks the wait", "|A "]);
    replay("ml9040", wave.vcd(), &["--start=power-on"]).expect(1, &["needs 15000000 ns"]);
}

#[test]
fn a_forbidden_code_is_not_taken_for_the_other_bit_order() {
    let mut wave = Wave::msm6665();
    wave.bytes_6665(true, &[0xA0]);
    replay("msm6665", wave.vcd(), &[]).expect(1, &["command 0xA0"]);
    replay("msm6665", wave.vcd(), &["--ignore-timing"]).expect(1, &["command 0xA0"]);
    replay("msm9201", Wave::msm9201().frame_9201(&[0x05]).vcd(), &[]).expect(1, &["command 0x05"]);
    let mut wave = Wave::msm6794(true);
    wave.write_6794(0x22, &[50]).write_6794(0x20, &[]);
    replay("msm6794", wave.vcd(), &[]).expect(1, &["Y address 0x32"]);
}

#[test]
fn an_init_in_the_wrong_order_is_not_taken_for_a_running_chip() {
    let mut ml9040 = Wave::ml9040(8);
    ml9040.lcd(false, &[0x0C, 0x38], 60_000).lcd(true, b"A", 0);
    let mut msm6665 = Wave::msm6665();
    msm6665
        .set("RST", false, 5_000)
        .set("RST", true, 1_000)
        .bytes_6665(false, b"A");
    let mut msm9201 = Wave::msm9201();
    msm9201
        .frame_9201(&[0xC0])
        .frame_9201(&[0xE0])
        .frame_9201(&[0xA7]);
    let mut msm6794 = Wave::msm6794(false);
    msm6794
        .set("RESET", false, 2_000)
        .set("RESET", true, 1_000)
        .write_6794(0x23, &[0x80]);
    for (chip, wave) in [
        ("ml9040", ml9040),
        ("msm6665", msm6665),
        ("msm9201", msm9201),
        ("msm6794", msm6794),
    ] {
        replay(chip, wave.vcd(), &[]).expect(1, &["VIOLATION init order"]);
    }
}

#[test]
fn waits_that_suit_only_a_faster_chip_are_one_violation_and_lose_nothing() {
    // 410 clocks in 2.18 ms need 188.07 kHz.
    let mut wave = Wave::ml9040(8);
    for _ in 0..3 {
        wave.lcd(false, &[0x01], 2_180_000 - 551)
            .lcd(true, b"It", 60_000);
    }
    let texts = [
        "|It ",
        "1 × oscillator margin: the waits need 189kHz; at 175kHz",
    ];
    replay("ml9040", wave.vcd(), &["--screen"]).expect(1, &texts);
    replay("ml9040", wave.vcd(), &[]).expect(1, &["9 transfers, 1 violation", "ROWS2)\n"]);
    replay(
        "ml9040",
        wave.vcd(),
        &["--controller=hd44780", "--sample-period=2us"],
    )
    .expect(
        0,
        &["fits the slowest, 190kHz", ".with_compatible_timing()"],
    );
}

#[test]
fn an_address_past_the_first_line_is_one_violation() {
    let mut wave = Wave::ml9040(4);
    wave.lcd(false, &[0xA8], 60_000).lcd(true, b"Hi", 60_000);
    replay("ml9040", wave.vcd(), &[]).expect(1, &["address 0x28", ", 1 violation", GREETING]);
}

#[test]
fn a_compatible_controller_has_its_own_limits_and_roms() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(true, &[0x5C, 0x86], 60_000);
    replay("ml9040", wave.vcd(), &[]).expect(0, &["|¥"]);
    replay("ml9040", wave.vcd(), &["--controller=hd44780", "--rom=a02"])
        .expect(1, &["tW (E high pulse width): 300 ns", "|\\Л"]);
}
