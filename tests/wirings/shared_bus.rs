//! Several displays and an unrelated device on one bus, through embedded-hal-bus.

use std::cell::RefCell;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::{i2c, spi};
use ml9040::{Backpack, Geometry, Ml9040, PinMap};
use msm6665::Msm6665;
use msm9201::Msm9201;
use oki_common::pin::Inverted;
use oki_common::text::TextDisplay;
use oki_sim::{I2c, Sim, Spi};

/// The same application code for every chip, direct or buffered.
fn show_count<D: TextDisplay<Error: std::fmt::Debug>>(display: &mut D, name: &str, count: u8) {
    display.clear().unwrap();
    display.print(format_args!("{name} {count}")).unwrap();
    display.flush().unwrap();
}

#[test]
fn an_lcd_a_tube_and_another_device_share_spi() {
    use oki_sim::msm6665::Pin as LcdPin;
    use oki_sim::msm9201::Pin as TubePin;

    let sim = Sim::new();
    let lcd_chip = sim.add::<oki_sim::msm6665::Msm6665>(Default::default());
    let tube_chip = sim.add::<oki_sim::msm9201::Msm9201>(Default::default());
    let (clock, data) = (lcd_chip.wire(LcdPin::Sht), lcd_chip.wire(LcdPin::Si));
    tube_chip.connect(TubePin::Cp, &clock);
    tube_chip.connect(TubePin::Da, &data);
    let hz = msm6665::SPI_MAX_HZ.min(msm9201::SPI_MAX_HZ);
    let bus = RefCell::new(Spi::new(&clock, &data, msm9201::SPI_MODE, hz));
    fn device<P: OutputPin<Error: std::fmt::Debug>>(
        bus: &RefCell<Spi>,
        select: P,
        sim: &Sim,
    ) -> impl SpiDevice {
        spi::RefCellDevice::new(bus, select, sim.delay()).unwrap()
    }

    let lcd_device = device(&bus, Inverted::new(lcd_chip.output(LcdPin::Cs)), &sim);
    let wiring = msm6665::Serial::spi(lcd_device, lcd_chip.output(LcdPin::Cd));
    let config = msm6665::Config::new(msm6665::Duty::OneSeventeenth);
    let mut lcd = Msm6665::new(wiring, sim.delay(), config);
    let wiring = msm9201::Serial::spi(device(&bus, tube_chip.output(TubePin::Cs), &sim));
    let config = msm9201::Config::new(24, &msm9201::ROM_ASCII);
    let mut tube = Msm9201::new(wiring, sim.delay(), config).into_buffered();
    let mut other = device(&bus, sim.add_wire("OTHER", true).output(), &sim);

    lcd.init().unwrap();
    for count in 8..12 {
        show_count(&mut lcd, "LCD", count);
        // Test mode to the one and "display off" to the other, should either be listening.
        other.write(&[0x00, 0x88]).unwrap();
        show_count(&mut tube, "VFD", count);
        assert_eq!(lcd_chip.model().text().trim_end(), format!("LCD {count}"));
        assert_eq!(tube_chip.model().text().trim_end(), format!("VFD {count}"));
    }
    sim.assert_no_violations();
}

#[test]
fn two_backpacks_and_a_memory_share_i2c() {
    use oki_sim::ml9040 as model;

    let sim = Sim::new();
    let wires = I2c::new(&sim, 400_000);
    let chips = [(); 2].map(|()| sim.add::<model::Ml9040>(Default::default()));
    model::Backpack::pcf8574(&chips[0], &wires, 0x27, model::Backpack::PCF8574_PORTS);
    model::Backpack::mcp23008(&chips[1], &wires, 0x20, model::Backpack::MCP23008_PORTS);
    let memory = wires.add_memory(0x50);
    let bus = RefCell::new(wires);
    let device = || i2c::RefCellDevice::new(&bus);

    let config = ml9040::Config::new(Geometry::COLS16_ROWS2);
    let wiring = Backpack::pcf8574(device(), 0x27, PinMap::COMMON);
    let mut first = Ml9040::new(wiring, sim.delay(), config);
    let wiring = Backpack::mcp23008(device(), 0x20, PinMap::ADAFRUIT);
    let mut second = Ml9040::new(wiring, sim.delay(), config).into_buffered();

    first.init().unwrap();
    for count in 8..12 {
        show_count(&mut first, "One", count);
        device().write(0x50, &[count, 0xA0 + count]).unwrap();
        show_count(&mut second, "Two", count);
    }
    assert_eq!(
        chips.map(|chip| chip.model().text().trim_end().to_owned()),
        ["One 11", "Two 11"]
    );
    assert_eq!(memory.bytes()[7..13], [0x00, 0xA8, 0xA9, 0xAA, 0xAB, 0x00]);
    sim.assert_no_violations();
}
