//! Two HD44780 drivers that others wrote, on the ML9040 model: as rivals, and as tests of the model.

use embedded_hal::digital::OutputPin;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use hd44780_driver::HD44780;
use oki_sim::ml9040::{Ml9040, Options, Pin};
use oki_sim::{Chip, Fault, Output, Sim};

use crate::measure::{Row, Task};

/// Both rely on pins being slow. This is one cycle at 16 MHz, rounded up.
const PIN_COST_NS: u64 = 63;
const ROWS: [&str; 2] = ["Written by other", "people's drivers"];

/// Writes text at a column and a row.
type Print = Box<dyn FnMut(u8, u8, &str)>;
/// Initialises the chip.
type Start = fn(&Sim, &Chip<Ml9040>) -> Print;

const PEERS: [(&str, Start); 2] = [
    ("peer-lcd", start_lcd),
    ("peer-hd44780-driver", start_hd44780),
];

struct LcdHardware {
    sim: Sim,
    chip: Chip<Ml9040>,
}

impl LcdHardware {
    fn set(&self, pin: Pin, high: bool) {
        self.chip
            .output(pin)
            .set_state(high.into())
            .expect("a model does not fail");
    }
}

impl lcd::Hardware for LcdHardware {
    fn rs(&mut self, high: bool) {
        self.set(Pin::Rs, high);
    }

    fn enable(&mut self, high: bool) {
        self.set(Pin::E, high);
    }

    fn data(&mut self, nibble: u8) {
        for (bit, pin) in Pin::BUS4.into_iter().enumerate() {
            self.set(pin, nibble >> bit & 1 == 1);
        }
    }
}

impl lcd::Delay for LcdHardware {
    fn delay_us(&mut self, us: u32) {
        self.sim.advance(u64::from(us) * 1_000);
    }
}

fn start_lcd(sim: &Sim, chip: &Chip<Ml9040>) -> Print {
    // This crate leaves the power-on wait to its caller.
    sim.advance(15_000_000);
    let mut display = lcd::Display::new(LcdHardware {
        sim: sim.clone(),
        chip: chip.clone(),
    });
    display.init(lcd::FunctionLine::Line2, lcd::FunctionDots::Dots5x8);
    display.display(
        lcd::DisplayMode::DisplayOn,
        lcd::DisplayCursor::CursorOff,
        lcd::DisplayBlink::BlinkOff,
    );
    Box::new(move |column, row, text| {
        display.position(column, row);
        display.print(text);
    })
}

/// A pin or the clock, behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl embedded_hal_02::digital::v2::OutputPin for Old<Output> {
    type Error = Fault;

    fn set_low(&mut self) -> Result<(), Fault> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.0.set_high()
    }
}

impl DelayUs<u16> for Old<Sim> {
    fn delay_us(&mut self, us: u16) {
        self.0.advance(u64::from(us) * 1_000);
    }
}

impl DelayMs<u8> for Old<Sim> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.advance(u64::from(ms) * 1_000_000);
    }
}

fn start_hd44780(sim: &Sim, chip: &Chip<Ml9040>) -> Print {
    let (pin, mut delay) = (|pin| Old(chip.output(pin)), Old(sim.clone()));
    let [d4, d5, d6, d7] = Pin::BUS4.map(pin);
    let display = HD44780::new_4bit(pin(Pin::Rs), pin(Pin::E), d4, d5, d6, d7, &mut delay);
    let mut display = display.expect("a model does not fail");
    Box::new(move |column, row, text| {
        let moved = display.set_cursor_pos(row * 0x40 + column, &mut delay);
        moved
            .and_then(|()| display.write_str(text, &mut delay))
            .expect("a model does not fail");
    })
}

/// The three jobs, and what is on the screen after them.
fn run((name, start): (&'static str, Start), pin_cost_ns: u64) -> ([Row; 3], String) {
    let ours = oki_cli::rigs::wirings()
        .into_iter()
        .find(|one| (one.chip, one.name) == ("ml9040", "4bit"));
    let ours = ours.expect("the catalogue has this wiring");
    let sim = Sim::new();
    sim.set_pin_cost_ns(pin_cost_ns);
    let chip = sim.add::<Ml9040>(Options::default().oscillator_hz(250_000));
    let row = |task| {
        let row = Row::since_mark(&sim, chip.busy_until(), &ours, task);
        sim.mark();
        Row {
            wiring: name,
            limit: f64::INFINITY,
            ..row
        }
    };

    let mut print = start(&sim, &chip);
    let init = row(Task::Init);
    print(0, 0, ROWS[0]);
    print(0, 1, ROWS[1]);
    let full = row(Task::Full);
    print(9, 1, "D");
    let update = row(Task::Update);
    let text = chip.model().text();
    ([init, full, update], text)
}

pub fn rows() -> impl Iterator<Item = Row> {
    PEERS.into_iter().flat_map(|peer| run(peer, PIN_COST_NS).0)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn broken_rules(peer: usize, pin_cost_ns: u64) -> Vec<&'static str> {
        let (rows, _) = run(PEERS[peer], pin_cost_ns);
        let rules = rows
            .iter()
            .flat_map(|row| &row.violations)
            .map(|one| one.parameter());
        rules.collect::<BTreeSet<_>>().into_iter().collect()
    }

    #[test]
    fn both_put_the_right_text_on_the_model() {
        for peer in PEERS {
            assert_eq!(
                run(peer, PIN_COST_NS).1,
                "Written by other\npeople's Drivers",
                "{}",
                peer.0
            );
        }
    }

    /// It waits 50 µs after choosing 4-bit mode, where the datasheet asks for 100. It has no waits
    /// of its own before E rises.
    #[test]
    fn lcd_cuts_an_init_wait_short_and_needs_slow_pins() {
        assert_eq!(broken_rules(0, PIN_COST_NS), ["init wait"]);
        assert_eq!(broken_rules(0, 16), ["init wait", "tB", "tL"]);
    }

    /// It sends the first function sets as the two nibbles of a byte, so the second begins while
    /// the chip is busy and ends 2 ms after the first, not 4.1. It too has no waits before E rises.
    #[test]
    fn hd44780_driver_cuts_an_init_wait_short_and_needs_slow_pins() {
        assert_eq!(broken_rules(1, PIN_COST_NS), ["busy", "init wait"]);
        assert_eq!(
            broken_rules(1, 0),
            ["busy", "init wait", "tA", "tB", "tH", "tL"]
        );
    }

    #[test]
    fn with_free_pins_they_take_what_their_delays_add_up_to() {
        let full_us = PEERS.map(|peer| run(peer, 0).0[1].bus_us);
        assert_eq!(full_us, [1_928.0, 139_400.0]);
    }
}
