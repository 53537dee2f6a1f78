//! What the tool works out: where a capture starts, and each open assumption.

use crate::replay;
use crate::wave::Wave;

/// Starts the capture at each edge of `wave`, which `rest` continues, and requires `shown` each time.
#[track_caller]
fn joins_anywhere(chip: &str, mut wave: Wave, rest: impl Fn(&mut Wave), shown: &str) {
    let mut starts = wave.edges();
    starts.truncate(60);
    rest(&mut wave);
    for start in starts {
        replay(chip, wave.from(start), &[]).expect(0, &[shown]);
    }
}

#[test]
fn a_capture_may_start_at_any_edge() {
    for bits in [4, 8] {
        let mut wave = Wave::ml9040(bits);
        wave.lcd(true, b"top", 60_000);
        let rest = |wave: &mut Wave| _ = wave.lcd(false, &[0xC0], 60_000).lcd(true, b"Hi", 60_000);
        joins_anywhere("ml9040", wave, rest, "|Hi              |");
    }

    let mut wave = Wave::msm6665();
    wave.bytes_6665(false, b"to");
    let rest = |wave: &mut Wave| _ = wave.bytes_6665(true, &[0xD0]).bytes_6665(false, b"Hi");
    joins_anywhere("msm6665", wave, rest, "|Hi              |");

    let mut wave = Wave::msm9201();
    wave.frame_9201(b"\x20to");
    joins_anywhere(
        "msm9201",
        wave,
        |wave| _ = wave.frame_9201(b"\x24Hi"),
        "  Hi  ",
    );

    let mut wave = Wave::msm6660();
    wave.frame_6660(72, &[69]);
    let rest = |wave: &mut Wave| _ = wave.frame_6660(72, &[4, 70]);
    joins_anywhere("msm6660", wave, rest, "lit: SEG22/COM2\n");

    for is_serial in [false, true] {
        let mut wave = Wave::msm6794(is_serial);
        wave.write_6794(0x20, &[0, 0]);
        let rest = |wave: &mut Wave| _ = wave.write_6794(0x21, &[0]).write_6794(0x20, &[0xA3]);
        joins_anywhere("msm6794", wave, rest, "|#.#...##..");
    }
}

#[test]
fn the_nibble_phase_is_found_from_timing_alone() {
    let mut wave = Wave::ml9040(4);
    wave.pulse(true, 0x40, 300)
        .wait(60_000)
        .lcd(true, b"EVE", 60_000);
    replay("ml9040", wave.vcd(), &[]).expect(0, &["fits 4 bits from a low nibble", "|EVE "]);
}

#[test]
fn the_panel_follows_the_text_or_the_option() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(false, &[0xD4], 60_000).lcd(true, b"Hi", 60_000);
    let run = replay("ml9040", wave.vcd(), &[]);
    assert_eq!(run.expect(0, &["COLS20_ROWS4"]).rows()[3].trim_end(), "Hi");
    let run = replay("ml9040", wave.vcd(), &["--geometry=40x2"]);
    assert_eq!(
        run.expect(0, &["COLS40_ROWS2"]).rows()[1].find("Hi"),
        Some(20)
    );
}

#[test]
fn a_glyph_is_listed_with_its_dots() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(false, &[0x48], 60_000)
        .lcd(true, &[0x10, 0x03], 60_000);
    wave.lcd(false, &[0xC2], 60_000).lcd(true, &[1], 60_000);
    replay("ml9040", wave.vcd(), &["--screen"]).expect(0, &["column 2, row 1: #.... ...## ....."]);
}

#[test]
fn the_bit_order_is_found() {
    let reversed = |bytes: &[u8]| -> Vec<u8> { bytes.iter().map(|it| it.reverse_bits()).collect() };
    let found = ["fits LSB first", ".with_bit_order(BitOrder::LsbFirst)"];
    let mut wave = Wave::msm6665();
    wave.bytes_6665(true, &reversed(&[0x89, 0xC0]))
        .bytes_6665(false, &reversed(b"Hello, world"));
    replay("msm6665", wave.vcd(), &[])
        .expect(0, &found)
        .expect(0, &["|Hello, world "]);

    let mut wave = Wave::msm6794(true);
    wave.write_6794(0x84, &[0])
        .write_6794(0x44, &[0])
        .write_6794(0x04, &[0x03]);
    replay("msm6794", wave.vcd(), &[])
        .expect(0, &found)
        .expect(0, &["|##...."]);
}

