use oki_common::text::driver::{Put, TextBuffer, Update};
use oki_common::text::{Font, glyph};

use crate::rig::{Screen, describe, rows};

#[test]
fn only_changes_are_sent() {
    let mut screen = Screen::new(4, 2);
    assert_eq!(screen.frame("12\n3"), "0=31 1=32 4=33");
    assert_eq!(screen.frame("12\n3"), "");
    assert_eq!(screen.frame("12\n4"), "4=34");
    assert_eq!(screen.frame("1"), "1=20 4=20");
}

#[test]
fn a_new_buffer_sends_every_cell() {
    let mut screen = Screen::new(3, 1);
    screen.text = TextBuffer::new(*screen.text.writer()).unwrap();
    screen.write_text("a");
    assert_eq!(screen.sent(), "0=61 1=20 2=20");
}

#[test]
fn after_a_fault_everything_is_sent_again_and_after_blanking_what_is_not_blank() {
    let mut screen = Screen::new(3, 1);
    screen.set_font(&Font::BUILT_IN);
    screen.define_glyph(5, glyph!["#####"]).unwrap();
    screen.reserve_glyph(6).unwrap();
    screen.frame("èé");
    screen.frame("aé");
    screen.text.invalidate();
    assert_eq!(screen.sent(), "L1 L5 0=61 1=01 2=20");
    screen.text.assume_blank();
    assert_eq!(screen.sent(), "L1 L5 0=61 1=01");
    // `è` was cached in slot 0, and lost with the rest.
    assert_eq!(screen.frame("èé"), "L0 0=00");
}

#[test]
fn drawing_in_mid_flush_is_not_lost_and_does_not_starve_later_cells() {
    let mut screen = Screen::new(3, 1);
    screen.write_text("abc");
    let mut sent = Vec::new();
    for digit in ["1", "2", "3"] {
        sent.push(describe(screen.step().unwrap()));
        screen.set_position(0, 0).unwrap();
        screen.write_text(digit);
    }
    assert_eq!(sent, ["0=61", "1=62", "2=63"]);
    assert_eq!(screen.sent(), "0=33");
    assert_eq!(rows(&screen.ram), "3bc");
}

#[test]
fn cells_come_in_the_order_of_the_addresses() {
    let mut screen = Screen::new(2, 2);
    screen.write_text("a cd");
    let order = [Some(3), None, Some(0), Some(1), Some(2)];
    let updates = std::iter::from_fn(|| screen.text.next_update_in(5, |at| order[usize::from(at)]));
    let put = |index, column, row, code| Update::Put {
        index,
        put: Put { column, row, code },
    };
    assert_eq!(
        updates.collect::<Vec<_>>(),
        [put(0, 1, 1, b'd'), put(2, 0, 0, b'a'), put(4, 0, 1, b'c')]
    );
}

#[test]
fn a_flush_visits_each_address_once() {
    let mut screen = Screen::new(40, 2);
    screen.write_text(&"a ".repeat(40));
    let visits = std::cell::Cell::new(0);
    let counting = |address: u16| {
        visits.set(visits.get() + 1);
        Some(address.into())
    };
    while screen.text.next_update_in(80, counting).is_some() {}
    assert_eq!(screen.text.next_update_in(80, counting), None);
    assert_eq!(visits.get(), 80);
}

#[test]
fn a_driver_can_read_and_correct_the_shown_picture() {
    let mut screen = Screen::new(3, 1);
    screen.frame("abc");
    screen.text.set_shown(0, None);
    screen.text.set_shown(2, Some(b'x'));
    screen.text.set_shown(usize::MAX, None);
    let shown = [0, 1, 2, usize::MAX].map(|cell| screen.text.shown(cell));
    assert_eq!(shown, [None, Some(b'b'), Some(b'x'), None]);
    assert_eq!(screen.sent(), "0=61 2=63");
}

#[test]
fn a_cell_takes_four_bytes_and_a_slot_twelve() {
    let state = size_of::<TextBuffer<0, 0>>();
    assert_eq!(size_of::<TextBuffer<32, 8>>() - state, 32 * 4 + 8 * 12);
}
