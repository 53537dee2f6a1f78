//! Screens, picture assertions and films.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use oki_sim::ml9040::Panel;
use oki_sim::msm6660::{Duty, Glass};
use oki_sim::{Chip, Film, Picture, Sim, Visible, msm6660, msm6665, msm6794, msm9201};

use crate::ml9040::Host;

const E_ACUTE: [u8; 8] = [0x02, 0x04, 0x0E, 0x11, 0x1F, 0x10, 0x0E, 0];
const E_GRAVE: [u8; 8] = [0x08, 0x04, 0x0E, 0x11, 0x1F, 0x10, 0x0E, 0];

fn font(character: char) -> Option<[u8; 8]> {
    match character {
        'é' => Some(E_ACUTE),
        'è' => Some(E_GRAVE),
        _ => None,
    }
}

/// A 16×2 panel that shows `Caf` and a glyph.
fn cafe(slot: u8, rows: [u8; 8]) -> Host {
    let mut host = Host::running();
    host.instruct(&[0x40 | slot << 3]);
    host.write(&rows);
    host.instruct(&[0x80]);
    host.write(&[b'C', b'a', b'f', slot]);
    host
}

fn failure(check: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(check)).expect_err("the check passed");
    let literal = payload.downcast_ref::<&str>().map(ToString::to_string);
    literal.unwrap_or_else(|| *payload.downcast().unwrap())
}

#[test]
fn glyphs_compare_by_their_dots_and_not_their_slots() {
    let screen = |slot, rows| cafe(slot, rows).chip.screen();
    assert_eq!(screen(0, E_ACUTE), screen(5, E_ACUTE));
    assert_ne!(screen(0, E_ACUTE), screen(0, E_GRAVE));
    cafe(0, [0xE0; 8]).chip.assert_shows("Caf");
    cafe(0, [0x1F; 8]).chip.assert_shows("Caf█");
}

#[test]
fn a_text_needs_no_padding_but_must_leave_nothing_out() {
    let mut host = Host::running();
    host.write(b"25\xDF");
    host.instruct(&[0xC1]);
    host.write(b"\xE4s");
    for text in ["25°\n μs", "25ﾟ \n µs\n"] {
        host.chip.assert_shows(text);
    }
    for text in [
        "25°",
        "25\n μs",
        "25°\nμs",
        "25°\n μs\nx",
        "25°             x\n μs",
    ] {
        failure(|| host.chip.assert_shows(text));
    }
}

#[test]
fn a_failure_names_the_glyphs_of_the_font_and_draws_the_others() {
    let chip = cafe(2, E_ACUTE).chip;
    chip.assert_shows_with("Café", font);
    chip.assert_shows_with("\u{421}\u{430}fé", font); // Cyrillic letters that look Latin
    assert_eq!(
        failure(|| chip.assert_shows_with("Cafè\n!", font)),
        "\
the screen shows
|Café            |
|                |
but expected was
|Cafè            |
    ^
|!               |
 ^"
    );
    assert_eq!(
        failure(|| chip.assert_shows("Caf\u{FFFD}")),
        "\
the screen shows
|Caf①            |
|                |
 ①
 ...#.
 ..#..
 .###.
 #...#
 #####
 #....
 .###.
 .....
but expected was
|Caf\u{FFFD}            |
    ^
|                |
a glyph matches a character only through the font of `assert_shows_with`"
    );
}

fn flipped<M: oki_sim::Model>(options: M::Options, bits: &[usize]) -> Chip<M> {
    let chip = Sim::new().add_running(options);
    bits.iter().for_each(|&bit| chip.flip_ram_bit(bit));
    chip
}

#[test]
fn a_tubes_glyph_is_compared_on_its_seven_rows() {
    // The first digit becomes code 0, whose first column gets its top dot.
    let chip = flipped::<msm9201::Msm9201>(msm9201::Options::new(), &[5, 288]);
    chip.assert_shows_with("x", |_| Some([0x10, 0, 0, 0, 0, 0, 0, 0x1F]));
    failure(|| chip.assert_shows_with("x", |_| Some([0x01])));
}

#[test]
fn unknown_cells_compare_by_their_codes_or_segments() {
    let lcd = |bits| flipped::<msm6665::Msm6665>(Default::default(), bits);
    assert_ne!(lcd(&[5]).screen(), lcd(&[5, 0]).screen());
    lcd(&[5, 11]).assert_shows("\u{FFFD}!");
    assert!(
        lcd(&[5, 0])
            .screen()
            .to_string()
            .ends_with("\n \u{FFFD} is 0x01")
    );

    let digit = Glass::new().seven_segment([0, 1, 2, 3, 4, 5, 6].map(|line| (line, 0)));
    let options = msm6660::Options::new(Duty::Half).glass(digit);
    let glass = |bits| flipped::<msm6660::Msm6660>(options.clone(), bits);
    assert_ne!(glass(&[0]).screen(), glass(&[0, 6]).screen());
    glass(&[2, 4]).assert_shows("1");
}

