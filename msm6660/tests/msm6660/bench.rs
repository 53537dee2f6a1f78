//! Two chips on shared lines, for the other modules.

use msm6660::{Config, Msm6660, Serial, SerialPins};
use oki_sim::msm6660::{self as model, Options, Pin};
use oki_sim::{Chip, Delay, Output, Sim};

pub type Bus = Serial<SerialPins<Output, Output, Output, 2>, Output, Output, 2>;

/// The models' side. It checks for violations when it is dropped.
pub struct Bench {
    pub sim: Sim,
    pub chips: [Chip<model::Msm6660>; 2],
}

impl Bench {
    pub fn new(options: Options, config: Config) -> (Self, Msm6660<Bus, Delay>) {
        let sim = Sim::new();
        let chips: [Chip<model::Msm6660>; 2] = [(); 2].map(|()| sim.add(options.clone()));
        let shared = [Pin::Ck, Pin::Data, Pin::Bl, Pin::Lt];
        shared
            .iter()
            .for_each(|&pin| chips[1].connect(pin, &chips[0].wire(pin)));
        let [ck, data, bl, lt] = shared.map(|pin| chips[0].output(pin));
        let enables = chips.each_ref().map(|chip| chip.output(Pin::Ce));
        let wiring = Serial::shared_pins(enables, ck, data).with_controls(bl, lt);
        let lcd = Msm6660::new(wiring, sim.delay(), config);
        (Self { sim, chips }, lcd)
    }

    pub fn start(config: Config) -> (Self, Msm6660<Bus, Delay>) {
        let (bench, mut lcd) = Self::new(Options::new(model::Duty::Third), config);
        lcd.init().unwrap();
        bench.take_frames();
        (bench, lcd)
    }

    /// What is lit, with the second chip's segments from 62.
    pub fn lit(&self) -> Vec<(u16, u8)> {
        let of_chip = |(chip, first): (&Chip<model::Msm6660>, usize)| {
            let lit = chip.model().lit().into_iter();
            lit.map(move |(segment, common)| ((first + segment) as u16, common as u8))
        };
        self.chips.iter().zip([0, 62]).flat_map(of_chip).collect()
    }

    /// How many frames each chip has had since the last call.
    pub fn take_frames(&self) -> [usize; 2] {
        let is_frame = |event: &oki_sim::Event| event.transfer() == oki_sim::Transfer::Frame;
        self.chips
            .each_ref()
            .map(|chip| chip.take_events().into_iter().filter(is_frame).count())
    }
}

impl Drop for Bench {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.sim.assert_no_violations();
        }
    }
}
