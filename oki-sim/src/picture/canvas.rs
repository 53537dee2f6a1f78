//! An RGB image with smooth-edged drawing.

pub(super) type Colour = [f32; 3];

/// A rectangle in image pixels, by its centre and half its size.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub centre: (f32, f32),
    pub half: (f32, f32),
}

impl Area {
    pub fn grown(self, by: f32) -> Self {
        let half = (self.half.0 + by, self.half.1 + by);
        Self { half, ..self }
    }

    /// How far outside the rectangle a point is, negative inside, with corners of `radius`.
    pub fn distance(self, x: f32, y: f32, radius: f32) -> f32 {
        let dx = (x - self.centre.0).abs() - self.half.0 + radius;
        let dy = (y - self.centre.1).abs() - self.half.1 + radius;
        let is_off_a_corner = dx > 0.0 && dy > 0.0;
        let outside = if is_off_a_corner {
            dx.hypot(dy)
        } else {
            dx.max(dy)
        };
        outside - radius
    }
}

#[derive(Clone)]
pub(super) struct Canvas {
    width: usize,
    height: usize,
    pixels: Vec<Colour>,
}

impl Canvas {
    pub fn new(width: usize, height: usize, colour: Colour) -> Self {
        Self {
            width,
            height,
            pixels: vec![colour; width * height],
        }
    }

    pub fn area(&self) -> Area {
        let half = (self.width as f32 / 2.0, self.height as f32 / 2.0);
        Area { centre: half, half }
    }

    /// Lays `colour` over `area`, as thickly as `opacity` says for each pixel's centre.
    pub fn blend(&mut self, area: Area, colour: Colour, opacity: impl Fn(f32, f32) -> f32) {
        let span = |centre: f32, half: f32, limit: usize| {
            (centre - half) as usize..((centre + half).ceil() as usize).min(limit)
        };
        for y in span(area.centre.1, area.half.1, self.height) {
            for x in span(area.centre.0, area.half.0, self.width) {
                let opacity = opacity(x as f32 + 0.5, y as f32 + 0.5).clamp(0.0, 1.0);
                if opacity == 0.0 {
                    continue;
                }
                for (old, new) in self.pixels[y * self.width + x].iter_mut().zip(colour) {
                    *old += (new - *old) * opacity;
                }
            }
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// Red, green and blue for each pixel, row by row.
    pub fn into_rgb(self) -> Vec<[u8; 3]> {
        let rounded = |colour: Colour| colour.map(|value| value.round() as u8);
        self.pixels.into_iter().map(rounded).collect()
    }
}

/// How much of a pixel a shape covers, when its edge is `distance` from the pixel's centre.
pub(super) fn coverage(distance: f32) -> f32 {
    (0.5 - distance).clamp(0.0, 1.0)
}
