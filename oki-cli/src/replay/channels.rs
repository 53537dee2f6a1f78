//! Which channel of the file is on which pin.

use oki_sim::ChipPin;
use oki_sim::capture::Channel;

use super::Outcome;
use super::chips::{Kind, Pin};

/// Other names for pins, in the form that `plain` gives.
const ALIASES: [(&str, &[&str]); 7] = [
    ("E", &["EN", "ENABLE", "E1"]),
    ("CS", &["CS1"]),
    ("CE", &["CE1"]),
    ("RST", &["RESET"]),
    ("RESET", &["RST"]),
    ("SI", &["MOSI"]),
    ("SO", &["MISO"]),
];
const MOST_LISTED: usize = 64;

#[derive(Clone, Copy)]
pub enum Feed<'a> {
    Channel(&'a Channel),
    Tied(bool),
}

/// What is on one pin. The first chip's is on the other chips too, unless they have their own.
pub struct Link<'a, P> {
    pub pin: P,
    pub chip: usize,
    pub feed: Feed<'a>,
}

impl<P: ChipPin> Link<'_, P> {
    pub fn describe(&self) -> String {
        let pin = label(self.pin, self.chip);
        match self.feed {
            Feed::Channel(channel) if channel.name() == pin => pin,
            Feed::Channel(channel) => format!("{pin}={}", channel.name()),
            Feed::Tied(high) => format!("{pin}={}", if high { "high" } else { "low" }),
        }
    }

    fn signal(&self) -> Option<usize> {
        match self.feed {
            Feed::Channel(channel) => Some(channel.signal()),
            Feed::Tied(_) => None,
        }
    }
}

fn label(pin: impl ChipPin, chip: usize) -> String {
    match chip {
        0 => pin.name().into(),
        _ => format!("{}_{}", pin.name(), chip + 1),
    }
}

/// A name in capitals with no punctuation, so that `r/w` is `RW` and `db[4]` is `DB4`.
fn plain(name: &str) -> String {
    let letters = name.chars().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_uppercase).collect()
}

/// Every pin of every chip that there may be.
fn slots<K: Kind>() -> impl Iterator<Item = (Pin<K>, usize)> {
    (0..K::MOST_CHIPS).flat_map(|chip| Pin::<K>::ALL.iter().map(move |&pin| (pin, chip)))
}

/// The one signal among the channels that match.
fn find<'a>(
    channels: &'a [Channel],
    wanted: &str,
    matches: impl Fn(&Channel) -> bool,
) -> Outcome<Option<&'a Channel>> {
    let found: Vec<_> = channels.iter().filter(|channel| matches(channel)).collect();
    match found.first() {
        Some(first) if found.iter().any(|other| other.signal() != first.signal()) => {
            let paths: Vec<_> = found.iter().map(|channel| channel.path()).collect();
            let paths = list(&paths);
            Err(format!(
                "{wanted} is ambiguous: it could be {paths}. Give one in full with --map"
            ))
        }
        first => Ok(first.copied()),
    }
}

/// A channel as the user named it: by its name or the end of its path, exactly or else loosely.
fn named<'a>(channels: &'a [Channel], name: &str) -> Outcome<Option<Feed<'a>>> {
    let tail = format!(".{name}");
    let loosely = |text: &str| !plain(name).is_empty() && plain(text) == plain(name);
    let tests: [&dyn Fn(&Channel) -> bool; 3] = [
        &|channel| channel.path() == name,
        &|channel| channel.path().ends_with(&tail),
        &|channel| loosely(channel.name()) || loosely(channel.path()),
    ];
    for test in tests {
        if let Some(channel) = find(channels, &format!("{name:?}"), test)? {
            return Ok(Some(Feed::Channel(channel)));
        }
    }
    Ok(match &plain(name)[..] {
        "HIGH" => Some(Feed::Tied(true)),
        "LOW" => Some(Feed::Tied(false)),
        _ => None,
    })
}

