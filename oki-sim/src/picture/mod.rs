//! What a panel looks like: its pixels, terminal art and a PNG.

mod art;
mod bitmap;
mod canvas;
mod compare;
mod encode;
mod face;
pub(crate) mod font;
mod paint;
pub(crate) mod segments;
#[cfg(test)]
mod tests;

use std::{fmt, fs, io, path::Path};

use bitmap::Bitmap;
pub(crate) use encode::write_animation;
use face::{Face, Grid};
use paint::Look;
use segments::Mark;

/// Dots across a character cell.
const CELL_WIDTH: usize = 5;

/// A panel at one instant.
///
/// `Display` draws it for a terminal in block characters within a border, with no escape codes, and
/// [`save_png`](Self::save_png) draws it as the panel looks.
///
/// Pixels count from the top left and leave out the gaps between character cells:
///
/// | Panel | Pixels |
/// |---|---|
/// | character LCD | 5 across a cell, 8 or 11 down with the cursor row; icon dots are the last row |
/// | VFD | 5 across a digit, 7 down; row 7 holds AD1 to AD4 in each digit's first four columns |
/// | graphic LCD | the panel's own |
/// | segment LCD | `x` is the segment line and `y` the common, whatever the glass |
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pixels: Bitmap,
    face: Face,
    look: Look,
}

impl Picture {
    /// A character LCD. `dots(column, row, y)` gives row `y` of a cell, with bit 4 leftmost.
    /// `cell_height` includes the cursor row.
    pub(crate) fn character_lcd(
        columns: usize,
        rows: usize,
        cell_height: usize,
        dots: impl Fn(usize, usize, usize) -> u8,
    ) -> Self {
        let pixels = Bitmap::from_fn(columns * CELL_WIDTH, rows * cell_height, |x, y| {
            let row = dots(x / CELL_WIDTH, y / cell_height, y % cell_height);
            font::is_lit(row, x % CELL_WIDTH)
        });
        let grid = Grid::cells(pixels.clone(), cell_height);
        Self::new(pixels, Face::Grid(grid), Look::CharacterLcd)
    }

    /// Adds a row of icon dots under a character LCD. `lit(x)` counts dots from the left.
    pub(crate) fn with_icon_row(self, lit: impl Fn(usize) -> bool) -> Self {
        let icons = Self::character_lcd(self.width() / CELL_WIDTH, 1, 1, |column, _, _| {
            (0..CELL_WIDTH).fold(0, |row, x| {
                row << 1 | u8::from(lit(column * CELL_WIDTH + x))
            })
        });
        self.above(&icons)
    }

    /// A graphic LCD whose pixel `(x, y)` is `lit(x, y)`.
    pub(crate) fn graphic_lcd(
        width: usize,
        height: usize,
        lit: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let pixels = Bitmap::from_fn(width, height, lit);
        let grid = Grid::plain(pixels.clone());
        Self::new(pixels, Face::Grid(grid), Look::GraphicLcd)
    }

    /// A tube: each digit's dots and its `anodes` symbols (bit 0 is AD1), lit for `duty` 256ths of
    /// the time.
    pub(crate) fn vfd(digits: &[(font::Glyph, u8)], anodes: usize, duty: u8) -> Self {
        let pixels = Bitmap::from_fn(digits.len() * CELL_WIDTH, font::HEIGHT + 1, |x, y| {
            let ((glyph, symbols), x) = (digits[x / CELL_WIDTH], x % CELL_WIDTH);
            match glyph.get(y) {
                Some(&row) => font::is_lit(row, x),
                None => (symbols & 0x0F) >> x & 1 == 1,
            }
        });
        let grid = Grid::tube(pixels.clone(), anodes);
        Self::new(pixels, Face::Grid(grid), Look::Vfd { duty })
    }

    /// A segment LCD that shows `marks`, and whose pixels are `lit(segment, common)`.
    pub(crate) fn segment_lcd(
        segments: usize,
        commons: usize,
        lit: impl Fn(usize, usize) -> bool,
        marks: Vec<Mark>,
    ) -> Self {
        let pixels = Bitmap::from_fn(segments, commons, lit);
        Self::new(pixels, Face::Marks(marks), Look::SegmentLcd)
    }

    fn new(pixels: Bitmap, face: Face, look: Look) -> Self {
        Self { pixels, face, look }
    }

    /// Pixels across.
    pub fn width(&self) -> usize {
        self.pixels.width()
    }

    /// Pixels down.
    pub fn height(&self) -> usize {
        self.pixels.height()
    }

    /// Whether a pixel is lit. Nothing outside the picture is.
    pub fn pixel(&self, x: usize, y: usize) -> bool {
        self.pixels.get(x, y)
    }

    /// This picture with `right` next to it, as one panel in this picture's colours.
    #[must_use]
    pub fn beside(&self, right: &Self) -> Self {
        let face = Face::Beside(Box::new([self.face.clone(), right.face.clone()]));
        let pixels = self.pixels.with(&right.pixels, self.width(), 0);
        Self::new(pixels, face, self.look)
    }

    /// This picture with `below` under it, as one panel in this picture's colours.
    #[must_use]
    pub fn above(&self, below: &Self) -> Self {
        let face = Face::Above(Box::new([self.face.clone(), below.face.clone()]));
        let pixels = self.pixels.with(&below.pixels, 0, self.height());
        Self::new(pixels, face, self.look)
    }

    /// Writes the picture as a PNG.
    ///
    /// # Errors
    /// Those of `writer`.
    pub fn write_png(&self, writer: impl io::Write) -> io::Result<()> {
        encode::write_still(self, writer)
    }

    /// Writes the picture to a PNG file, replacing any that is there.
    ///
    /// # Errors
    /// When the file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let mut png = Vec::new();
        self.write_png(&mut png)?;
        fs::write(path, png)
    }
}

/// Terminal art, with no newline after the last line. A character is one dot wide, or two on
/// panels that would pass 160 columns.
impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        art::draw(&self.face, f)
    }
}

/// Shows the art, so that a failed `assert_eq!` shows both panels.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.width(), self.height());
        write!(f, "{:?} {width}×{height}\n{self}", self.look)
    }
}
