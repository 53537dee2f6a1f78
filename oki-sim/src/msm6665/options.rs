//! The board around the chip, and its side of each open assumption.

use crate::model::clocks_to_ns;

/// The level of the 9D/17D pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// One line, from either of two banks. A byte takes 20 clocks.
    OneNinth,
    /// Two lines. A byte takes 10 clocks.
    OneSeventeenth,
}

/// The settings of an [`Msm6665`](super::Msm6665). Every `bool` defaults to `false`.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub(super) duty: Duty,
    oscillator_hz: u32,
    pub(super) lsb_first: bool,
    pub(super) d0_leftmost: bool,
    pub(super) leading_edge_falls: bool,
    pub(super) so_moves_on_falling: bool,
    last_bit_ns: Option<u64>,
    pub(super) busy_late_ns: u64,
    pub(super) needs_reset_pulse: bool,
    pub(super) deselect_keeps_bits: bool,
    pub(super) blank_code: u8,
    pub(super) cancel_clears_every_dot: bool,
}

impl Options {
    /// A chip at 65 kHz, its slowest.
    pub const fn new(duty: Duty) -> Self {
        Self {
            duty,
            oscillator_hz: 65_000,
            lsb_first: false,
            d0_leftmost: false,
            leading_edge_falls: false,
            so_moves_on_falling: false,
            last_bit_ns: None,
            busy_late_ns: 0,
            needs_reset_pulse: false,
            deselect_keeps_bits: false,
            blank_code: 0x20,
            cancel_clears_every_dot: false,
        }
    }

    /// Sets the oscillator. The datasheet allows 65 to 115 kHz.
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

    /// Makes D0 the first bit on SI and SO, in place of D7.
    #[must_use]
    pub const fn lsb_first(mut self, yes: bool) -> Self {
        self.lsb_first = yes;
        self
    }

    /// Makes D0 the leftmost of a cell's five icon dots, in place of D4.
    #[must_use]
    pub const fn d0_leftmost(mut self, yes: bool) -> Self {
        self.d0_leftmost = yes;
        self
    }

    /// Takes SI and C/D in as SHT falls, in place of as it rises.
    #[must_use]
    pub const fn leading_edge_falls(mut self, yes: bool) -> Self {
        self.leading_edge_falls = yes;
        self
    }

    /// Puts each read bit on SO after SHT falls, in place of after it rises.
    #[must_use]
    pub const fn so_moves_on_falling(mut self, yes: bool) -> Self {
        self.so_moves_on_falling = yes;
        self
    }

    /// Sets how long after its edge the eighth read bit gives way to the busy flag.
    ///
    /// Unless SO moves ahead of the leading edge, the datasheet promises both that bit and the flag
    /// after the eighth clock. By default the bit stays for one oscillator clock, or until CS falls,
    /// so a host must let one of those pass before it polls. With 0 the bit is never seen.
    #[must_use]
    pub const fn last_bit_ns(mut self, ns: u64) -> Self {
        self.last_bit_ns = Some(ns);
        self
    }

    /// Sets how long after a byte's eighth clock the flag on SO still says ready, whatever CS does.
    /// The datasheet only says that it goes busy after that clock. The default is 0.
    #[must_use]
    pub const fn busy_late_ns(mut self, ns: u64) -> Self {
        self.busy_late_ns = ns;
        self
    }

    /// Takes away the board's power-on reset, which the datasheet demands: every byte is lost until
    /// the host pulses RST.
    #[must_use]
    pub const fn needs_reset_pulse(mut self, yes: bool) -> Self {
        self.needs_reset_pulse = yes;
        self
    }

    /// Keeps a part-sent byte while CS is low, so that only a reset drops it. CS falling while SHT
    /// is low then counts as a rising edge.
    #[must_use]
    pub const fn deselect_keeps_bits(mut self, yes: bool) -> Self {
        self.deselect_keeps_bits = yes;
        self
    }

    /// Sets the code that AINC writes under load option 1 or 3. The default is 0x20.
    /// It shows as a space; in an icon cell, its low five bits are the dots.
    #[must_use]
    pub const fn blank_code(mut self, code: u8) -> Self {
        self.blank_code = code;
        self
    }

    /// Makes AINC under load option 2 or 3 clear the 1-dot blink of all 80 dots, in place of the
    /// five at the pointer.
    #[must_use]
    pub const fn cancel_clears_every_dot(mut self, yes: bool) -> Self {
        self.cancel_clears_every_dot = yes;
        self
    }

    pub(super) fn busy_ns(&self) -> u64 {
        let clocks = match self.duty {
            Duty::OneNinth => 20,
            Duty::OneSeventeenth => 10,
        };
        clocks_to_ns(clocks, self.oscillator_hz)
    }

    /// Half of the blink cycle, which is 5 × 2¹⁴ clocks.
    pub(super) fn blink_phase_ns(&self) -> u64 {
        clocks_to_ns(5 << 13, self.oscillator_hz)
    }

    /// Whether a read bit comes out half a clock ahead of the leading edge.
    pub(super) fn so_moves_first(&self) -> bool {
        self.so_moves_on_falling && !self.leading_edge_falls
    }

    pub(super) fn last_bit_hold_ns(&self) -> u64 {
        self.last_bit_ns
            .unwrap_or_else(|| clocks_to_ns(1, self.oscillator_hz))
    }
}

/// 1/17 duty.
impl Default for Options {
    fn default() -> Self {
        Self::new(Duty::OneSeventeenth)
    }
}
