//! Durations and ranges of them, in minutes.
//!
//! [`estimate`] reads a text that holds one and nothing else, such as a flag or a cell. [`length`] finds one in a
//! sentence, by putting its words into figures. Both leave the arithmetic to `range`.

mod phrases;
mod unit;

pub(crate) use phrases::{length, sees_unit, unit};
pub(crate) use unit::Unit;

use super::scan::{Medium, alone};
use super::{numbers, words};
use crate::basics::text::quoted;
use crate::basics::{Amount, TICKS_PER_UNIT, Ticks};

/// A duration or a range of them, in minutes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SaidLength {
    pub min: Amount,
    /// Absent if only one duration was given.
    pub max: Option<Amount>,
    /// No unit was written.
    pub bare: bool,
    /// It counts days or weeks, whose length is an assumption.
    pub in_days: bool,
}

impl SaidLength {
    pub fn ends(self) -> (Amount, Amount) {
        (self.min, self.max.unwrap_or(self.min))
    }
}

/// Reads one typed duration.
pub(crate) fn parse(text: &str) -> Result<Amount, String> {
    match estimate(text, Unit::Minutes, Medium::Typed)? {
        SaidLength { min, max: None, .. } => Ok(min),
        _ => Err(unreadable(text)),
    }
}

/// Reads a typed duration or range.
pub(crate) fn parse_range(text: &str) -> Result<(Amount, Amount), String> {
    estimate(text, Unit::Minutes, Medium::Typed).map(SaidLength::ends)
}

/// Reads `45`, `1,5 h`, `1h30`, `1:30`, `1d 4h`, `2 Stunden`, `PT2H30M` and `half an hour`, or two of them
/// joined by a dash, `..` or `to`. A number with no unit counts `bare_unit`.
pub(crate) fn estimate(text: &str, bare_unit: Unit, medium: Medium) -> Result<SaidLength, String> {
    // Project marks a guess with a question mark.
    let text = text
        .trim()
        .trim_start_matches(['~', '≈', ' '])
        .trim_end_matches('?');
    let in_words =
        || alone(text, Medium::Typed, length).filter(|_| !text.starts_with(char::is_numeric));
    range(text, bare_unit, medium).or_else(|fault| in_words().unwrap_or(Err(fault)))
}

fn unreadable(text: &str) -> String {
    format!(
        "{} is not a duration such as 45, 45m or 1h30",
        quoted(text.trim())
    )
}

fn range(text: &str, bare_unit: Unit, medium: Medium) -> Result<SaidLength, String> {
    let read = |text: &str, unit| single(text.trim(), unit, medium);
    let of = |min, max, unit: Option<Unit>| SaidLength {
        min,
        max,
        bare: unit.is_none(),
        in_days: unit.unwrap_or(bare_unit) >= Unit::Days,
    };
    let (low, high) = match read(text, bare_unit) {
        Ok((length, unit)) => return Ok(of(length, None, unit)),
        Err(fault) => ends(text).ok_or(fault)?,
    };
    if high.trim().is_empty() {
        return Err("the range needs a second number, as in 45-90m".into());
    }
    let (max, unit) = read(high, bare_unit)?;
    // In `1-2h` the unit serves both ends. `45-2h` starts at 45 minutes, since 45 hours would be past its end.
    let min = match read(low, unit.unwrap_or(bare_unit)) {
        Ok((min, _)) if min <= max || unit.is_none() => min,
        _ => read(low, Unit::Minutes)?.0,
    };
    if min > max {
        return Err(format!("min {min} is above max {max}"));
    }
    Ok(of(min, Some(max), unit))
}

fn ends(text: &str) -> Option<(&str, &str)> {
    let by_word = || {
        let word = text.split(' ').find(|word| words::is("word", "to", word))?;
        text.split_once(&format!(" {word} "))
    };
    let mut dashes = ["..", "-", "–", "—", "−", "〜"].into_iter();
    let ends = dashes.find_map(|dash| text.split_once(dash));
    ends.or_else(by_word).filter(|(low, _)| !low.is_empty())
}

