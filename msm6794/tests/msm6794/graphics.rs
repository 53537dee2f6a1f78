//! Drawing, against a plain grid of pixels.

use std::collections::BTreeSet;
use std::convert::Infallible;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use msm6794::{Config, Interface, Rotation, Wiring};
use proptest::prelude::*;

use crate::bench::{Bench, CONFIG, DUTIES, PARALLEL, cases};

const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

#[test]
fn each_rotation_and_its_mirror_image_put_a_pixel_in_its_own_corner() {
    let plain = [(2, 1), (126, 2), (125, 46), (1, 45)];
    let mirrored = [(125, 1), (126, 45), (2, 46), (1, 2)];
    let sizes = [(128, 48), (48, 128), (128, 48), (48, 128)];
    for (mirrors, places) in [(false, plain), (true, mirrored)] {
        let bench = Bench::new(PARALLEL);
        let lcd = bench.start(bench.port(bench.cs()), CONFIG.with_mirroring(mirrors));
        let mut screen = lcd.into_buffered();
        for ((rotation, place), size) in ROTATIONS.into_iter().zip(places).zip(sizes) {
            screen.set_rotation(rotation);
            assert_eq!(screen.size(), size.into());
            let Ok(()) = screen.clear(BinaryColor::Off);
            let Ok(()) = Pixel(Point::new(2, 1), On).draw(&mut screen);
            screen.flush().unwrap();
            assert_eq!(bench.lit(), [place]);
            assert_eq!(screen.pixel(Point::new(2, 1)), Some(On));
            assert_eq!(screen.pixel(Point::new(-1, 1)), None);
        }
    }
}

#[cfg(feature = "async")]
#[test]
fn bands_can_be_drawn_async() {
    let bench = Bench::new(PARALLEL);
    let mut lcd = bench.start(bench.port(bench.cs()), CONFIG).into_async();
    let strip = &mut [[0; 16]; 5];
    let drawing = lcd.draw_bands(strip, |band| Pixel(Point::new(9, 47), On).draw(band));
    embassy_futures::block_on(drawing).unwrap();
    assert_eq!(bench.lit(), [(9, 47)]);
    bench.assert_at_rest();
}

#[derive(Clone, Debug)]
enum Action {
    Dot(Point, bool),
    Solid(Rectangle, bool),
    /// Colours that repeat with this period, and end after this many.
    Pattern(Rectangle, usize, usize),
    Steps(usize),
    Flush,
}

/// A pattern that skips in constant time, as a huge rectangle needs.
struct Colors(std::ops::Range<usize>, usize);

impl Iterator for Colors {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<BinaryColor> {
        self.0.nth(n).map(|index| (index % self.1 < 2).into())
    }
}

impl Action {
    fn draw<T>(&self, target: &mut T) -> Result<(), Infallible>
    where
        T: DrawTarget<Color = BinaryColor, Error = Infallible>,
    {
        match *self {
            Self::Dot(at, on) => Pixel(at, on.into()).draw(target),
            Self::Solid(area, on) => target.fill_solid(&area, on.into()),
            Self::Pattern(area, period, count) => {
                target.fill_contiguous(&area, Colors(0..count, period))
            }
            Self::Steps(_) | Self::Flush => Ok(()),
        }
    }

    /// What it makes of one pixel of the canvas.
    fn color(&self, x: i64, y: i64) -> Option<bool> {
        let index = |area: Rectangle| {
            let (x, y) = (
                x - i64::from(area.top_left.x),
                y - i64::from(area.top_left.y),
            );
            let (width, height) = (i64::from(area.size.width), i64::from(area.size.height));
            ((0..width).contains(&x) && (0..height).contains(&y))
                .then(|| y as u128 * width as u128 + x as u128)
        };
        match *self {
            Self::Dot(at, on) => ((x, y) == (at.x.into(), at.y.into())).then_some(on),
            Self::Solid(area, on) => index(area).map(|_| on),
            Self::Pattern(area, period, count) => index(area)
                .filter(|&index| index < count as u128)
                .map(|index| index % (period as u128) < 2),
            Self::Steps(_) | Self::Flush => None,
        }
    }
}

