//! Finds the pin map under which the first states of eight ports read as a display's traffic.

use super::pin_map::{BOARDS, PinMap};
use super::ports::Ports;

/// So many states of the ports are kept for the search.
pub const MOST_STATES: usize = 2048;
const MOST_PULSES: usize = 200;
/// The nibbles of an init on four lines, up to the first half of its function set.
const INIT: [u8; 5] = [3, 3, 3, 2, 2];
/// An init outweighs so many faults. Under a wrong map, other nibbles can look like one.
const INIT_WORTH: u32 = 2;
/// A spare port may be the backlight, which is switched now and then.
const FREE_SPARE_CHANGES: u32 = 2;

/// The ports after E rose, and before it fell.
#[derive(Clone, Copy)]
struct Pulse {
    start: Ports,
    end: Ports,
}

/// What one pulse carries under a map.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Nibble {
    is_data: bool,
    is_read: bool,
    value: u8,
}

/// How well a map reads.
#[derive(Clone, Copy)]
pub struct Reading {
    pub map: PinMap,
    pub has_init: bool,
    pub pulses: u32,
    /// What no working host sends, whatever its text.
    faults: u32,
    /// Bytes that are legal, but rare.
    oddities: u32,
}

impl Reading {
    pub fn makes_sense(&self) -> bool {
        self.pulses >= 4 && self.faults * 8 <= self.pulses && self.oddities * 3 <= self.pulses + 1
    }

    /// Less is better. Rare text must not turn a common board into an unheard-of one.
    fn rank(&self) -> (u32, u32) {
        let in_a_row = |pair: &[u8]| pair[0].abs_diff(pair[1]) == 1;
        let unlikeliness = match self.map.board() {
            Some(_) if self.oddities * 4 <= self.pulses => self.oddities.min(1),
            Some(_) => 2 + self.oddities,
            None if self.map.data.windows(2).all(in_a_row) => 4 + self.oddities,
            None => 8 + self.oddities,
        };
        (
            self.faults + if self.has_init { 0 } else { INIT_WORTH },
            unlikeliness,
        )
    }
}

/// The best map, and whether it is in doubt.
pub fn search(states: &[Ports]) -> (Reading, bool) {
    let enable = find_enable(states);
    let pulses = pulses(states, enable);
    let boards = BOARDS
        .iter()
        .map(|&(_, map)| map)
        .filter(|map| map.enable == enable);
    let mut readings: Vec<_> = boards.map(|map| read(&pulses, map)).collect();
    if !readings.iter().any(|it| it.has_init && it.faults == 0) {
        readings.extend(all_maps(enable).into_iter().map(|map| read(&pulses, map)));
    }
    readings.sort_by_key(Reading::rank);
    let best = readings[0];
    let is_rival = |other: &Reading| {
        (other.has_init, other.faults) == (best.has_init, best.faults)
            && other.oddities <= best.oddities
            && nibbles(&pulses, other.map) != nibbles(&pulses, best.map)
    };
    // With rare codes among the text, a wrong map may even read better than the right one.
    let has_rare_codes = !best.has_init && best.oddities != 0;
    let is_guess = has_rare_codes || readings.iter().any(is_rival);
    (best, is_guess && best.map.board().is_none())
}

/// How well a map that the user gave reads.
pub fn check(states: &[Ports], map: PinMap) -> Reading {
    read(&pulses(states, map.enable), map)
}

/// How often a port falls, and how often it does so while no other port moves.
fn falls(states: &[Ports], port: u8) -> (usize, usize) {
    let falls = |pair: &&[Ports]| (pair[0].high & !pair[1].high) >> port & 1 == 1;
    let is_alone = |pair: &&[Ports]| pair[0].high ^ pair[1].high == 1 << port;
    let all = || states.windows(2).filter(falls);
    (all().count(), all().filter(is_alone).count())
}

/// E falls once for each nibble, and alone.
fn find_enable(states: &[Ports]) -> u8 {
    let score = |&port: &u8| {
        let (all, alone) = falls(states, port);
        all + alone
    };
    (0..8).max_by_key(score).unwrap_or(0)
}

/// Whether the other ports mostly keep their levels as E falls, which a display needs.
pub fn holds_data(states: &[Ports], map: PinMap) -> bool {
    let (all, alone) = falls(states, map.enable);
    2 * alone >= all
}

fn pulses(states: &[Ports], enable: u8) -> Vec<Pulse> {
    let is_low = |ports: &Ports| ports.high >> enable & 1 == 0;
    // The last run with E high has no end, and all ports high is a PCF8574 at rest.
    let finished = &states[..states.iter().rposition(is_low).unwrap_or(0)];
    let finished = &finished[finished.iter().take_while(|it| it.high == 0xFF).count()..];
    let pulse = |run: &[Ports]| {
        Some(Pulse {
            start: *run.first()?,
            end: *run.last()?,
        })
    };
    finished
        .split(is_low)
        .filter_map(pulse)
        .take(MOST_PULSES)
        .collect()
}

