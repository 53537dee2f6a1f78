//! Asserting pixels against a drawing in `#` and `.`.

use std::ops::Range;

use super::Picture;

impl Picture {
    /// Asserts the pixels of a rectangle whose top left is `(x, y)`. `drawing` has `#` for a lit
    /// pixel and `.` for a dark one, and white space between its rows.
    ///
    /// ```
    /// use oki_sim::Sim;
    /// use oki_sim::msm6794::{Msm6794, Options};
    ///
    /// let chip = Sim::new().add_running::<Msm6794>(Options::default());
    /// chip.flip_ram_bit(128 * 21 + 11); // in place of a driver
    /// chip.picture().assert_at(
    ///     10,
    ///     20,
    ///     "...
    ///      .#.",
    /// );
    /// ```
    ///
    /// # Panics
    ///
    /// If a pixel differs; the message draws the rectangle and marks it. Also if `drawing`
    /// is empty, is no rectangle of those two signs, or runs off the picture.
    #[track_caller]
    pub fn assert_at(&self, x: usize, y: usize, drawing: &str) {
        let rows = self.place(x, y, drawing);
        assert!(!rows.is_empty(), "the drawing is empty");
        let (columns, lines) = (x..x + rows[0].len(), y..y + rows.len());
        self.assert_area(columns, lines, |column, line| {
            rows[line - y][column - x] == b'#'
        });
    }

    /// Asserts all pixels: `drawing` lies at the top left, and all else is dark.
    ///
    /// # Panics
    ///
    /// As [`Picture::assert_at`], but an empty drawing stands for a dark panel.
    #[track_caller]
    pub fn assert_is(&self, drawing: &str) {
        let rows = self.place(0, 0, drawing);
        // Dark pixels past the drawing and past all that is lit would only fill the message.
        let (mut width, mut height) = (rows.first().map_or(0, |row| row.len()), rows.len());
        for y in 0..self.height() {
            if let Some(x) = (0..self.width()).rfind(|&x| self.pixel(x, y)) {
                (width, height) = (width.max(x + 1), height.max(y + 1));
            }
        }
        let is_drawn = |x, y: usize| rows.get(y).and_then(|row| row.get(x)) == Some(&b'#');
        self.assert_area(0..width, 0..height, is_drawn);
    }

    /// The rows of a drawing that fits at `(x, y)`.
    #[track_caller]
    fn place<'a>(&self, x: usize, y: usize, drawing: &'a str) -> Vec<&'a [u8]> {
        let rows: Vec<_> = drawing.split_whitespace().map(str::as_bytes).collect();
        let width = rows.first().map_or(0, |row| row.len());
        let is_sound =
            |row: &&[u8]| row.len() == width && row.iter().all(|dot| b"#.".contains(dot));
        assert!(
            rows.iter().all(is_sound),
            "a drawing has rows of equal length, in `#` and `.`"
        );
        assert!(
            x.saturating_add(width) <= self.width()
                && y.saturating_add(rows.len()) <= self.height(),
            "{width}×{} pixels at ({x}, {y}) run off a picture of {}×{}",
            rows.len(),
            self.width(),
            self.height()
        );
        rows
    }

    #[track_caller]
    fn assert_area(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
        is_drawn: impl Fn(usize, usize) -> bool,
    ) {
        let sign = |x, y| match (self.pixel(x, y), is_drawn(x, y)) {
            (true, true) => '#',
            (false, false) => '.',
            (true, false) => '+',
            (false, true) => 'o',
        };
        let line = |y| {
            format!(
                "\n{y:3} {}",
                String::from_iter(columns.clone().map(|x| sign(x, y)))
            )
        };
        let listing: String = rows.map(line).collect();
        assert!(
            !listing.contains(['+', 'o']),
            "the picture differs: `+` is lit but not drawn, `o` is drawn but dark; from x = {}{listing}",
            columns.start
        );
    }
}
