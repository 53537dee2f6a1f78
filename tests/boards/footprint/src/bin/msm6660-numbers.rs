//! A number on a described glass.

#![no_std]
#![no_main]

use core::hint::black_box;

use msm6660::Part::{Point, SevenSegment};
use msm6660::{Glass, glass};

const GLASS: Glass = glass![
    SevenSegment(&[(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0)]),
    Point((2, 1)),
    SevenSegment(&[(3, 0), (3, 1), (3, 2), (4, 0), (4, 1), (4, 2), (5, 0)]),
];

footprint::program!({
    let mut screen = footprint::msm6660().into_buffered();
    screen.set_glass(GLASS).ok()?;
    screen.init().ok()?;
    while footprint::running() {
        screen.clear();
        screen.write_number(black_box(0), 1, 2).ok()?;
        screen.flush().ok()?;
    }
});