fn action() -> impl Strategy<Value = Action> {
    let edge = || prop_oneof![6 => -20..50, 3 => 0..270, 1 => Just(i32::MIN), 1 => any::<i32>()];
    let length = || prop_oneof![6 => 0..60_u32, 2 => 0..300_u32, 1 => Just(u32::MAX)];
    let point = move || (edge(), edge()).prop_map(Point::from);
    let area = move || {
        (point(), length(), length()).prop_map(|(at, w, h)| Rectangle::new(at, Size::new(w, h)))
    };
    let count = prop_oneof![0..900_usize, Just(usize::MAX)];
    prop_oneof![
        1 => (point(), any::<bool>()).prop_map(|(at, on)| Action::Dot(at, on)),
        2 => (area(), any::<bool>()).prop_map(|(area, on)| Action::Solid(area, on)),
        3 => (area(), 3..12_usize, count).prop_map(|(a, period, n)| Action::Pattern(a, period, n)),
        2 => (1..150_usize).prop_map(Action::Steps),
        1 => Just(Action::Flush),
    ]
}

#[derive(Clone, Copy, Debug)]
struct Glass {
    duty: usize,
    quarter_turns: usize,
    mirrored: bool,
}

impl Glass {
    fn config(self) -> Config {
        let config = Config::new(DUTIES[self.duty].0).with_mirroring(self.mirrored);
        config
            .with_rotation(ROTATIONS[self.quarter_turns])
            .with_polling(false)
    }

    /// The lit pixels, found by turning each pixel of the glass back a quarter at a time.
    fn expected(self, width: usize, actions: &[Action]) -> BTreeSet<(usize, usize)> {
        let height = DUTIES[self.duty].1;
        let is_lit = |&(mut x, mut y): &(usize, usize)| {
            let (mut width, mut height) = (width, height);
            for _ in 0..self.quarter_turns {
                (x, y, width, height) = (y, width - 1 - x, height, width);
            }
            let x = if self.mirrored { width - 1 - x } else { x };
            actions
                .iter()
                .rev()
                .find_map(|action| action.color(x as i64, y as i64))
                == Some(true)
        };
        let all = (0..width).flat_map(|x| (0..height).map(move |y| (x, y)));
        all.filter(is_lit).collect()
    }

    fn check<I>(self, bench: &Bench, wiring: I, actions: &[Action], strip_rows: usize)
    where
        I: Wiring<Error: std::fmt::Debug> + Interface,
    {
        let assert_shows = |actions| {
            let lit: BTreeSet<_> = bench.lit().into_iter().collect();
            assert!(lit == self.expected(128 * bench.chips.len(), actions));
            bench.assert_at_rest();
        };
        let mut screen = bench.driver(wiring, self.config()).into_buffered();
        for (done, action) in actions.iter().enumerate() {
            let Ok(()) = action.draw(&mut screen);
            let finished = match *action {
                Action::Flush => screen.flush().map(|()| true).unwrap(),
                Action::Steps(steps) => (0..steps).any(|_| {
                    bench.sim.advance(40_000);
                    screen
                        .flush_step((bench.sim.now_ns() / 1_000) as u32)
                        .is_ok()
                }),
                _ => false,
            };
            if finished {
                assert_shows(&actions[..done]);
            }
        }
        screen.flush().unwrap();
        assert_shows(actions);

        let mut lcd = screen.into_direct();
        lcd.write_data(&[0x5A; 40]).unwrap();
        let strip = &mut vec![[0xEE; 16]; strip_rows];
        lcd.draw_bands(strip, |band| {
            actions.iter().try_for_each(|action| action.draw(band))
        })
        .unwrap();
        assert_shows(actions);
    }
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_model_shows_what_a_plain_grid_holds(
        (duty, quarter_turns) in (0..4_usize, 0..4_usize),
        (mirrored, is_pair) in any::<(bool, bool)>(),
        actions in prop::collection::vec(action(), 1..20),
        strip_rows in prop_oneof![1..9_usize, 40..300_usize],
    ) {
        let glass = Glass { duty, quarter_turns, mirrored };
        if is_pair {
            let bench = Bench::pair(PARALLEL);
            glass.check(&bench, bench.port(bench.both_cs()), &actions, strip_rows);
        } else {
            let bench = Bench::new(PARALLEL);
            glass.check(&bench, bench.port(bench.cs()), &actions, strip_rows);
        }
    }
}
