//! Bus time on the model's clock.

use msm9201::text::Font;
use msm9201::{DigitOrder, Interface, Msm9201, Wiring};
use oki_sim::Delay;

use crate::Tube;

/// 25 bytes of 7.3 µs, the first of which covers tCSS, 24 times tDOFF, and tCSH.
const FLOOR_NS: u64 = 390_500;

/// Init, a full redraw on each driver, and one changed character.
fn times_ns<I: Wiring + Interface>(tube: &Tube, mut vfd: Msm9201<I, Delay>) -> [u64; 4] {
    let init = tube.time_ns(|| vfd.init());
    let direct = tube.time_ns(|| vfd.write_text("ABCDEFGHIJKLMNOPQRSTUVWX"));
    let mut screen = vfd.into_buffered();
    screen.write_text("abcdefghijklmnopqrstuvwx");
    let buffered = tube.time_ns(|| screen.flush());
    screen.write_text("!");
    let update = tube.time_ns(|| screen.flush());
    assert_eq!(tube.text(), "!bcdefghijklmnopqrstuvwx");
    tube.sim.assert_no_violations();
    assert!(direct.max(buffered) * 100 <= FLOOR_NS * 105);
    [init, direct, buffered, update]
}

#[test]
fn a_full_redraw_is_within_five_percent_of_the_floor() {
    for order in [DigitOrder::Forward, DigitOrder::Reversed] {
        let tube = Tube::ordered(24, order);
        assert_eq!(
            times_ns(&tube, tube.on_pins()),
            [901_700, 391_100, 391_100, 39_200]
        );
        let tube = Tube::ordered(24, order);
        assert_eq!(
            times_ns(&tube, tube.on_spi()),
            [941_564, 408_626, 408_626, 40_603]
        );
        let tube = Tube::ordered(24, order);
        assert_eq!(
            times_ns(&tube, tube.on_spi_bus()),
            [938_100, 408_300, 408_300, 40_300]
        );
    }
}

/// With no free slot, each has to leave the tube before it is redrawn, so bursts are not possible.
#[test]
fn replacing_all_sixteen_visible_glyphs() {
    let tube = Tube::of(24);
    let mut screen = tube.buffered();
    screen.set_font(&Font::BUILT_IN);
    let times = ["àáâãäåèéêëìíîïòóàáâãäåèé", "ÀÁÂÃÄÅÈÉÊËÌÍÎÏÒÓÀÁÂÃÄÅÈÉ"].map(|text| {
        screen.write_text(text);
        tube.time_ns(|| assert_eq!(screen.flush(), Ok(0)))
    });
    assert_eq!(times, [1_171_800, 2_158_400]);
}
