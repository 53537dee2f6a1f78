//! Exact pin levels, delays and SPI transactions, against embedded-hal-mock.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as Level};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as Spi};
use msm9201::{Config, Interface, Lights, Msm9201, ROM_ASCII, Serial, Wiring};

use crate::FLAG;

const CONFIG: Config = Config::new(9, &ROM_ASCII);

/// A frame as the items that tDOFF separates. Bytes are in wire order, first bit on the left.
type Frame = &'static [&'static [u8]];

const SPACE: &[u8] = &[0b0000_0100];
const NONE: &[u8] = &[0];

#[rustfmt::skip]
const INIT: &[Frame] = &[
    &[&[0b1000_0111]], // all lights off
    &[&[0b0000_0001]], // ports low
    &[&[0b1000_0011]], // 9 digits
    &[&[0b1110_0101]], // duty 15/16
    &[&[0b0000_0100], SPACE, SPACE, SPACE, SPACE, SPACE, SPACE, SPACE, SPACE, SPACE],
    &[&[0b0000_0110], NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE],
    &[&[0b0000_0111]], // lights normal
];

const FLAG_COLUMNS: &[u8] = &[0b1111_1110, 0b1001_0000, 0b1001_0000, 0b1000_0000, 0];

#[rustfmt::skip]
const COMMANDS: &[Frame] = &[
    &[&[0b1100_0100], &[0b1000_0010], &[0b0100_0010]], // DCRAM 3: A, B
    &[&[0b0111_0010], FLAG_COLUMNS, FLAG_COLUMNS],     // CGRAM 14 and 15
    &[&[0b0001_0110], &[0b1011_0000]],                 // ADRAM 8: AD1, AD3, AD4
    &[&[0b1100_0001]],                                 // P1 and P2
    &[&[0b0010_0101]],                                 // duty 12/16
    &[&[0b1000_0011]],                                 // 9 digits
    &[&[0b0100_0111]],                                 // all lights on
];

fn init_and_every_command<I: Wiring + Interface>(wiring: I, delay: &mut CheckedDelay) {
    let mut vfd = Msm9201::new(wiring, delay, CONFIG);
    assert!(vfd.init().is_ok());
    assert!(vfd.write_data(3, b"AB").is_ok());
    assert!(vfd.define_glyphs(14, &[FLAG, FLAG]).is_ok());
    assert!(vfd.set_symbols(8, 0b1101).is_ok());
    assert!(vfd.set_ports(0b0011).is_ok());
    assert!(vfd.set_brightness(4).is_ok());
    assert!(vfd.send_raw(&[0xC1]).is_ok());
    assert!(vfd.set_lights(Lights::AllOn).is_ok());
}

fn pin(levels: impl IntoIterator<Item = bool>) -> PinMock {
    let level = |high| Level::set(if high { State::High } else { State::Low });
    PinMock::new(&levels.into_iter().map(level).collect::<Vec<_>>())
}

fn delay(waits_ns: Vec<u32>) -> CheckedDelay {
    CheckedDelay::new(&waits_ns.into_iter().map(Wait::delay_ns).collect::<Vec<_>>())
}

#[test]
fn on_pins() {
    let (mut cs, mut cp, mut da) = (vec![true], vec![true], vec![]);
    let mut waits = vec![];
    for (index, frame) in INIT.iter().chain(COMMANDS).enumerate() {
        cs.extend([false, true]);
        waits.push(300);
        for item in *frame {
            for (byte, bit) in item
                .iter()
                .flat_map(|byte| (0..8).map(move |bit| (byte, bit)))
            {
                da.push(byte << bit & 0x80 != 0);
                cp.extend([false, true]);
                waits.extend([300, 700]);
            }
            waits.push(7_300);
        }
        // Init knows which byte is the last, and waits out tCSH in one go.
        match index < INIT.len() {
            true => *waits.last_mut().unwrap() = 15_300,
            false => waits.push(8_000),
        }
        waits.push(300);
    }

    for has_reset in [false, true] {
        let [mut cs, mut cp, mut da] = [&cs, &cp, &da].map(|levels| pin(levels.clone()));
        let opening: &[u32] = match has_reset {
            true => &[16_000, 700, 300, 700, 300, 300_000],
            false => &[300_000, 700, 300, 700],
        };
        let mut delay = delay([opening, &waits].concat());
        let wiring = Serial::pins(&mut cs, &mut cp, &mut da);
        if has_reset {
            let mut reset = pin([false, true]);
            init_and_every_command(wiring.with_reset(&mut reset), &mut delay);
            reset.done();
        } else {
            init_and_every_command(wiring, &mut delay);
        }
        [cs, cp, da].iter_mut().for_each(PinMock::done);
        delay.done();
    }
}

