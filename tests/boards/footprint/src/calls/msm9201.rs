use msm9201::{Buffered, Config, Interface, Msm9201, Serial, Wiring, bring_up};
use oki_common::blocking_and_async;

use super::hardware::{Any, BitBang, Spi};
use super::{any, text};
use crate::keep;

struct Calls<I, M>(I, M);

on_wirings! {
    Serial<BitBang, Any> => writes;
    Serial<Spi, Any> => writes;
}

blocking_and_async!(
    impl<I> Calls<I, Mode>
    where
        I: Wiring,
        I: Interface,
    {
        fn writes() -> () {
            call!(io any::<&mut Msm9201<I, Any, Mode>>() => init(), clear(), set_position(_, _),
                write_text(_), write_codes(_), write_data(_, _), define_glyph(_, _),
                define_glyphs(_, _), set_symbols(_, _), write_symbols(_, _), set_ports(_),
                set_brightness(_), set_lights(_), set_display_on(_), send_raw(_));
            call!(io any::<&mut Buffered<I, Any, Mode>>() => init(), flush());
        }
    }
);

fn blocking_only<I: Wiring + Interface>() {
    let (vfd, screen) = any::<(&mut Msm9201<I, Any>, &mut Buffered<I, Any>)>();
    call!(vfd => init_step(_), set_replacement(_));
    call!(screen => init_step(_), flush_step(_), set_replacement(_), set_font(_),
        define_glyph(_, _), reserve_glyph(_), release_glyph(_), set_display_on(_), set_lights(_),
        set_brightness(_), set_ports(_), set_symbols(_, _), write_symbols(_, _),
        set_icon_code(_, _));
    text::display(vfd);
    text::display(screen);
    keep(bring_up::run(vfd, keep));
    call!(any::<Buffered<I, Any>>() => into_direct(), release());
    call!(any::<Msm9201<I, Any>>() => into_buffered(), into_async(), release());
}

pub fn settings() {
    call!(Config::new(any(), any()) => with_digit_order(_));
    let pins = || Serial::pins(Any, Any, Any).with_reset(Any);
    keep((pins().release(), Serial::spi(Any).release()));
    keep(Msm9201::new(pins(), Any, any()));
}
