//! Durations and ranges as people write them. With a unit, the result is in minutes.

mod phrases;

pub(crate) use phrases::{DAYS, length, sees_unit};

use crate::basics::text::quoted;
use crate::basics::{Amount, TICKS_PER_UNIT, Ticks};

const MINUTE: i64 = 60;
const HOUR: i64 = 3600;

/// Reads `45`, `45m`, `1.5h`, `1,5 h`, `1h30`, `1h 30m`, `90s` and `1:30` (hours and minutes).
pub(crate) fn parse(text: &str) -> Result<Amount, String> {
    read(text, MINUTE).map(|(amount, _)| amount)
}

/// Reads one duration, or two joined by a dash, `..` or `to`. In `1-2h` the unit serves both ends.
pub(crate) fn parse_range(text: &str) -> Result<(Amount, Amount), String> {
    let text = text.trim();
    let ends = ["..", " to ", "-", "–", "—", "−", "〜"]
        .into_iter()
        .find_map(|dash| text.split_once(dash));
    let Some((low, high)) = ends.filter(|(low, _)| !low.is_empty()) else {
        return parse(text).map(|amount| (amount, amount));
    };
    if high.trim().is_empty() {
        return Err("the range needs a second number, as in 45-90m".into());
    }
    let (max, unit) = read(high, MINUTE)?;
    // `45-2h` starts at 45 minutes, since 45 hours would be past its end.
    let min = match read(low, unit) {
        Ok((min, _)) if min <= max => min,
        _ => parse(low)?,
    };
    if min > max {
        return Err(format!("min {min} is above max {max}"));
    }
    Ok((min, max))
}

/// The duration, and the length in seconds of its first unit.
fn read(text: &str, bare_unit: i64) -> Result<(Amount, i64), String> {
    let text = text.trim();
    if text.starts_with('-') {
        return text.parse().map(|amount| (amount, bare_unit));
    }
    let unreadable = || format!("{} is not a duration such as 45, 45m or 1h30", quoted(text));
    let lower = text.to_lowercase();
    let mut rest = lower.as_str();
    let (mut seconds, mut first, mut last) = (0_i128, None, None);
    while !rest.is_empty() {
        let (number, tail) = split_while(rest, |c| c.is_ascii_digit() || c == '.' || c == ',');
        let (word, tail) = split_while(tail.trim_start(), |c| c.is_alphabetic() || c == ':');
        let unit = match (word, last) {
            ("h" | "hr" | "hrs" | "hour" | "hours" | "ч" | "час" | "часа" | "часов", _) => {
                HOUR
            }
            (":", None) if split_while(tail, |c| c.is_ascii_digit()).0.len() == 2 => HOUR,
            ("m" | "min" | "mins" | "minute" | "minutes" | "м" | "мин" | "минут" | "分", _) => {
                MINUTE
            }
            (":" | "", Some(HOUR)) => MINUTE,
            ("s" | "sec" | "secs" | "seconds", _) | ("", Some(MINUTE)) => 1,
            ("", None) => bare_unit,
            _ => return Err(unreadable()),
        };
        if number.is_empty()
            || last.is_some_and(|last| unit >= last)
            || (word.is_empty() && !tail.is_empty())
        {
            return Err(unreadable());
        }
        if number
            .rsplit_once(',')
            .is_some_and(|(whole, part)| part.len() == 3 && whole != "0")
        {
            return Err(format!(
                "the comma in {} could mark thousands or decimals",
                quoted(number)
            ));
        }
        let amount: Amount = number.replace(',', ".").parse()?;
        seconds += i128::from(amount.milli()) * i128::from(unit);
        (first, last, rest) = (first.or(Some(unit)), Some(unit), tail.trim_start());
    }
    match (first, i64::try_from((seconds + 30) / 60)) {
        (None, _) => Err(unreadable()),
        (Some(unit), Ok(milli)) if milli <= Amount::MAX.milli() => {
            Ok((Amount::from_milli(milli), unit))
        }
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
}
