//! An MSM6794 on its serial interface.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use discovery_board::hal::gpio::PinState::{High, Low};
use discovery_board::{Board, entry, halt};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, text::Text};
use msm6794::{Config, Duty, Msm6794, Serial};

#[entry]
fn main() -> ! {
    let board = Board::take();
    let cs = board.gpioe.pe7.into_push_pull_output_in_state(High);
    let rs = board.gpioe.pe10.into_push_pull_output_in_state(Low);
    let wr = board.gpioe.pe11.into_push_pull_output_in_state(High);
    let sht = board.gpioe.pe8.into_push_pull_output_in_state(High);
    let si = board.gpioe.pe9.into_push_pull_output_in_state(Low);
    let bus = Serial::pins(cs, rs, wr, sht, si);
    let lcd = Msm6794::new(bus, board.delay, Config::new(Duty::Rows48));

    let mut screen = lcd.into_buffered();
    let frame = screen
        .bounding_box()
        .into_styled(PrimitiveStyle::with_stroke(On, 1));
    let Ok(()) = frame.draw(&mut screen);
    let style = MonoTextStyle::new(&FONT_6X10, On);
    let Ok(_) = Text::new("MSM6794", Point::new(8, 12), style).draw(&mut screen);
    // The first flush starts the chip.
    unwrap!(screen.flush());
    info!("shown");
    halt()
}
