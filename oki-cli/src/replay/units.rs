//! Times and frequencies, as typed and as printed.

use super::Outcome;

fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = units.iter().find(|(name, _)| *name == unit)?.1;
    let value = number.trim().parse::<f64>().ok()? * factor;
    (0.0..1e18).contains(&value).then_some(value)
}

/// In nanoseconds. Only 0 needs no unit.
pub fn parse_time(text: &str) -> Outcome<f64> {
    let micro = ["us", "µs", "μs"].map(|name| (name, 1e3));
    let units = [micro, [("ns", 1.0), ("ms", 1e6), ("s", 1e9)]].concat();
    quantity(text, &units)
        .or((text == "0").then_some(0.0))
        .ok_or("expected a time such as 125ns, 2us or 1.5ms".into())
}

pub fn parse_frequency(text: &str) -> Outcome<u32> {
    let units = [("", 1.0), ("hz", 1.0), ("khz", 1e3), ("mhz", 1e6)];
    quantity(text, &units)
        .and_then(|hz| u32::try_from(hz.round() as u64).ok())
        .ok_or("expected a frequency such as 250000 or 250kHz".into())
}

/// Hexadecimal with `0x`, else decimal.
pub fn parse_address(text: &str) -> Outcome<u8> {
    let address = match text.to_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16),
        None => text.parse(),
    };
    (address.ok().filter(|&address| address < 0x80))
        .ok_or("expected a 7-bit address such as 0x27".into())
}

/// Exact, so that a time in the log can be found in the file.
pub fn microseconds(ns: u64) -> String {
    format!("{}.{:03} µs", ns / 1000, ns % 1000)
}

/// In a form that `parse_frequency` takes.
pub fn kilohertz(hz: u32) -> String {
    format!("{}kHz", f64::from(hz) / 1e3)
}

/// "1 frame", "2 frames".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