/// One duration, and the first unit that it names.
fn single(text: &str, bare_unit: Unit, medium: Medium) -> Result<(Amount, Option<Unit>), String> {
    let scaled = |number: &str, unit: Unit| {
        // What is typed has no grouped thousands, and is never rounded.
        if medium == Medium::Typed {
            number
                .chars()
                .all(|c| c.is_ascii_digit() || ".,".contains(c))
                .then_some(())?;
            let exact = || number.replace(',', ".").parse::<Amount>();
            if let Err(fault) = numbers::unambiguous(number, &[',']).and_then(|()| exact()) {
                return (!number.is_empty()).then_some(Err(fault));
            }
        }
        numbers::scaled(number, unit.seconds())
    };
    if text.starts_with('-') {
        return text.parse().map(|length| (length, None));
    } else if let Some(length) = scaled(text, bare_unit) {
        return Ok((length?, None));
    }
    let lower = text.to_lowercase();
    let period = lower.strip_prefix('p');
    let spelled = match period.map(|period| period.split_once('t').unwrap_or((period, ""))) {
        // Before the T, an M means months.
        Some((days, time)) if !days.contains('m') => format!("{days}{time}"),
        _ => lower,
    };
    // Each round takes a number and its unit off `rest`. The units must fall, as in `1d 4h 30m`.
    let (mut rest, mut total, mut first, mut last) = (spelled.as_str(), 0, None, None);
    while !rest.is_empty() {
        let (number, tail) = split_while(rest, |c| !c.is_alphabetic() && c != ':');
        let (word, tail) = split_while(tail, |c| c.is_alphabetic() || c == ':');
        rest = tail.trim_start_matches([' ', ',', '.']);
        let unit = match (word, last) {
            (_, Some(_)) if number.is_empty() && words::is("word", "and", word) => continue,
            (":", None) if split_while(tail, |c| c.is_ascii_digit()).0.len() == 2 => {
                Some(Unit::Hours)
            }
            (":" | "", Some(Unit::Hours)) => Some(Unit::Minutes),
            ("", Some(Unit::Minutes)) => Some(Unit::Seconds),
            _ => Unit::named(word).filter(|&unit| unit != Unit::Points),
        };
        let unit = unit.filter(|&unit| last.is_none_or(|last| unit < last));
        let length = unit.and_then(|unit| scaled(number.trim(), unit));
        total += length.ok_or_else(|| unreadable(text))??.milli();
        (first, last) = (first.or(unit), unit);
    }
    match first {
        None => Err(unreadable(text)),
        _ if total <= Amount::MAX.milli() => Ok((Amount::from_milli(total), first)),
        _ => Err(format!("{} is above the limit of 1000000000", quoted(text))),
    }
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

/// Minutes in words, to the nearest one: `45m`, `2h`, `1h30`.
pub(crate) fn spoken(ticks: Ticks) -> String {
    let minutes = (ticks + TICKS_PER_UNIT / 2) / TICKS_PER_UNIT;
    match (minutes / 60, minutes % 60) {
        (0, minutes) => format!("{minutes}m"),
        (hours, 0) => format!("{hours}h"),
        (hours, minutes) => format!("{hours}h{minutes:02}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_ranges() {
        for (text, min, max) in [
            ("45-90m", 45, 90),
            ("1h-1h30", 60, 90),
            ("1-2h", 60, 120),
            ("45-2h", 45, 120),
            ("1:30", 90, 90),
            ("1:30:00", 90, 90),
            ("1,5 h", 90, 90),
            ("20 – 45 min", 20, 45),
            ("1h 15m", 75, 75),
            ("7", 7, 7),
            ("1d", 480, 480),
            ("half an hour", 30, 30),
        ] {
            assert_eq!(
                parse_range(text),
                Ok((Amount::whole(min), Amount::whole(max))),
                "{text}"
            );
        }
    }

    #[test]
    fn refuses_the_rest() {
        for text in [
            "",
            "h",
            "90-45",
            "5-",
            "-5",
            "1m2h",
            "1,500",
            "3 apples",
            "1 2",
            "1:5",
            "999999999h",
        ] {
            assert!(parse_range(text).is_err(), "{text}");
        }
    }

    #[test]
    fn reads_estimates() {
        for (text, min, max) in [
            ("2", 120, None),
            ("1-2", 60, Some(120)),
            ("20-45m", 20, Some(45)),
            ("45-2h", 45, Some(120)),
            ("1-1h30", 60, Some(90)),
            ("1h30", 90, None),
            ("1:30", 90, None),
            ("PT1H15M", 75, None),
            ("1d 2h", 600, None),
            ("1-2 days", 480, Some(960)),
            ("2 days?", 960, None),
            ("1,5 часа", 90, None),
            ("1 bis 2 Stunden", 60, Some(120)),
            ("2 Std. 30 Min.", 150, None),
            ("1 hora y 15 minutos", 75, None),
            ("2 jours", 960, None),
        ] {
            let read = estimate(text, Unit::Hours, Medium::Cell).unwrap();
            assert_eq!(
                (read.min, read.max),
                (Amount::whole(min), max.map(Amount::whole)),
                "{text}"
            );
        }
        for text in ["P1M", "P", "5-2", "soon", "1m 2h"] {
            assert!(
                estimate(text, Unit::Minutes, Medium::Cell).is_err(),
                "{text}"
            );
        }
    }
}
