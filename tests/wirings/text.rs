//! What `show --text` draws.

use oki_cli::rigs::{Rig, Runner, Scene, Speed};
use oki_common::{Error, Invalid};

fn show(chip: &str, text: &str) -> Result<Rig, Error<String>> {
    let mut rig = crate::wirings_of(chip)[0].rig(Speed::Slowest, Runner::Blocking);
    rig.show(Scene::Text(text.into())).map(|()| rig)
}

fn rows(chip: &str, text: &str) -> Vec<String> {
    let shown = show(chip, text).unwrap().panel.text().unwrap();
    shown.lines().map(|row| row.trim_end().to_owned()).collect()
}

#[test]
fn text_starts_at_the_top_left_and_is_clipped() {
    let text = "Hi, 25° in the shade and more\r\nsecond\nthird";
    assert_eq!(rows("ml9040", text), ["Hi, 25° in the s", "second"]);
    assert_eq!(rows("msm6665", text), ["Hi, 25° in the s", "second"]);
    assert_eq!(rows("msm9201", text), ["Hi, 25\u{FFFD} in the shade and"]);
    assert_eq!(rows("msm6660", text), ["HI? 25° IN T"]);
}

#[test]
fn what_the_rom_lacks_is_a_glyph() {
    assert_eq!(
        rows("ml9040", "Grüße, café €5")[0],
        "Grü\u{FFFD}e, caf\u{FFFD} \u{FFFD}5"
    );
    assert_eq!(
        rows("ml9040", r"C:\temp ~25°")[0],
        "C:\u{FFFD}temp \u{FFFD}25°"
    );
}

#[test]
fn a_number_is_never_clipped_on_segments() {
    assert_eq!(rows("msm6660", "-12.5\n"), ["-12.5"]);
    assert_eq!(
        show("msm6660", "1234567890123").err(),
        Some(Invalid::DoesNotFit.into())
    );
}

#[test]
fn the_graphic_panel_draws_two_spellings_alike() {
    let picture = |text| show("msm6794", text).unwrap().panel.picture();
    assert_eq!(picture("\u{FEFF}e\u{301}\t’–\r\n€"), picture("é   '-\n€"));
    assert_ne!(picture("é"), picture("e"));
}
