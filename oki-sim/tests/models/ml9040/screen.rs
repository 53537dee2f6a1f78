//! Panels, the ROM, glyphs and the cursor.

use super::*;

fn shown(panel: Panel, n: u8, writes: &[(u8, &str)], then: &[u8]) -> String {
    let mut host = Host::ready(panel, &Pin::BUS8, n);
    for (address, text) in writes {
        host.instruct(&[0x80 | address]);
        host.write(text.as_bytes());
    }
    host.instruct(then);
    host.sim.assert_no_violations();
    host.text()
}

#[test]
fn rows_sit_at_their_addresses() {
    let writes = [(0x00, "abcdefgh"), (0x40, "ABCDEFGH")];
    assert_eq!(
        shown(Panel::new(4, 4), 8, &writes, &[]),
        "abcd\nABCD\nefgh\nEFGH"
    );
    assert_eq!(
        shown(Panel::with_row_starts(2, &[0x45, 0x01]), 8, &writes, &[]),
        "FG\nbc"
    );
    assert_eq!(
        shown(Panel::split_row(16), 8, &writes, &[]),
        "abcdefghABCDEFGH"
    );
    assert_eq!(
        shown(Panel::new(16, 1), 0, &writes, &[]),
        "abcdefgh        "
    );
    assert_eq!(
        &shown(Panel::new(80, 1), 0, &writes, &[])[63..73],
        " ABCDEFGH "
    );
}

#[test]
fn the_second_line_is_dark_in_one_line_mode_and_all_is_with_the_display_off() {
    let writes = [(0x00, "ab"), (0x40, "AB")];
    assert_eq!(shown(Panel::new(2, 2), 0, &writes, &[]), "ab\n  ");
    assert_eq!(shown(Panel::new(2, 2), 8, &writes, &[0x08]), "  \n  ");
}

#[test]
fn a_shift_turns_each_line_in_its_own_ring() {
    let writes = [(0x00, "abc"), (0x27, "z"), (0x40, "ABC"), (0x67, "Z")];
    assert_eq!(shown(Panel::new(3, 2), 8, &writes, &[0x1C]), "zab\nZAB");
    assert_eq!(shown(Panel::new(3, 2), 8, &writes, &[0x18]), "bc \nBC ");
    assert_eq!(
        shown(Panel::new(3, 1), 0, &[(0x00, "abc"), (0x4F, "z")], &[0x1C]),
        "zab"
    );
}

#[test]
#[should_panic(expected = "the row at 0x15 runs off its line")]
fn a_panel_must_fit_dd_ram() {
    Panel::new(21, 4);
}

#[test]
fn the_rom_differs_from_ascii() {
    let mut host = Host::ready(Panel::new(12, 1), &Pin::BUS8, 0x00);
    let codes = [
        0x5C, 0x7E, 0x7F, 0xB1, 0xDD, 0xDF, 0xE4, 0xEF, 0xF4, 0xFD, 0xFF, 0x1B,
    ];
    host.write(&codes);
    assert_eq!(host.text(), "¥→←ｱﾝ°μöΩ÷█\u{FFFD}");
    assert_eq!(host.chip.model().codes(), [codes]);
}

#[test]
fn glyphs_come_from_cg_ram_in_both_fonts() {
    let rows = [0xE1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    for (f, height, codes) in [(0x00, 8, [0x02, 0x0A]), (0x04, 11, [0x03, 0x0A])] {
        let mut host = Host::ready(Panel::new(2, 1), &Pin::BUS8, f);
        host.instruct(&[0x50]);
        host.write(&rows[..height]);
        host.instruct(&[0x81]);
        host.write(&codes[..1]);
        let model = host.chip.model();
        for code in codes {
            assert_eq!(
                model.glyph(code),
                [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11][..height]
            );
        }
        let picture = model.picture();
        assert_eq!((picture.width(), picture.height()), (10, height));
        assert_eq!(
            [5, 6, 7, 8, 9].map(|x| picture.pixel(x, 0)),
            [false, false, false, false, true]
        );
        assert!(!host.chip.junk_was_visible());
    }
}

#[test]
fn a_glyph_with_an_unwritten_row_is_junk_once_it_shows() {
    let mut host = Host::two_lines();
    host.instruct(&[0x40]);
    host.write(&[0; 7]);
    host.instruct(&[0x88]);
    host.write(&[0]);
    assert!(!host.chip.junk_was_visible());
    host.instruct(&[0x18, 0x01]);
    assert!(host.chip.junk_was_visible());
}

#[test]
fn the_cursor_follows_the_address_counter_even_into_cg_ram() {
    let mut host = Host::two_lines();
    host.instruct(&[0x4A, 0xC2]);
    assert_eq!(host.chip.model().cursor(), None);
    host.instruct(&[0x0E, 0x14]);
    assert_eq!(host.chip.model().cursor(), Some((3, 1)));
    assert!(host.chip.model().picture().pixel(15, 15));
    host.instruct(&[0x0D]);
    assert!(host.chip.model().is_blink_on() && !host.chip.model().is_cursor_on());
    assert!(!host.chip.model().picture().pixel(15, 15));
    assert!(!host.chip.model().stray_cursor_was_visible());
    host.instruct(&[0x45]);
    assert_eq!(host.chip.model().cursor(), Some((5, 0)));
    assert!(host.chip.model().stray_cursor_was_visible());
}
