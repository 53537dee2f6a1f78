//! What each access does to the registers and the RAM.

use super::address::{BUSY, DISP, HZ, Register, SERW, STBY};
use super::options::Role;
use super::ram::{Control, Ram};
use super::{Interface, Options, Pin, log};
use crate::Transfer;
use crate::io::Io;
use crate::model::clocks_to_ns;

#[derive(Debug)]
pub(super) struct Registers {
    pub options: Options,
    pub ram: Ram,
    /// The address register, without BUSY.
    pub address: u8,
    pub x: u8,
    pub y: u8,
    pub control: Control,
    pub control_is_junk: bool,
    /// The duty and the divider have been set since the last reset.
    scan_is_fixed: bool,
    pub awaits_reset: bool,
    /// When the board's power-on reset lets go.
    board_reset_until: u64,
    /// What the last read fetched, for a chip that needs a dummy read.
    fetched: Option<u8>,
    busy_since: u64,
    busy_until: u64,
    pub junk_was_visible: bool,
}

impl Registers {
    pub fn power_on(options: Options, io: &mut Io<'_, Pin>) -> Self {
        let mut chip = Self {
            board_reset_until: io.now().saturating_add(options.board_reset_ns),
            options,
            ram: Ram::junk(|| io.junk()),
            address: 0,
            x: io.junk() & 0x1F,
            y: io.junk() & 0x3F,
            control: Control(io.junk() & Control::MASK),
            control_is_junk: true,
            scan_is_fixed: false,
            awaits_reset: true,
            fetched: None,
            busy_since: 0,
            busy_until: 0,
            junk_was_visible: false,
        };
        if chip.options.needs_reset_pulse {
            chip.set_address(io.junk());
        } else {
            chip.reset(0);
        }
        chip
    }

    pub fn skip_init(&mut self) {
        self.reset(0);
        self.board_reset_until = 0;
        self.ram = Ram::BLANK;
        self.control = Control(self.options.running_control.unwrap_or(0x80) & Control::MASK);
        self.control_is_junk = false;
        self.scan_is_fixed = self.options.running_control.is_some();
        self.junk_was_visible = false;
        self.set_address(DISP | HZ);
    }

    pub fn reset(&mut self, now: u64) {
        self.set_address(HZ);
        (self.x, self.y, self.fetched) = (0, 0, None);
        self.scan_is_fixed = false;
        self.awaits_reset = false;
        self.busy_until = self.busy_until.min(now);
    }

    /// Whether a bit of the address register is set.
    pub fn has(&self, bit: u8) -> bool {
        self.address & bit != 0
    }

    pub fn clock_runs(&self) -> bool {
        !self.has(STBY) && !matches!(&self.options.role, Role::Slave(stopped) if stopped.get())
    }

    pub fn is_busy(&self, io: &Io<'_, Pin>) -> bool {
        io.now() < self.busy_until || self.is_in_reset(io)
    }

    pub fn is_in_reset(&self, io: &Io<'_, Pin>) -> bool {
        !io.is_high(Pin::Reset) || io.now() < self.board_reset_until
    }

    /// When the busy flag falls, unless the host holds RESET low.
    pub fn ready_at(&self) -> u64 {
        self.busy_until.max(self.board_reset_until)
    }

    /// Reports `what` if the chip is busy with its RAM.
    pub fn ready(&self, what: &'static str, io: &mut Io<'_, Pin>) -> bool {
        io.ready(what, self.busy_since, self.busy_until)
    }

    /// The register that RS selects.
    pub fn selected(&self, io: &Io<'_, Pin>) -> Register {
        match io.is_high(Pin::Rs) {
            true => Register::ALL[usize::from(self.address & 3)],
            false => Register::Address,
        }
    }