/// Turns `DB=bus` into a pair for each bit. A vector of four is the ML9040's upper half.
fn spread(channels: &[Channel], vector: &str) -> Outcome<Vec<(String, String)>> {
    let bits = (0..64).map(|index| format!("{vector}[{index}]"));
    let bits: Vec<_> = bits
        .filter(|bit| !matches!(named(channels, bit), Ok(None)))
        .collect();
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

fn given<'a, K: Kind>(channels: &'a [Channel], map: &[String]) -> Outcome<Vec<Link<'a, Pin<K>>>> {
    let mut pairs = Vec::new();
    for entry in map.iter().flat_map(|list| list.split(',')).map(str::trim) {
        match entry.split_once('=') {
            Some((pin, name)) if plain(pin) == "DB" => pairs.extend(spread(channels, name.trim())?),
            Some((pin, name)) => pairs.push((pin.trim().into(), name.trim().into())),
            None if entry.is_empty() => {}
            None => return Err(format!("--map: {entry:?} is not of the form PIN=CHANNEL")),
        }
    }
    let mut links: Vec<Link<_>> = Vec::new();
    for (pin_name, name) in pairs {
        let slot = slots::<K>().find(|&(pin, chip)| plain(&label(pin, chip)) == plain(&pin_name));
        let (pin, chip) = slot.ok_or_else(|| {
            let pins: Vec<_> = Pin::<K>::ALL.iter().map(|pin| pin.name()).collect();
            format!("--map: there is no pin {pin_name:?}, only {}", list(&pins))
        })?;
        let feed = named(channels, &name)?
            .ok_or_else(|| format!("--map: there is no channel {name:?}"))?;
        let link = Link { pin, chip, feed };
        for other in &links {
            if (other.pin, other.chip) == (pin, chip) {
                return Err(format!("--map: {} is given twice", label(pin, chip)));
            }
            if other.signal().is_some() && other.signal() == link.signal() {
                let (first, second) = (label(other.pin, other.chip), label(pin, chip));
                return Err(format!("--map: {name:?} is on both {first} and {second}"));
            }
        }
        links.push(link);
    }
    Ok(links)
}

/// Takes `--map` first, and finds the other pins by name.
pub fn link<'a, K: Kind>(
    channels: &'a [Channel],
    map: &[String],
) -> Outcome<Vec<Link<'a, Pin<K>>>> {
    let mut links = given::<K>(channels, map)?;
    let taken: Vec<_> = links.iter().filter_map(Link::signal).collect();
    let is_free = |channel: &Channel| !taken.contains(&channel.signal());
    let has = |name: String| channels.iter().any(|channel| plain(channel.name()) == name);
    // An analyser calls its channels D0 to D7 too, so those are a data bus only where the control
    // pins have their own names, and the low half only if it is whole.
    let first_d = match map.is_empty() && has("RS".into()) {
        true if (0..4).all(|bit| has(format!("D{bit}"))) => '0',
        true => '4',
        false => '8',
    };
    for (pin, chip) in slots::<K>() {
        if links
            .iter()
            .any(|link| (link.pin, link.chip) == (pin, chip))
        {
            continue;
        }
        let label = label(pin, chip);
        let own = plain(&label);
        let mut others = vec![format!("N{own}"), format!("{own}N")];
        let aliases = ALIASES.iter().filter(|(name, _)| *name == label);
        others.extend(aliases.flat_map(|(_, names)| names.iter().map(|&name| name.into())));
        if label.starts_with("DB") && label.ends_with(|bit| bit >= first_d) {
            others.push(own.replace("DB", "D"));
        }
        for names in [vec![own], others] {
            let matches = |it: &Channel| is_free(it) && names.contains(&plain(it.name()));
            if let Some(channel) = find(channels, &label, matches)? {
                let feed = Feed::Channel(channel);
                links.push(Link { pin, chip, feed });
                break;
            }
        }
    }
    links.sort_by_key(|link| (link.chip, link.pin.index()));

    let has = |pin| links.iter().any(|link| (link.pin, link.chip) == (pin, 0));
    let missing = K::required(&has).into_iter().filter(|&pin| !has(pin));
    let missing: Vec<_> = missing.map(ChipPin::name).collect();
    match missing.first() {
        None => Ok(links),
        Some(first) => Err(format!(
            "no channel for {}. Name each with --map {first}=CHANNEL,..., or tie one with {first}=low or high",
            list(&missing)
        )),
    }
}

fn list(names: &[&str]) -> String {
    let shown = names[..names.len().min(MOST_LISTED)].join(", ");
    match names.len().saturating_sub(MOST_LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// The line that ends an error message.
pub fn found(channels: &[Channel]) -> String {
    let names: Vec<_> = channels.iter().map(Channel::name).collect();
    match names.is_empty() {
        true => "channels found: none".into(),
        false => format!("channels found: {}", list(&names)),
    }
}
