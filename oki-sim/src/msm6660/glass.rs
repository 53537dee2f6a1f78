//! Which segment line and common light each shape on a glass.

use super::{Msm6660, SEGMENTS, reading};
use crate::Screen;
use crate::picture::Picture;
use crate::picture::segments::{self, Figure};
use crate::screen::Cell;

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

/// A glass, built from the left out of `(segment, common)` pairs, or collected from the shapes of
/// a driver's glass.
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
        self.cells(chips).iter().map(Cell::as_text).collect()
    }

    /// The same as a [`Screen`], in which shapes that are no character count by their segments.
    pub fn screen(&self, chips: &[&Msm6660]) -> Screen {
        Screen::new([self.cells(chips)])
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

    fn cells(&self, chips: &[&Msm6660]) -> Vec<Cell> {
        let cell = |figure| match figure {
            Figure::Seven(lit) => Some(Cell::known_or(reading::seven_segment(lit), lit)),
            Figure::Fourteen(lit) => Some(Cell::known_or(reading::fourteen_segment(lit), lit)),
            Figure::Point(lit) => lit.then_some(Cell::Character('.')),
            Figure::Colon(lit) => lit.then_some(Cell::Character(':')),
            Figure::Icon(..) => None,
        };
        self.figures(chips).into_iter().filter_map(cell).collect()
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

/// Collects the shapes that a driver's glass lists, so that a panel is described once:
/// `GLASS.shapes().collect()`. Each is a label and its electrodes. Seven or fourteen make a digit,
/// and one makes a point if the label is `"."`, a colon if it is `":"`, or else an icon.
///
/// # Panics
///
/// On any other number of electrodes, or a common above 2.
impl<'a> FromIterator<(&'a str, &'a [(u16, u8)])> for Glass {
    fn from_iter<I: IntoIterator<Item = (&'a str, &'a [(u16, u8)])>>(shapes: I) -> Self {
        shapes
            .into_iter()
            .fold(Self::new(), |glass, (label, electrodes)| {
                let kind = match (label, electrodes.len()) {
                    (_, 7) => Kind::Seven,
                    (_, 14) => Kind::Fourteen,
                    (".", 1) => Kind::Point,
                    (":", 1) => Kind::Colon,
                    (_, 1) => Kind::Icon(label.into()),
                    (_, count) => panic!("a shape has 1, 7 or 14 electrodes, not {count}"),
                };
                let widened = |&(segment, common): &(u16, u8)| (segment.into(), common.into());
                glass.with(kind, &Vec::from_iter(electrodes.iter().map(widened)))
            })
    }
}

fn is_lit(chips: &[&Msm6660], (segment, common): (usize, usize)) -> bool {
    let chip = chips.get(segment / SEGMENTS);
    chip.is_some_and(|chip| chip.is_lit(segment % SEGMENTS, common))
}
