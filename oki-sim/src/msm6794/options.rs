//! The board around the chip, and its side of each open assumption.

use std::cell::Cell;
use std::rc::Rc;

/// The level of the P/S pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interface {
    /// CS, RS, WR, RD and DB0 to DB7.
    Parallel,
    /// CS, RS, WR, SI, SHT and SO.
    Serial,
}

/// The logic supply, which selects the AC table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    /// 2.7 to 4.5 V: the slower table.
    ThreeVolts,
    /// 4.5 to 5.5 V.
    FiveVolts,
}

/// The level of the M/S pin. The cell of a pair tells whether the master has stopped their clock.
#[derive(Clone, Debug)]
pub(super) enum Role {
    Alone,
    Master(Rc<Cell<bool>>),
    Slave(Rc<Cell<bool>>),
}

/// The settings of an [`Msm6794`](super::Msm6794). Every `bool` defaults to `false`.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) interface: Interface,
    pub(super) supply: Supply,
    pub(super) oscillator_hz: u32,
    pub(super) role: Role,
    pub(super) lsb_first: bool,
    pub(super) so_moves_on_rising: bool,
    pub(super) dummy_read: bool,
    pub(super) so_echoes_writes: bool,
    pub(super) cs_may_move_while_busy: bool,
    pub(super) needs_reset_pulse: bool,
    pub(super) board_reset_ns: u64,
    pub(super) running_control: Option<u8>,
}

impl Options {
    /// A 3 V chip at 270 kHz, its slowest, that comes up in its reset state.
    pub const fn new(interface: Interface) -> Self {
        Self {
            interface,
            supply: Supply::ThreeVolts,
            oscillator_hz: 270_000,
            role: Role::Alone,
            lsb_first: false,
            so_moves_on_rising: false,
            dummy_read: false,
            so_echoes_writes: false,
            cs_may_move_while_busy: false,
            needs_reset_pulse: false,
            board_reset_ns: 0,
            running_control: None,
        }
    }

    /// Sets the clock at OSC1, before the divider. Divided, it must be 270 to 500 kHz, which leaves
    /// an RC oscillator only the ratio 1.
    ///
    /// # Panics
    ///
    /// If `hz` is 0.
    #[must_use]
    pub const fn oscillator_hz(mut self, hz: u32) -> Self {
        assert!(hz > 0, "the oscillator must run");
        self.oscillator_hz = hz;
        self
    }

    /// Selects the AC table.
    #[must_use]
    pub const fn supply(mut self, supply: Supply) -> Self {
        self.supply = supply;
        self
    }

    /// Makes D0 the first bit on SI and SO, in place of D7.
    #[must_use]
    pub const fn lsb_first(mut self, yes: bool) -> Self {
        self.lsb_first = yes;
        self
    }

    /// Puts each read bit on SO after SHT rises, in place of after it falls.
    #[must_use]
    pub const fn so_moves_on_rising(mut self, yes: bool) -> Self {
        self.so_moves_on_rising = yes;
        self
    }

    /// Makes each RAM read return what the one before it fetched, so that the first read after an
    /// address set or a write is junk. It still moves the address on.
    #[must_use]
    pub const fn dummy_read(mut self, yes: bool) -> Self {
        self.dummy_read = yes;
        self
    }

    /// Makes clocks after any write shift that byte out of SO, hiding the busy flag as they do
    /// after a read.
    #[must_use]
    pub const fn so_echoes_writes(mut self, yes: bool) -> Self {
        self.so_echoes_writes = yes;
        self
    }

    /// Allows edges on CS while busy. The datasheet forbids them where it shows two chips on the
    /// serial interface; by default the model forbids them on every wiring.
    #[must_use]
    pub const fn cs_may_move_while_busy(mut self, yes: bool) -> Self {
        self.cs_may_move_while_busy = yes;
        self
    }

    /// Takes away the board's power-on reset: every register is junk until the host pulses RESET.
    #[must_use]
    pub const fn needs_reset_pulse(mut self, yes: bool) -> Self {
        self.needs_reset_pulse = yes;
        self
    }

    /// Sets how long the board's own circuit holds RESET low after power-on. Until then the chip
    /// is busy, SO floats and every write is lost. The default is 0.
    #[must_use]
    pub const fn board_reset_ns(mut self, ns: u64) -> Self {
        self.board_reset_ns = ns;
        self
    }

    /// Sets the control register that [`Sim::add_running`](crate::Sim::add_running) finds. Without
    /// this it is taken as 0x80 (X direction, 8 bits, 1/48), and the host may still choose a duty.
    #[must_use]
    pub const fn running_control(mut self, control: u8) -> Self {
        self.running_control = Some(control);
        self
    }

    pub(super) fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Turns a byte into its bits with the first on the wire as bit 7, or back.
    pub(super) fn in_wire_order(&self, byte: u8) -> u8 {
        match self.lsb_first {
            true => byte.reverse_bits(),
            false => byte,
        }
    }
}

/// The serial interface.
impl Default for Options {
    fn default() -> Self {
        Self::new(Interface::Serial)
    }
}