#[test]
fn on_spi() {
    let (start, end) = (Spi::transaction_start, Spi::transaction_end);
    // The first nanosecond takes a tick timer to its next tick.
    let wait = |ns| [Spi::delay(1), Spi::delay(ns)];
    let mut transactions = [&[start()][..], &wait(300), &wait(700), &[end()]].concat();
    let mut waits = vec![];
    for frame in INIT.iter().chain(COMMANDS) {
        transactions.push(start());
        for (index, item) in frame.iter().enumerate() {
            transactions.extend(wait(if index == 0 { 300 } else { 8_000 }));
            transactions.push(Spi::transfer_in_place(item.to_vec(), vec![0; item.len()]));
        }
        transactions.extend(wait(16_000));
        transactions.push(end());
        waits.push(300);
    }

    for has_reset in [false, true] {
        let opening: &[u32] = match has_reset {
            true => &[16_000, 300, 300, 300_000],
            false => &[300_000, 300],
        };
        let mut spi = SpiMock::new(&transactions);
        let mut delay = delay([opening, &waits].concat());
        if has_reset {
            let mut reset = pin([false, true]);
            init_and_every_command(Serial::spi(&mut spi).with_reset(&mut reset), &mut delay);
            reset.done();
        } else {
            init_and_every_command(Serial::spi(&mut spi), &mut delay);
        }
        spi.done();
        delay.done();
    }
}

#[test]
fn on_an_spi_bus_each_byte_is_flushed_before_its_wait() {
    let bytes = [0b0111_0010].iter().chain(FLAG_COLUMNS);
    let operations = bytes.flat_map(|&byte| [Spi::write_vec(vec![byte]), Spi::flush()]);
    let mut bus = SpiMock::new(&Vec::from_iter(operations));
    let mut cs = pin([false, true]);
    let mut delay = delay(vec![8_000, 700, 700, 700, 700, 8_000, 8_000, 300]);
    let mut vfd = Msm9201::new(Serial::spi_bus(&mut bus, &mut cs), &mut delay, CONFIG);
    vfd.adopt().unwrap();
    vfd.define_glyph(14, FLAG).unwrap();
    bus.done();
    cs.done();
    delay.done();
}

#[test]
fn slower_edges_and_waits_stretch_every_time() {
    let mut cs = pin([false, true]);
    let mut cp = pin([false, true].repeat(8));
    let mut da = pin([true, false, false, false, false, true, true, true]);
    // Select, the bits, what is left of tDOFF and of tCSH, deselect.
    let waits = [
        &[350][..],
        &[50, 350, 750].repeat(8),
        &[23_300, 24_050, 50, 350],
    ];
    let mut delay = delay(waits.concat());
    let config = CONFIG.with_slower_edges(50).with_slower_waits(3);
    let mut vfd = Msm9201::new(Serial::pins(&mut cs, &mut cp, &mut da), &mut delay, config);
    vfd.adopt().unwrap();
    vfd.set_display_on(false).unwrap();
    [cs, cp, da].iter_mut().for_each(PinMock::done);
    delay.done();
}

#[test]
fn release_gives_the_pins_back_in_order() {
    let [cs, cp, da, reset] = [1, 2, 3, 4].map(|uses| pin(vec![true; uses]));
    let wiring = Serial::pins(cs, cp, da).with_reset(reset);
    let (wiring, delay) = Msm9201::new(wiring, "delay", CONFIG)
        .into_buffered()
        .release();
    assert_eq!(delay, "delay");
    let pins: [PinMock; 4] = wiring.release().into();
    for (mut pin, uses) in pins.into_iter().zip(1..) {
        (0..uses).for_each(|_| embedded_hal::digital::OutputPin::set_high(&mut pin).unwrap());
        pin.done();
    }
}
