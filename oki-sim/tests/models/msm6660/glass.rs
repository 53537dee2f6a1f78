use std::array;

use oki_sim::msm6660::{Duty, Glass, Options};

use super::Host;

/// Consecutive bits of a 1/2-duty frame, from the segment `first`.
fn from<const N: usize>(first: usize) -> [(usize, usize); N] {
    array::from_fn(|bit| (first + bit / 2, bit % 2))
}

/// A byte for each 7-segment digit and its mark, two for the 14-segment digit and the icons.
fn clock() -> Options {
    let glass = Glass::new()
        .seven_segment(from(0))
        .colon((3, 1))
        .seven_segment(from(4))
        .point((7, 1))
        .fourteen_segment(from(8))
        .icon("AM", (15, 0))
        .icon("\x1b[2J", (15, 1));
    Options::new(Duty::Half).glass(glass)
}

#[test]
fn digits_points_and_colons_read_as_text() {
    let host = Host::running(clock());
    for (frame, text) in [
        ([0x61, 0xDA, 0x0E, 0x24, 0, 0x04], "1:2K"),
        ([0x00, 0xB7, 0x6C, 0x44, 0, 0x04], " 5.\u{FFFD}"),
        ([0x02, 0xC0, 0x80, 0x88, 0, 0x04], "-\u{FFFD}\u{FFFD}"),
        ([0xEE, 0x9E, 0x6C, 0xA0, 0, 0x04], "AEM"),
    ] {
        host.send(&frame);
        assert_eq!(host.chip.model().text(), text);
    }
}

#[test]
fn the_glass_is_drawn_and_a_label_cannot_escape() {
    let host = Host::running(clock());
    host.send(&[0x61, 0xDB, 0x80, 0x49, 0, 0x04]);
    let model = host.chip.model();
    assert_eq!(model.icons(), ["\x1b[2J"]);
    let art = "\
┌───────────────────────────────┐
│       █   ▀▀▀▀▀▀█   ▀▀▀▀█▀▀▀▀ │
│       █ ▄       █       █     │
│       █         █       █     │
│       █   █▀▀▀▀▀▀       █     │
│       █ ▄ █             █     │
│       █   █             █     │
│       ▀   ▀▀▀▀▀▀▀ ▀     ▀     │
│                               │
│ ··  ?[2J                      │
└───────────────────────────────┘";
    assert_eq!(model.picture().to_string(), art);
}

#[test]
fn junk_off_the_glass_is_not_seen() {
    for (skipped, seen) in [(4, false), (5, true)] {
        let glass = Glass::new().seven_segment(from(2));
        let host = Host::running(Options::new(Duty::Half).glass(glass));
        host.send_without(skipped, &[0, 0, 0, 0, 0, 0x04]);
        assert_eq!(host.chip.junk_was_visible(), seen);
    }
}

#[test]
fn a_digit_can_span_two_chips() {
    let [left, right] = [(); 2].map(|()| Host::running(Options::new(Duty::Half)));
    left.send(&[0, 0, 0, 0, 0x03, 0x01]);
    right.send(&[0x80, 0, 0, 0, 0, 0x04]);
    let glass = Glass::new().seven_segment(from(61));
    let chips = [&*left.chip.model(), &*right.chip.model()];
    assert_eq!(glass.text(&chips), "7");
    assert!(glass.picture(&chips).pixel(62, 0));
}

#[test]
fn with_no_glass_the_text_is_the_matrix() {
    let host = Host::running(Options::new(Duty::Half));
    host.send(&[0x90, 0, 0, 0, 0, 0x04]);
    let rest = ".".repeat(60);
    assert_eq!(host.chip.model().text(), format!("#.{rest}\n.#{rest}"));
    assert!(
        host.chip
            .model()
            .picture()
            .to_string()
            .contains("COM2 · ■ · ·")
    );
}

#[test]
#[should_panic(expected = "commons count from 0 to 2")]
fn there_is_no_fourth_common() {
    let _ = Glass::new().point((0, 3));
}
