use oki_common::Invalid;
use oki_common::text::Marquee;

use crate::rig::{Direct, rows};

/// Every window of one lap.
fn lap(mut marquee: Marquee<&str>) -> Vec<String> {
    let mut windows = vec![marquee.window().collect()];
    while !marquee.advance() {
        windows.push(marquee.window().collect());
    }
    windows
}

#[test]
fn long_text_comes_round_after_the_gap() {
    assert_eq!(
        lap(Marquee::new("abcd", 3).with_gap(1)),
        ["abc", "bcd", "cd ", "d a", " ab"]
    );
    assert_eq!(lap(Marquee::new("abc", 2).with_gap(0)), ["ab", "bc", "ca"]);
    assert_eq!(lap(Marquee::new("ab", 1)), ["a", "b", " ", " ", " "]);
}

#[test]
fn text_that_fits_stands_still() {
    assert_eq!(lap(Marquee::new("abc", 3)), ["abc"]);
    assert_eq!(lap(Marquee::new("a", 6)), ["a     "]);
    assert_eq!(lap(Marquee::new("", 2).with_gap(0)), ["  "]);
    assert_eq!(lap(Marquee::new("", 0)), [""]);
}

#[test]
fn it_moves_by_cells() {
    let marquee = Marquee::new("\u{FEFF}e\u{301}ガ\r\n€", 2).with_gap(0);
    assert_eq!(lap(marquee), ["éｶ", "ｶﾞ", "ﾞ ", " €", "€é"]);
}

#[test]
fn on_segments_a_point_moves_with_its_digit() {
    let marquee = |text| Marquee::new(text, 3).with_points().with_gap(1);
    assert_eq!(
        lap(marquee("1.2:34")),
        ["1.2:3", "2:34", "34 ", "4 1.", " 1.2:"]
    );
    assert_eq!(lap(marquee("1.2.3.")), ["1.2.3."]);
}

#[test]
fn it_stays_in_its_row() {
    let mut direct = Direct::new(4, 2);
    let marquee = Marquee::new(String::from("a\nbcdefgh"), 6);
    marquee.draw(&mut direct, 1, 0).unwrap();
    assert_eq!(rows(&direct.ram), " a b|    ");
    assert_eq!(
        marquee.draw(&mut direct, 4, 0),
        Err(Invalid::Position.into())
    );
}
