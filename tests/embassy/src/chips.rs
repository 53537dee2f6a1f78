//! Each chip on pins and on every kind of bus.

use crate::count::wirings;

fn draw_text(screen: &mut impl msm9201::text::ui::Canvas<Error: std::fmt::Debug>, count: u8) {
    screen.clear().unwrap();
    screen.print(format_args!("Count {count:04}")).unwrap();
}

fn check_text(shown: &str, count: u8) {
    assert_eq!(shown.trim_end(), format!("Count {count:04}"));
}

mod character_lcd {
    use ml9040::{Backpack, Config, Geometry, Ml9040 as Driver, Parallel4, PinMap};
    use ml9040::{SPI_MAX_HZ, SPI_MODE, ShiftRegister};
    use oki_sim::ml9040::{self as model, Ml9040 as Model, Options, Pin};
    use oki_sim::{I2c, Spi};

    use super::{check_text, draw_text as draw, wirings};

    const CONFIG: Config = Config::new(Geometry::COLS16_ROWS2);

    fn options() -> Options {
        Options::default()
    }

    fn check(model: &Model, count: u8) {
        check_text(&model.text(), count);
    }

    wirings! {
        pins, waits_in_device: false, |_, chip| {
            let pin = |pin| chip.output(pin);
            Parallel4::new(pin(Pin::Rs), pin(Pin::E), Pin::BUS4.map(pin))
        };
        backpack, waits_in_device: false, |sim, chip| {
            let bus = I2c::new(sim, 1_000_000);
            model::Backpack::pcf8574(&chip, &bus, 0x27, model::Backpack::PCF8574_PORTS);
            Backpack::pcf8574(i2c_device(bus), 0x27, PinMap::COMMON)
        };
        spi, waits_in_device: false, |_, chip| {
            let register = model::ShiftRegister::new(&chip, model::ShiftRegister::ADAFRUIT_PORTS);
            let bus = Spi::new(&register.clock(), &register.data(), SPI_MODE, SPI_MAX_HZ);
            ShiftRegister::spi(spi_device(bus, register.latch().output()), PinMap::ADAFRUIT_SPI)
        };
    }
}

mod icon_lcd {
    use msm6665::{Config, Duty, Inverted, Msm6665 as Driver, SPI_MAX_HZ, SPI_MODE, Serial};
    use oki_sim::msm6665::{Msm6665 as Model, Options, Pin};
    use oki_sim::{Chip, Spi};

    use super::{check_text, draw_text as draw, wirings};

    const CONFIG: Config = Config::new(Duty::OneSeventeenth);

    fn options() -> Options {
        Options::default()
    }

    fn check(model: &Model, count: u8) {
        check_text(&model.text(), count);
    }

    fn bus(chip: &Chip<Model>) -> Spi {
        Spi::new(
            &chip.wire(Pin::Sht),
            &chip.wire(Pin::Si),
            SPI_MODE,
            SPI_MAX_HZ,
        )
    }

    wirings! {
        polled_pins, waits_in_device: false, |_, chip| {
            let [cs, sht, si, cd] = [Pin::Cs, Pin::Sht, Pin::Si, Pin::Cd].map(|pin| chip.output(pin));
            Serial::pins(cs, sht, si, cd).with_so(chip.input(Pin::So))
        };
        spi, waits_in_device: true, |_, chip| {
            let device = spi_device(bus(&chip), Inverted::new(chip.output(Pin::Cs)));
            Serial::spi(device, chip.output(Pin::Cd))
        };
        spi_bus, waits_in_device: false, |_, chip| {
            Serial::spi_bus(bus(&chip), chip.output(Pin::Cs), chip.output(Pin::Cd))
        };
    }
}

mod segment_lcd {
    use msm6660::{Buffered, Config, Duty, Inverted, Msm6660 as Driver};
    use msm6660::{SPI_MAX_HZ, SPI_MODE, Serial, Wiring};
    use oki_sim::msm6660::{self as model, Msm6660 as Model, Options, Pin};
    use oki_sim::{Chip, Spi};

    use super::wirings;

    const CONFIG: Config = Config::new(Duty::OneThird);

    fn options() -> Options {
        Options::new(model::Duty::Third)
    }

    fn draw<I: Wiring, D, M>(screen: &mut Buffered<I, D, M>, count: u8) {
        screen.clear();
        screen.set_segment(5 * u16::from(count), 1, true).unwrap();
    }

    fn check(model: &Model, count: u8) {
        assert_eq!(model.lit(), [(5 * usize::from(count), 1)]);
    }

