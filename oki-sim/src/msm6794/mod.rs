//! The MSM6794: a 128×48 graphic LCD controller, parallel or serial.
//!
//! ```
//! use oki_sim::Sim;
//! use oki_sim::msm6794::{Interface, Msm6794, Options, Supply};
//!
//! let sim = Sim::new();
//! let options = Options::new(Interface::Serial).supply(Supply::FiveVolts);
//! let chip = sim.add::<Msm6794>(options);
//! assert_eq!(chip.model().address_register(), 0x08); // as a reset leaves it
//! assert_eq!(chip.model().control_register(), None); // undefined until the host sets it
//! ```
//!
//! # Violations
//!
//! | Parameter | Cause |
//! |---|---|
//! | `tAS`, `tAH`, `tSAS`, `tSAH` | CS or RS moved during or too close to a strobe, or CS to a clock |
//! | `tWWL`, `tWWH`, `tWRL`, `tWRH`, `tWWRH` | a strobe, or the gap before it, was short |
//! | `tDSW`, `tDHW` | the data bus moved too close to the rise of WR |
//! | `tIS`, `tIH`, `tWSHH`, `tWSHL`, `tSYS` | the bits of a serial byte; reported when it is latched or read |
//! | `tSHS` | WR fell too soon after the last clock, or before it |
//! | `tDDR`, `tON`, `tDS`, `tBUSY` | an output was sampled too soon |
//! | `tWRE` | the reset pulse was short |
//! | `tOSC` | the clock is too fast for the supply; reported when the control register is set |
//! | `busy` | while busy: an access with RS high, which is lost; standby; an edge on CS; clocking out a read |
//! | `contention` | something else drove the bus or SO, up to tDHR or tOFF after the chip's turn |
//! | `X address`, `Y address` | outside the word length's or the duty's range |
//! | `divider` | a test code, or a divided clock outside 270 to 500 kHz |
//! | `standby` | a RAM access or a control write with the clock stopped, which is lost |
//! | `init order` | an access during reset; RAM or display on before the control register; a new duty or divider with no reset; a latch before eight clocks |
//!
//! # Where the datasheet is silent
//!
//! [`Options`] has the points that a driver could depend on. Besides those:
//!
//! - The shift register takes bits only while CS is low, and keeps them through a WR pulse, a
//!   deselect and a reset. Clocks are allowed while busy. Only the last eight must meet the limits,
//!   so other devices on the bus may run faster.
//! - SO shows the busy flag from the rise of WR. After a read or a write to the address register, the
//!   next eight clocks shift that register out. Its last bit stays until a ninth clock, WR, RS or CS.
//! - Busy lasts the full eight clocks from the end of the strobe.
//! - The write that ends standby sets the rest of the address register too.
//!
//! [`Chip::flip_ram_bit`] counts through the pixels, row by row from the top left.

mod address;
mod log;
mod options;
mod parallel;
mod ram;
mod registers;
mod rules;
mod serial;
mod shifter;
mod strobe;
mod timing;
mod view;

use std::cell::Cell;
use std::rc::Rc;

use crate::chip_pin::chip_pins;
use crate::io::Io;
use crate::{Chip, ChipPin, Event, Model, Sim, Transfer};
use options::Role;
use parallel::Parallel;
use registers::Registers;
use serial::Serial;

pub use options::{Interface, Options, Supply};

chip_pins! {
    /// Chip select, active low.
    Cs = ("CS", HIGH),
    /// Register select: low for the address register, high for the register that it names.
    Rs = ("RS", LOW),
    /// Write strobe, or the serial interface's latch. Active low.
    Wr = ("WR", HIGH),
    /// Read strobe, active low.
    Rd = ("RD", HIGH),
    /// Serial input.
    Si = ("SI", LOW),
    /// Shift clock.
    Sht = ("SHT", HIGH),
    /// Serial output: high while busy, or read data.
    So = ("SO", LOW),
    /// Reset, active low.
    Reset = ("RESET", HIGH),
    /// Data bit 0.
    Db0 = ("DB0", LOW),
    /// Data bit 1.
    Db1 = ("DB1", LOW),
    /// Data bit 2.
    Db2 = ("DB2", LOW),
    /// Data bit 3.
    Db3 = ("DB3", LOW),
    /// Data bit 4.
    Db4 = ("DB4", LOW),
    /// Data bit 5.
    Db5 = ("DB5", LOW),
    /// Data bit 6.
    Db6 = ("DB6", LOW),
    /// Data bit 7, and the busy flag.
    Db7 = ("DB7", LOW),
}

impl Pin {
    /// The data bus, from DB0.
    pub const DATA: [Self; 8] = {
        use Pin::{Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7};
        [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7]
    };
}

/// Adds a master and its slave, in that order, which share every wire but CS.
///
/// The slave runs on the master's clock: while the master is in standby, the slave shows nothing
/// and its RAM is out of reach. [`Picture::beside`](crate::Picture::beside) joins their pictures.
pub fn add_pair(sim: &Sim, options: Options) -> [Chip<Msm6794>; 2] {
    let clock_stopped = Rc::new(Cell::new(false));
    let [master, slave] = [
        Role::Master(clock_stopped.clone()),
        Role::Slave(clock_stopped),
    ]
    .map(|role| sim.add(options.clone().role(role)));
    for &pin in Pin::ALL.iter().filter(|&&pin| pin != Pin::Cs) {
        slave.connect(pin, &master.wire(pin));
    }
    [master, slave]
}

/// The model.
#[derive(Debug)]
pub struct Msm6794 {
    registers: Registers,
    port: Port,
}

#[derive(Debug)]
enum Port {
    Parallel(Box<Parallel>),
    Serial(Box<Serial>),
}

impl Model for Msm6794 {
    type Pin = Pin;
    type Options = Options;
    const NAME: &'static str = "MSM6794";

    fn busy_until(&self) -> u64 {
        self.registers.ready_at()
    }

    fn junk_was_visible(&self) -> bool {
        self.registers.junk_was_visible
    }

    fn power_on(options: &Options, io: &mut Io<'_, Pin>) -> Self {
        Self {
            registers: Registers::power_on(options.clone(), io),
            port: match options.interface {
                Interface::Parallel => Port::Parallel(Box::new(Parallel::new(options.supply))),
                Interface::Serial => Port::Serial(Box::new(Serial::new(options.supply, io.junk()))),
            },
        }
    }

    fn ram_bits(&self) -> usize {
        ram::WIDTH * ram::HEIGHT
    }

    fn flip_ram_bit(&mut self, bit: usize) {
        self.registers.ram.rows[bit / ram::WIDTH] ^= 1 << (ram::WIDTH - 1 - bit % ram::WIDTH);
    }

    fn skip_init(&mut self, _: &mut Io<'_, Pin>) {
        self.registers.skip_init();
        if let Port::Serial(serial) = &mut self.port {
            serial.join_in_mid_stream();
        }
    }

    fn react(&mut self, io: &mut Io<'_, Pin>) {
        let chip = &mut self.registers;
        if io.changed(Pin::Reset) {
            chip.reset(io.now());
        }
        if io.rose(Pin::Reset) {
            io.at_least(timing::RESET_WIDTH, io.held(Pin::Reset));
            io.log(Event::new(Transfer::Reset, &[], 0, |_, f| {
                f.write_str("reset")
            }));
        }
        match &mut self.port {
            Port::Parallel(parallel) => parallel.react(chip, io),
            Port::Serial(serial) => serial.react(chip, io),
        }
        if io.changed(Pin::Cs) && !chip.options.cs_may_move_while_busy {
            chip.ready("CS moved while busy", io);
        }
    }
}
