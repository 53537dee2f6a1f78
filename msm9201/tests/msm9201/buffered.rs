//! What a flush sends.

use msm9201::DigitOrder;
use msm9201::text::Font;

use crate::{FLAG, Tube};

const FLAG_IN_SLOT_0: &[u8] = &[0x40, 0x7F, 0x09, 0x09, 0x01, 0x00];

#[test]
fn only_the_change_is_sent() {
    let tube = Tube::scrambled();
    let mut screen = tube.buffered();
    let mut redraw = |text, symbols| {
        screen.clear();
        screen.write_text(text);
        screen.set_symbols(3, symbols).unwrap();
        screen.set_icon_code(9, b'*').unwrap();
        screen.set_brightness(1).unwrap();
        assert_eq!(screen.flush(), Ok(0));
    };
    redraw("12:30", 1);
    tube.assert_sent(&[b"\x212:1", b"\x2703*", &[0x68, 1], &[0xA1]]);
    redraw("12:30", 1);
    tube.assert_sent(&[]);
    redraw("12:31", 1);
    tube.assert_sent(&[b"\x271"]);
    redraw("12:31", 0);
    tube.assert_sent(&[&[0x68, 0]]);
}

#[test]
fn a_gap_of_one_is_rewritten_and_a_gap_of_two_is_not() {
    let tube = Tube::ordered(9, DigitOrder::Reversed);
    let mut screen = tube.buffered();
    screen.write_text("a  b c");
    screen.write_symbols(0, &[1, 0, 2, 0, 0, 3]).unwrap();
    screen.flush().unwrap();
    tube.assert_sent(&[b"\x23c b", b"\x28a", &[0x60, 1, 0, 2], &[0x65, 3]]);
}

#[test]
fn the_tube_goes_dark_before_a_change_and_lights_up_after_one() {
    let tube = Tube::of(9);
    let mut screen = tube.buffered();
    screen.write_text("a");
    screen.set_display_on(false);
    screen.flush().unwrap();
    tube.assert_sent(&[&[0xE1], b"\x20a"]);
    screen.set_display_on(true);
    screen.set_ports(9).unwrap();
    screen.write_text("b");
    screen.flush().unwrap();
    tube.assert_sent(&[b"\x21b", &[0x89], &[0xE0]]);
}

#[test]
fn automatic_glyphs_fill_the_free_slots_in_one_burst() {
    let tube = Tube::of(24);
    let mut vfd = tube.direct();
    vfd.define_glyph(0, FLAG).unwrap();
    tube.frames();
    let mut screen = vfd.into_buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.write_text("àáâãäåèéêëìíîïòóô");
    assert_eq!(screen.flush(), Ok(2));
    let frames = tube.frames();
    assert_eq!((frames.len(), frames[0][0], frames[0].len()), (2, 0x41, 76));
    assert_eq!(
        frames[1],
        b"\x20\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0Foo"
    );
    assert_eq!(tube.chip.model().cgram()[0], FLAG_IN_SLOT_0[1..]);
}

#[test]
fn an_icon_grid_shows_its_slot_only_while_the_picture_is_its_own() {
    let tube = Tube::scrambled();
    let mut screen = tube.buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.set_icon_code(4, 0).unwrap();
    screen.define_glyph(0, FLAG).unwrap();
    screen.flush().unwrap();
    tube.assert_sent(&[FLAG_IN_SLOT_0, &[0x24, 0x00]]);

    screen.clear();
    screen.release_glyph(0).unwrap();
    // A slot that was never filled would be taken first.
    (1..16).for_each(|slot| screen.reserve_glyph(slot).unwrap());
    screen.write_text("é");
    screen.flush().unwrap();
    let commands: Vec<u8> = tube.frames().iter().map(|frame| frame[0]).collect();
    assert_eq!(commands, [0x24, 0x40, 0x23]);
}

#[test]
fn automatic_glyphs_keep_out_of_an_icon_grids_slot() {
    let tube = Tube::scrambled();
    let mut screen = tube.buffered();
    screen.set_font(&Font::BUILT_IN);
    screen.set_icon_code(4, 0).unwrap();
    screen.write_text("é");
    screen.flush().unwrap();
    assert_eq!(tube.chip.model().dcram()[3..5], [1, 0]);
}

#[test]
fn init_restores_icons_and_symbols_after_a_loss_of_power() {
    let tube = Tube::scrambled();
    let mut screen = tube.buffered();
    let code = screen.define_glyph(0, FLAG).unwrap();
    screen.set_icon_code(0, code).unwrap();
    screen.write_symbols(9, &[5]).unwrap();
    screen.write_text("ab");
    screen.flush().unwrap();
    tube.chip.power_cycle();
    tube.frames();
    screen.init().unwrap();
    assert_eq!(
        tube.frames()[7..],
        [FLAG_IN_SLOT_0, b"\x20\0b a", &[0x69, 5]]
    );
}

#[test]
fn each_driver_wipes_what_the_other_left() {
    let tube = Tube::scrambled();
    let mut vfd = tube.direct();
    vfd.write_data(0, b"0123456789").unwrap();
    vfd.write_symbols(0, &[15; 10]).unwrap();
    tube.frames();
    let wiped: &[&[u8]] = &[&[0x20; 11], b"\x60\0\0\0\0\0\0\0\0\0\0"];

    let mut screen = vfd.into_buffered();
    screen.flush().unwrap();
    tube.assert_sent(wiped);
    screen.set_symbols(0, 1).unwrap();
    screen.flush().unwrap();
    tube.frames();
    screen.into_direct().clear().unwrap();
    tube.assert_sent(wiped);
}
