//! Reads lit segments as a person would.
//!
//! A table entry is a character, then the segments of one way to draw it.

const SEVEN_NAMES: &str = "abcdefg";
const SEVEN: &str = r#"
    0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 7abcf 8abcdefg 9abcdfg 9abcfg
    Aabcefg Cadef Eadefg Faefg Gacdef Hbcefg Ief Jbcd Jbcde Ldef Nabcef Pabefg Ubcdef
    aabcdeg bcdefg cdeg dbcdeg eabdefg hcefg ic ie jcd nceg ocdeg reg tdefg ucde ybcdfg
    -g _d =dg °abfg "bf 'b 'f ]abcd ?abeg
"#;

/// `g` and `G` are the left and right halves of the middle bar.
const FOURTEEN_NAMES: &str = "abcdefgGhijklm";
const FOURTEEN: &str = r#"
    0abcdefjk 1bc 1bcj 2abdegG 3abcdG 3abcdgG 4bcfgG 5acdfgG 5adfgm 6acdefgG 7abc 7ajk 7ajl
    8abcdefgG 9abcdfgG 9abcfgG
    AabcefgG BabcdGil Cadef Dabcdil Eadefg EadefgG Faefg FaefgG GacdefG HbcefgG Iadil Jbcd Jbcde
    Kefgjm Ldef Mbcefhj Nbcefhm Oabcdef PabefgG Qabcdefm RabefgGm SacdGh Tail Ubcdef Vefjk Wbcefkm
    Xhjkm Yhjl YbfgGl YbcdfgG Zadjk
    bcdefgG cdegG dbcdegG hcefgG il mcegGl ncegG ocdegG reg regG tdefg ucde vek wcekm
    -gG _d =dgG +gGil *gGhijklm /jk \hm (jm )hk |il 'i 'j `h ,k "bi "fi "bf ]abcd ^km
    $acdfgGil %cfjk %cfgGhjkm ?abGl °abfgG
"#;

pub(super) fn seven_segment(lit: u16) -> Option<char> {
    read(SEVEN, SEVEN_NAMES, lit)
}

pub(super) fn fourteen_segment(lit: u16) -> Option<char> {
    read(FOURTEEN, FOURTEEN_NAMES, lit)
}

fn read(table: &str, names: &str, lit: u16) -> Option<char> {
    if lit == 0 {
        return Some(' ');
    }
    let lit_names = names
        .chars()
        .zip(0..)
        .filter(|&(_, bit)| lit >> bit & 1 == 1);
    let shape: String = lit_names.map(|(name, _)| name).collect();
    let matching = |entry: &str| {
        let mut letters = entry.chars();
        letters.next().filter(|_| letters.as_str() == shape)
    };
    table.split_whitespace().find_map(matching)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_entry_is_misspelt_or_hidden_by_another() {
        for (table, names) in [(SEVEN, SEVEN_NAMES), (FOURTEEN, FOURTEEN_NAMES)] {
            for entry in table.split_whitespace() {
                let mut letters = entry.chars();
                let character = letters.next().unwrap();
                let lit = letters.map(|name| 1 << names.find(name).unwrap()).sum();
                assert_eq!(read(table, names, lit), Some(character), "{entry}");
            }
        }
    }
}
