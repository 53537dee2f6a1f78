//! A character ROM's table, written as runs of codes.

/// Stands in a list for a cell that is doubtful, or that no single character describes.
const UNKNOWN: char = '?';

/// Neighbouring codes of a ROM.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Run {
    /// From this code on, the characters from the first to the last in Unicode's order.
    Span(u8, char, char),
    /// From this code on, these characters, with `?` for an unknown one.
    List(u8, &'static str),
    /// The codes from the first to the last have no dots.
    Blank(u8, u8),
}

pub(crate) const ASCII: Run = Run::Span(0x20, ' ', '~');

/// The character at `code`. Where runs overlap, the later one counts.
pub(crate) fn look_up(table: &[Run], code: u8) -> Option<char> {
    let offset = |first| code.checked_sub(first).map(usize::from);
    let found = table.iter().rev().find_map(|&run| match run {
        Run::Span(first, from, to) => (from..=to).nth(offset(first)?).map(Some),
        Run::List(first, list) => {
            let character = list.chars().nth(offset(first)?)?;
            Some((character != UNKNOWN).then_some(character))
        }
        Run::Blank(first, last) => (first..=last).contains(&code).then_some(Some(' ')),
    });
    found.flatten()
}
