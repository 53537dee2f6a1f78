//! A driver on a model, for the other modules.

use ml9040::{Config, Geometry, Ml9040, OpenDrain, Parallel4, ReadWrite};
use oki_sim::ml9040::{self as model, Options, Panel, Pin};
use oki_sim::{Chip, Delay, Output, Sim, Transfer};

type Line = oki_sim::OpenDrain;
pub type Bus = Parallel4<Output, Output, OpenDrain<(Line, Line, Line, Line)>, ReadWrite<Output>>;
pub type Lcd = Ml9040<Bus, Delay>;

/// The model's side. It checks for violations when it is dropped.
pub struct Bench {
    pub sim: Sim,
    pub chip: Chip<model::Ml9040>,
}

impl Bench {
    pub fn new(panel: Panel) -> Self {
        Self::with(Options::new(panel).clear_selects_dd_ram(false))
    }

    pub fn with(options: Options) -> Self {
        let sim = Sim::new();
        let chip = sim.add(options);
        Self { sim, chip }
    }

    /// A driver with R/W that has not been initialised.
    pub fn driver(&self, config: Config) -> Lcd {
        let data = OpenDrain(Pin::BUS4.map(|pin| self.chip.open_drain(pin)).into());
        let [rs, rw, e] = [Pin::Rs, Pin::Rw, Pin::E].map(|pin| self.chip.output(pin));
        Ml9040::new(
            Parallel4::new(rs, e, data).with_rw(rw),
            self.sim.delay(),
            config,
        )
    }

    pub fn start(panel: Panel, config: Config) -> (Self, Lcd) {
        let bench = Self::new(panel);
        let mut lcd = bench.driver(config.with_polling(false));
        lcd.init().unwrap();
        bench.chip.take_events();
        (bench, lcd)
    }

    pub fn start_16x2() -> (Self, Lcd) {
        Self::start(Panel::new(16, 2), Config::new(Geometry::COLS16_ROWS2))
    }

    /// The rows, without trailing blanks.
    pub fn rows(&self) -> Vec<String> {
        let text = self.chip.model().text();
        text.split('\n')
            .map(|row| row.trim_end().to_owned())
            .collect()
    }

    /// The bytes written since the last call; data has 0x100 added.
    pub fn take_writes(&self) -> Vec<u16> {
        let events = self.chip.take_events().into_iter();
        let writes = events.filter_map(|event| match event.transfer() {
            Transfer::Command | Transfer::Address => Some(event.bytes()[0].into()),
            Transfer::Data => Some(0x100 + u16::from(event.bytes()[0])),
            _ => None,
        });
        writes.collect()
    }
}

impl Drop for Bench {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.sim.assert_no_violations();
        }
    }
}
