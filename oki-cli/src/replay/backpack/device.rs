//! Finds the device on a bus that drives the display, and its pin map.

use std::collections::BTreeMap;
use std::fmt;

use super::super::arguments::{Arguments, is};
use super::pin_map::PinMap;
use super::ports::{Mcp23008, Pcf8574, Ports};
use super::search::{MOST_STATES, Reading, check, holds_data, search};
use super::traffic::Traffic;
use crate::outcome::Outcome;

#[derive(Clone, Copy)]
pub enum Device {
    Pcf8574(u8),
    Mcp23008(u8),
    ShiftRegister,
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pcf8574(address) => write!(f, "a PCF8574 at {address:#04X}"),
            Self::Mcp23008(address) => write!(f, "an MCP23008 at {address:#04X}"),
            Self::ShiftRegister => f.write_str("a 74HC595"),
        }
    }
}

impl Device {
    pub fn each_output(self, traffic: &Traffic, mut each: impl FnMut(u64, Ports)) -> Outcome {
        let (Self::Pcf8574(address) | Self::Mcp23008(address)) = self else {
            return traffic.each_latch(each);
        };
        let (mut pcf8574, mut mcp23008) = (Pcf8574::default(), Mcp23008::default());
        traffic.each_i2c_byte(|time_ns, byte| {
            let ports = match self {
                _ if byte.address != address => None,
                Self::Pcf8574(_) => pcf8574.take(byte),
                _ => mcp23008.take(byte),
            };
            ports.into_iter().for_each(|ports| each(time_ns, ports));
        })?;
        Ok(())
    }
}

pub struct Candidate {
    pub device: Device,
    pub reading: Reading,
    /// Whether another pin map may be the right one.
    pub is_doubtful: bool,
    pub is_display: bool,
}

impl Candidate {
    pub fn new(device: Device, traffic: &Traffic, map: Option<PinMap>) -> Outcome<Self> {
        let mut states = Vec::new();
        device.each_output(traffic, |_, ports| {
            states.extend((states.len() < MOST_STATES).then_some(ports));
        })?;
        let (reading, is_doubtful) = match map {
            Some(map) => (check(&states, map), false),
            None => search(&states),
        };
        Ok(Self {
            device,
            reading,
            is_doubtful,
            is_display: reading.has_init
                || (reading.makes_sense() && holds_data(&states, reading.map)),
        })
    }
}

/// The devices at the addresses that expanders have, or at `--address`.
pub fn expanders(traffic: &Traffic, arguments: &Arguments) -> Outcome<Vec<Device>> {
    let mut written: BTreeMap<u8, Mcp23008> = BTreeMap::new();
    let refused = traffic.each_i2c_byte(|_, byte| {
        if !byte.is_read {
            written.entry(byte.address).or_default().take(byte);
        }
    })?;
    let is_wanted = |address: u8| match arguments.address {
        Some(given) => given == address,
        None => matches!(address, 0x20..=0x27 | 0x38..=0x3F),
    };
    let device = |(&address, registers): (&u8, &Mcp23008)| {
        // Only the PCF8574A is at 0x38 and above.
        let is_mcp23008 = registers.fits() && address < 0x38;
        match is(&arguments.expander, "mcp23008").unwrap_or(is_mcp23008) {
            true => Device::Mcp23008(address),
            false => Device::Pcf8574(address),
        }
    };
    let devices: Vec<_> = written
        .iter()
        .filter(|(at, _)| is_wanted(**at))
        .map(device)
        .collect();
    if !devices.is_empty() {
        return Ok(devices);
    }

    let list = |is_listed: &dyn Fn(&u8) -> bool| {
        let all: Vec<_> = (0..128)
            .filter(is_listed)
            .map(|it| format!("{it:#04X}"))
            .collect();
        if all.is_empty() {
            "none".into()
        } else {
            all.join(", ")
        }
    };
    Err(format!(
        "no backpack takes a write. Addresses that do: {}; that get no acknowledge: {}. Check that \
         SCL and SDA are not swapped, or choose one with --address",
        list(&|address| written.contains_key(address)),
        list(&|address| refused >> address & 1 == 1),
    ))
}
