//! What a cell can hold: a level or a time.

use chrono::{DateTime, NaiveDateTime};

/// The outer `None` is for a cell that is no level, and the inner for Saleae's `X`, a gap.
pub fn level(cell: &[u8]) -> Option<Option<bool>> {
    match cell {
        b"0" => Some(Some(false)),
        b"1" => Some(Some(true)),
        b"X" | b"x" | b"Z" | b"z" => Some(None),
        // A spreadsheet may have added decimals.
        _ => match number(cell, 1e9)? {
            0 => Some(Some(false)),
            1_000_000_000 => Some(Some(true)),
            _ => None,
        },
    }
}

/// A number of units, or a date and time in ISO 8601, in nanoseconds.
pub fn time_ns(cell: &[u8], unit_ns: f64) -> Option<i128> {
    number(cell, unit_ns).or_else(|| date(cell))
}

fn with_point(cell: &[u8]) -> Option<String> {
    Some(
        str::from_utf8(cell)
            .ok()?
            .replace(',', ".")
            .replace('−', "-"),
    )
}

fn number(cell: &[u8], unit: f64) -> Option<i128> {
    let text = with_point(cell)?;
    let scaled = |text: &str| {
        let value = text.parse::<f64>().ok()? * unit;
        (value.abs() < 1e30).then(|| value.round() as i128)
    };
    // Seconds since 1970 with nine decimals have more digits than a float.
    match text.split_once('.') {
        Some((whole, fraction))
            if whole.len() > 6 && unit == 1e9 && !text.contains(['e', 'E', '-']) =>
        {
            let whole = i128::from(whole.parse::<u64>().ok()?) * 1_000_000_000;
            Some(whole + scaled(&format!("0.{fraction}"))?)
        }
        _ => scaled(&text),
    }
}

pub fn date(cell: &[u8]) -> Option<i128> {
    let text = with_point(cell)?.replacen(' ', "T", 1);
    let date = match DateTime::parse_from_rfc3339(&text) {
        Ok(date) => date.to_utc(),
        Err(_) => text.parse::<NaiveDateTime>().ok()?.and_utc(),
    };
    date.timestamp_nanos_opt().map(i128::from)
}
