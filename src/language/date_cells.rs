//! Dates and times in task lists. What could be read in several ways is kept so, for the whole list to settle.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::Offset;

use super::dates::{self, DateForm};
use super::duration::{self, Unit};
use super::scan::{Medium, Scan, alone, one_way, tokens};
use super::{clocks, words, zones};
use crate::basics::moment::days_after;
use crate::basics::{Amount, Clock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateCell {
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

/// Whether the day may come first in all these cells, and whether the month may. One `25/03` settles it.
pub(crate) fn orders(cells: impl Iterator<Item = DateCell>) -> [bool; 2] {
    cells.fold([true; 2], |fits, cell| match cell {
        DateCell::Either(dates, _) => [0, 1].map(|way| fits[way] && dates[way].is_some()),
        _ => fits,
    })
}

/// Words such as `tomorrow` count from `today`.
pub(crate) fn parse(text: &str, today: Date, medium: Medium) -> Option<DateCell> {
    if text.len() > 100 {
        return None;
    } else if let Some(exact) = plain_iso(text)
        .or_else(|| stamped(text))
        .or_else(|| serial(text))
        .or_else(|| zoned(text, today, medium))
    {
        return Some(exact);
    }
    let text = &text.replace(',', " ");
    let mut tokens = tokens(text);
    // Marks and little words say nothing here. German has `am` before a day, and English after an hour.
    let mut after_number = false;
    tokens.retain(|token| {
        let word = &text[token.span.clone()];
        let is_filler =
            words::is("word", "filler", word) && !(after_number && word.eq_ignore_ascii_case("am"));
        after_number = word.starts_with(char::is_numeric);
        word.contains(char::is_alphanumeric) && !is_filler
    });
    let read = |second_at| {
        one_way(text, &tokens, medium, second_at, |scan| {
            day_and_time(scan, today)
        })
    };
    let (first, doubts) = read(None);
    if let Some(&at) = doubts.first() {
        let ways = [first, read(Some(at)).0];
        let (_, time) = ways[0].or(ways[1])?;
        return Some(DateCell::Either(ways.map(|way| way?.0), time));
    }
    // `15.03` or `15`, with nothing beside it.
    let lone = tokens.first().map(|token| &text[token.span.clone()]);
    let is_doubtful = |word: &&str| tokens.len() == 1 && word.parse::<f64>().is_ok();
    match (lone.filter(is_doubtful).map(str::parse), first) {
        (Some(Err(_)), None) => None,
        (Some(time), _) => Some(DateCell::DateOrTime(
            first.and_then(|read| read.0),
            time.ok(),
        )),
        (None, Some((Some(date), time))) => Some(DateCell::Date(date, time)),
        (None, read) => read?.1.map(DateCell::Time),
    }
}

/// `2026-03-31` or `2026-03-31 15:00`. Large tables mostly hold these, and the general reader is slow.
fn plain_iso(text: &str) -> Option<DateCell> {
    let is_shaped = matches!(text.len(), 10 | 16) && text.as_bytes()[4] == b'-';
    let (date, time) = text.split_at_checked(10).filter(|_| is_shaped)?;
    let date = date.parse().ok().filter(|&date| in_range(date))?;
    let time: Time = match time {
        "" => Time::midnight(),
        _ => time
            .strip_prefix(' ')
            .filter(|time| time.contains(':'))?
            .parse()
            .ok()?,
    };
    Some(DateCell::Date(
        date,
        Some(time.into()).filter(|_| time != Time::midnight()),
    ))
}

/// A day, a time or both, in either order. Of `every Monday`, it is the next day.
fn day_and_time(mut scan: Scan, today: Date) -> Option<(Option<Date>, Option<Clock>)> {
    let is_daily = scan.eat("$every") && scan.attempt(duration::unit) == Some(Unit::Days);
    let (mut date, mut time, mut is_written) = (is_daily.then_some(today), None, false);
    while !scan.is_done() {
        if date.is_none()
            && let Some(period) = dates::period(&mut scan, today)
        {
            let period = period.ok().filter(|period| in_range(period.first))?;
            is_written = matches!(period.form, DateForm::Calendar | DateForm::Figures);
            date = Some(if period.form == DateForm::Limit {
                period.last
            } else {
                period.first
            });
        } else if !scan.eat("$at") {
            let said = clocks::time(&mut scan, true).filter(|_| time.is_none())?;
            time = Some(said.before_noon().clock(Clock::default()));
        }
    }
    // Spreadsheets give midnight to a date that has no time.
    Some((date, time.filter(|time| !is_written || time.minutes() > 0)))
}

/// A spreadsheet's count of days, such as `46094` or `46094.5`, if it falls in this century.
fn serial(text: &str) -> Option<DateCell> {
    const DAY_ZERO: Date = Date::constant(1899, 12, 30);
    let days: f64 = text.replace(',', ".").parse().ok()?;
    let minutes = (days * Clock::DAY as f64).round() as i64;
    let time = Some(minutes % Clock::DAY).filter(|&minutes| minutes > 0);
    (36_526.0..73_051.0).contains(&days).then(|| {
        DateCell::Date(
            days_after(DAY_ZERO, minutes / Clock::DAY),
            time.map(Clock::from_minutes),
        )
    })
}

/// A date and a time with a zone after them: `March 4, 2026 3:00 PM (GMT+1)`.
fn zoned(text: &str, today: Date, medium: Medium) -> Option<DateCell> {
    let (wall, zone) = text.rsplit_once(' ')?;
    let zone = alone(zone, medium, zones::zone)?;
    let DateCell::Date(date, Some(time)) = parse(wall, today, medium)? else {
        return None;
    };
    let wall = DateTime::from(date).saturating_add(SignedDuration::from_mins(time.minutes()));
    Some(DateCell::Utc(
        Offset::UTC.to_datetime(zone.instant(wall).ok()?),
    ))
}

/// A moment that names its offset, as programs write it.
fn stamped(text: &str) -> Option<DateCell> {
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
    // Programs write a bare date as its midnight. The form with no dashes, which is Taskwarrior's, is always a moment.
    let is_date = wall.time() == Time::midnight() && text.contains(':');
    in_range(wall.date()).then(|| match is_date {
        true => DateCell::Date(wall.date(), None),
        false => DateCell::Utc(wall.saturating_sub(offset)),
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

/// Whether the text gives a series, of which [`parse`] finds only the next day.
pub(crate) fn repeats(text: &str) -> bool {
    let first = text
        .split(' ')
        .next()
        .filter(|first| first.starts_with(char::is_alphabetic));
    first.is_some_and(|first| words::is("word", "every", first))
}

#[cfg(test)]
mod tests {
    use super::*;

    const DATE: Date = Date::constant(2026, 3, 4);

    /// On the Tuesday before `DATE`.
    fn read(text: &str) -> Option<DateCell> {
        parse(text, DATE.yesterday().unwrap(), Medium::Cell)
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
            "46085.625",
        ] {
            assert_eq!(
                read(text),
                Some(DateCell::Date(DATE, Some(three))),
                "{text}"
            );
        }
        for text in [
            "20260304T150000Z",
            "2026-03-04T16:00:00+01:00",
            "2026-03-04 15:00:00 UTC",
            "March 4, 2026 4:00 PM (GMT+1)",
            "Wed Mar 04 2026 10:00:00 GMT-0500 (EST)",
        ] {
            let moment = Some(DATE.at(15, 0, 0, 0));
            assert_eq!(read(text), moment.map(DateCell::Utc), "{text}");
        }
        let dates = "4 Mar|demain|2026.3.4|04. 03. 2026|2026-Mar-04|4-Mar-26|46085|2026-03-04T00:00:00.000Z|Wed Mar 04 2026 00:00:00 GMT+0000 (GMT)";
        for text in dates.split('|') {
            assert_eq!(read(text), Some(DateCell::Date(DATE, None)), "{text}");
        }
        for text in ["next wednesday", "mercredi prochain"] {
            assert_eq!(read(text), Some(DateCell::Date(days_after(DATE, 7), None)));
        }
        let autumn = DateCell::Date(Date::constant(2026, 10, 1), None);
        assert_eq!(read("1 Oct"), Some(autumn));
        assert_eq!(read("3:00:00 PM"), Some(DateCell::Time(three)));
        for text in ["2026-02-30", "25:00", "every other week", "120", "", "-"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn doubt_is_kept() {
        let other = Some(Date::constant(2026, 4, 3));
        let either = DateCell::Either([Some(DATE), other], None);
        assert_eq!(read("04/03/2026"), Some(either));
        let both = DateCell::DateOrTime(Some(DATE), "4:03".parse().ok());
        assert_eq!(read("4.03"), Some(both));
    }
}
