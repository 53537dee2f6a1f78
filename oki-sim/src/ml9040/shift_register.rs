//! A 74HC595 wired to an ML9040.

use embedded_hal::spi::Mode;

use super::BackpackPort::{self, Backlight, Lcd, Unused};
use super::hc595::{self, Hc595};
use super::{Ml9040, Pin};
use crate::{Chip, Spi, SpiDevice, Wire};

/// A 74HC595 between three wires and an ML9040, with a backlight wire.
///
/// The first bit of a byte ends on Q7, and all outputs change as the latch rises. At power-on E and
/// R/W are low and the other outputs hold junk. It checks its table for 4.5 V: `tw`, 20 ns for each
/// level of either clock; `tsu`, 25 ns from data to the shift clock, and 19 ns from that to the latch.
#[derive(Clone, Debug)]
pub struct ShiftRegister {
    chip: Chip<Ml9040>,
    register: Chip<Hc595>,
    backlight: Wire,
}

impl ShiftRegister {
    /// The SPI side of Adafruit's backpack, from Q0: nothing, RS, E, DB7 down to DB4, backlight.
    pub const ADAFRUIT_PORTS: [BackpackPort; 8] = [
        Unused,
        Lcd(Pin::Rs),
        Lcd(Pin::E),
        Lcd(Pin::Db7),
        Lcd(Pin::Db6),
        Lcd(Pin::Db5),
        Lcd(Pin::Db4),
        Backlight,
    ];

    /// Wires Q0 to Q7 to `ports`.
    pub fn new(chip: &Chip<Ml9040>, ports: [BackpackPort; 8]) -> Self {
        let start_low = ports.iter().rfold(0, |bits, port| {
            bits << 1 | u8::from(matches!(port, Lcd(Pin::E | Pin::Rw)))
        });
        let register = chip.sim().add::<Hc595>(start_low);
        let backlight = chip.sim().add_wire("BACKLIGHT", false);
        for (output, port) in hc595::outputs().zip(ports) {
            match port {
                Lcd(pin) => register.connect(output, &chip.wire(pin).take()),
                Backlight => register.connect(output, &backlight.take()),
                Unused => {}
            }
        }
        Self {
            chip: chip.clone(),
            register,
            backlight,
        }
    }

    /// The serial input, SER.
    pub fn data(&self) -> Wire {
        self.register.wire(hc595::Pin::Data)
    }

    /// The shift clock, SRCLK.
    pub fn clock(&self) -> Wire {
        self.register.wire(hc595::Pin::Clock)
    }

    /// The latch clock, RCLK. It rests high, as an SPI select does.
    pub fn latch(&self) -> Wire {
        self.register.wire(hc595::Pin::Latch)
    }

    /// An SPI device on the three wires, with the latch as its select.
    pub fn spi_device(&self, mode: Mode, hz: u32) -> SpiDevice {
        Spi::new(&self.clock(), &self.data(), mode, hz).into_device(&self.latch(), false)
    }

    /// The wire to the backlight's switch.
    pub fn backlight(&self) -> &Wire {
        &self.backlight
    }

    /// Cycles the power of the whole module: the register and the chip together.
    pub fn power_cycle(&self) {
        self.chip.power_cycle();
        self.register.power_cycle();
    }
}
