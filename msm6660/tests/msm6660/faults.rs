//! A part that stays broken keeps no other chip selected.

use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_bus::spi::ExclusiveDevice;
use msm6660::{Config, Duty, Error, Inverted, Msm6660, SPI_MAX_HZ, SPI_MODE, Serial};
use oki_sim::{Fault, Output, Sim, Spi, Wire};

/// A pin that fails for as long as its second wire is high.
struct Breakable(Output, Wire);

impl Breakable {
    fn check(&self) -> Result<(), Fault> {
        match self.1.is_high() {
            true => Err(Fault::Injected),
            false => Ok(()),
        }
    }
}

impl ErrorType for Breakable {
    type Error = Fault;
}

impl OutputPin for Breakable {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.check().and_then(|()| self.0.set_low())
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.check().and_then(|()| self.0.set_high())
    }
}

const CONFIG: Config = Config::new(Duty::OneThird);

#[test]
fn a_dead_clock_pin_leaves_the_second_chip_deselected() {
    let sim = Sim::new();
    let [first, second, ck, data, broken] =
        ["CE0", "CE1", "CK", "DATA", "broken"].map(|name| sim.add_wire(name, false));
    let clock = Breakable(ck.output(), broken.clone());
    let wiring = Serial::shared_pins([first.output(), second.output()], clock, data.output());
    let mut lcd = Msm6660::new(wiring, sim.delay(), CONFIG);
    lcd.init().unwrap();

    broken.stick(true);
    assert_eq!(lcd.write_data(62, &[1]), Err(Error::Bus(Fault::Injected)));
    assert!(!second.is_high());
}

#[test]
fn a_dead_spi_device_leaves_the_second_chip_deselected() {
    let sim = Sim::new();
    let [first, second, ck, data, broken, sound] =
        ["CE0", "CE1", "CK", "DATA", "broken", "sound"].map(|name| sim.add_wire(name, false));
    let devices = [(&first, &broken), (&second, &sound)].map(|(ce, state)| {
        let enable = Inverted::new(Breakable(ce.output(), state.clone()));
        let bus = Spi::new(&ck, &data, SPI_MODE, SPI_MAX_HZ);
        ExclusiveDevice::new(bus, enable, sim.delay()).unwrap()
    });
    let mut lcd = Msm6660::new(Serial::shared_spi(devices), sim.delay(), CONFIG);

    // As a dropped future leaves it.
    second.output().set_high().unwrap();
    broken.stick(true);
    assert!(matches!(lcd.init(), Err(Error::Bus(_))));
    assert!(!second.is_high());
}
