//! One model or a pair, and the wirings to them.

use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use msm6794::{
    Config, DataPort, Duty, Msm6794, NoSelect, Parallel, ReadPort, ReadWrite, SPI_MAX_HZ, SPI_MODE,
    Serial, SerialPins, SerialSpi, TwoSelects, Wiring,
};
use oki_sim::msm6794::{self as model, Interface, Options, Pin};
use oki_sim::{Chip, Delay, Fault, Output, Port, Sim, Spi, Transfer};
use proptest::test_runner::{Config as Cases, RngSeed};

pub const CONFIG: Config = Config::new(Duty::Rows48);
pub const SERIAL: Options = Options::new(Interface::Serial);
pub const PARALLEL: Options = Options::new(Interface::Parallel);
pub const DUTIES: [(Duty, usize); 4] = [
    (Duty::Rows48, 48),
    (Duty::Rows44, 44),
    (Duty::Rows41, 41),
    (Duty::Rows33, 33),
];

pub type NoPin = msm6794::NoPin<Fault>;
pub type Pins<CS = Output> = SerialPins<CS, Output, Output, Output, Output>;
pub type OnPort<CS> = Parallel<CS, Output, Output, Lines, ReadWrite<Output>, NoPin>;

pub fn cases(cases: u32) -> Cases {
    Cases {
        cases,
        rng_seed: RngSeed::Fixed(6794),
        failure_persistence: None,
        ..Cases::default()
    }
}

pub struct Lines(Port);

impl DataPort<8> for Lines {
    type Error = Fault;

    fn write(&mut self, byte: u8, _: u8) -> Result<(), Fault> {
        self.0.drive(byte)
    }
}

impl ReadPort<8> for Lines {
    fn float(&mut self) -> Result<(), Fault> {
        self.0.release()
    }

    fn read(&mut self) -> Result<u8, Fault> {
        self.0.read()
    }
}

pub struct Bench {
    pub sim: Sim,
    pub chips: Vec<Chip<model::Msm6794>>,
}

impl Bench {
    pub fn new(options: Options) -> Self {
        let sim = Sim::new();
        let chips = vec![sim.add(options)];
        Self { sim, chips }
    }

    pub fn pair(options: Options) -> Self {
        let sim = Sim::new();
        let chips = model::add_pair(&sim, options).into();
        Self { sim, chips }
    }

    pub fn chip(&self) -> &Chip<model::Msm6794> {
        &self.chips[0]
    }

    pub fn pin(&self, pin: Pin) -> Output {
        self.chip().output(pin)
    }

    pub fn cs(&self) -> Output {
        self.pin(Pin::Cs)
    }

    pub fn both_cs(&self) -> TwoSelects<Output, Output> {
        TwoSelects(self.cs(), self.chips[1].output(Pin::Cs))
    }

    pub fn pins<CS>(&self, cs: CS) -> Pins<CS> {
        let [rs, wr, sht, si] = [Pin::Rs, Pin::Wr, Pin::Sht, Pin::Si].map(|pin| self.pin(pin));
        Serial::pins(cs, rs, wr, sht, si)
    }

    pub fn spi_bus(&self, hz: u32) -> Spi {
        let [sht, si, so] = [Pin::Sht, Pin::Si, Pin::So].map(|pin| self.chip().wire(pin));
        Spi::new(&sht, &si, SPI_MODE, hz).with_miso(&so)
    }

    pub fn spi_at(
        &self,
        hz: u32,
    ) -> SerialSpi<ExclusiveDevice<Spi, NoSelect, NoDelay>, Output, Output, Output> {
        let Ok(device) = ExclusiveDevice::new_no_delay(self.spi_bus(hz), NoSelect);
        Serial::spi(device, self.cs(), self.pin(Pin::Rs), self.pin(Pin::Wr))
    }

    pub fn spi(
        &self,
    ) -> SerialSpi<ExclusiveDevice<Spi, NoSelect, NoDelay>, Output, Output, Output> {
        self.spi_at(SPI_MAX_HZ)
    }

    pub fn port<CS>(&self, cs: CS) -> OnPort<CS> {
        let port = Lines(self.chip().port(Pin::DATA));
        Parallel::new(cs, self.pin(Pin::Rs), self.pin(Pin::Wr), port).with_rd(self.pin(Pin::Rd))
    }

    pub fn driver<I: Wiring>(&self, wiring: I, config: Config) -> Msm6794<I, Delay> {
        Msm6794::new(wiring, self.sim.delay(), config)
    }

    /// A driver that has been through init, with the log emptied.
    pub fn start<I>(&self, wiring: I, config: Config) -> Msm6794<I, Delay>
    where
        I: Wiring<Error: std::fmt::Debug> + msm6794::Interface,
    {
        let mut lcd = self.driver(wiring, config);
        lcd.init().unwrap();
        self.take_writes();
        lcd
    }

    /// Whether a pixel of the whole glass is lit.
    pub fn pixel(&self, x: usize, y: usize) -> bool {
        self.chips[x / 128].model().pixel(x % 128, y)
    }

    pub fn lit(&self) -> Vec<(usize, usize)> {
        let all = (0..48).flat_map(|y| (0..128 * self.chips.len()).map(move |x| (x, y)));
        all.filter(|&(x, y)| self.pixel(x, y)).collect()
    }

    /// The bytes that the chips took since the last call, and how many of them went to RAM.
    pub fn take_writes(&self) -> (Vec<u8>, usize) {
        let mut events: Vec<_> = self.chips.iter().flat_map(Chip::take_events).collect();
        events.retain(|event| !matches!(event.transfer(), Transfer::Status | Transfer::Reset));
        events.sort_by_key(|event| event.time_ns());
        let to_ram = events.iter().filter(|it| it.transfer() == Transfer::Data);
        let bytes = events.iter().flat_map(|event| event.bytes().to_vec());
        (bytes.collect(), to_ram.count())
    }

    pub fn time_ns(&self, job: impl FnOnce()) -> u64 {
        let start = self.sim.now_ns();
        job();
        self.sim.now_ns() - start
    }

    /// Checks what must hold after any call.
    #[track_caller]
    pub fn assert_at_rest(&self) {
        self.sim.assert_no_violations();
        for chip in &self.chips {
            assert!(chip.wire(Pin::Cs).is_high() && !chip.junk_was_visible());
        }
    }
}
