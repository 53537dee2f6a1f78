//! What the character displays share.

use core::fmt::Write;

use oki_common::text::{Charset, Font, Glyph, Mapping, Marquee, TallGlyph, TextDisplay};

use super::any;
use crate::keep;

pub fn display<D: TextDisplay + Write>(display: &mut D) {
    call!(display => size(), position(), clear(), set_position(_, _), set_overflow(_),
        write_text(_), write_codes(_), flush(), take_error(), print(_), write_str(_));
    call!(any::<Marquee<&str>>() => draw(display, _, _));
}

pub fn helpers() {
    call!(any::<&Font>() => glyph(_));
    call!(any::<&Charset>() => code(_), character(_));
    call!(any::<Glyph>() => columns(), row(_), rows());
    call!(any::<TallGlyph>() => top(), row(_), rows());
    call!(any::<Marquee<&str>>() => advance());
    any::<Marquee<&str>>().window().for_each(keep);
    // What these point to is searched through a pointer.
    keep([Font::BUILT_IN, any::<Font>().or_built_in()]);
}

pub fn settings() {
    keep((
        Mapping::one(any(), any()),
        Mapping::range(any(), any(), any()),
    ));
    keep((Charset::new(any()), Font::new(any()).or_else(any())));
    keep((
        Glyph::from_columns(any()),
        Glyph::from_rows(any()),
        Glyph::from_picture(any()),
    ));
    keep((TallGlyph::from_rows(any()), TallGlyph::from_picture(any())));
    keep(Marquee::new(any::<&str>(), any()).with_gap(any()));
}
