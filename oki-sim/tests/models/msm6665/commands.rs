//! What the commands do, and what the panel then shows.

use oki_sim::Transfer;
use oki_sim::msm6665::{Duty, Options, Pin};

use super::Host;

fn lit(dots: [bool; 80]) -> Vec<usize> {
    (0..80).filter(|&x| dots[x]).collect()
}

fn init(host: &Host) {
    host.commands(&[0x87, 0x80, 0x88, 0x9C, 0x8C, 0x82, 0xC0, 0xB3]);
    host.commands(&[0x8A; 48]);
    host.commands(&[0xB0, 0x89]);
}

#[test]
fn init_needs_no_reset_and_works_again_after_a_restart_in_mid_byte() {
    for bits in 0..8 {
        let host = Host::powered(Options::default());
        init(&host);
        host.data(b"old");
        host.set(Pin::Cs, true, 100);
        host.clock(0xFF, bits);
        host.set(Pin::Sht, false, 200);
        host.set(Pin::Cs, false, 0);
        host.set(Pin::Sht, true, 0);
        init(&host);
        host.data(b"Hi");
        host.commands(&[0xDF]);
        host.data(b"!");
        let text = host.chip.model().text();
        assert_eq!(text, "Hi              \n               !");
        assert!(!host.chip.junk_was_visible());
        host.sim.assert_no_violations();
    }
}

#[test]
fn reset_clears_four_modes_and_nothing_else() {
    let host = Host::powered(Options::default());
    host.reset();
    {
        let model = host.chip.model();
        assert_eq!((model.pointer(), model.load_option()), (None, None));
        assert_eq!((model.bank(), model.serial_out()), (None, None));
    }
    let modes = || {
        let model = host.chip.model();
        let display = Some(model.is_display_on());
        [
            display,
            model.one_dot_blink(),
            model.blink_data(),
            model.blink_to_blank(),
        ]
    };
    // Every don't-care bit is 1.
    host.commands(&[0xC5, 0xBE, 0x91, 0x97, 0x9D, 0x8D, 0x93, 0x99]);
    assert_eq!(modes(), [Some(true); 4]);
    host.reset();
    assert_eq!(modes(), [Some(false); 4]);
    let model = host.chip.model();
    assert_eq!((model.pointer(), model.load_option()), (Some(5), Some(2)));
    assert_eq!((model.bank(), model.serial_out()), (Some(1), Some(true)));
    host.sim.assert_no_violations();
}

#[test]
fn junk_is_visible_unless_codes_attributes_and_icons_are_all_cleared() {
    for (load_option, cells, is_visible) in [
        (0xB3, 48, false),
        (0xB1, 48, true),
        (0xB2, 48, true),
        (0xB3, 47, true),
    ] {
        let host = Host::powered(Options::default());
        host.reset();
        host.commands(&[0xC0, load_option]);
        host.commands(&vec![0x8A; cells]);
        assert!(!host.chip.junk_was_visible());
        host.commands(&[0x89]);
        assert_eq!(host.chip.junk_was_visible(), is_visible);
    }
}

#[test]
fn an_icons_junk_blink_shows_once_it_is_lit() {
    let host = Host::powered(Options::default());
    host.reset();
    host.commands(&[0xC0, 0xB3]);
    host.commands(&[0x8A; 32]);
    host.data(&[0; 16]);
    host.commands(&[0x89, 0xE0]);
    assert!(!host.chip.junk_was_visible());
    host.data(&[1]);
    assert!(host.chip.junk_was_visible());
}

#[test]
fn the_bank_picks_the_line_at_one_ninth_duty() {
    let host = Host::running(Options::new(Duty::OneNinth));
    host.commands(&[0xCF]);
    host.data(b"AB");
    assert_eq!(host.chip.model().text(), "               A");
    host.commands(&[0x81]);
    assert_eq!(host.chip.model().text(), "B               ");
    assert_eq!(host.chip.model().picture().height(), 9);
    host.commands(&[0x88]);
    assert_eq!(host.chip.model().codes(), [[0x20; 16]]);
}

#[test]
fn the_pointer_wraps_after_47() {
    let host = Host::running(Options::default());
    host.commands(&[0xEF]);
    host.data(&[0xFF, b'x']);
    let ram = host.chip.model().ram();
    assert_eq!((ram[47], ram[0]), (0x1F, b'x'));
}

#[test]
fn attribute_commands_mark_a_cell_and_move_on() {
    let host = Host::running(Options::default());
    let marks = || {
        let model = host.chip.model();
        [0, 1, 2, 3].map(|at| {
            let cell = model.cells()[at];
            [cell.blinks(), cell.has_cursor(), cell.cursor_blinks()].map(u8::from)
        })
    };
    host.commands(&[0x02, 0x06, 0x0A, 0x7F]);
    assert_eq!(marks(), [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1]]);
    host.commands(&[0xC0, 0x00, 0x04, 0x08, 0x7D]);
    assert_eq!(marks(), [[0; 3]; 4]);
}

