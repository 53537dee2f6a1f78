//! The MSM9201 driver against mocks and against the chip's model.

mod arguments;
mod bring_up;
mod buffered;
mod direct;
mod properties;
mod recovery;
mod relatives;
mod sequences;
mod speed;
mod stepped;

use embedded_hal_bus::spi::ExclusiveDevice;
use msm9201::text::{Glyph, glyph};
use msm9201::{Buffered, Config, DigitOrder, Msm9201, ROM_ASCII, SPI_MODE, Serial};
use oki_sim::msm9201::{self as model, Options, Pin};
use oki_sim::{Chip, Delay, Output, Sim, Spi, Transfer};

type OnPins = msm9201::OnPins<Output>;
type OnSpi = msm9201::OnSpi<ExclusiveDevice<Spi, Output, Delay>>;
type OnSpiBus = msm9201::OnSpiBus<Spi, Output>;

/// Its columns are 0x7F, 0x09, 0x09, 0x01 and 0x00. The eighth row is not sent.
const FLAG: Glyph = glyph![
    "####.", "#....", "#....", "###..", "#....", "#....", "#....", "#####"
];

/// Seven columns on ten grids, with icons on grids 0, 4 and 9.
const SCRAMBLED: &[u8] = &[3, 1, 2, 8, 7, 5, 6];

/// A model, and the config that suits it.
struct Tube {
    sim: Sim,
    chip: Chip<model::Msm9201>,
    config: Config,
}

impl Tube {
    fn new(options: Options, config: Config) -> Self {
        let sim = Sim::new();
        let chip = sim.add(options);
        Self { sim, chip, config }
    }

    fn of(digits: u8) -> Self {
        Self::ordered(digits, DigitOrder::Forward)
    }

    fn ordered(digits: u8, order: DigitOrder) -> Self {
        let wired = match order {
            DigitOrder::Table(grids) => model::DigitOrder::Table(grids.to_vec()),
            DigitOrder::Reversed => model::DigitOrder::Reversed,
            _ => model::DigitOrder::Forward,
        };
        Self::new(
            Options::new().digits(digits.into()).digit_order(wired),
            Config::new(digits, &ROM_ASCII).with_digit_order(order),
        )
    }

    fn scrambled() -> Self {
        Self::ordered(10, DigitOrder::Table(SCRAMBLED))
    }

    fn on_pins(&self) -> Msm9201<OnPins, Delay> {
        let [cs, cp, da] = [Pin::Cs, Pin::Cp, Pin::Da].map(|pin| self.chip.output(pin));
        Msm9201::new(Serial::pins(cs, cp, da), self.sim.delay(), self.config)
    }

    fn bus(&self) -> Spi {
        let (cp, da) = (self.chip.wire(Pin::Cp), self.chip.wire(Pin::Da));
        Spi::new(&cp, &da, SPI_MODE, self.config.spi_max_hz())
    }

    fn on_spi_bus(&self) -> Msm9201<OnSpiBus, Delay> {
        let wiring = Serial::spi_bus(self.bus(), self.chip.output(Pin::Cs));
        Msm9201::new(wiring, self.sim.delay(), self.config)
    }

    fn on_spi(&self) -> Msm9201<OnSpi, Delay> {
        let device = ExclusiveDevice::new(self.bus(), self.chip.output(Pin::Cs), self.sim.delay());
        Msm9201::new(Serial::spi(device.unwrap()), self.sim.delay(), self.config)
    }

    /// A driver on pins after init, with the log emptied.
    fn direct(&self) -> Msm9201<OnPins, Delay> {
        let mut vfd = self.on_pins();
        vfd.init().unwrap();
        self.frames();
        vfd
    }

    fn buffered(&self) -> Buffered<OnPins, Delay> {
        self.direct().into_buffered()
    }

    fn text(&self) -> String {
        self.chip.model().text()
    }

    /// The frames since the last call, which must have been lawful.
    #[track_caller]
    fn frames(&self) -> Vec<Vec<u8>> {
        self.sim.assert_no_violations();
        assert!(!self.chip.junk_was_visible());
        let mut frames: Vec<Vec<u8>> = Vec::new();
        for event in self.chip.take_events() {
            // Futaba's digit count and brightness have a second byte.
            let is_futaba = self.config.max_brightness() == 240;
            let last = frames.last().map(Vec::as_slice);
            let awaits_value = is_futaba && matches!(last, Some([0xE0 | 0xE4]));
            match event.transfer() {
                Transfer::Command if awaits_value => {
                    frames.last_mut().unwrap().extend(event.bytes())
                }
                Transfer::Command | Transfer::Address => frames.push(event.bytes().to_vec()),
                Transfer::Data => frames.last_mut().unwrap().extend(event.bytes()),
                other => panic!("unexpected {other:?}"),
            }
        }
        frames
    }

    #[track_caller]
    fn assert_sent(&self, frames: &[&[u8]]) {
        assert_eq!(self.frames(), frames);
    }

    /// From the first edge of `job` until it has returned and the chip is ready.
    fn time_ns<T>(&self, job: impl FnOnce() -> T) -> u64 {
        self.sim.mark();
        job();
        let first_edge_ns = self.sim.stats().first_edge_ns;
        first_edge_ns.map_or(0, |start| self.chip.busy_until() - start)
    }

    /// Lets a little time pass, as a superloop does, and gives the time for a step.
    fn tick(&self) -> u32 {
        self.sim.advance(3_000);
        (self.sim.now_ns() / 1_000) as u32
    }
}