    pub fn write(&mut self, register: Register, byte: u8, io: &mut Io<'_, Pin>) {
        let at = (self.x, self.y);
        let transfer = match register {
            Register::Address => {
                self.write_address(byte, io);
                Transfer::Command
            }
            Register::Control => {
                self.write_control(Control(byte & Control::MASK), io);
                Transfer::Command
            }
            Register::X => {
                self.x = byte & 0x1F;
                self.check_x(io);
                Transfer::Address
            }
            Register::Y => {
                self.y = byte & 0x3F;
                self.check_y(io);
                Transfer::Address
            }
            Register::Data => {
                self.ram
                    .write(self.x, self.y, self.control.word_bits(), byte);
                self.step(io.now());
                Transfer::Data
            }
        };
        if transfer != Transfer::Command {
            self.fetched = None;
        }
        io.log(log::access(transfer, register, byte, at));
    }

    /// What a read gives, without its side effects.
    pub fn peek(&self, register: Register, io: &mut Io<'_, Pin>) -> u8 {
        match register {
            Register::Address if self.is_busy(io) => self.address | BUSY,
            Register::Address => self.address,
            Register::Control => self.control.0,
            Register::X => self.x,
            Register::Y => self.y,
            Register::Data if self.options.dummy_read => self.fetched.unwrap_or_else(|| io.junk()),
            Register::Data => self.word(),
        }
    }

    /// Completes a read that gave `byte`.
    pub fn finish_read(&mut self, register: Register, byte: u8, io: &mut Io<'_, Pin>) {
        let at = (self.x, self.y);
        let transfer = if register == Register::Data {
            self.fetched = Some(self.word());
            self.step(io.now());
            Transfer::Read
        } else {
            Transfer::Status
        };
        io.log(log::access(transfer, register, byte, at));
    }

    fn word(&self) -> u8 {
        self.ram.read(self.x, self.y, self.control.word_bits())
    }

    fn write_address(&mut self, byte: u8, io: &mut Io<'_, Pin>) {
        if byte & STBY != 0 {
            self.ready("standby while busy", io);
        } else if self.has(STBY) {
            (self.x, self.y, self.fetched) = (0, 0, None);
        }
        if byte & DISP != 0 && !self.has(DISP) && self.control_is_junk {
            io.out_of_order("init order", "the control register must precede display on");
        }
        self.set_address(byte);
    }

    fn set_address(&mut self, byte: u8) {
        self.address = match self.options.interface {
            Interface::Parallel => byte & (STBY | DISP | 3),
            Interface::Serial => byte & (STBY | DISP | SERW | HZ | 3),
        };
        if let Role::Master(clock_stopped) = &self.options.role {
            clock_stopped.set(self.has(STBY));
        }
        self.watch_for_junk();
    }

    fn write_control(&mut self, control: Control, io: &mut Io<'_, Pin>) {
        let changes_scan = (control.0 ^ self.control.0) & Control::SCAN != 0;
        if self.scan_is_fixed && changes_scan {
            io.out_of_order("init order", "a reset must precede a new duty or divider");
        }
        if !self.scan_is_fixed || changes_scan {
            self.check_clock(control, io);
        }
        self.control = control;
        self.control_is_junk = false;
        self.scan_is_fixed = true;
        self.watch_for_junk();
    }

    /// Follows a RAM access: moves the address on and becomes busy.
    fn step(&mut self, now: u64) {
        let (x, y) = (
            (&mut self.x, self.control.columns()),
            (&mut self.y, self.control.rows()),
        );
        for (counter, cycle) in if self.control.counts_x() {
            [x, y]
        } else {
            [y, x]
        } {
            *counter = (*counter + 1) % cycle;
            if *counter != 0 {
                break;
            }
        }
        self.busy_since = now;
        self.busy_until = now + clocks_to_ns(8, self.options.oscillator_hz);
    }

    fn watch_for_junk(&mut self) {
        self.junk_was_visible |=
            self.has(DISP) && !self.has(STBY) && self.ram.has_junk(self.control.rows());
    }
}