#[test]
fn ainc_does_what_the_load_option_says() {
    for (load_option, code, cursor) in [
        (0xB0, b'A', true),
        (0xB1, 0, true),
        (0xB2, b'A', false),
        (0xB3, 0, false),
    ] {
        let host = Host::running(Options::default().blank_code(0));
        host.data(b"A");
        host.commands(&[0xC0, 0x06, 0xC0, load_option, 0x9F]);
        let model = host.chip.model();
        let cell = model.cells()[0];
        assert_eq!((cell.code(), cell.has_cursor()), (code, cursor));
        assert_eq!(model.pointer(), Some(1));
    }
}

#[test]
fn the_picture_has_the_cursor_and_both_blink_patterns() {
    let host = Host::running(Options::default());
    host.commands(&[0xD1, 0x06, 0xD1, 0x0E]);
    let dots = |picture: oki_sim::Picture| [picture.pixel(5, 8), picture.pixel(9, 15)];
    assert_eq!(dots(host.chip.model().picture()), [false, true]);
    assert_eq!(dots(host.chip.model().blink_picture()), [true, false]);
    host.commands(&[0x83]);
    assert_eq!(dots(host.chip.model().blink_picture()), [false, false]);
}

#[test]
fn icon_dots_lie_either_way_round() {
    for (d0_leftmost, expected) in [(false, [5, 6]), (true, [8, 9])] {
        let host = Host::running(Options::default().d0_leftmost(d0_leftmost));
        host.commands(&[0xE1]);
        host.data(&[0xF8]);
        assert_eq!(lit(host.chip.model().icons()), expected);
        assert!(host.chip.model().picture().pixel(expected[0], 16));
    }
}

#[test]
fn icons_blink_in_fives_or_singly() {
    for (clears_every_dot, left) in [(false, vec![0]), (true, vec![])] {
        let host = Host::running(Options::default().cancel_clears_every_dot(clears_every_dot));
        let blinking = || lit(host.chip.model().blinking_icons());
        host.commands(&[0xE0]);
        host.data(&[0x11, 0x03]);
        host.commands(&[0xE1, 0x02]);
        assert_eq!(blinking(), [8, 9]);
        host.commands(&[0x9D, 0x8D, 0xE0]);
        host.data(&[0x18, 0x01]);
        assert_eq!(blinking(), [0, 9]);
        host.commands(&[0x8C, 0xB2, 0xE1, 0x8A]);
        assert_eq!(blinking(), left);
        assert_eq!(lit(host.chip.model().icons()), [0, 4, 8, 9]);
        host.sim.assert_no_violations();
    }
}

#[test]
fn the_rom_reads_as_unicode() {
    let host = Host::running(Options::default());
    host.data(&[0x5C, 0x7E, 0x7F, 0x80, 0x8E, 0x9B, 0xA0, 0xB1]);
    host.data(&[0xDF, 0xE0, 0xE6, 0xF0, 0xF7, 0xFF, 0x00, 0xFD]);
    assert_eq!(host.first_line(), "\\~£Äé§¥ｱ°▲→ΓΩ█\u{FFFD}\u{FFFD}");
}

#[test]
fn the_bit_order_can_be_reversed() {
    let host = Host::running(Options::default().lsb_first(true));
    host.data(&[0x82]);
    assert_eq!(host.first_line(), "A");
}

#[test]
fn a_deselect_can_keep_a_part_sent_byte() {
    let host = Host::running(Options::default().deselect_keeps_bits(true));
    for (bits, count) in [(0x40, 4), (0x10, 3)] {
        host.set(Pin::Cs, true, 100);
        host.clock(bits, count);
        if count == 3 {
            // The deselect makes the eighth edge.
            host.set(Pin::Sht, false, 0);
            host.set(Pin::Si, true, 200);
        }
        host.set(Pin::Cs, false, 200);
    }
    assert_eq!(host.first_line(), "A");
    host.sim.assert_no_violations();
}

#[test]
fn a_capture_that_starts_in_mid_byte_finds_the_next_one() {
    let host = Host::running(Options::default());
    host.chip.wire(Pin::Cs).tie(true);
    host.clock(0xFF, 3);
    host.sim.advance(153_847);
    host.clock(b'A', 8);
    assert_eq!(host.first_line(), "A");
}

#[test]
fn the_log_names_each_byte() {
    let host = Host::running(Options::default());
    host.reset();
    host.commands(&[0xDF]);
    host.data(&[b'A', 0x15]);
    host.commands(&[0x02]);
    let events = host.chip.take_events();
    let log: Vec<_> = events
        .iter()
        .map(|it| (it.transfer(), it.to_string()))
        .collect();
    let expected = [
        (Transfer::Reset, "reset"),
        (Transfer::Address, "LPA: pointer 31"),
        (Transfer::Data, "data 0x41 'A' at 31"),
        (Transfer::Data, "icon dots 10101 at 32"),
        (Transfer::Command, "CHB: blink on at 33"),
    ];
    assert_eq!(log, expected.map(|(kind, text)| (kind, text.to_string())));
}
