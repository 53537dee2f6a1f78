//! An I²C expander wired to an ML9040.

use super::{Ml9040, Pin};
use crate::board::Cause;
use crate::{Chip, Expander, I2c, Wire};

/// What one port of a backpack's expander leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BackpackPort {
    /// A pin of the chip.
    Lcd(Pin),
    /// The switch of the backlight.
    Backlight,
    /// Nothing.
    Unused,
}

use BackpackPort::{Backlight, Lcd, Unused};

/// An expander between an [`I2c`] bus and an ML9040, with a backlight wire.
#[derive(Clone, Debug)]
pub struct Backpack {
    chip: Chip<Ml9040>,
    expander: Expander,
    backlight: Wire,
}

impl Backpack {
    /// The usual PCF8574 board, from P0: RS, R/W, E, backlight, DB4 to DB7.
    pub const PCF8574_PORTS: [BackpackPort; 8] = [
        Lcd(Pin::Rs),
        Lcd(Pin::Rw),
        Lcd(Pin::E),
        Backlight,
        Lcd(Pin::Db4),
        Lcd(Pin::Db5),
        Lcd(Pin::Db6),
        Lcd(Pin::Db7),
    ];

    /// The usual MCP23008 board, from GP0: nothing, RS, E, DB4 to DB7, backlight. R/W is tied low.
    pub const MCP23008_PORTS: [BackpackPort; 8] = [
        Unused,
        Lcd(Pin::Rs),
        Lcd(Pin::E),
        Lcd(Pin::Db4),
        Lcd(Pin::Db5),
        Lcd(Pin::Db6),
        Lcd(Pin::Db7),
        Backlight,
    ];

    /// Puts a PCF8574 on `bus`, as [`I2c::add_pcf8574`] does.
    pub fn pcf8574(chip: &Chip<Ml9040>, bus: &I2c, address: u8, ports: [BackpackPort; 8]) -> Self {
        Self::new(chip, ports, |wires| bus.add_pcf8574(address, wires))
    }

    /// Puts an MCP23008 on `bus`, as [`I2c::add_mcp23008`] does.
    pub fn mcp23008(chip: &Chip<Ml9040>, bus: &I2c, address: u8, ports: [BackpackPort; 8]) -> Self {
        Self::new(chip, ports, |wires| bus.add_mcp23008(address, wires))
    }

    fn new(
        chip: &Chip<Ml9040>,
        ports: [BackpackPort; 8],
        add: impl FnOnce([Option<Wire>; 8]) -> Expander,
    ) -> Self {
        let backlight = chip.wire(Pin::E).sim.add_wire("BACKLIGHT", false);
        let expander = add(ports.map(|port| match port {
            Lcd(pin) => Some(chip.wire(pin)),
            Backlight => Some(backlight.clone()),
            Unused => None,
        }));
        Self {
            chip: chip.clone(),
            expander,
            backlight,
        }
    }

    /// Cycles the power of the whole module: the expander and the chip together.
    pub fn power_cycle(&self) {
        self.chip.power_cycle();
        self.expander.reset(Cause::Wiring);
    }

    /// Unplugs the whole module, until [`Backpack::power_cycle`] puts it back.
    pub fn unplug(&self) {
        self.expander.remove();
        self.chip.remove(false);
    }

    /// The expander, to unplug it or cycle its power alone.
    pub fn expander(&self) -> &Expander {
        &self.expander
    }

    /// The wire to the backlight's switch.
    pub fn backlight(&self) -> &Wire {
        &self.backlight
    }
}
