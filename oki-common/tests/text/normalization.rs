//! Checks against the `unicode-normalization` crate.

use oki_common::text::Marquee;
use oki_common::text::driver::{CgRam, Writer};
use oki_common::text::{Charset, TallGlyph};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

use crate::rig::{Direct, Screen};

/// The code and, for a slot, the picture of each cell that `text` fills.
fn shown<const SLOTS: usize>(text: &str) -> Vec<Result<TallGlyph, u8>> {
    let mut screen = Screen::<SLOTS>::with_fonts(8, 1);
    screen.redraw(text);
    let glyph = |&code: &u8| {
        screen
            .glyphs
            .get(usize::from(code))
            .copied()
            .flatten()
            .ok_or(code)
    };
    let cells = &screen.ram[0][..screen.position().0.into()];
    cells.iter().map(glyph).collect()
}

fn in_ascii(text: &str) -> Vec<u8> {
    let mut direct = Direct::with(Writer::new(8, 1, &Charset::ASCII, CgRam::None));
    direct.write_text(text).unwrap();
    direct.ram[0][..direct.position().0.into()].to_vec()
}

fn through_marquee(text: &str) -> Vec<u8> {
    in_ascii(&Marquee::new(text, 3).window().collect::<String>())
        .trim_ascii_end()
        .to_vec()
}

fn shows_alike(text: &str) -> bool {
    [text.nfd().collect::<String>(), text.nfc().collect()]
        .iter()
        .filter(|&other| other != text)
        .all(|other| {
            in_ascii(text) == in_ascii(other)
                && through_marquee(text) == through_marquee(other)
                && shown::<0>(text) == shown::<0>(other)
                && shown::<8>(text) == shown::<8>(other)
        })
}

#[test]
fn every_character_shows_like_its_normal_forms() {
    // The Hangul syllables all follow one rule.
    for character in ('\0'..='\u{AC40}').chain('\u{D780}'..='\u{2FA1D}') {
        let mut decomposes = false;
        decompose_canonical(character, |part| decomposes |= part != character);
        let text = || character.to_string();
        match character {
            _ if !decomposes => {}
            // South and South-East Asian scripts and musical notes, whose parts take a cell each.
            '\u{900}'..='\u{1BFF}' | '\u{11000}'..='\u{1D1FF}' => {
                let forms = text() + &text().nfd().collect::<String>();
                assert!(in_ascii(&forms).iter().all(|&code| code == b'?'));
            }
            _ => assert!(shows_alike(&text()), "{character}"),
        }
    }
}

#[test]
fn the_order_of_marks_does_not_matter_where_unicode_says_so() {
    let marks = "\u{300}\u{301}\u{302}\u{304}\u{306}\u{307}\u{308}\u{309}\u{30C}\u{313}\u{31B}\
        \u{323}\u{326}\u{327}\u{328}\u{338}\u{341}\u{344}\u{345}";
    for letter in "eSçệæʒ=ιЖ".chars() {
        for first in marks.chars() {
            for second in marks.chars() {
                let text = String::from_iter([letter, first, second]);
                assert!(shows_alike(&text), "{}", text.escape_unicode());
            }
        }
    }
}

#[test]
fn every_latin_letter_shows_at_least_its_base() {
    let latin = ('À'..='ɏ').chain('Ḁ'..='ỿ').chain('ﬀ'..='ﬆ');
    // Clicks, glottal stops and other letters that resemble none in ASCII.
    for letter in latin.filter(|&letter| !"×÷ƸƹƻƾǀǁǂǃɁɂ".contains(letter)) {
        let (shown, base) = (in_ascii(&letter.to_string()), letter.nfkd().next().unwrap());
        assert!(shown.iter().all(u8::is_ascii_alphabetic), "{letter}");
        assert!(!base.is_ascii() || shown[0] == base as u8, "{letter}");
    }
}
