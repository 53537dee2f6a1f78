//! The look of each kind of panel.

use std::f32::consts::FRAC_1_SQRT_2;

use super::{
    CELL_WIDTH,
    canvas::{Area, Canvas, Colour, coverage},
    face::Face,
    font,
    segments::{CENTRE, MIDDLE, Mark, Point, Shape},
};

const BEZEL: Colour = [30.0, 31.0, 34.0];
const BEZEL_WIDTH: f32 = 12.0;
/// From the image's edge to the first dot.
const MARGIN: usize = 34;
/// How far segment digits lean to the right.
const SLANT: f32 = 0.08;
/// How far a liquid crystal's shadow falls on the reflector behind it.
const SHADOW: f32 = 2.0;
/// How far a phosphor's glow reaches.
const GLOW: f32 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    CharacterLcd,
    GraphicLcd,
    SegmentLcd,
    /// The duty is in 256ths.
    Vfd {
        duty: u8,
    },
}

struct Style {
    /// Image pixels from one dot to the next.
    pitch: usize,
    glass: Colour,
    ink: Colour,
    lit_opacity: f32,
    unlit_opacity: f32,
}

impl Look {
    fn style(self) -> Style {
        let (pitch, glass, ink) = match self {
            Self::CharacterLcd => (7, [163.0, 198.0, 44.0], [20.0, 36.0, 22.0]),
            Self::GraphicLcd => (6, [168.0, 190.0, 160.0], [20.0, 30.0, 62.0]),
            Self::SegmentLcd => (12, [186.0, 191.0, 182.0], [22.0, 25.0, 27.0]),
            Self::Vfd { .. } => (7, [6.0, 12.0, 14.0], [150.0, 255.0, 232.0]),
        };
        let lit_opacity = match self {
            Self::Vfd { duty } => (f32::from(duty) / 240.0).sqrt(),
            _ => 0.94,
        };
        Style {
            pitch,
            glass,
            ink,
            lit_opacity,
            unlit_opacity: 0.075,
        }
    }
}

/// The bezel and bare glass of a panel that is `width` by `height` dot pitches.
pub(super) fn backdrop(look: Look, (width, height): (usize, usize)) -> Canvas {
    let style = look.style();
    let side = |dots| dots * style.pitch + 2 * MARGIN;
    let mut canvas = Canvas::new(side(width), side(height), BEZEL);
    let window = canvas.area().grown(-BEZEL_WIDTH);
    let depth = |x, y| window.distance(x, y, 8.0);
    canvas.blend(window, style.glass, |x, y| coverage(depth(x, y)));
    canvas.blend(window, [0.0; 3], |x, y| {
        coverage(depth(x, y)) * 0.3 * (depth(x, y) / 5.0).exp()
    });
    canvas
}

/// Paints a face on its backdrop.
pub(super) fn paint(face: &Face, look: Look, mut canvas: Canvas) -> Canvas {
    let style = look.style();
    let marks = face.marks();
    let outline = |mark| Outline::of(mark, style.pitch as f32);
    for lit in marks.iter().filter(|mark| mark.lit).map(outline) {
        if let Look::Vfd { .. } = look {
            canvas.blend(lit.area.grown(GLOW), [0.0, 215.0, 185.0], |x, y| {
                let nearness = 1.0 - (lit.distance(x, y) / GLOW).clamp(0.0, 1.0);
                0.26 * style.lit_opacity * nearness.powi(3)
            });
        } else {
            canvas.blend(lit.area.grown(2.0 * SHADOW), style.ink, |x, y| {
                0.14 * coverage(lit.distance(x - SHADOW, y - SHADOW) / 2.0)
            });
        }
    }
    for mark in &marks {
        let shape = outline(mark);
        let opacity = if mark.lit {
            style.lit_opacity
        } else {
            style.unlit_opacity
        };
        canvas.blend(shape.area.grown(1.0), style.ink, |x, y| {
            opacity * coverage(shape.distance(x, y))
        });
    }
    canvas
}

/// A mark in image pixels.
struct Outline {
    /// Holds the whole shape.
    area: Area,
    form: Form,
}

enum Form {
    Rectangle {
        radius: f32,
    },
    /// A segment along `direction`, in a digit that leans about the row `upright_at`.
    Bar {
        direction: (f32, f32),
        thickness: f32,
        upright_at: f32,
    },
    Letter(font::Glyph),
}

