//! Where things lie on a panel, in dot pitches. The art and the PNG share this layout.

use super::{
    CELL_WIDTH,
    bitmap::Bitmap,
    font,
    segments::{Mark, Shape},
};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Face {
    Grid(Grid),
    Marks(Vec<Mark>),
    Beside(Box<[Face; 2]>),
    Above(Box<[Face; 2]>),
}

impl Face {
    pub fn size(&self) -> (usize, usize) {
        self.marks()
            .iter()
            .map(Mark::extent)
            .fold((0, 0), |(width, height), (x, y)| {
                (width.max(x), height.max(y))
            })
    }

    /// Everything on the panel, lit or not.
    pub fn marks(&self) -> Vec<Mark> {
        let (pair, left, top) = match self {
            Self::Grid(grid) => return grid.marks(),
            Self::Marks(marks) => return marks.clone(),
            Self::Beside(pair) => (pair, pair[0].size().0 + self.gap(), 0),
            Self::Above(pair) => (pair, 0, pair[0].size().1 + self.gap()),
        };
        let mut marks = pair[0].marks();
        marks.extend(pair[1].marks().into_iter().map(|mark| Mark {
            x: mark.x + left,
            y: mark.y + top,
            ..mark
        }));
        marks
    }

    /// The space to a neighbour that makes both look like one panel.
    fn gap(&self) -> usize {
        match self {
            Self::Grid(grid) => usize::from(grid.cell_height.is_some()),
            Self::Marks(_) => 2,
            Self::Beside(pair) | Self::Above(pair) => pair[0].gap(),
        }
    }
}

/// A dot matrix, whole or in cells that stand one dot apart.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Grid {
    dots: Bitmap,
    cell_height: Option<usize>,
    /// For a tube, the symbol anodes of each digit, which are the last row.
    anodes: Option<usize>,
}

impl Grid {
    pub fn plain(dots: Bitmap) -> Self {
        Self {
            dots,
            cell_height: None,
            anodes: None,
        }
    }

    pub fn cells(dots: Bitmap, cell_height: usize) -> Self {
        Self {
            cell_height: Some(cell_height),
            ..Self::plain(dots)
        }
    }

    pub fn tube(dots: Bitmap, anodes: usize) -> Self {
        Self {
            anodes: Some(anodes),
            ..Self::cells(dots, font::HEIGHT)
        }
    }

    fn marks(&self) -> Vec<Mark> {
        let rows = 0..self.dots.height();
        rows.flat_map(|y| (0..self.dots.width()).filter_map(move |x| self.mark(x, y)))
            .collect()
    }

    fn mark(&self, x: usize, y: usize) -> Option<Mark> {
        let shape = match (self.anodes.filter(|_| y == font::HEIGHT), x % CELL_WIDTH) {
            (None, _) => Shape::Dot,
            (Some(anodes), index) if index < anodes => Shape::Anode { index },
            _ => return None,
        };
        let (gaps_left, gaps_above) = self
            .cell_height
            .map_or((0, 0), |height| (x / CELL_WIDTH, y / height));
        Some(Mark {
            x: x + gaps_left,
            y: y + gaps_above,
            shape,
            lit: self.dots.get(x, y),
        })
    }
}
