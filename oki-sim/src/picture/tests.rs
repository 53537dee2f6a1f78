use super::*;

/// The image's width, and its pixels.
fn decoded(picture: &Picture) -> (usize, Vec<[u8; 3]>) {
    let mut file = Vec::new();
    picture.write_png(&mut file).unwrap();
    let mut reader = png::Decoder::new(io::Cursor::new(file))
        .read_info()
        .unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut bytes).unwrap().width;
    (width as usize, bytes.as_chunks().0.to_vec())
}

fn columns(picture: &Picture) -> usize {
    let art = picture.to_string();
    let widths: Vec<_> = art.lines().map(|line| line.chars().count()).collect();
    assert!(widths.iter().all(|&width| width == widths[0]), "{art}");
    widths[0]
}

#[test]
fn cells_stand_apart_in_the_art_but_not_in_the_pixels() {
    let picture = Picture::character_lcd(2, 1, 8, |column, _, y| match column {
        0 => font::glyph('L').get(y).copied().unwrap_or(0),
        _ => 0x10,
    });
    let picture = picture.with_icon_row(|x| x == 9);
    let art = "\
┌─────────────┐
│ █     █     │
│ █     █     │
│ █     █     │
│ ▀▀▀▀▀ █     │
│           ▄ │
└─────────────┘";
    assert_eq!(picture.to_string(), art);
    assert_eq!((picture.width(), picture.height()), (10, 9));
    assert!(picture.pixel(5, 0) && picture.pixel(9, 8));
    assert!(!picture.pixel(10, 0) && !picture.pixel(usize::MAX, usize::MAX));
}

#[test]
fn joined_pictures_look_like_one_panel() {
    let lit = |x: usize, y: usize| (x * x + y) % 3 == 1;
    let part = |left, top| Picture::graphic_lcd(4, 3, |x, y| lit(left + x, top + y));
    let joined = part(0, 0)
        .beside(&part(4, 0))
        .above(&part(0, 3).beside(&part(4, 3)));
    let whole = Picture::graphic_lcd(8, 6, lit);
    assert!(joined.pixels == whole.pixels);
    assert_eq!(joined.to_string(), whole.to_string());

    let rows = |count| Picture::character_lcd(3, count, 8, |_, _, _| 0x11);
    assert_eq!(rows(2).above(&rows(2)).to_string(), rows(4).to_string());
}

#[test]
fn wide_panels_fit_a_wide_terminal() {
    let panel = Picture::graphic_lcd(128, 48, |x, _| x == 0);
    assert_eq!(columns(&panel), 132);
    assert_eq!(columns(&panel.beside(&panel)), 132);
    assert!(panel.beside(&panel).to_string().contains("│ ▌ "));
    assert_eq!(columns(&Picture::vfd(&[([0; 7], 0); 24], 4, 240)), 147);
}

#[test]
fn an_lcd_has_dark_dots_and_faint_unlit_ones_on_green() {
    let (width, pixels) = decoded(&Picture::character_lcd(2, 1, 8, |_, _, _| 0x10));
    let green = |dot: usize| pixels[37 * width + 37 + 7 * dot][1];
    let (lit, unlit, gap) = (green(0), green(3), green(5));
    assert!(
        lit < 60 && unlit > 170 && unlit < gap,
        "{lit} {unlit} {gap}"
    );
}

#[test]
fn a_tube_glows_with_its_duty() {
    let green = |row, sixteenths: u8| {
        let (width, pixels) = decoded(&Picture::vfd(&[([row; 7], 0)], 4, 16 * sixteenths));
        pixels[37 * width + 37][1]
    };
    assert!(green(0x00, 15) < 40);
    assert!((150..green(0x10, 15)).contains(&green(0x10, 8)));
}

#[test]
fn a_failed_write_keeps_its_cause() {
    let error = Picture::graphic_lcd(1, 1, |_, _| true).write_png(&mut [0; 4][..]);
    assert_eq!(error.unwrap_err().kind(), io::ErrorKind::WriteZero);
}