impl Outline {
    fn of(mark: &Mark, pitch: f32) -> Self {
        let centre_of = |(x, y): Point| {
            let pixels = |dots| MARGIN as f32 + (dots as f32 + 0.5) * pitch;
            (pixels(mark.x + x), pixels(mark.y + y))
        };
        let (x, y) = centre_of((0, 0));
        let rounded = |radius| Form::Rectangle { radius };
        let (centre, half, form) = match mark.shape {
            // Half a pixel off centre, so that the edges are sharp with one pixel between dots.
            Shape::Dot => {
                let half = (pitch - 1.0) / 2.0;
                ((x - 0.5, y - 0.5), (half, half), rounded(0.8))
            }
            Shape::Anode { index } => {
                let x = x + (index as f32 + 0.5) * pitch / 4.0 - 0.5;
                ((x, y), (pitch / 2.0, pitch / 4.0), rounded(1.5))
            }
            Shape::Spot { down } => {
                let (x, y) = centre_of((0, down));
                let x = x + (MIDDLE as f32 - down as f32) * pitch * SLANT;
                ((x, y), (0.6 * pitch, 0.6 * pitch), rounded(0.6 * pitch))
            }
            Shape::Pad => (
                (x, y + pitch / 2.0),
                (0.75 * pitch, 0.75 * pitch),
                rounded(3.0),
            ),
            Shape::Letter(letter) => {
                let half = (CELL_WIDTH as f32, font::HEIGHT as f32);
                (
                    (x - 1.0, y + pitch / 2.0 - 1.0),
                    half,
                    Form::Letter(font::glyph(letter)),
                )
            }
            Shape::Stroke(from, to) => {
                // An upright from the digit's centre meets the side of a bar, not a corner.
                let spoke = from.0 == to.0 && from == CENTRE;
                let (from, mut to) = (centre_of(from), centre_of(to));
                if spoke {
                    to.1 -= 0.6 * pitch * (to.1 - from.1).signum();
                }
                let direction = ((to.0 - from.0) / 2.0, (to.1 - from.1) / 2.0);
                let form = Form::Bar {
                    direction,
                    thickness: 1.15 * pitch,
                    upright_at: centre_of((0, MIDDLE)).1,
                };
                let half = (direction.0.abs() + 1.5 * pitch, direction.1.abs() + pitch);
                ((from.0 + direction.0, from.1 + direction.1), half, form)
            }
        };
        let area = Area { centre, half };
        Self { area, form }
    }

    /// How far outside the shape a point is, negative inside.
    fn distance(&self, x: f32, y: f32) -> f32 {
        let (dx, dy) = (x - self.area.centre.0, y - self.area.centre.1);
        match self.form {
            Form::Rectangle { radius } => self.area.distance(x, y, radius),
            Form::Bar {
                direction,
                thickness,
                upright_at,
            } => bar_distance((dx + (y - upright_at) * SLANT, dy), direction, thickness),
            Form::Letter(glyph) => {
                // Each dot of the font is two pixels square.
                let column = ((dx + self.area.half.0) / 2.0) as usize;
                let row = ((dy + self.area.half.1) / 2.0) as usize;
                let inside = self.area.distance(x, y, 0.0) < 0.0;
                if inside && font::is_lit(glyph[row], column) {
                    -1.0
                } else {
                    1.0
                }
            }
        }
    }
}

/// The distance to a segment that runs from `-end` to `end`: a bar with pointed ends, or a
/// diagonal trimmed to the space between the bars around it.
fn bar_distance((x, y): (f32, f32), end: (f32, f32), thickness: f32) -> f32 {
    const CLEARANCE: f32 = 1.2;
    let length = end.0.hypot(end.1);
    let along = ((x * end.0 + y * end.1) / length).abs();
    let across = ((x * end.1 - y * end.0) / length).abs();
    if end.0 == 0.0 || end.1 == 0.0 {
        let tip = (along + across - length) * FRAC_1_SQRT_2 + CLEARANCE;
        tip.max(across - thickness / 2.0)
    } else {
        let trim = (x.abs() - end.0.abs()).max(y.abs() - end.1.abs());
        (trim + thickness / 2.0 + 2.0 * CLEARANCE).max(across - thickness * 0.4)
    }
}
