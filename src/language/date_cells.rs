//! Dates and times in task lists. What could be read in several ways is kept so, for the whole list to settle.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};
use jiff::fmt::strtime::BrokenDownTime;

use super::words;
use crate::basics::moment::{checked_date, days_after, days_between};
use crate::basics::{Amount, Clock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Written {
    /// On whichever day is planned.
    Time(Clock),
    Date(Date, Option<Clock>),
    /// A date such as `01/02/2026`, as read with the day first and with the month first. One may not exist.
    Either([Option<Date>; 2], Option<Clock>),
    /// Such as `15.03`, or a bare `15`: a day and month, or a time. One may not exist.
    DateOrTime(Option<Date>, Option<Clock>),
    Utc(DateTime),
    /// Plain time from 0. Only the caller can know that a number is meant so.
    Number(Amount),
}

/// No file means a year before the first.
pub(crate) fn in_range(date: Date) -> bool {
    date.year() >= 1
}

pub(crate) fn clock(time: DateTime) -> Clock {
    time.time().into()
}

/// Words such as `tomorrow` count from `today`, and a date without a year is the nearest to it.
pub(crate) fn parse(text: &str, today: Date) -> Option<Written> {
    if text.len() > 100 {
        return None;
    }
    if let Some(stamped) = stamped(text) {
        return Some(stamped);
    }
    let mut parts = parts(text);
    let time = take_time(&mut parts)?;
    let is_ahead = parts.first().is_some_and(|part| part.is("in"));
    parts.retain(|part| !part.is("filler") && !part.is("at") && !part.is("in"));
    let date = match parts[..] {
        [] => return time.map(Written::Time),
        [count, unit]
            if is_ahead && count.is_number() && words::meaning("unit", unit.text).is_some() =>
        {
            ahead(count.text, unit.text, today)?
        }
        _ if parts.iter().all(|part| !part.is_number()) => by_name(&parts, today)?,
        // Spreadsheets give midnight to a date that has no time.
        _ => return by_numbers(&parts, time.filter(|time| time.minutes() > 0), today),
    };
    in_range(date).then_some(Written::Date(date, time))
}

/// A moment that names its offset, as programs write it.
fn stamped(text: &str) -> Option<Written> {
    const FORMS: [&str; 6] = [
        "%Y%m%dT%H%M%S",
        "%Y-%m-%dT%H:%M:%S%.f",
        "%Y-%m-%d %H:%M:%S%.f",
        "%Y-%m-%dT%H:%M",
        "%a %b %d %Y %H:%M:%S GMT",
        "%a, %d %b %Y %H:%M:%S ",
    ];
    if text.len() < 16 || !text.contains(['T', 'Z', '+']) && text.len() < 22 {
        return None;
    }
    let (text, _zone_name) = text.split_once(" (").unwrap_or((text, ""));
    let read = |form: &&str| {
        let (fields, length) = BrokenDownTime::parse_prefix(form, text).ok()?;
        Some((fields.to_datetime().ok()?, offset(text.get(length..)?)?))
    };
    let (wall, offset) = FORMS.iter().find_map(read)?;
    // JavaScript writes a bare date as its midnight.
    let is_date = text.contains("00:00:00 GMT") && !text.ends_with("GMT");
    in_range(wall.date()).then(|| match is_date {
        true => Written::Date(wall.date(), None),
        false => Written::Utc(wall.saturating_sub(offset)),
    })
}

/// Reads `Z`, `UTC`, `+01`, `+0100` and `+01:00`.
fn offset(text: &str) -> Option<SignedDuration> {
    let text = text.trim_start();
    if matches!(text, "Z" | "z" | "UTC" | "GMT") {
        return Some(SignedDuration::ZERO);
    }
    let read = |form| BrokenDownTime::parse(form, text).ok()?.offset();
    read("%z").or_else(|| read("%:::z")).map(Into::into)
}

/// A run of digits or of letters.
#[derive(Clone, Copy)]
struct Part<'a> {
    /// What parts it from the one before.
    gap: &'a str,
    text: &'a str,
}

impl Part<'_> {
    fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    fn is(&self, meaning: &str) -> bool {
        !self.is_number() && words::is("word", meaning, self.text)
    }
}

fn parts(mut text: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    while let Some(start) = text.find(char::is_alphanumeric) {
        let (gap, rest) = text.split_at(start);
        let numeric = rest.starts_with(|c: char| c.is_ascii_digit());
        let ends = |c: char| !c.is_alphanumeric() || c.is_ascii_digit() != numeric;
        let (part, rest) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        parts.push(Part { gap, text: part });
        text = rest;
    }
    parts
}

