//! Cyrillic and Greek.
//!
//! A letter that looks like a Latin one has neither a picture nor a spelling here, and one with a
//! mark is spelled as it is without.

use super::built_in;
use super::script::Script;
use super::sheet::Sheet;
use crate::text::{Glyph, unicode};

static CYRILLIC_SHEET: Sheet<68> = Sheet::parse(include_str!("cyrillic.txt"));
static GREEK_SHEET: Sheet<49> = Sheet::parse(include_str!("greek.txt"));

pub(super) static CYRILLIC: Script = Script {
    glyph: |letter| CYRILLIC_SHEET.glyph(letter).or_else(|| shared(letter)),
    spellings: "БB ГG ДD ЖZh ЗZ ИI ЛL ПP ФF ЦTs ЧCh ШSh ЩShch Ъ\" ЫY Ь' ЭE ЮYu ЯYa ҐG ЄYe ЂDj \
        ЉLj ЊNj ЋC ЏDz УU бb вv гg дd жzh зz иi кk лl мm нn пp тt фf цts чch шsh щshch \
        ъ\" ыy ь' эe юyu яya ґg єye ђdj љlj њnj ћc џdz ",
};

pub(super) static GREEK: Script = Script {
    glyph: |letter| GREEK_SHEET.glyph(letter).or_else(|| shared(letter)),
    spellings: "ΓG ΔD ΘTh ΛL ΞX ΠP ΣS ΦF ΨPs ΩO αa βv γg δd εe ζz ηi θth ιi κk λl νn ξx πp ρr \
        σs ςs τt υy φf χch ψps ωo ",
};

/// The built-in font has `μ`, `Ω` and the Latin twins.
fn shared(letter: char) -> Option<Glyph> {
    unicode::find_twin(letter, built_in::glyph)
}
