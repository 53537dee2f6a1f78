//! Exact pin, delay and SPI sequences, against embedded-hal-mock.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Edge};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction as SpiStep};
use msm6665::{
    Bank, BitOrder, BlinkPattern, Config, IconBlink, Interface, LoadOption, Msm6665, Serial, Wiring,
};

use crate::bench::{ONE_ROW, TWO_ROWS};

/// 10 and 20 clocks of 15,385 ns.
const BUSY_17: u32 = 153_850;
const BUSY_9: u32 = 307_700;

#[derive(Clone, Copy, PartialEq)]
enum Bus {
    Pins,
    Polled,
    Spi,
}

/// What each line must do.
struct Script {
    bus: Bus,
    busy_ns: u32,
    cs: Vec<Edge>,
    sht: Vec<Edge>,
    si: Vec<Edge>,
    cd: Vec<Edge>,
    so: Vec<Edge>,
    rst: Vec<Edge>,
    spi: Vec<SpiStep<u8>>,
    pauses: Vec<u32>,
}

fn set(high: bool) -> Edge {
    Edge::set(if high { State::High } else { State::Low })
}

impl Script {
    /// Starts with the lines coming to rest.
    fn new(bus: Bus, busy_ns: u32) -> Self {
        let mut script = Self {
            bus,
            busy_ns,
            cs: vec![],
            sht: vec![],
            si: vec![],
            cd: vec![],
            so: vec![],
            rst: vec![],
            spi: vec![],
            pauses: vec![],
        };
        if bus == Bus::Spi {
            script.transaction(None);
        } else {
            script.cs.push(set(false));
            script.sht.push(set(true));
            script.pauses.extend([200, 200, 200]);
        }
        script.pauses.push(busy_ns);
        script
    }

    fn reset(&mut self) {
        self.rst.extend([set(false), set(true)]);
        self.pauses.extend([5_000, self.busy_ns]);
    }

    fn transaction(&mut self, byte: Option<u8>) {
        // Each wait first lets a timer's tick end, and a transfer cannot stay queued.
        let wait = |ns| [SpiStep::delay(1), SpiStep::delay(ns)];
        self.spi.push(SpiStep::transaction_start());
        self.spi.extend(wait(300));
        self.spi
            .extend(byte.map(|byte| SpiStep::transfer_in_place(vec![byte], vec![0])));
        self.spi.extend(wait(200));
        self.spi.push(SpiStep::transaction_end());
        self.pauses.push(200);
    }

    fn shift(&mut self, is_command: bool, byte: u8) {
        self.cd.push(set(is_command));
        if self.bus == Bus::Spi {
            return self.transaction(Some(byte));
        }
        self.cs.extend([set(true), set(false)]);
        self.pauses.push(300);
        for bit in (0..8).rev() {
            self.si.push(set(byte >> bit & 1 == 1));
            self.sht.extend([set(false), set(true)]);
            self.pauses.extend([200, 200, 200]);
        }
        self.pauses.push(200);
    }

    fn sense(&mut self, level: State) {
        self.cs.extend([set(true), set(false)]);
        self.so.push(Edge::get(level));
        self.pauses.extend([300, 200]);
    }

    /// A polled chip is busy at the first look and ready at the second.
    fn wait(&mut self) {
        if self.bus != Bus::Polled {
            return self.pauses.push(self.busy_ns);
        }
        self.sense(State::Low);
        self.pauses.push(self.busy_ns / 64);
        self.sense(State::High);
    }

    fn bytes(&mut self, is_command: bool, bytes: &[u8]) {
        for &byte in bytes {
            self.shift(is_command, byte);
            self.wait();
        }
    }

    fn timed_command(&mut self, byte: u8) {
        self.shift(true, byte);
        self.pauses.push(self.busy_ns);
    }

    fn init(&mut self) {
        self.timed_command(if self.bus == Bus::Polled { 0x87 } else { 0x86 });
        self.bytes(true, &[0x88, 0x8C, 0x9C, 0x82, 0x80, 0xB3, 0xE0]);
        self.bytes(true, &[0x8A; 48]);
        self.bytes(false, &[0x00; 16]);
        self.bytes(true, &[0xB0, 0x89]);
    }

