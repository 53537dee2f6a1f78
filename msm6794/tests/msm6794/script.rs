//! The datasheet's transfers as expectations for embedded-hal-mock.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiTransaction};

/// Eight clocks at 400 kHz.
const BUSY: u32 = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Bus {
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
pub struct Script {
    bus: Bus,
    pub five_volts: bool,
    pub lsb_first: bool,
    pub polls: bool,
    pub has_miso: bool,
    pub has_reset: bool,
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
    pub fn new(bus: Bus) -> Self {
        Self {
            bus,
            five_volts: false,
            lsb_first: false,
            polls: false,
            has_miso: false,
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

    pub fn write(&mut self, rs: bool, byte: u8, then_waits: bool) -> &mut Self {
        self.set(Rs, rs);
        if self.bus == Bus::Parallel {
            self.drive(byte);
            return self.strobe(Wr);
        }
        self.wait(60);
        let wire = [byte, byte.reverse_bits()][usize::from(self.lsb_first)];
        match self.bus {
            Bus::Spi => self.transaction(SpiTransaction::write_vec(vec![wire])),
            _ => self.clock(wire),
        };
        self.latch(then_waits)
    }

    fn transaction(&mut self, operation: SpiTransaction<u8>) -> &mut Self {
        let (start, end) = (
            SpiTransaction::transaction_start(),
            SpiTransaction::transaction_end(),
        );
        self.spi.extend([start, operation, end]);
        self.by_supply(200, 100)
    }

    fn clock(&mut self, wire: u8) -> &mut Self {
        (0..8).rev().fold(self, |script, bit| {
            script.set(Si, wire >> bit & 1 == 1).set(Sht, false);
            script
                .by_supply(200, 100)
                .set(Sht, true)
                .by_supply(200, 100)
        })
    }

    fn latch(&mut self, then_waits: bool) -> &mut Self {
        self.set(Wr, false).by_supply(120, 80).set(Wr, true);
        match self.polls && then_waits {
            true => self.by_supply(200, 100),
            false => self.wait(15),
        }
    }

    /// Writes the address register. `flags` lacks HZ, which a serial wiring without SO sets.
    pub fn address(&mut self, flags: u8) -> &mut Self {
        self.write(false, flags | self.hz(), false)
    }

    fn hz(&self) -> u8 {
        0x08 * u8::from(self.bus != Bus::Parallel && !self.polls)
    }

    pub fn wake(&mut self, flags: u8) -> &mut Self {
        self.write(false, flags | self.hz(), true).wait(BUSY)
    }

    pub fn value(&mut self, byte: u8) -> &mut Self {
        self.write(true, byte, false)
    }

    fn look(&mut self, busy: bool) -> &mut Self {
        if self.bus != Bus::Parallel {
            self.lines[So as usize].push(Transaction::get(level(busy)));
            return self;
        }
        self.read(false, u8::from(busy) << 7)
    }

    pub fn word(&mut self, byte: u8) -> &mut Self {
        self.write(true, byte, true).settle()
    }

    pub fn settle(&mut self) -> &mut Self {
        match self.polls {
            true => self.look(true).wait(312).look(false),
            false => self.wait(BUSY),
        }
    }

    pub fn job(&mut self, transfers: impl FnOnce(&mut Self) -> &mut Self) {
        transfers(self.set(Cs, false)).set(Cs, true).wait(50);
    }

    pub fn blank(&mut self) -> &mut Self {
        (0..16 * 33).fold(self, |script, _| script.word(0x00))
    }

    /// Reads the control register back.
    fn probe(&mut self) -> &mut Self {
        if self.bus == Bus::Parallel {
            return self.address(0x03).read(true, 0x83);
        }
        self.write(false, 0x13, false)
            .set(Rs, true)
            .wait(60)
            .set(Wr, false);
        self.by_supply(120, 80).set(Wr, true).by_supply(200, 100);
        self.shift_out(0x83);
        if !self.polls {
            self.address(0x03).pauses.pop();
            self.wait(50);
        }
        self
    }

    pub fn init(&mut self) {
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
            if it.polls || it.has_miso {
                it.wake(0x03).value(0x83).probe();
            }
            it.wake(0x03).value(0x83);
            it.address(0x01).value(0).address(0x02).value(0);
            it.address(0x00).blank().set(Cs, false).address(0x20)
        });
    }

    /// Reads one byte on the parallel interface.
    pub fn read(&mut self, rs: bool, byte: u8) -> &mut Self {
        for (bit, line) in self.data.iter_mut().enumerate() {
            line.extend(self.driven.map(|_| Transaction::set(State::High)));
            line.push(Transaction::get(level(byte >> bit & 1 == 1)));
        }
        self.driven = None;
        self.set(Rs, rs).strobe(Rd)
    }

    /// Fetches a register over the serial interface, and shifts it out.
    pub fn fetch(&mut self, byte: u8, from_ram: bool) -> &mut Self {
        self.set(Rs, true).wait(60).latch(from_ram);
        if from_ram {
            self.settle();
        }
        self.wait(200).shift_out(byte)
    }

    fn shift_out(&mut self, byte: u8) -> &mut Self {
        if self.bus == Bus::Spi {
            return self.transaction(SpiTransaction::transfer_in_place(vec![0], vec![byte]));
        }
        let bits = (0..8)
            .rev()
            .map(|bit| Transaction::get(level(byte >> bit & 1 == 1)));
        self.lines[So as usize].extend(bits);
        self.clock(0)
    }

    pub fn check(self, run: impl FnOnce([Mock; 8], [Mock; 8], SpiMock<u8>, CheckedDelay)) {
        let mut lines = self.lines.map(|line| Mock::new(&line));
        let mut data = self.data.map(|line| Mock::new(&line));
        let (mut spi, mut delay) = (SpiMock::new(&self.spi), CheckedDelay::new(&self.pauses));
        run(lines.clone(), data.clone(), spi.clone(), delay.clone());
        lines.iter_mut().chain(&mut data).for_each(Mock::done);
        spi.done();
        delay.done();
    }
}