#[test]
fn a_glass_is_collected_from_plain_shapes() {
    let bars: [_; 21] = std::array::from_fn(|line| (line as u16, 0));
    let shapes: [(&str, &[(u16, u8)]); 5] = [
        ("", &bars[..7]),
        (":", &[(0, 1)]),
        ("", &bars[7..]),
        (".", &[(1, 1)]),
        ("BAT", &[(2, 1)]),
    ];
    let options = msm6660::Options::new(Duty::Half).glass(shapes.into_iter().collect());
    let chip = flipped::<msm6660::Msm6660>(options, &[1, 2, 3, 4, 5, 14, 32, 38]);
    chip.assert_shows("1:T.");
    assert_eq!(chip.model().icons(), ["BAT"]);
    let message = failure(|| drop(Glass::from_iter([("", &bars[..2])])));
    assert_eq!(message, "a shape has 1, 7 or 14 electrodes, not 2");
}

#[test]
fn pixels_are_asserted_against_a_drawing() {
    let picture = flipped::<msm6794::Msm6794>(Default::default(), &[0, 128 + 1, 128 + 3]).picture();
    picture.assert_is("#...\n.#.#");
    picture.assert_at(1, 1, "#.#");
    let intro = "the picture differs: `+` is lit but not drawn, `o` is drawn but dark; from x =";
    let message = failure(|| picture.assert_is("## .#"));
    assert_eq!(message, format!("{intro} 0\n  0 #o..\n  1 .#.+"));
    let message = failure(|| picture.assert_at(2, 1, ".."));
    assert_eq!(message, format!("{intro} 2\n  1 .+"));
    failure(|| picture.assert_is(""));

    for (x, drawing, complaint) in [
        (0, "", "empty"),
        (0, "#. #", "equal length"),
        (0, "x", "equal length"),
        (127, "..", "run off a picture of 128×48"),
    ] {
        assert!(failure(|| picture.assert_at(x, 0, drawing)).contains(complaint));
    }
}

#[test]
fn blinking_follows_the_oscillator() {
    let mut host = Host::running();
    host.instruct(&[0x0D]);
    // 102,400 clocks at 175 kHz.
    let block = |time_ns| host.chip.model().picture_at(time_ns).pixel(0, 0);
    let times = [585_142_857, 585_142_858, 1_170_285_716];
    assert_eq!(times.map(block), [false, true, false]);

    let options = msm6665::Options::default().oscillator_hz(80_000);
    let chip = flipped::<msm6665::Msm6665>(options, &[8]);
    let block = |time_ns| chip.model().picture_at(time_ns).pixel(0, 0);
    let times = [511_999_999, 512_000_000, 1_024_000_000];
    assert_eq!(times.map(block), [false, true, false]);
}

/// What a viewer shows of a PNG: each image's bytes, and its milliseconds.
fn played(png: Vec<u8>) -> Vec<(Vec<u8>, u32)> {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let count = reader
        .info()
        .animation_control
        .map_or(1, |it| it.num_frames);
    let stride = 3 * reader.info().width as usize;
    let mut shown = vec![0; reader.output_buffer_size().unwrap()];
    let mut patch = shown.clone();
    let next = |_| {
        let output = reader.next_frame(&mut patch).unwrap();
        let control = reader.info().frame_control.unwrap_or_default();
        let rows = patch[..output.buffer_size()].chunks(output.line_size);
        for (row, y) in rows.zip(control.y_offset as usize..) {
            shown[y * stride + 3 * control.x_offset as usize..][..row.len()].copy_from_slice(row);
        }
        let ms = 1000 * u32::from(control.delay_num) / u32::from(control.delay_den);
        (shown.clone(), ms)
    };
    (0..count).map(next).collect()
}

fn still(picture: &Picture) -> Vec<u8> {
    let mut png = Vec::new();
    picture.write_png(&mut png).unwrap();
    played(png).remove(0).0
}

#[test]
fn a_film_has_each_picture_for_its_time() {
    let mut host = Host::running_on(Panel::new(3, 1));
    let film = host.chip.film();
    let blank = still(&host.chip.picture());
    host.sim.advance(100_000_000);
    host.write(b"Hi");
    host.instruct(&[0x0D]);
    let plain = still(&host.chip.picture());
    let block = still(&host.chip.model().picture_at(600_000_000));
    host.sim.advance(1_100_000_000);

    let mut png = Vec::new();
    film.write_png(&mut png).unwrap();
    let (images, times): (Vec<_>, Vec<_>) = played(png).into_iter().unzip();
    assert_eq!(times, [100, 480, 600, 1000]);
    assert!(images == [blank, plain.clone(), block, plain]);
    let error = film.write_png(&mut [0; 4][..]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
}

#[test]
fn a_film_fits_its_largest_picture_and_stops_when_dropped() {
    let host = Host::running_on(Panel::new(1, 1));
    let small = host.chip.picture();
    let large = small.above(&small);
    let expected = still(&large);
    let film = Film::new(&host.sim, move |time_ns| match time_ns {
        ..20_000_000 => small.clone(),
        20_000_000..50_000_000 => large.clone(),
        _ => panic!("it is still filming"),
    });
    host.sim.advance(40_000_000);
    let mut png = Vec::new();
    film.write_png(&mut png).unwrap();
    assert!(played(png)[1].0 == expected);
    drop(film);
    host.sim.advance(1_000_000_000);
}