    fn bus(chip: &Chip<Model>) -> Spi {
        Spi::new(
            &chip.wire(Pin::Ck),
            &chip.wire(Pin::Data),
            SPI_MODE,
            SPI_MAX_HZ,
        )
    }

    wirings! {
        pins, waits_in_device: false, |_, chip| {
            Serial::pins(chip.output(Pin::Ce), chip.output(Pin::Ck), chip.output(Pin::Data))
        };
        spi, waits_in_device: true, |_, chip| {
            Serial::spi(spi_device(bus(&chip), Inverted::new(chip.output(Pin::Ce))))
        };
        spi_bus, waits_in_device: false, |_, chip| {
            Serial::spi_bus(bus(&chip), chip.output(Pin::Ce))
        };
    }
}

mod tube {
    use msm9201::{Config, Msm9201 as Driver, ROM_ASCII, SPI_MAX_HZ, SPI_MODE, Serial};
    use oki_sim::msm9201::{Msm9201 as Model, Options, Pin};
    use oki_sim::{Chip, Spi};

    use super::{check_text, draw_text as draw, wirings};

    const CONFIG: Config = Config::new(24, &ROM_ASCII);

    fn options() -> Options {
        Options::new()
    }

    fn check(model: &Model, count: u8) {
        check_text(&model.text(), count);
    }

    fn bus(chip: &Chip<Model>) -> Spi {
        Spi::new(
            &chip.wire(Pin::Cp),
            &chip.wire(Pin::Da),
            SPI_MODE,
            SPI_MAX_HZ,
        )
    }

    wirings! {
        pins, waits_in_device: false, |_, chip| {
            Serial::pins(chip.output(Pin::Cs), chip.output(Pin::Cp), chip.output(Pin::Da))
        };
        spi, waits_in_device: true, |_, chip| {
            Serial::spi(spi_device(bus(&chip), chip.output(Pin::Cs)))
        };
        spi_bus, waits_in_device: false, |_, chip| {
            Serial::spi_bus(bus(&chip), chip.output(Pin::Cs))
        };
    }
}

mod graphic_lcd {
    use embedded_graphics_core::pixelcolor::BinaryColor;
    use embedded_graphics_core::prelude::*;
    use msm6794::{Config, Duty, Msm6794 as Driver, NoSelect, SPI_MAX_HZ, SPI_MODE, Serial};
    use oki_sim::msm6794::{Interface, Msm6794 as Model, Options, Pin};
    use oki_sim::{Chip, Spi};

    use super::wirings;

    const CONFIG: Config = Config::new(Duty::Rows48);

    fn options() -> Options {
        Options::new(Interface::Serial)
    }

    /// Slanting stripes that move with the count.
    fn is_lit(x: usize, y: usize, count: u8) -> bool {
        (x + y + usize::from(count)).is_multiple_of(5)
    }

    fn pixels() -> impl Iterator<Item = (usize, usize)> {
        (0..48).flat_map(|y| (0..128).map(move |x| (x, y)))
    }

    fn draw(screen: &mut impl DrawTarget<Color = BinaryColor>, count: u8) {
        let colors = pixels().map(|(x, y)| is_lit(x, y, count).into());
        assert!(
            screen
                .fill_contiguous(&screen.bounding_box(), colors)
                .is_ok()
        );
    }

    fn check(model: &Model, count: u8) {
        let picture = model.picture();
        let is_right = |(x, y)| picture.pixel(x, y) == is_lit(x, y, count);
        assert!(pixels().all(is_right), "at {count}:\n{picture}");
    }

    fn bus(chip: &Chip<Model>) -> Spi {
        Spi::new(
            &chip.wire(Pin::Sht),
            &chip.wire(Pin::Si),
            SPI_MODE,
            SPI_MAX_HZ,
        )
    }

    wirings! {
        polled_pins, waits_in_device: false, |_, chip| {
            let pins = [Pin::Cs, Pin::Rs, Pin::Wr, Pin::Sht, Pin::Si];
            let [cs, rs, wr, sht, si] = pins.map(|pin| chip.output(pin));
            Serial::pins(cs, rs, wr, sht, si).with_so(chip.input(Pin::So))
        };
        spi, waits_in_device: false, |_, chip| {
            let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| chip.output(pin));
            Serial::spi(spi_device(bus(&chip), NoSelect), cs, rs, wr)
        };
        spi_bus, waits_in_device: false, |_, chip| {
            let [cs, rs, wr] = [Pin::Cs, Pin::Rs, Pin::Wr].map(|pin| chip.output(pin));
            Serial::spi_bus(bus(&chip), cs, rs, wr)
        };
    }
}
