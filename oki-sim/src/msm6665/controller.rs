//! What each byte does to the settings and the RAM.

use core::ops::Range;

use super::command::{Command, command_event, data_event};
use super::memory::{CELLS, COLUMNS, Cell, DOTS, FIRST_ICON, Latch};
use super::{Duty, Options, Pin};
use crate::Transfer;
use crate::io::Io;

#[derive(Debug)]
pub(super) struct Controller {
    pub options: Options,
    pub cells: [Cell; CELLS],
    pub pointer: Latch<u8>,
    pub load_option: Latch<u8>,
    pub second_bank: Latch<bool>,
    pub serial_out: Latch<bool>,
    pub display_on: bool,
    pub one_dot_blink: Latch<bool>,
    pub blink_data: Latch<bool>,
    pub blink_to_blank: Latch<bool>,
    pub awaits_reset: bool,
    pub busy_since: u64,
    pub busy_until: u64,
    pub junk_was_visible: bool,
}

impl Controller {
    pub fn power_on(options: Options, io: &mut Io<'_, Pin>) -> Self {
        let mut flag = || Latch::junk(io.junk() & 1 == 1);
        Self {
            options,
            second_bank: flag(),
            serial_out: flag(),
            display_on: false,
            one_dot_blink: flag(),
            blink_data: flag(),
            blink_to_blank: flag(),
            cells: core::array::from_fn(|address| Cell::junk(address, io.junk(), io.junk())),
            pointer: Latch::junk(io.junk() % CELLS as u8),
            load_option: Latch::junk(io.junk() & 3),
            awaits_reset: options.needs_reset_pulse,
            busy_since: 0,
            busy_until: 0,
            junk_was_visible: false,
        }
    }

    pub fn skip_init(&mut self) {
        self.reset();
        for (address, cell) in self.cells.iter_mut().enumerate() {
            let is_icon = address >= FIRST_ICON;
            cell.code
                .set(if is_icon { 0 } else { self.options.blank_code });
            cell.clear_attributes();
        }
        self.pointer.set(0);
        self.load_option.set(0);
        self.second_bank.set(false);
        self.serial_out.set(true);
        self.display_on = true;
    }

    pub fn reset(&mut self) {
        self.awaits_reset = false;
        self.display_on = false;
        self.one_dot_blink.set(false);
        self.blink_data.set(false);
        self.blink_to_blank.set(false);
    }

    /// The addresses of the characters that the panel has room for.
    pub fn shown_addresses(&self) -> Range<usize> {
        match self.options.duty {
            Duty::OneSeventeenth => 0..FIRST_ICON,
            Duty::OneNinth if self.second_bank.value => COLUMNS..FIRST_ICON,
            Duty::OneNinth => 0..COLUMNS,
        }
    }

    /// The byte that SO shifts out.
    pub fn addressed_byte(&self, io: &mut Io<'_, Pin>) -> u8 {
        match usize::from(self.pointer.value) {
            address @ ..FIRST_ICON => self.cells[address].code(),
            address @ ..CELLS => self.cells[address].code() | io.junk() & !DOTS,
            _ => io.junk(),
        }
    }

    pub fn execute(&mut self, byte: u8, is_command: bool, io: &mut Io<'_, Pin>) {
        let address = self.pointer.value;
        let event = if is_command {
            command_event(self.command(byte, io), byte, address)
        } else {
            data_event(self.data(byte, io), byte, address, self.blink_data.value)
        };
        io.log(event);
        self.busy_since = io.now();
        self.busy_until = io.now() + self.options.busy_ns();
        self.junk_was_visible |= self.display_on && self.shows_junk();
    }

