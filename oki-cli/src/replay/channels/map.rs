//! `--map`.

use super::super::files::Channel;
use super::link::{Feed, Link};
use super::names::{aliases, list, plain, short};
use crate::outcome::Outcome;

/// Pins and channels, as the user wrote them.
pub struct Map(pub Vec<(String, String)>);

impl Map {
    pub fn parse(options: &[String]) -> Outcome<Self> {
        let mut pairs: Vec<(String, String)> = Vec::new();
        for option in options {
            let earlier = pairs.len();
            for entry in option.split(',').filter(|entry| !entry.trim().is_empty()) {
                match (entry.split_once('='), pairs[earlier..].last_mut()) {
                    (Some((pin, name)), _) => pairs.push((pin.trim().into(), name.into())),
                    // The comma was part of a name.
                    (None, Some((_, name))) => *name += &format!(",{entry}"),
                    (None, None) => {
                        return Err(format!("--map: {entry:?} is not of the form PIN=CHANNEL"));
                    }
                }
            }
        }
        for (_, name) in &mut pairs {
            *name = name.trim().into();
        }
        Ok(Self(pairs))
    }

    /// `labels` are the pins that there are. The error has every entry that is wrong.
    pub fn links(&self, labels: &[String], channels: &[Channel]) -> Outcome<Vec<Link>> {
        let (mut links, mut faults) = (Vec::new(), Vec::new());
        for (pin, name) in &self.0 {
            let pairs = match plain(pin) == "DB" {
                true => spread(channels, name)?,
                false => vec![(pin.clone(), name.clone())],
            };
            for (pin, name) in pairs {
                match link(&pin, &name, labels, channels, &links) {
                    Ok(link) => links.push(link),
                    Err(fault) => faults.push(format!("--map: {fault}")),
                }
            }
        }
        match faults.is_empty() {
            true => Ok(links),
            false => Err(faults.join("\n")),
        }
    }
}

fn link(
    pin: &str,
    name: &str,
    labels: &[String],
    channels: &[Channel],
    earlier: &[Link],
) -> Outcome<Link> {
    let wanted = plain(pin);
    let is_alias = |label: &&String| {
        aliases(label).contains(&wanted) || short(label).is_some_and(|short| short == wanted)
    };
    // A 74HC595's lines have so many aliases that another chip's pin would pass for one.
    let is_line = |label: &&String| matches!(&label[..], "SER" | "SRCLK" | "RCLK");
    let own = labels.iter().find(|label| plain(label) == wanted);
    let label = own.or(labels.iter().filter(|label| !is_line(label)).find(is_alias));
    let label = label.ok_or_else(|| format!("there is no pin {pin:?}, only {}", list(labels)))?;
    let feed = named(channels, name).ok_or_else(|| format!("there is no channel {name:?}"))?;
    let link = Link {
        label: label.clone(),
        feed,
    };
    for other in earlier {
        if other.label == *label {
            return Err(format!("{label} is given twice"));
        }
        if link.channels().iter().any(|channel| other.takes(channel)) {
            return Err(format!("{name:?} is on both {} and {label}", other.label));
        }
    }
    Ok(link)
}

/// A channel as the user named it: by its name or the end of its path, exactly or else loosely.
fn named(channels: &[Channel], name: &str) -> Option<Feed> {
    let (tail, loose) = (format!(".{name}"), plain(name));
    let loosely = |text: &str| !loose.is_empty() && plain(text) == loose;
    Feed::matching(channels, |channel| channel.path == name)
        .or_else(|| Feed::matching(channels, |channel| channel.path.ends_with(&tail)))
        .or_else(|| Feed::matching(channels, |it| loosely(&it.name) || loosely(&it.path)))
        .or(match &loose[..] {
            "HIGH" => Some(Feed::Tied(true)),
            "LOW" => Some(Feed::Tied(false)),
            _ => None,
        })
}

/// Turns `DB=bus` into a pair for each bit. A vector of four is the ML9040's upper half.
fn spread(channels: &[Channel], vector: &str) -> Outcome<Vec<(String, String)>> {
    let bits = (0..64).map(|index| format!("{vector}[{index}]"));
    let bits: Vec<_> = bits.filter(|bit| named(channels, bit).is_some()).collect();
    match bits.len() {
        4 | 8 => Ok((8 - bits.len()..)
            .map(|n| format!("DB{n}"))
            .zip(bits)
            .collect()),
        _ => Err(format!(
            "--map: DB needs a vector of 4 or 8 bits, and {vector:?} is not one"
        )),
    }
}
