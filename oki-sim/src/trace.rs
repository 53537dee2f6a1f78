//! Recording the wires, and writing them as VCD.

use std::io;

use vcd::{SimulationCommand, TimescaleUnit, Writer};

use crate::net::Net;

pub(crate) struct Trace {
    start: u64,
    initial: Vec<bool>,
    changes: Vec<(u64, usize, bool)>,
}

impl Trace {
    pub fn new(start: u64, nets: &[Net]) -> Self {
        Self {
            start,
            initial: nets.iter().map(|net| net.level).collect(),
            changes: Vec::new(),
        }
    }

    pub fn add_wire(&mut self, level: bool) {
        self.initial.push(level);
    }

    pub fn record(&mut self, time: u64, wire: usize, level: bool) {
        self.changes.push((time, wire, level));
    }

    pub fn write(&self, nets: &[Net], now: u64, out: impl io::Write) -> io::Result<()> {
        let mut vcd = Writer::new(io::BufWriter::new(out));
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("oki")?;
        let mut ids = vec![None; nets.len()];
        for (wire, net) in nets.iter().enumerate().filter(|(_, net)| net.taken) {
            let namesakes = nets[..wire]
                .iter()
                .filter(|other| other.taken && other.name == net.name)
                .count();
            ids[wire] = Some(match namesakes {
                0 => vcd.add_wire(1, net.name)?,
                _ => vcd.add_wire(1, &format!("{}_{}", net.name, namesakes + 1))?,
            });
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;

        vcd.timestamp(self.start)?;
        vcd.begin(SimulationCommand::Dumpvars)?;
        for (id, &level) in ids.iter().zip(&self.initial) {
            if let Some(id) = *id {
                vcd.change_scalar(id, level)?;
            }
        }
        vcd.end()?;

        let mut written = self.start;
        for &(time, wire, level) in &self.changes {
            let Some(id) = ids[wire] else { continue };
            if time != written {
                vcd.timestamp(time)?;
                written = time;
            }
            vcd.change_scalar(id, level)?;
        }
        // A reader that makes samples sees the last change only if some time follows it.
        vcd.timestamp(now.max(written + 1))?;
        vcd.flush()
    }
}
