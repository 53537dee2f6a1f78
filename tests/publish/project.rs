//! A user's firmware library, with its host test.

#![no_std]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ml9040::{Config, Error, Geometry, Ml9040, Parallel4};

pub use {msm6660, msm6665, msm6794, msm9201};

pub fn greet<P: OutputPin>(pins: [P; 6], delay: impl DelayNs) -> Result<(), Error<P::Error>> {
    let [rs, e, d4, d5, d6, d7] = pins;
    let bus = Parallel4::new(rs, e, (d4, d5, d6, d7));
    let mut lcd = Ml9040::new(bus, delay, Config::new(Geometry::COLS8_ROWS2));
    lcd.init()?;
    lcd.print(format_args!("Hello\n{}°C", 21))
}

#[cfg(test)]
mod tests {
    extern crate std;

    use oki_sim::ml9040::{Ml9040, Options, Panel, Pin};

    #[test]
    fn the_greeting_shows() {
        let sim = oki_sim::Sim::new();
        let chip = sim.add::<Ml9040>(Options::new(Panel::new(8, 2)));
        let pins = [Pin::Rs, Pin::E, Pin::Db4, Pin::Db5, Pin::Db6, Pin::Db7];
        super::greet(pins.map(|pin| chip.output(pin)), sim.delay()).unwrap();
        std::println!("{}", chip.model().picture());
        assert_eq!(chip.model().text(), "Hello   \n21°C    ");
        sim.assert_no_violations();
    }
}