    fn command(&mut self, byte: u8, io: &mut Io<'_, Pin>) -> Transfer {
        let Some(command) = Command::decode(byte) else {
            io.forbidden("command", "not in the command table", byte.into());
            return Transfer::Ignored;
        };
        match command {
            Command::LoadPointer(address) => {
                self.pointer.set(address);
                return Transfer::Address;
            }
            Command::LoadOption(option) => self.load_option.set(option),
            Command::Bank(second) => self.second_bank.set(second),
            Command::SerialOut(on) => self.serial_out.set(on),
            Command::Display(on) => self.switch_display(on, io),
            Command::OneDotBlink(on) => self.one_dot_blink.set(on),
            Command::BlinkData(on) => self.blink_data.set(on),
            Command::BlinkToBlank(on) => self.blink_to_blank.set(on),
            Command::Increment => self.increment(io),
            Command::CharacterBlink(on) => return self.mark(io, |cell| cell.blink.set(on)),
            Command::Cursor(on) => return self.mark(io, |cell| cell.cursor.set(on)),
            Command::CursorBlink(on) => return self.mark(io, |cell| cell.cursor_blink.set(on)),
            Command::BothBlink(on) => {
                return self.mark(io, |cell| {
                    cell.blink.set(on);
                    cell.cursor_blink.set(on);
                });
            }
        }
        Transfer::Command
    }

    fn switch_display(&mut self, on: bool, io: &mut Io<'_, Pin>) {
        self.display_on = on;
        if on && self.options.duty == Duty::OneNinth && self.second_bank.is_junk {
            io.out_of_order("init order", "BKCG must precede display on at 1/9 duty");
        }
        if on && (self.one_dot_blink.is_junk || self.blink_to_blank.is_junk) {
            io.out_of_order(
                "init order",
                "a reset, or ABBC and BPC, must precede display on",
            );
        }
    }

    fn increment(&mut self, io: &mut Io<'_, Pin>) {
        if self.load_option.is_junk {
            io.out_of_order("init order", "LOT must precede AINC");
        }
        let option = self.load_option.value;
        if option == 0 {
            self.advance();
            return;
        }
        let Some(address) = self.take_address(io) else {
            return;
        };
        if option & 1 != 0 {
            self.store(address, self.options.blank_code);
        }
        if option & 2 != 0 {
            self.cells[address].clear_attributes();
            if self.options.cancel_clears_every_dot {
                self.cells.iter_mut().for_each(|cell| cell.dot_blink.set(0));
            }
        }
    }

    fn mark(&mut self, io: &mut Io<'_, Pin>, change: impl FnOnce(&mut Cell)) -> Transfer {
        let Some(address) = self.take_address(io) else {
            return Transfer::Ignored;
        };
        change(&mut self.cells[address]);
        Transfer::Command
    }

    fn data(&mut self, byte: u8, io: &mut Io<'_, Pin>) -> Transfer {
        if self.blink_data.is_junk {
            io.out_of_order("init order", "a reset or ABB must precede data");
        }
        let Some(address) = self.take_address(io) else {
            return Transfer::Ignored;
        };
        match self.blink_data.get() {
            // Taking undefined ABB as off keeps one mistake to one report.
            None | Some(false) => self.store(address, byte),
            Some(true) if address < FIRST_ICON => {
                io.forbidden("address", "blink data goes to 32 to 47", address as u32);
                return Transfer::Ignored;
            }
            Some(true) if self.one_dot_blink.get() != Some(true) => {
                io.out_of_order("blink data", "ABBC must first select the 1-dot mode");
                return Transfer::Ignored;
            }
            Some(true) => self.cells[address].dot_blink.set(byte & DOTS),
        }
        Transfer::Data
    }

    fn store(&mut self, address: usize, byte: u8) {
        let mask = if address < FIRST_ICON { 0xFF } else { DOTS };
        self.cells[address].code.set(byte & mask);
    }

    /// Moves the pointer on, and returns where it was if that is a cell.
    fn take_address(&mut self, io: &mut Io<'_, Pin>) -> Option<usize> {
        if self.pointer.is_junk {
            io.out_of_order("init order", "LPA must precede a write to RAM");
        }
        let address = usize::from(self.pointer.value);
        self.advance();
        if address >= CELLS {
            io.forbidden("address", "RAM ends at 47", address as u32);
        }
        (address < CELLS).then_some(address)
    }

    fn advance(&mut self) {
        self.pointer.value = match self.pointer.value {
            47 | 63 => 0,
            address => address + 1,
        };
    }

    fn shows_junk(&self) -> bool {
        let junk_dots = |cell: &Cell| cell.shows_junk_dots(self.one_dot_blink.value);
        self.cells[self.shown_addresses()]
            .iter()
            .any(Cell::shows_junk)
            || self.cells[FIRST_ICON..].iter().any(junk_dots)
    }
}
