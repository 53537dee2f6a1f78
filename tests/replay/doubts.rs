//! Captures that break no rule, but cannot be trusted.

use crate::replay;
use crate::wave::Wave;

#[test]
fn a_frame_of_the_wrong_length_gets_a_warning() {
    for (length, is_wrong) in [
        (72, false),
        (66, false),
        (56, false),
        (71, true),
        (75, true),
    ] {
        let mut wave = Wave::msm6660();
        wave.frame_6660(72, &[1, 69])
            .frame_6660(length, &[length - 3]);
        let run = replay("msm6660", wave.vcd(), &["--screen"]);
        let warning = format!("1 frame of the wrong length, first {length} clocks");
        assert_eq!(
            run.err.contains(&warning),
            is_wrong,
            "{length}: {}",
            run.err
        );
    }

    let mut wave = Wave::msm6665();
    wave.bytes_6665(false, b"a").set("CS", true, 300);
    wave.set("SHT", false, 300)
        .set("SHT", true, 300)
        .set("CS", false, 300);
    replay("msm6665", wave.vcd(), &[]).expect(0, &["wrong length, first 1 clock at"]);
}

#[test]
fn a_capture_in_which_the_chip_takes_nothing_is_refused() {
    let file = Wave::msm6660().frame_6660(72, &[1]).vcd();
    replay("msm6660", file, &[]).expect(2, &["decodes no transfer"]);
}

#[test]
fn a_channel_that_is_never_known_gets_a_warning() {
    let file = Wave::msm6660().frame_6660(72, &[1, 69]).vcd();
    let file = file.replacen("$var", "$var wire 1 ~ BL $end\n$var", 1);
    replay("msm6660", file, &[]).expect(0, &["warning: BL is never 0 or 1"]);
}

#[test]
fn a_capture_with_only_a_reset_is_refused() {
    for (chip, mut wave, pin) in [
        ("msm6665", Wave::msm6665(), "RST"),
        ("msm6794", Wave::msm6794(true), "RESET"),
        (
            "msm9201",
            Wave::new(&["DA"], &["CS", "CP", "RESET"]),
            "RESET",
        ),
    ] {
        wave.set(pin, false, 50_000);
        replay(chip, wave.vcd(), &[]).expect(2, &["decodes no transfer"]);
        wave.set(pin, true, 0);
        replay(chip, wave.vcd(), &["--screen"]).expect(2, &["only a reset"]);
    }
}
