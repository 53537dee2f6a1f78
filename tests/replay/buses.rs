//! An ML9040 behind an I²C expander or a 74HC595, from the bus's lines alone.

use crate::replay;
use crate::wave::Wave;

/// The ports of RS, E and DB4 to DB7, and the bits of those that stay high.
type Board = (u8, u8, [u8; 4], u8);

const COMMON: Board = (0, 2, [4, 5, 6, 7], 0x08);
const MJKDZ: Board = (6, 4, [0, 1, 2, 3], 0x00);
const ADAFRUIT: Board = (1, 2, [3, 4, 5, 6], 0x80);
const ADAFRUIT_SPI: Board = (1, 2, [6, 5, 4, 3], 0x80);
const HOME_MADE: Board = (7, 0, [5, 1, 6, 2], 0x10);
const SHOWN: &str = "|Hello, bus      |\n|21 C            |\n";

/// The states of the ports for each nibble, and the wait after them.
fn nibbles((rs, e, data, high): Board, has_init: bool) -> Vec<([u8; 3], u64)> {
    let nibble = |is_data: bool, value: u8, wait_ns| {
        let lines = (0..4).map(|bit| (value >> bit & 1) << data[bit]);
        let ports = lines.sum::<u8>() | u8::from(is_data) << rs | high;
        ([ports, ports | 1 << e, ports], wait_ns)
    };
    let bytes = |is_data, bytes: &[u8], wait_ns| -> Vec<_> {
        let halves = |&byte: &u8| {
            [
                nibble(is_data, byte >> 4, 0),
                nibble(is_data, byte, wait_ns),
            ]
        };
        bytes.iter().flat_map(halves).collect()
    };
    let init = [3, 3, 3, 2].map(|value| nibble(false, value, 4_200_000));
    let init = [
        &init[..],
        &bytes(false, &[0x28, 0x0C, 0x01, 0x06], 2_400_000),
    ]
    .concat();
    [
        if has_init { init } else { Vec::new() },
        bytes(false, &[0x80], 60_000),
        bytes(true, b"Hello, bus", 60_000),
        bytes(false, &[0xC0], 60_000),
        bytes(true, b"21 C", 60_000),
    ]
    .concat()
}

/// One transaction at 400 kHz. `first` has the address and the direction.
fn i2c(wave: &mut Wave, first: u8, bytes: &[u8], is_acknowledged: bool) {
    wave.set("SDA", false, 601);
    for &byte in [first].iter().chain(bytes) {
        for bit in (0..8)
            .rev()
            .map(|bit| byte >> bit & 1 == 1)
            .chain([!is_acknowledged])
        {
            wave.set("SCL", false, 0)
                .set("SDA", bit, 1_301)
                .set("SCL", true, 1_203);
        }
    }
    wave.set("SCL", false, 0).set("SDA", false, 1_301);
    wave.set("SCL", true, 601).set("SDA", true, 1_301);
}

/// A clock and an absent chip share the bus. `register` goes before the ports in each write.
fn backpack(address: u8, register: &[u8], board: Board, has_init: bool) -> Wave {
    let mut wave = Wave::new(&[], &["SCL", "SDA"]);
    i2c(&mut wave, 0x21 << 1, &[], false);
    for (index, (states, wait_ns)) in nibbles(board, has_init).into_iter().enumerate() {
        for ports in states {
            i2c(
                &mut wave,
                address << 1,
                &[register, &[ports]].concat(),
                true,
            );
        }
        if index % 8 == 7 {
            i2c(&mut wave, 0x68 << 1, &[0x04, 0x00], true);
        }
        wave.wait(wait_ns);
    }
    wave
}

fn shift_register(board: Board, has_init: bool) -> Wave {
    let mut wave = Wave::new(&["DS", "ST_CP"], &["SH_CP"]);
    for (states, wait_ns) in nibbles(board, has_init) {
        for ports in states {
            wave.shift(["DS", "SH_CP"], ports)
                .set("ST_CP", true, 307)
                .set("ST_CP", false, 0);
        }
        wave.wait(wait_ns);
    }
    wave
}