/// Those without R/W come first, so that a map has it only if the capture has reads.
fn all_maps(enable: u8) -> Vec<PinMap> {
    let mut orders = vec![vec![enable]];
    for _ in 0..6 {
        let longer = |taken: &Vec<u8>| -> Vec<_> {
            let free = (0..8).filter(|port| !taken.contains(port));
            free.map(|port| [&taken[..], &[port]].concat()).collect()
        };
        orders = orders.iter().flat_map(longer).collect();
    }
    let map = |ports: &Vec<u8>| {
        PinMap::new(
            ports[1],
            Some(ports[6]),
            enable,
            [ports[2], ports[3], ports[4], ports[5]],
        )
    };
    let with_rw: Vec<_> = orders.iter().map(map).collect();
    let mut maps: Vec<_> = with_rw
        .iter()
        .map(|&map| PinMap { rw: None, ..map })
        .collect();
    maps.dedup();
    maps.extend(with_rw);
    maps
}

fn nibbles(pulses: &[Pulse], map: PinMap) -> Vec<Nibble> {
    let [db4, db5, db6, db7] = map.data;
    let nibble = |pulse: &Pulse| {
        let is_read = map.rw.is_some_and(|port| pulse.start.high >> port & 1 == 1);
        // In a read, what counts is whether the host had let go of the lines.
        let ports = match is_read {
            true => pulse.start.high | pulse.start.floating,
            false => pulse.end.high,
        };
        let bit = |port: u8| ports >> port & 1;
        Nibble {
            is_data: pulse.end.high >> map.rs & 1 == 1,
            is_read,
            value: bit(db7) << 3 | bit(db6) << 2 | bit(db5) << 1 | bit(db4),
        }
    };
    pulses.iter().map(nibble).collect()
}

fn read(pulses: &[Pulse], map: PinMap) -> Reading {
    let nibbles = nibbles(pulses, map);
    let is_init = |run: &[Nibble]| {
        let is_step = |(it, value): (&Nibble, u8)| !it.is_data && !it.is_read && it.value == value;
        run.iter().zip(INIT).all(is_step)
    };
    let init = nibbles.windows(INIT.len()).position(is_init);
    // After an init the bytes' halves are known. Without one, either may come first.
    let (faults, oddities) = match init {
        Some(start) => judge(&nibbles[start + INIT.len() - 1..]),
        None => judge(&nibbles).min(judge(nibbles.get(1..).unwrap_or_default())),
    };
    let spare = map.spare();
    let moves_spare = |pair: &&[Pulse]| (pair[0].start.high ^ pair[1].start.high) & spare != 0;
    let spare_changes = pulses.windows(2).filter(moves_spare).count() as u32;
    let contentions = nibbles
        .iter()
        .filter(|it| it.is_read && it.value != 0xF)
        .count() as u32;
    Reading {
        map,
        has_init: init.is_some(),
        pulses: pulses.len() as u32,
        faults: faults + contentions + spare_changes.saturating_sub(FREE_SPARE_CHANGES),
        oddities: oddities + spare_changes.min(FREE_SPARE_CHANGES),
    }
}

/// Counts the faults and the oddities among pairs of nibbles.
fn judge(nibbles: &[Nibble]) -> (u32, u32) {
    let (mut faults, mut oddities, mut in_cg_ram) = (0, 0, false);
    for &[high, low] in nibbles.as_chunks().0 {
        let byte = high.value << 4 | low.value;
        if (high.is_data, high.is_read) != (low.is_data, low.is_read) {
            faults += 1;
        } else if !high.is_read {
            let is_usual = match high.is_data {
                true if in_cg_ram => byte < 0x20,
                true => is_usual_code(byte),
                false => is_usual_instruction(byte),
            };
            oddities += u32::from(!is_usual);
            if !high.is_data && matches!(byte, 0x01..=0x03 | 0x40..) {
                in_cg_ram = (0x40..0x80).contains(&byte);
            }
        }
    }
    (faults, oddities)
}

fn is_usual_code(code: u8) -> bool {
    code < 8 || code.is_ascii_alphanumeric() || b" .,:-+=%/!?()<>*\xDF\xFF".contains(&code)
}

fn is_usual_instruction(byte: u8) -> bool {
    match byte {
        0x40..=0x7F => byte.is_multiple_of(8),
        0x80.. => byte & 0x3F < 0x28,
        _ => matches!(
            byte,
            0x01 | 0x02 | 0x06 | 0x08 | 0x0C..=0x0F | 0x18 | 0x1C | 0x20 | 0x28 | 0x32 | 0x33
        ),
    }
}