    /// Gives `test` CS, SHT, SI, C/D, SO and RST, the SPI device and the delay.
    fn play(self, test: impl FnOnce([Pin; 6], Spi<u8>, CheckedDelay)) {
        let mut pins =
            [self.cs, self.sht, self.si, self.cd, self.so, self.rst].map(|edges| Pin::new(&edges));
        let pauses: Vec<_> = self.pauses.into_iter().map(Pause::delay_ns).collect();
        let (mut spi, mut delay) = (Spi::new(&self.spi), CheckedDelay::new(&pauses));
        test(pins.clone(), spi.clone(), delay.clone());
        pins.iter_mut().for_each(Pin::done);
        spi.done();
        delay.done();
    }
}

fn every_command<I: Wiring + Interface<Error: std::fmt::Debug>>(wiring: I, delay: CheckedDelay) {
    let mut lcd = Msm6665::new(wiring, delay, ONE_ROW);
    lcd.init().unwrap();
    lcd.write_text("Hi").unwrap();
    lcd.set_address(5).unwrap();
    lcd.set_blink_at(5, 0, true).unwrap();
    lcd.set_cursor_at(6, 0, true).unwrap();
    lcd.set_cursor_blink_at(7, 0, true).unwrap();
    lcd.set_both_blink_at(8, 0, true).unwrap();
    lcd.set_load_option(LoadOption::Unmark).unwrap();
    lcd.increment_address().unwrap();
    lcd.set_shown_bank(Bank::Second).unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.set_icon_blink_mode(IconBlink::OneDot).unwrap();
    lcd.set_blink_data(true).unwrap();
    lcd.set_blink_pattern(BlinkPattern::Blank).unwrap();
    lcd.set_serial_out(false).unwrap();
}

#[test]
fn init_and_all_13_commands_on_each_bus() {
    for bus in [Bus::Pins, Bus::Polled, Bus::Spi] {
        let mut script = Script::new(bus, BUSY_9);
        script.reset();
        script.init();
        script.bytes(false, &[0x48, 0x69]);
        script.bytes(true, &[0xC5, 0x02, 0x06, 0x0A, 0x0E, 0xB2, 0x8A]);
        script.bytes(true, &[0x81, 0x88, 0x9D, 0x8D, 0x83]);
        script.timed_command(0x86);
        script.play(|[cs, sht, si, cd, so, rst], spi, delay| match bus {
            Bus::Pins => every_command(Serial::pins(cs, sht, si, cd).with_reset(rst), delay),
            Bus::Polled => every_command(
                Serial::pins(cs, sht, si, cd).with_reset(rst).with_so(so),
                delay,
            ),
            Bus::Spi => every_command(Serial::spi(spi, cd).with_reset(rst), delay),
        });
    }
}

#[test]
fn init_without_rst() {
    let mut script = Script::new(Bus::Pins, BUSY_17);
    script.init();
    script.play(|[cs, sht, si, cd, ..], _, delay| {
        let mut lcd = Msm6665::new(Serial::pins(cs, sht, si, cd), delay, TWO_ROWS);
        lcd.init().unwrap();
    });
}

#[test]
fn lsb_first_reverses_each_byte_and_a_known_oscillator_shortens_the_waits() {
    const CONFIG: Config = TWO_ROWS
        .with_bit_order(BitOrder::LsbFirst)
        .with_oscillator_hz(80_000);
    let mut script = Script::new(Bus::Spi, 125_000);
    script.bytes(true, &[0x61, 0x11, 0x31, 0x39, 0x41, 0x01, 0xCD, 0x07]);
    script.bytes(true, &[0x51; 48]);
    script.bytes(false, &[0x00; 16]);
    script.bytes(true, &[0x0D, 0x91]);
    script.bytes(false, &[0x82]);
    script.play(|[_, _, _, cd, ..], spi, delay| {
        let mut lcd = Msm6665::new(Serial::spi(spi, cd), delay, CONFIG);
        lcd.init().unwrap();
        lcd.write_text("A").unwrap();
    });
}

#[test]
fn a_read_shifts_in_so_enable_and_puts_the_pointer_back() {
    let mut script = Script::new(Bus::Polled, BUSY_17);
    script.init();
    script.bytes(true, &[0xD1]);
    script.shift(true, 0x87);
    let levels = [0, 1, 0, 0, 1, 0, 1, 1].map(|bit| [State::Low, State::High][bit]);
    script.so.extend(levels.map(Edge::get));
    script.wait();
    script.bytes(true, &[0xC0]);
    script.play(|[cs, sht, si, cd, so, _], _, delay| {
        let mut lcd = Msm6665::new(Serial::pins(cs, sht, si, cd).with_so(so), delay, TWO_ROWS);
        lcd.init().unwrap();
        let mut code = [0];
        lcd.read_codes(17, &mut code).unwrap();
        assert_eq!(code, [0x4B]);
    });
}
