use embedded_hal::digital::OutputPin;
use oki_common::parallel::{OpenDrain, ParallelBus, Pulse};

use crate::{pin, waits};

const PULSE: Pulse = Pulse::new(1, 2, 3);

#[test]
fn only_the_lines_that_change_are_set_until_the_bus_forgets() {
    let mut lines = ["1 0 0", "0 1 1", "1 1", "0 0", "0 0", "0 0", "0 0", "1 0 0"].map(pin);
    let (mut strobe, mut delay) = (pin("10 10 10 10"), waits(&[1, 2, 3].repeat(4)));
    let port: (_, _, _, _, _, _, _, _) = lines.each_mut().into();
    let mut bus = ParallelBus::<_, 8>::new(port);
    for (value, forget) in [(0x85, false), (0x06, false), (0x06, true), (0x06, false)] {
        bus.write(
            value,
            PULSE,
            |active| strobe.set_state(active.into()),
            &mut delay,
        )
        .unwrap();
        if forget {
            bus.forget();
        }
    }
    lines
        .iter_mut()
        .chain([&mut strobe])
        .for_each(|pin| pin.done());
    delay.done();
}

#[test]
fn open_drain_lines_are_released_once_for_reading_and_all_driven_after() {
    let mut lines = ["1 h l 0", "1 l l 1", "1 l h 0", "1 h h 0"].map(pin);
    let (mut strobe, mut delay) = (pin("10 10 10"), waits(&[1, 2, 3].repeat(3)));
    let mut bus = ParallelBus::<_, 4>::new(OpenDrain(lines.each_mut()));
    let mut pulse = |active: bool| strobe.set_state(active.into());
    assert_eq!(bus.read(PULSE, &mut pulse, &mut delay), Ok(0x9));
    assert_eq!(bus.read(PULSE, &mut pulse, &mut delay), Ok(0xC));
    bus.write(0x2, PULSE, &mut pulse, &mut delay).unwrap();
    lines
        .iter_mut()
        .chain([&mut strobe])
        .for_each(|pin| pin.done());
    delay.done();
}
