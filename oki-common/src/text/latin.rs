//! Accented Latin letters as a base letter and an accent: U+00C0–U+017F and U+0218–U+021B.

/// An index into [`ACCENT_SYMBOLS`]. Up to the caron it is the combining mark less U+0300.
pub(super) type Accent = u8;

/// Grave, acute, circumflex, tilde, macron, none, breve, dot, diaeresis, unused, ring,
/// double acute, caron, comma below, cedilla, ogonek.
pub(super) const ACCENT_SYMBOLS: &[u8; 16] = br#"`'^~-_u.:?o"v,sc"#;
/// Marks a letter, such as `ø`, that only resembles its base.
pub(super) const NO_ACCENT: Accent = 5;
/// This accent and the later ones hang below the letter.
pub(super) const FIRST_BELOW: Accent = 13;

const COUNT: usize = 196;
const CONTIGUOUS: u32 = 192;
const FIRST: u32 = 0xC0;
const FIRST_ROMANIAN: u32 = 0x218;

/// Base letters over their accents. Only the packed form below reaches flash.
const SOURCE: [[&str; 2]; 4] = [
    //     ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ
    [
        r#"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty"#,
        r#"`'^~:o_s`'^:`'^:_~`'^~:__`'^:'__`'^~:o_s`'^:`'^:_~`'^~:__`'^:'_:"#,
    ],
    //     ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚěĜĝĞğĠġĢģĤĥĦħĨĩĪīĬĭĮįİıĲĳĴĵĶķĸĹĺĻļĽľĿ
    [
        r#"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"#,
        r#"--uucc''^^..vvvv__--uu..ccvv^^uu..ss^^__~~--uucc.___^^ss_''ssvv_"#,
    ],
    //     ŀŁłŃńŅņŇňŉŊŋŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŦŧŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſ
    [
        r#"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"#,
        r#"___''ssvv___--uu""__''ssvv''^^ssvvssvv__~~--uuoo""cc^^^^:''..vv_"#,
    ],
    //     ȘșȚț
    [r#"SsTt"#, r#",,,,"#],
];

/// The base letters, and the accents two to a byte.
static PACKED: ([u8; COUNT], [u8; COUNT / 2]) = {
    let (mut bases, mut accents) = ([0; COUNT], [0; COUNT / 2]);
    let mut index = 0;
    while index < COUNT {
        let [letters, symbols] = SOURCE[index / 64];
        bases[index] = letters.as_bytes()[index % 64];
        let mut accent = 0;
        while ACCENT_SYMBOLS[accent] != symbols.as_bytes()[index % 64] {
            accent += 1;
        }
        accents[index / 2] |= (accent as u8) << (index % 2 * 4);
        index += 1;
    }
    (bases, accents)
};

/// An ASCII base and its accent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Parts(u32);

impl Parts {
    const fn new(base: u8, accent: Accent) -> Self {
        Self((base as u32) << 4 | accent as u32)
    }

    pub const fn base(self) -> u8 {
        (self.0 >> 4) as u8
    }

    pub const fn accent(self) -> Accent {
        self.0 as u8 & 0xF
    }
}

/// Splits a letter.
pub(super) fn decompose(point: u32) -> Option<Parts> {
    let mut index = point.wrapping_sub(FIRST);
    if index >= CONTIGUOUS {
        index = point.checked_sub(FIRST_ROMANIAN)?.wrapping_add(CONTIGUOUS);
    }
    let index = usize::try_from(index).ok()?;
    let base = *PACKED.0.get(index)?;
    let pair = *PACKED.1.get(index >> 1)?;
    Some(Parts::new(base, pair >> ((index & 1) << 2) & 0xF))
}

/// Whether this is one of the combining diacritical marks.
pub(super) fn is_mark(point: u32) -> bool {
    matches!(point, 0x300..=0x36F)
}

/// The letter that an ASCII base and a combining mark make together.
pub(super) fn compose(base: u8, mark: u32) -> Option<u32> {
    let accent = match mark as u8 {
        NO_ACCENT => return None,
        above @ ..FIRST_BELOW => above,
        below @ 0x26..=0x28 => below.wrapping_sub(0x26 - FIRST_BELOW),
        _ => return None,
    };
    (FIRST..FIRST_ROMANIAN + 4).find(|&point| decompose(point) == Some(Parts::new(base, accent)))
}
