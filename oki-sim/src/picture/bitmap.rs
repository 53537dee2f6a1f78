//! A rectangle of lit and unlit dots.

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Bitmap {
    width: usize,
    height: usize,
    dots: Vec<bool>,
}

impl Bitmap {
    pub fn from_fn(width: usize, height: usize, lit: impl Fn(usize, usize) -> bool) -> Self {
        let dots = (0..width * height)
            .map(|index| lit(index % width, index / width))
            .collect();
        Self {
            width,
            height,
            dots,
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.dots[y * self.width + x]
    }

    pub fn light(&mut self, x: usize, y: usize) {
        self.dots[y * self.width + x] = true;
    }

    /// The least bitmap that holds this one, and `other` at `(left, top)`.
    pub fn with(&self, other: &Self, left: usize, top: usize) -> Self {
        let width = self.width.max(left + other.width);
        let height = self.height.max(top + other.height);
        Self::from_fn(width, height, |x, y| {
            self.get(x, y) || (x >= left && y >= top && other.get(x - left, y - top))
        })
    }
}