#[test]
fn a_backpack_gives_its_address_expander_and_pin_map() {
    for (address, register, board, wiring) in [
        (0x27, &[][..], COMMON, "pcf8574(i2c, 0x27, PinMap::COMMON)"),
        (0x3F, &[], MJKDZ, "pcf8574(i2c, 0x3F, PinMap::MJKDZ)"),
        (
            0x20,
            &[0x09],
            ADAFRUIT,
            "mcp23008(i2c, 0x20, PinMap::ADAFRUIT)",
        ),
        (0x20, &[0x0A], COMMON, "mcp23008(i2c, 0x20, PinMap::COMMON)"),
    ] {
        for has_init in [true, false] {
            let run = replay(
                "ml9040",
                backpack(address, register, board, has_init).vcd(),
                &[],
            );
            assert!(
                !run.expect(0, &[wiring, SHOWN]).out.contains("warning"),
                "{}",
                run.out
            );
        }
    }
}

#[test]
fn a_shift_register_gives_its_pin_map() {
    for has_init in [true, false] {
        replay("ml9040", shift_register(ADAFRUIT_SPI, has_init).vcd(), &[]).expect(
            0,
            &[
                "a 74HC595",
                "-,RS,E,DB7,DB6,DB5,DB4,-",
                "ADAFRUIT_SPI",
                SHOWN,
            ],
        );
    }
}

#[test]
fn any_pin_map_is_found_from_an_init_or_can_be_given() {
    let ports = "E,DB5,DB7,-,-,DB4,DB6,RS";
    let code = "PinMap::new(7, 0, [5, 1, 6, 2])?.with_backlight(4, PinState::High)?";
    replay("ml9040", shift_register(HOME_MADE, true).vcd(), &[]).expect(0, &[ports, code, SHOWN]);

    let file = shift_register(HOME_MADE, false).vcd();
    let run = replay("ml9040", &file, &["--screen"]);
    assert!(
        run.out == SHOWN || run.err.contains("cannot tell the pin map"),
        "{}",
        run.out
    );
    replay("ml9040", &file, &["--ports", ports]).expect(0, &["as given", SHOWN]);
    replay("ml9040", &file, &["--ports", "E,E,RS"]).expect(2, &["must name eight ports"]);
}

#[test]
fn a_host_may_poll_through_a_backpack() {
    let mut wave = Wave::new(&[], &["SCL", "SDA"]);
    for (index, (states, wait_ns)) in nibbles(COMMON, false).into_iter().enumerate() {
        i2c(&mut wave, 0x4E, &states, true);
        for answer in [0x0E, 0x1E].into_iter().filter(|_| index == 3) {
            i2c(&mut wave, 0x4E, &[0xFA, 0xFE], true);
            i2c(&mut wave, 0x4F, &[answer], true);
            i2c(&mut wave, 0x4E, &[0xFA], true);
        }
        wave.wait(wait_ns);
    }
    let run = replay("ml9040", wave.vcd(), &[]);
    assert!(
        !run.expect(0, &["µs  01  ", SHOWN])
            .out
            .contains("the capture has")
    );
}

#[test]
fn a_bus_may_be_joined_anywhere() {
    for wave in [
        backpack(0x27, &[], COMMON, true),
        shift_register(ADAFRUIT_SPI, true),
    ] {
        let edges = wave.edges();
        for &start in edges[..edges.len() / 2]
            .iter()
            .step_by(edges.len() / 20 + 1)
        {
            replay("ml9040", wave.from(start), &[]).expect(0, &["|21 C            |"]);
        }
    }
}

#[test]
fn a_bus_with_no_display_is_refused_with_what_it_has() {
    let file = backpack(0x50, &[], COMMON, true).vcd();
    replay("ml9040", &file, &[]).expect(2, &["that do: 0x50, 0x68", "no acknowledge: 0x21"]);
    replay("ml9040", &file, &["--address=0x50"]).expect(0, &[SHOWN]);
    replay("ml9040", &file, &["--map", "SCL=SDA,SDA=SCL"]).expect(2, &["not swapped"]);

    let mut relays = Wave::new(&[], &["SCL", "SDA"]);
    (0..64).for_each(|count| i2c(&mut relays, 0x40, &[count], true));
    replay("ml9040", relays.vcd(), &[]).expect(2, &["under no pin map does a PCF8574 at 0x20"]);
}
