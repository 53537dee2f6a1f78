//! Every level, wait and transaction, against embedded-hal-mock. The bytes are from the datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiTransaction};
use msm6794::{
    BitOrder, Config, Duty, Increment, Interface, Msm6794, OpenDrain, Parallel, Register, Serial,
    Supply, Wiring, WordLength,
};

/// 1/33 duty, and a busy time of 20 µs.
const CONFIG: Config = Config::new(Duty::Rows33).with_oscillator_hz(400_000);
const BUSY: u32 = 20_000;

#[derive(Clone, Copy, PartialEq)]
enum Bus {
    Pins,
    Spi,
    Parallel,
}

#[derive(Clone, Copy)]
enum Line {
    Cs,
    Rs,
    Wr,
    Rd,
    Sht,
    Si,
    So,
    Reset,
}
use Line::{Cs, Rd, Reset, Rs, Sht, Si, So, Wr};

/// What each pin, the SPI device and the delay should see.
struct Script {
    bus: Bus,
    five_volts: bool,
    lsb_first: bool,
    polls: bool,
    has_reset: bool,
    lines: [Vec<Transaction>; 8],
    data: [Vec<Transaction>; 8],
    driven: Option<u8>,
    spi: Vec<SpiTransaction<u8>>,
    pauses: Vec<Pause>,
}

fn level(high: bool) -> State {
    if high { State::High } else { State::Low }
}

impl Script {
    fn new(bus: Bus) -> Self {
        Self {
            bus,
            five_volts: false,
            lsb_first: false,
            polls: false,
            has_reset: false,
            lines: Default::default(),
            data: Default::default(),
            driven: None,
            spi: Vec::new(),
            pauses: Vec::new(),
        }
    }

    fn set(&mut self, line: Line, high: bool) -> &mut Self {
        self.lines[line as usize].push(Transaction::set(level(high)));
        self
    }

    fn wait(&mut self, ns: u32) -> &mut Self {
        self.pauses.push(Pause::delay_ns(ns));
        self
    }

    fn by_supply(&mut self, at_3v: u32, at_5v: u32) -> &mut Self {
        self.wait(if self.five_volts { at_5v } else { at_3v })
    }

    fn strobe(&mut self, line: Line) -> &mut Self {
        self.wait(50).set(line, false).by_supply(200, 150);
        self.set(line, true).by_supply(150, 100)
    }

    fn drive(&mut self, byte: u8) {
        for (bit, line) in self.data.iter_mut().enumerate() {
            if self.driven.is_none_or(|old| (old ^ byte) >> bit & 1 == 1) {
                line.push(Transaction::set(level(byte >> bit & 1 == 1)));
            }
        }
        self.driven = Some(byte);
    }

    fn write(&mut self, rs: bool, byte: u8, then_waits: bool) -> &mut Self {
        self.set(Rs, rs);
        if self.bus == Bus::Parallel {
            self.drive(byte);
            return self.strobe(Wr);
        }
        self.wait(60);
        let wire = [byte, byte.reverse_bits()][usize::from(self.lsb_first)];
        if self.bus == Bus::Spi {
            self.spi.extend([
                SpiTransaction::transaction_start(),
                SpiTransaction::write_vec(vec![wire]),
                SpiTransaction::transaction_end(),
            ]);
            self.by_supply(200, 100);
        }
        for bit in (0..8)
            .rev()
            .filter(|_| self.bus == Bus::Pins)
            .collect::<Vec<_>>()
        {
            self.set(Si, wire >> bit & 1 == 1).set(Sht, false);
            self.by_supply(200, 100).set(Sht, true).by_supply(200, 100);
        }
        self.set(Wr, false).by_supply(120, 80).set(Wr, true);
        match self.polls && then_waits {
            true => self.by_supply(200, 100),
            false => self.wait(15),
        }
    }

    /// Writes the address register. `flags` lacks HZ, which a serial wiring without SO sets.
    fn address(&mut self, flags: u8) -> &mut Self {
        self.write(false, flags | self.hz(), false)
    }

    fn hz(&self) -> u8 {
        0x08 * u8::from(self.bus != Bus::Parallel && !self.polls)
    }

    fn wake(&mut self, flags: u8) -> &mut Self {
        self.write(false, flags | self.hz(), true).wait(BUSY)
    }

    fn value(&mut self, byte: u8) -> &mut Self {
        self.write(true, byte, false)
    }

    fn look(&mut self, busy: bool) -> &mut Self {
        if self.bus != Bus::Parallel {
            self.lines[So as usize].push(Transaction::get(level(busy)));
            return self;
        }
        for (bit, line) in self.data.iter_mut().enumerate() {
            line.extend(self.driven.map(|_| Transaction::set(State::High)));
            line.push(Transaction::get(level(busy && bit == 7)));
        }
        self.driven = None;
        self.set(Rs, false).strobe(Rd)
    }

    fn word(&mut self, byte: u8) -> &mut Self {
        self.write(true, byte, true);
        match self.polls {
            true => self.look(true).wait(312).look(false),
            false => self.wait(BUSY),
        }
    }

    fn job(&mut self, transfers: impl FnOnce(&mut Self) -> &mut Self) {
        transfers(self.set(Cs, false)).set(Cs, true).wait(50);
    }

