//! Drivers on the model.

use msm6665::{BitBang, Config, Duty, Msm6665, NoPin, Serial};
use oki_sim::msm6665::{self as model, Options, Pin};
use oki_sim::{Chip, Delay, Fault, Input, Output, Sim};

pub type Pins<SO = NoPin<Fault>, RST = NoPin<Fault>> =
    Serial<BitBang<Output, Output, Output, SO>, Output, RST>;
pub type Lcd = Msm6665<Pins, Delay>;
pub type ReadingLcd = Msm6665<Pins<Input>, Delay>;

pub const TWO_ROWS: Config = Config::new(Duty::OneSeventeenth);
pub const ONE_ROW: Config = Config::new(Duty::OneNinth);
pub const SEVENTEENTH: Options = Options::new(model::Duty::OneSeventeenth);
pub const NINTH: Options = Options::new(model::Duty::OneNinth);

pub struct Bench {
    pub sim: Sim,
    pub chip: Chip<model::Msm6665>,
}

impl Bench {
    pub fn new(options: Options) -> Self {
        let sim = Sim::new();
        let chip = sim.add(options);
        Self { sim, chip }
    }

    /// A write-only driver after its init, with the log emptied.
    pub fn started(options: Options, config: Config) -> (Self, Lcd) {
        let bench = Self::new(options);
        let mut lcd = bench.writer(config);
        lcd.init().unwrap();
        bench.sent();
        (bench, lcd)
    }

    pub fn pins(&self) -> Pins {
        let [cs, sht, si, cd] =
            [Pin::Cs, Pin::Sht, Pin::Si, Pin::Cd].map(|pin| self.chip.output(pin));
        Serial::pins(cs, sht, si, cd)
    }

    pub fn writer(&self, config: Config) -> Lcd {
        Msm6665::new(self.pins(), self.sim.delay(), config)
    }

    pub fn reader(&self, config: Config) -> ReadingLcd {
        let wiring = self.pins().with_so(self.chip.input(Pin::So));
        Msm6665::new(wiring, self.sim.delay(), config)
    }

    /// The bytes that the chip took since the last call, none of which may have broken a rule.
    #[track_caller]
    pub fn sent(&self) -> Vec<u8> {
        self.sim.assert_no_violations();
        let events = self.chip.take_events();
        events
            .iter()
            .flat_map(|event| event.bytes())
            .copied()
            .collect()
    }

    /// The visible rows, without their trailing spaces.
    pub fn rows(&self) -> Vec<String> {
        let text = self.chip.model().text();
        text.lines().map(|row| row.trim_end().to_owned()).collect()
    }

    pub fn lit(&self) -> Vec<usize> {
        positions(self.chip.model().icons())
    }

    pub fn blinking(&self) -> Vec<usize> {
        positions(self.chip.model().blinking_icons())
    }

    /// Cursor, blink and cursor blink.
    pub fn marks(&self, address: usize) -> [bool; 3] {
        let cell = self.chip.model().cells()[address];
        [cell.has_cursor(), cell.blinks(), cell.cursor_blinks()]
    }

    /// Lets some time pass between two `nb` steps, and gives the time.
    pub fn tick(&self) -> u32 {
        self.sim.advance(60_000);
        (self.sim.now_ns() / 1_000) as u32
    }
}

fn positions(dots: [bool; 80]) -> Vec<usize> {
    (0..80).filter(|&dot| dots[dot]).collect()
}