/// Takes out the time of day, less its seconds. `None` if it is there but impossible, as `25:00` is.
fn take_time(parts: &mut Vec<Part>) -> Option<Option<Clock>> {
    let lower = |index: usize| parts.get(index).map(|part| part.text.to_lowercase());
    let is_noon = |part: &Part| part.text.eq_ignore_ascii_case("noon");
    if let Some(noon) = parts.iter().position(is_noon) {
        parts.remove(noon);
        return Some(Some(Clock::from_minutes(12 * 60)));
    }
    let half_at = |index: usize| match (lower(index).as_deref(), lower(index + 1).as_deref()) {
        (Some("am"), _) => Some(("am", 1)),
        (Some("pm"), _) => Some(("pm", 1)),
        (Some("a"), Some("m")) => Some(("am", 2)),
        (Some("p"), Some("m")) => Some(("pm", 2)),
        _ => None,
    };
    let joined = |index: usize, gap: &str| {
        let part = parts.get(index);
        part.is_some_and(|part| part.gap == gap && part.is_number())
    };
    let begins = |index: usize| {
        let numbers_before = parts[..index].iter().filter(|part| part.is_number());
        joined(index + 1, ":")
            || half_at(index + 1).is_some()
            || joined(index + 1, ".") && half_at(index + 2).is_some()
            || matches!(lower(index + 1).as_deref(), Some("h" | "uhr"))
            || index > 0 && parts[index - 1].is("at")
            || numbers_before.count() == 3
    };
    let Some(start) = (0..parts.len()).find(|&index| parts[index].is_number() && begins(index))
    else {
        return Some(None);
    };
    let mut end = start + 1;
    let with_h = lower(end).as_deref() == Some("h");
    end += usize::from(with_h);
    let mut minutes = "00";
    if joined(end, ":") || joined(end, ".") || with_h && joined(end, "") {
        minutes = parts[end].text;
        end += 1;
        end += usize::from(joined(end, ":"));
        end += usize::from(joined(end, "."));
    }
    let (half, length) = half_at(end).unwrap_or(("", 0));
    let time = format!("{}:{minutes}{half}", parts[start].text);
    parts.drain(start..end + length);
    time.parse().ok().map(Some)
}

fn ahead(count: &str, unit: &str, today: Date) -> Option<Date> {
    let days = match words::meaning("unit", unit)? {
        "days" => 1,
        "weeks" => 7,
        _ => return None,
    };
    Some(days_after(
        today,
        days * i64::from(count.parse::<u16>().ok()?),
    ))
}

/// `tomorrow`; a weekday, which may be today's; `next Monday`, in the coming week; or the next day of `every Monday`.
fn by_name(parts: &[Part], today: Date) -> Option<Date> {
    let has = |word: &str| parts.iter().any(|part| part.is(word));
    let named = parts
        .iter()
        .filter(|part| !part.is("next") && !part.is("every"));
    let name: String = named.map(|part| part.text).collect();
    let past_monday = i64::from(today.weekday().to_monday_zero_offset());
    let weekday: Option<i64> = words::number("weekday", &name);
    let days = match words::meaning("unit", &name) {
        Some("days") if has("every") => 0,
        Some("weeks") if has("next") => 7 - past_monday,
        _ if has("next") => 7 - past_monday + weekday?,
        _ if has("every") || weekday.is_some() => (weekday? - past_monday).rem_euclid(7),
        _ => words::number("day", &name)?,
    };
    Some(days_after(today, days))
}

/// Whether the text gives a series, of which [`parse`] finds only the next day.
pub(crate) fn repeats(text: &str) -> bool {
    let first = text
        .split(' ')
        .next()
        .filter(|first| first.starts_with(char::is_alphabetic));
    first.is_some_and(|first| words::is("word", "every", first))
}