#[test]
fn the_msm6660_frames_give_the_duty_and_the_layout() {
    for (length, ones, findings) in [
        (
            48,
            [3, 45],
            [
                "fits 1/2",
                "cannot tell; address forward with SEG42 first",
                "lit: SEG1/COM2\n",
            ],
        ),
        (
            72,
            [0, 71],
            [
                "fits 1/3",
                "SEG42 first is assumed over address reversed",
                "lit: SEG42/COM1\n",
            ],
        ),
    ] {
        replay(
            "msm6660",
            Wave::msm6660().frame_6660(length, &ones).vcd(),
            &[],
        )
        .expect(0, &findings);
    }
    // 21 segments go to address 001, and 20 from the first slot to 100.
    let mut wave = Wave::msm6660();
    wave.frame_6660(72, &[0, 60, 71]).frame_6660(72, &[0, 69]);
    let lit = "lit: SEG0/COM1 SEG20/COM1 SEG42/COM1\n";
    replay("msm6660", wave.vcd(), &[]).expect(0, &["fits address reversed with SEG42 first", lit]);
    let mut wave = Wave::msm6660();
    wave.frame_6660(72, &[60, 71]).frame_6660(72, &[0, 60, 69]);
    let lit = "lit: SEG0/COM1 SEG20/COM1 SEG61/COM1\n";
    replay("msm6660", wave.vcd(), &[]).expect(0, &["fits address forward with SEG42 second", lit]);
}

#[test]
fn an_msm6660_frame_that_triggered_the_analyser_is_whole() {
    let file = Wave::msm6660().frame_6660(72, &[1, 69]).from(1_003);
    replay("msm6660", file, &[]).expect(0, &["lit: SEG0/COM2\n"]);
}

#[test]
fn an_msm9201_frame_is_whole_if_the_file_or_the_user_says_so() {
    let file = Wave::msm9201().frame_9201(b"\x20Hi").from(1_003);
    replay("msm9201", &file, &[]).expect(2, &["use --whole-first-frame"]);
    replay("msm9201", &file, &["--whole-first-frame"]).expect(0, &["|Hi "]);
    let with_edge = file.replace("#0\n", "#0 $dumpvars 1\" $end\n");
    replay("msm9201", with_edge, &[]).expect(0, &["|Hi "]);
}

#[test]
fn two_ml9040s_may_be_at_different_nibbles() {
    let mut wave = Wave::new(&["RS", "E", "E_2", "DB4", "DB5", "DB6", "DB7"], &[]);
    wave.pulse(true, 0x40, 300)
        .wait(60_000)
        .lcd(true, b"up", 60_000);
    for (nibble, wait_ns) in [(0x40, 400), (0x10, 60_000), (0x40, 400), (0x20, 0)] {
        wave.bus(nibble)
            .set("E_2", true, 300)
            .set("E_2", false, wait_ns + 20);
    }
    let run = replay("ml9040", wave.vcd(), &[]);
    let rows: Vec<_> = run
        .expect(0, &[])
        .rows()
        .into_iter()
        .map(str::trim_end)
        .collect();
    assert_eq!(rows, ["up", "", "AB", ""]);
}

#[test]
fn the_msm9201_rom_and_digits_are_found() {
    let mut wave = Wave::msm9201();
    wave.frame_9201(&[0x20, 0x31, 0x10, 0x27])
        .frame_9201(&[0xC4]);
    let found = [
        "fits MSM9202",
        "Config::new(12, &ROM_MSM9202)",
        "|A 7         |",
    ];
    replay("msm9201", wave.vcd(), &[]).expect(0, &found);
    replay("msm9201", wave.vcd(), &["--rom=ascii", "--digits=9"])
        .expect(0, &["|1\u{FFFD}'      |"]);
}

#[test]
fn a_clear_selects_dd_ram_unless_the_chip_is_said_to_be_an_ml9040() {
    let mut wave = Wave::ml9040(8);
    wave.lcd(false, &[0x40, 0x01], 2_400_000).lcd(true, b"A", 0);
    assert!(replay("ml9040", wave.vcd(), &[]).rows()[0].starts_with('A'));
    assert_eq!(
        replay("ml9040", wave.vcd(), &["--controller=ml9040"]).rows()[0].trim(),
        ""
    );
}