    fn blank(&mut self) -> &mut Self {
        (0..16 * 33).fold(self, |script, _| script.word(0x00))
    }

    fn init(&mut self) {
        self.wait(200).set(Wr, true);
        match self.bus {
            Bus::Pins => _ = self.by_supply(200, 100).set(Sht, true).by_supply(200, 100),
            Bus::Parallel if self.polls => _ = self.set(Rd, true),
            Bus::Parallel | Bus::Spi => {}
        }
        self.wait(BUSY).set(Cs, true).wait(50).wait(2_000);
        if self.has_reset {
            self.set(Reset, false).set(Reset, true);
        }
        self.job(|it| {
            it.wake(0x03).value(0x83);
            it.address(0x01).value(0).address(0x02).value(0);
            it.address(0x00).blank().set(Cs, false).address(0x20)
        });
    }

    /// What [`every_command`] sends.
    fn every_command(&mut self) {
        self.init();
        self.job(|it| {
            it.address(0x21)
                .value(5)
                .address(0x22)
                .value(32)
                .address(0x20)
        });
        self.job(|it| it.word(0xA5).word(0x1C));
        self.job(|it| it.address(0x23).value(0x03).address(0x20));
        self.job(|it| {
            it.address(0x21).value(0).address(0x23).value(0x43);
            it.address(0x22).value(0).address(0x20)
        });
        self.job(|it| it.address(0x21).value(21).address(0x20));
        self.job(|it| it.address(0x00));
        self.job(|it| it.address(0x40));
        self.job(|it| it.wake(0x00));
        self.job(|it| it.address(0x03).value(0x83).address(0x00).blank());
    }

    fn check(mut self, run: impl FnOnce([Mock; 8], [Mock; 8], SpiMock<u8>, CheckedDelay)) {
        self.every_command();
        let mut lines = self.lines.map(|line| Mock::new(&line));
        let mut data = self.data.map(|line| Mock::new(&line));
        let (mut spi, mut delay) = (SpiMock::new(&self.spi), CheckedDelay::new(&self.pauses));
        run(lines.clone(), data.clone(), spi.clone(), delay.clone());
        lines.iter_mut().chain(&mut data).for_each(Mock::done);
        spi.done();
        delay.done();
    }
}

fn every_command<I>(wiring: I, delay: CheckedDelay, config: Config)
where
    I: Wiring<Error: std::fmt::Debug> + Interface,
{
    let mut lcd = Msm6794::new(wiring, delay, config);
    lcd.init().unwrap();
    lcd.set_position(5, 32).unwrap();
    lcd.write_data(&[0xA5, 0x1C]).unwrap();
    lcd.set_increment(Increment::Y).unwrap();
    lcd.set_word_length(WordLength::Bits6).unwrap();
    lcd.send_raw(Register::X, 21).unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.set_standby(true).unwrap();
    lcd.set_standby(false).unwrap();
    lcd.clear().unwrap();
}

#[test]
fn serial_pins_write_only() {
    Script::new(Bus::Pins).check(|[cs, rs, wr, _, sht, si, ..], _, _, delay| {
        every_command(Serial::pins(cs, rs, wr, sht, si), delay, CONFIG);
    });
}

#[test]
fn serial_pins_polled_with_reset_on_5_volts() {
    let mut script = Script::new(Bus::Pins);
    (script.polls, script.has_reset, script.five_volts) = (true, true, true);
    script.check(|[cs, rs, wr, _, sht, si, so, reset], _, _, delay| {
        let wiring = Serial::pins(cs, rs, wr, sht, si).with_reset(reset);
        every_command(
            wiring.with_so(so),
            delay,
            CONFIG.with_supply(Supply::FiveVolts),
        );
    });
}

#[test]
fn spi_lsb_first() {
    let mut script = Script::new(Bus::Spi);
    script.lsb_first = true;
    script.check(|[cs, rs, wr, ..], _, spi, delay| {
        let config = CONFIG.with_bit_order(BitOrder::LsbFirst);
        every_command(Serial::spi(spi, cs, rs, wr), delay, config);
    });
}

#[test]
fn spi_polled() {
    let mut script = Script::new(Bus::Spi);
    script.polls = true;
    script.check(|[cs, rs, wr, .., so, _], _, spi, delay| {
        every_command(Serial::spi(spi, cs, rs, wr).with_so(so), delay, CONFIG);
    });
}

#[test]
fn parallel_write_only_with_reset_on_5_volts() {
    let mut script = Script::new(Bus::Parallel);
    (script.has_reset, script.five_volts) = (true, true);
    script.check(|[cs, rs, wr, .., reset], data, _, delay| {
        let data: (_, _, _, _, _, _, _, _) = data.into();
        let wiring = Parallel::new(cs, rs, wr, data).with_reset(reset);
        every_command(wiring, delay, CONFIG.with_supply(Supply::FiveVolts));
    });
}

#[test]
fn parallel_polled() {
    let mut script = Script::new(Bus::Parallel);
    script.polls = true;
    script.check(|[cs, rs, wr, rd, ..], data, _, delay| {
        let data: (_, _, _, _, _, _, _, _) = data.into();
        let wiring = Parallel::new(cs, rs, wr, OpenDrain(data)).with_rd(rd);
        every_command(wiring, delay, CONFIG);
    });
}