fn by_numbers(parts: &[Part], time: Option<Clock>, today: Date) -> Option<Written> {
    // `mar.` is a Tuesday if the month is given after it.
    let parts = match parts {
        [first, rest @ ..] if !first.is_number() => {
            let has_month = rest.len() == 3 || rest.iter().any(|part| !part.is_number());
            let is_weekday = words::meaning("weekday", first.text).is_some()
                && (has_month || words::meaning("month", first.text).is_none());
            if is_weekday { rest } else { parts }
        }
        _ => parts,
    };
    let date = |year: Option<Part>, month: Part, day: Part| {
        let month = match month.is_number() {
            true => month.text.parse().ok(),
            false => words::number("month", month.text),
        };
        date(
            year.map(|year| year.text),
            month?,
            day.text.parse().ok()?,
            today,
        )
    };
    let (first, second, year) = match *parts {
        [hour] if time.is_none() => {
            return Some(Written::DateOrTime(None, Some(hour.text.parse().ok()?)));
        }
        [year, month, day] if year.is_number() && year.text.len() == 4 => {
            return Some(Written::Date(date(Some(year), month, day)?, time));
        }
        [first, second] => (first, second, None),
        [first, second, year] => (first, second, Some(year)),
        _ => return None,
    };
    let readings = [date(year, second, first), date(year, first, second)];
    match () {
        _ if !first.is_number() => Some(Written::Date(readings[1]?, time)),
        _ if !second.is_number() => Some(Written::Date(readings[0]?, time)),
        _ if second.gap == "." && year.is_none() && time.is_none() => {
            let time = format!("{}:{}", first.text, second.text).parse().ok();
            (readings[0].is_some() || time.is_some())
                .then_some(Written::DateOrTime(readings[0], time))
        }
        _ if second.gap.starts_with('.') => Some(Written::Date(readings[0]?, time)),
        _ => (readings != [None; 2]).then_some(Written::Either(readings, time)),
    }
}

fn date(year: Option<&str>, month: u32, day: u32, today: Date) -> Option<Date> {
    let within = |year: i16| checked_date(year, month, day).filter(|&date| in_range(date));
    match year {
        Some(year) if year.len() == 2 => within(2000 + year.parse::<i16>().ok()?),
        Some(year) if year.len() == 4 => within(year.parse().ok()?),
        Some(_) => None,
        None => (today.year() - 1..=today.year() + 1)
            .filter_map(within)
            .min_by_key(|&date| days_between(today, date).abs()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DATE: Date = Date::constant(2026, 3, 4);

    /// On the Tuesday before `DATE`.
    fn read(text: &str) -> Option<Written> {
        parse(text, DATE.yesterday().ok().unwrap())
    }

    #[test]
    fn reads_the_usual_spellings() {
        let three = Clock::from_minutes(900);
        for text in [
            "2026-03-04 15:00",
            "2026-03-04T15:00:30.5",
            "04.03.2026 15.00",
            "4/Mar/26 3:00 PM",
            "Wed, March 4th, 2026 at 3pm",
            "Mar 4 15:00",
            "tomorrow at 15",
            "Wednesday 3 p.m.",
            "every wed at 3pm",
            "in 1 day at 3pm",
            "4 марта 2026 г. в 15:00",
            "04/мар/26 3:00 PM",
            "Mi, 4. März 2026 um 15 Uhr",
            "mer. 4 mars 2026 à 15h00",
            "4 de marzo de 2026 a las 3:00 p. m.",
            "quarta-feira, 4 de março às 15h",
            "amanhã 15:00",
        ] {
            assert_eq!(read(text), Some(Written::Date(DATE, Some(three))), "{text}");
        }
        for text in [
            "20260304T150000Z",
            "2026-03-04T16:00:00+01:00",
            "2026-03-04 15:00:00 UTC",
            "Wed Mar 04 2026 10:00:00 GMT-0500 (EST)",
        ] {
            let moment = Some(DATE.at(15, 0, 0, 0));
            assert_eq!(read(text), moment.map(Written::Utc), "{text}");
        }
        for text in ["4 Mar", "demain", "Wed Mar 04 2026 00:00:00 GMT+0000 (GMT)"] {
            assert_eq!(read(text), Some(Written::Date(DATE, None)), "{text}");
        }
        for text in ["next wednesday", "mercredi prochain"] {
            assert_eq!(read(text), Some(Written::Date(days_after(DATE, 7), None)));
        }
        assert_eq!(read("3:00:00 PM"), Some(Written::Time(three)));
        for text in ["2026-02-30", "25:00", "every other week", "46085", "", "-"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn doubt_is_kept() {
        let other = Some(Date::constant(2026, 4, 3));
        let either = Written::Either([Some(DATE), other], None);
        assert_eq!(read("04/03/2026"), Some(either));
        let both = Written::DateOrTime(Some(DATE), "4:03".parse().ok());
        assert_eq!(read("4.03"), Some(both));
    }
}
