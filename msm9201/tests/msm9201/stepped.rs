//! Init and flush through `nb`.

use msm9201::Error;
use oki_sim::msm9201::Pin;

use crate::{FLAG, Tube};

#[test]
fn on_pins_a_burst_spans_steps() {
    let tube = Tube::of(9);
    let mut screen = tube.buffered();
    screen.write_text("abc");
    nb::block!(screen.flush_step(tube.tick())).unwrap();
    tube.assert_sent(&[b"\x20abc"]);
}

#[test]
fn on_spi_a_step_is_a_command_and_one_item() {
    let tube = Tube::of(9);
    let mut screen = tube.on_spi().into_buffered();
    nb::block!(screen.init_step(tube.tick())).unwrap();
    let frames = tube.frames();
    assert_eq!(frames.len(), 23);
    assert_eq!(frames[12..14], [[0x28, 0x20], [0x60, 0x00]]);

    screen.write_text("ab c");
    screen.define_glyph(0, FLAG).unwrap();
    screen.define_glyph(1, Default::default()).unwrap();
    let mut step_times_ns = Vec::new();
    nb::block!({
        let (now_us, start_ns) = (tube.tick(), tube.sim.now_ns());
        let outcome = screen.flush_step(now_us);
        step_times_ns.push(tube.sim.now_ns() - start_ns);
        outcome
    })
    .unwrap();
    let glyphs: [&[u8]; 2] = [
        &[0x40, 0x7F, 0x09, 0x09, 0x01, 0x00],
        &[0x41, 0, 0, 0, 0, 0],
    ];
    tube.assert_sent(&[glyphs[0], glyphs[1], b"\x20a", b"\x21b", b"\x23c"]);
    assert_eq!(step_times_ns, [72_303, 72_603, 40_603, 40_603, 40_603, 300]);
}

/// Steps a flush of a glyph and its cell until the chip has `bytes` of it.
fn leave_in_mid_frame(
    tube: &Tube,
    bytes: usize,
) -> msm9201::Buffered<crate::OnPins, oki_sim::Delay> {
    let mut screen = tube.buffered();
    let code = screen.define_glyph(0, FLAG).unwrap();
    screen.write_codes(&[code]);
    let mut received = 0;
    while received < bytes {
        assert_eq!(screen.flush_step(tube.tick()), Err(nb::Error::WouldBlock));
        received += tube.chip.take_events().len();
    }
    assert!(!tube.chip.wire(Pin::Cs).is_high());
    screen
}

#[test]
fn a_blocking_call_can_take_over_in_mid_frame() {
    for (bytes, restarts) in (1..=8).flat_map(|bytes| [(bytes, false), (bytes, true)]) {
        let tube = Tube::of(9);
        let mut screen = leave_in_mid_frame(&tube, bytes);
        screen.write_text("x");
        match restarts {
            true => screen.init().unwrap(),
            false => _ = screen.flush().unwrap(),
        }
        assert_eq!(tube.chip.model().dcram()[..3], [0x00, b'x', b' ']);
        assert_eq!(tube.chip.model().cgram()[0], [0x7F, 0x09, 0x09, 0x01, 0x00]);
        tube.sim.assert_no_violations();
    }
}

#[test]
fn the_direct_driver_does_not_write_into_an_open_frame() {
    for bytes in 1..=8 {
        let tube = Tube::of(9);
        let mut vfd = leave_in_mid_frame(&tube, bytes).into_direct();
        assert_eq!(vfd.write_text("x"), Err(Error::NotInitialized));
        vfd.init().unwrap();
        vfd.write_text("x").unwrap();
        assert_eq!(tube.text(), "x        ");
        tube.sim.assert_no_violations();
    }
}

#[test]
fn a_setting_made_during_init_is_not_lost() {
    for steps in (0..200).step_by(7) {
        let tube = Tube::of(9);
        let mut screen = tube.on_pins().into_buffered();
        for _ in 0..steps {
            assert_eq!(screen.init_step(tube.tick()), Err(nb::Error::WouldBlock));
        }
        screen.set_ports(6).unwrap();
        nb::block!(screen.init_step(tube.tick())).unwrap();
        assert_eq!(tube.chip.model().port(), 6);
    }
}
