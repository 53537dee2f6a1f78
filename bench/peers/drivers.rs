//! Our driver and three that others wrote, each behind the same closure.

use embedded_hal::digital::OutputPin;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use hd44780_driver::HD44780;
use hd44780_driver::bus::DataBus;
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use ml9040::{Backpack, Config, Parallel4, PinMap};
use oki_sim::ml9040::{Ml9040, Pin};
use oki_sim::{Chip, Fault, I2c, Output, Sim};

pub const I2C_ADDRESS: u8 = 0x27;

/// What a driver is given.
pub struct Module {
    pub sim: Sim,
    pub chip: Chip<Ml9040>,
    /// The bus of a PCF8574 backpack. Without one, the driver has six pins.
    pub i2c: Option<I2c>,
    /// For our driver.
    pub config: Config,
}

/// Writes text at a column and a row.
pub type Print = Box<dyn FnMut(u8, u8, &str)>;
/// A driver's name, and its init.
pub type Driver = (&'static str, fn(&Module) -> Print);

pub const OURS: Driver = ("direct", start_ours);
pub const LCD: Driver = ("peer-lcd", start_lcd);
pub const HD44780_DRIVER: Driver = ("peer-hd44780-driver", start_hd44780);
pub const I2C_DISPLAY: Driver = ("peer-i2c-character-display", start_i2c_display);

fn start_ours(module: &Module) -> Print {
    macro_rules! start {
        ($wiring:expr) => {{
            let mut lcd = ml9040::Ml9040::new($wiring, module.sim.delay(), module.config);
            lcd.init().expect("a model does not fail");
            Box::new(move |column, row, text| {
                let moved = lcd.set_position(column, row);
                moved
                    .and_then(|()| lcd.write_text(text))
                    .expect("a model does not fail");
            })
        }};
    }
    let pin = |pin| module.chip.output(pin);
    match module.i2c.clone() {
        Some(bus) => start!(Backpack::pcf8574(bus, I2C_ADDRESS, PinMap::COMMON)),
        None => start!(Parallel4::new(
            pin(Pin::Rs),
            pin(Pin::E),
            Pin::BUS4.map(pin)
        )),
    }
}

struct LcdHardware {
    sim: Sim,
    chip: Chip<Ml9040>,
}

impl LcdHardware {
    fn set(&self, pin: Pin, high: bool) {
        self.chip
            .output(pin)
            .set_state(high.into())
            .expect("a model does not fail");
    }
}

impl lcd::Hardware for LcdHardware {
    fn rs(&mut self, high: bool) {
        self.set(Pin::Rs, high);
    }

    fn enable(&mut self, high: bool) {
        self.set(Pin::E, high);
    }

    fn data(&mut self, nibble: u8) {
        for (bit, pin) in Pin::BUS4.into_iter().enumerate() {
            self.set(pin, nibble >> bit & 1 == 1);
        }
    }
}

impl lcd::Delay for LcdHardware {
    fn delay_us(&mut self, us: u32) {
        self.sim.advance(u64::from(us) * 1_000);
    }
}

fn start_lcd(Module { sim, chip, .. }: &Module) -> Print {
    let mut display = lcd::Display::new(LcdHardware {
        sim: sim.clone(),
        chip: chip.clone(),
    });
    display.init(lcd::FunctionLine::Line2, lcd::FunctionDots::Dots5x8);
    display.display(
        lcd::DisplayMode::DisplayOn,
        lcd::DisplayCursor::CursorOff,
        lcd::DisplayBlink::BlinkOff,
    );
    Box::new(move |column, row, text| {
        display.position(column, row);
        display.print(text);
    })
}

/// A pin, a bus or the clock, behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl embedded_hal_02::digital::v2::OutputPin for Old<Output> {
    type Error = Fault;

    fn set_low(&mut self) -> Result<(), Fault> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.0.set_high()
    }
}

impl embedded_hal_02::blocking::i2c::Write for Old<I2c> {
    type Error = Fault;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Fault> {
        embedded_hal::i2c::I2c::write(&mut self.0, address, bytes)
    }
}

impl DelayUs<u16> for Old<Sim> {
    fn delay_us(&mut self, us: u16) {
        self.0.advance(u64::from(us) * 1_000);
    }
}

impl DelayMs<u8> for Old<Sim> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.advance(u64::from(ms) * 1_000_000);
    }
}

fn start_hd44780(Module { sim, chip, i2c, .. }: &Module) -> Print {
    let mut delay = Old(sim.clone());
    if let Some(bus) = i2c.clone() {
        return hd44780_print(HD44780::new_i2c(Old(bus), I2C_ADDRESS, &mut delay), delay);
    }
    let pin = |pin| Old(chip.output(pin));
    let [d4, d5, d6, d7] = Pin::BUS4.map(pin);
    let display = HD44780::new_4bit(pin(Pin::Rs), pin(Pin::E), d4, d5, d6, d7, &mut delay);
    hd44780_print(display, delay)
}

fn hd44780_print(
    display: hd44780_driver::error::Result<HD44780<impl DataBus + 'static>>,
    mut delay: Old<Sim>,
) -> Print {
    let mut display = display.expect("a model does not fail");
    Box::new(move |column, row, text| {
        let moved = display.set_cursor_pos(row * 0x40 + column, &mut delay);
        moved
            .and_then(|()| display.write_str(text, &mut delay))
            .expect("a model does not fail");
    })
}

fn start_i2c_display(Module { sim, i2c, .. }: &Module) -> Print {
    let (bus, size) = (
        i2c.clone().expect("it needs a backpack"),
        LcdDisplayType::Lcd16x2,
    );
    let mut display =
        CharacterDisplayPCF8574T::new_with_address(bus, I2C_ADDRESS, size, sim.delay());
    assert!(display.init().is_ok(), "a model does not fail");
    Box::new(move |column, row, text| {
        let printed = display
            .set_cursor(column, row)
            .and_then(|display| display.print(text));
        assert!(printed.is_ok(), "a model does not fail");
    })
}
