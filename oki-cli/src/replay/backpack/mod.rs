//! A bus in front of an ML9040, decoded into the levels of the display's pins.

mod device;
mod i2c;
mod pin_map;
mod ports;
mod search;
mod traffic;

use device::{Candidate, Device};
use pin_map::PinMap;
use ports::Ports;
use traffic::Traffic;

use super::arguments::Arguments;
use super::sampling::Intervals;
use super::tape::{Recorder, Tape};
use crate::outcome::Outcome;

/// How long the first levels are taken to have stood: enough for any set-up time.
const LEAD_NS: u64 = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bus {
    I2c,
    ShiftRegister,
}

impl Bus {
    pub fn name(self) -> &'static str {
        match self {
            Self::I2c => "an I²C backpack",
            Self::ShiftRegister => "a 74HC595",
        }
    }

    pub fn lines(self) -> &'static [&'static str] {
        match self {
            Self::I2c => &["SCL", "SDA"],
            Self::ShiftRegister => &["SER", "SRCLK", "RCLK"],
        }
    }

    /// The lines whose every pulse counts, with their indexes.
    pub fn strobes(self) -> Vec<(usize, &'static str)> {
        let lines = self.lines().iter().copied().enumerate();
        lines
            .filter(|(_, line)| !matches!(*line, "SDA" | "SER"))
            .collect()
    }

    pub fn is_i2c(self) -> bool {
        self == Self::I2c
    }
}

pub struct Backpack {
    pub bus: Bus,
    pub map: PinMap,
    /// Of the bus's own lines, which show the sample period where the decoded pins do not.
    pub intervals: Intervals,
    pub findings: Vec<(&'static str, String)>,
    pub warnings: Vec<String>,
}

/// `tracks` are those of the bus's lines. Returns a tape with a track for each port.
pub fn decode(
    bus: Bus,
    tape: &Tape,
    tracks: &[Option<usize>],
    arguments: &Arguments,
) -> Outcome<(Tape, Backpack)> {
    let tracks: Option<Vec<_>> = tracks.iter().copied().collect();
    let tracks = tracks.ok_or(format!("no line of {} can be tied", bus.name()))?;
    let traffic = Traffic::new(tape, &tracks, bus.is_i2c());
    let given = arguments.ports.as_deref().map(PinMap::parse).transpose()?;
    let devices = match bus {
        Bus::I2c => device::expanders(&traffic, arguments)?,
        Bus::ShiftRegister => vec![Device::ShiftRegister],
    };
    let candidates = devices
        .iter()
        .map(|&device| Candidate::new(device, &traffic, given));
    let mut candidates = candidates.collect::<Outcome<Vec<_>>>()?;
    candidates.sort_by_key(|it| std::cmp::Reverse((it.is_display, it.reading.pulses)));
    let Candidate {
        device,
        reading,
        is_doubtful,
        is_display,
    } = candidates[0];
    if given.is_none() && !is_display {
        return Err(format!(
            "under no pin map does {device} drive a display on four lines. If it does, name its \
             ports from port 0, as in --ports {}",
            reading.map
        ));
    }

    let mut warnings = Vec::new();
    if is_doubtful {
        warnings.push(
            "cannot tell the pin map: this one is a guess, so the text may be wrong; \
             capture the init, or give --ports"
                .into(),
        );
    }
    for other in candidates[1..].iter().filter(|other| other.is_display) {
        warnings.push(format!(
            "{} may drive a display too; choose with --address",
            other.device
        ));
    }
    let (tape, last) = record(&traffic, device, reading.map)?;
    let why = match (given, reading.has_init, reading.map.board()) {
        (Some(_), ..) => "as given",
        (_, true, _) => "as the init shows",
        (_, _, Some(_)) => "a common board that fits",
        _ => "under which the bytes read best",
    };
    let backpack = Backpack {
        bus,
        map: reading.map,
        intervals: traffic.intervals()?,
        findings: vec![
            ("backpack", device.to_string()),
            ("ports", format!("{}, {why}", reading.map)),
            ("wiring", constructor(device, &reading.map.code(last.high))),
        ],
        warnings,
    };
    Ok((tape, backpack))
}

/// Also returns the ports' last state.
fn record(traffic: &Traffic, device: Device, map: PinMap) -> Outcome<(Tape, Ports)> {
    let mut recorder = Recorder::new();
    let mut set = |time_ns, ports: Ports| {
        (0..8).try_for_each(|port| {
            let level = (ports.floating >> port & 1 == 0).then_some(ports.high >> port & 1 == 1);
            recorder.set(time_ns, port, level)
        })
    };
    let (mut last, mut status) = (None, Ok(()));
    device.each_output(traffic, |time_ns, ports| {
        // E may rise in the very first write, unless that is a PCF8574's state of rest.
        if last.replace(ports).is_none() && ports.high != 0xFF {
            let high = ports.high & !(1 << map.enable);
            status = set(time_ns.saturating_sub(LEAD_NS), Ports { high, ..ports });
        }
        if status.is_ok() {
            status = set(time_ns, ports);
        }
    })?;
    status?;
    Ok((
        recorder.finish(traffic.tape.end_ns)?,
        last.unwrap_or_default(),
    ))
}

/// The driver's wiring, as source code.
fn constructor(device: Device, map: &str) -> String {
    match device {
        Device::Pcf8574(address) => {
            format!("ml9040::Backpack::pcf8574(i2c, {address:#04X}, {map})")
        }
        Device::Mcp23008(address) => {
            format!("ml9040::Backpack::mcp23008(i2c, {address:#04X}, {map})")
        }
        Device::ShiftRegister => format!("ml9040::ShiftRegister::pins(data, clock, latch, {map})"),
    }
}
