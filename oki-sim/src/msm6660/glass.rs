//! Which segment line and common light each shape on a glass.

use super::{Msm6660, SEGMENTS, reading};
use crate::picture::Picture;
use crate::picture::segments::{self, Figure};

#[derive(Clone, Debug)]
enum Kind {
    Seven,
    Fourteen,
    Point,
    Colon,
    Icon(String),
}

#[derive(Clone, Debug)]
struct Element {
    kind: Kind,
    electrodes: Vec<(usize, usize)>,
}

/// A glass, built from the left out of `(segment, common)` pairs.
///
/// One chip takes it through [`Options::glass`](super::Options::glass). On a glass with several
/// chips, segment 62 is the second chip's SEG0; pass all of them to the methods that read it.
///
/// # Panics
///
/// Each method that adds a shape panics on a common above 2.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Glass {
    elements: Vec<Element>,
}

impl Glass {
    /// An empty glass.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a digit with segments a to f, clockwise from the top, and g in the middle.
    pub fn seven_segment(self, electrodes: [(usize, usize); 7]) -> Self {
        self.with(Kind::Seven, &electrodes)
    }

    /// Adds a digit with segments a to f, g1, g2, then h to m:
    ///
    /// ```text
    ///  ---a---
    /// f h i j b
    ///  g1- -g2
    /// e k l m c
    ///  ---d---
    /// ```
    pub fn fourteen_segment(self, electrodes: [(usize, usize); 14]) -> Self {
        self.with(Kind::Fourteen, &electrodes)
    }

    /// Adds a decimal point.
    pub fn point(self, electrode: (usize, usize)) -> Self {
        self.with(Kind::Point, &[electrode])
    }

    /// Adds a colon.
    pub fn colon(self, electrode: (usize, usize)) -> Self {
        self.with(Kind::Colon, &[electrode])
    }

    /// Adds an icon, which is drawn as its label under the digits.
    pub fn icon(self, label: &str, electrode: (usize, usize)) -> Self {
        self.with(Kind::Icon(label.into()), &[electrode])
    }

    #[track_caller]
    fn with(mut self, kind: Kind, electrodes: &[(usize, usize)]) -> Self {
        assert!(
            electrodes.iter().all(|&(_, common)| common < 3),
            "commons count from 0 to 2: {electrodes:?}"
        );
        let electrodes = electrodes.into();
        self.elements.push(Element { kind, electrodes });
        self
    }

    /// The digits, with each lit point and colon. A shape that is both a figure and a letter reads
    /// as the figure (`5`, not `S`), and one that is no character as U+FFFD.
    pub fn text(&self, chips: &[&Msm6660]) -> String {
        let character = |figure| match figure {
            Figure::Seven(lit) => Some(reading::seven_segment(lit)),
            Figure::Fourteen(lit) => Some(reading::fourteen_segment(lit)),
            Figure::Point(lit) => lit.then_some('.'),
            Figure::Colon(lit) => lit.then_some(':'),
            Figure::Icon(..) => None,
        };
        self.figures(chips)
            .into_iter()
            .filter_map(character)
            .collect()
    }

    /// The labels of the lit icons.
    pub fn icons(&self, chips: &[&Msm6660]) -> Vec<&str> {
        let label = |figure| match figure {
            Figure::Icon(label, true) => Some(label),
            _ => None,
        };
        self.figures(chips).into_iter().filter_map(label).collect()
    }

    /// The glass as it looks.
    pub fn picture(&self, chips: &[&Msm6660]) -> Picture {
        Picture::segment_lcd(
            SEGMENTS * chips.len(),
            chips.iter().map(|chip| chip.commons()).max().unwrap_or(0),
            |segment, common| is_lit(chips, (segment, common)),
            segments::glass(&self.figures(chips)),
        )
    }

    pub(super) fn electrodes(&self) -> impl Iterator<Item = (usize, usize)> {
        let elements = self.elements.iter();
        elements.flat_map(|element| element.electrodes.iter().copied())
    }

    fn figures(&self, chips: &[&Msm6660]) -> Vec<Figure<'_>> {
        let figures = self.elements.iter().map(|element| {
            let electrodes = element.electrodes.iter();
            let lit = electrodes.rfold(0, |lit, &at| lit << 1 | u16::from(is_lit(chips, at)));
            match &element.kind {
                Kind::Seven => Figure::Seven(lit),
                Kind::Fourteen => Figure::Fourteen(lit),
                Kind::Point => Figure::Point(lit != 0),
                Kind::Colon => Figure::Colon(lit != 0),
                Kind::Icon(label) => Figure::Icon(label, lit != 0),
            }
        });
        figures.collect()
    }
}

fn is_lit(chips: &[&Msm6660], (segment, common): (usize, usize)) -> bool {
    let chip = chips.get(segment / SEGMENTS);
    chip.is_some_and(|chip| chip.is_lit(segment % SEGMENTS, common))
}
