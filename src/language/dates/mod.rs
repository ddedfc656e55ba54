//! Dates as they are said: `friday`, `31 Jan`, `in 2 days`, `next week`, `к концу месяца`.
//!
//! Each is a [`Period`], of one day or more. This file reads days by their names, and a [`span`] from one day to
//! another. `written` reads days of the month, `counted` days that are counted from others, and `stretches` weeks
//! and months with their parts.

mod counted;
mod stretches;
mod written;

use jiff::civil::{Date, Weekday};

pub(crate) use counted::later;
pub(crate) use stretches::{Stretch, named_month, stretch_word};
pub(crate) use written::{ordinal, ordinal_word};

use super::clocks::{self, TimeForm};
use super::duration::{self, Unit};
use super::scan::Scan;
use super::words;
use crate::basics::moment::{checked_date, coming, days_after};
use crate::basics::text::quoted;
use written::calendar;

const THIS: &str = "this coming|this upcoming|this|the coming|coming|upcoming|эт*|ближайш*|текущ*";

/// The days that a phrase covers. Work may start on the first, and is due on the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub first: Date,
    pub last: Date,
    pub form: DateForm,
}

/// How a date was given, which tells how surely it is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateForm {
    /// `tomorrow`, `next week`: hardly ever part of a name.
    Relative,
    /// `this week`, `end of the month`: a deadline even with no `due`.
    Limit,
    Today,
    Weekday,
    Calendar,
    /// `9-12 March`: each of these days, or the days within which work is to be done.
    Span,
    /// `yesterday`, `last Friday`: mostly a part of a name.
    Past,
    /// `20/1`, `20th`, `Christmas`: a date only where one is expected.
    Figures,
}

impl Period {
    pub fn day(date: Date, form: DateForm) -> Self {
        Self {
            first: date,
            last: date,
            form,
        }
    }
}

pub(crate) fn period(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    scan.attempt(|scan| counted::from_another(scan, today))
        .or_else(|| uncounted(scan, today))
}

fn uncounted(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    // The calendar comes before the weekdays, since `mar` is also a French Tuesday.
    scan.attempt(|scan| stretches::part(scan, today))
        .map(Ok)
        .or_else(|| scan.attempt(|scan| calendar(scan, today)))
        .or_else(|| scan.attempt(|scan| named_day(scan, today)))
        .or_else(|| scan.attempt(|scan| relative(scan, today)).map(Ok))
}

pub(crate) fn weekday(scan: &mut Scan) -> Option<Weekday> {
    if matches!(scan.raw(), "SAT" | "SUN") {
        return None;
    }
    Weekday::from_monday_zero_offset(scan.listed("weekday")?).ok()
}

pub(crate) fn month(scan: &mut Scan) -> Option<u32> {
    scan.listed("month")
}

fn eat_unit(scan: &mut Scan, wanted: Unit) -> bool {
    let unit = scan.attempt(|scan| duration::unit(scan).filter(|&unit| unit == wanted));
    unit.is_some()
}

fn next_monday(today: Date) -> Date {
    coming(days_after(today, 1), Weekday::Monday)
}

/// `friday`, `next friday`, `friday next week`, `Fri 15 Jan`.
fn named_day(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    let next_week = |scan: &mut Scan| {
        scan.eat("of|на");
        scan.need("$next")?;
        eat_unit(scan, Unit::Weeks).then_some(())
    };
    let start = *scan;
    let week_first = scan.attempt(next_week).is_some();
    if week_first {
        scan.eat("on|в|во");
    }
    let is_this_week = scan.eat("this week on|this week|на этой неделе в|на этой неделе во");
    let next = scan.eat("$next|this next");
    let this = scan.eat(THIS) || is_this_week;
    let weekday = weekday(scan)?;
    let soonest = coming(today, weekday);
    let in_next_week = coming(next_monday(today), weekday);
    let date = if week_first || scan.attempt(next_week).is_some() {
        in_next_week
    } else if scan.eat("after next|week|через неделю") {
        days_after(soonest, 7)
    } else if let Some(Ok(dated)) = scan
        .words(|scan| date_of_weekday(scan, today, weekday).filter(|dated| next && dated.is_ok()))
    {
        dated.first
    } else if next && start.sees("next") && !scan.is_cell() && soonest > days_after(today, 1) {
        // English speakers disagree on it, but nobody calls tomorrow "next Thursday".
        start.either(in_next_week, soonest)
    } else if next || scan.is_cell() && scan.eat("$next") {
        in_next_week
    } else if let Some(dated) = scan.words(|scan| date_of_weekday(scan, today, weekday)) {
        return Some(dated);
    } else {
        let form = if this {
            DateForm::Relative
        } else {
            DateForm::Weekday
        };
        scan.eat("this week|of this week|на этой неделе");
        return Some(Ok(Period::day(soonest, form)));
    };
    Some(Ok(Period::day(date, DateForm::Relative)))
}

fn date_of_weekday(
    scan: &mut Scan,
    today: Date,
    weekday: Weekday,
) -> Option<Result<Period, String>> {
    let date = match calendar(scan, today)? {
        // A program's date counts for more than the weekday beside it.
        Ok(period) if period.first.weekday() == weekday || scan.is_cell() => period.first,
        Ok(period) if period.form == DateForm::Figures => return None,
        Ok(period) => return Some(Err(period.first.strftime("%-d %b %Y is a %A").to_string())),
        Err(fault) => return Some(Err(fault)),
    };
    Some(Ok(Period::day(date, DateForm::Calendar)))
}

fn relative(scan: &mut Scan, today: Date) -> Option<Period> {
    if let Some(days) = scan.attempt(days_from_today) {
        let form = if days == 0 {
            DateForm::Today
        } else {
            DateForm::Relative
        };
        return Some(Period::day(days_after(today, days), form));
    }
    scan.attempt(|scan| counted::ahead(scan, today))
        .or_else(|| stretches::stretch(scan, today))
}

/// `yesterday`, `last Friday`, `two days ago`.
pub(crate) fn past(scan: &mut Scan, today: Date) -> Option<Period> {
    let named = scan.choose(&[
        ("the day before yesterday|позавчера", -2),
        ("yesterday|last night|вчера", -1),
    ]);
    let date = match named {
        Some(days) => days_after(today, days),
        None if scan.eat("last|в прошл*") => coming(days_after(today, -7), weekday(scan)?),
        None => counted::ago(scan, today)?,
    };
    Some(Period::day(date, DateForm::Past))
}

/// `today`, `tomorrow`, `après-demain`. A typed `yesterday` is a day only after a word such as `due`.
fn days_from_today(scan: &mut Scan) -> Option<i64> {
    let pair = format!("{}{}", scan.key(), scan.moved_to(scan.at + 1).key());
    if let Some(days) = words::number("day", &pair)
        .filter(|&days| days == 2 && pair != scan.key() && scan.is_cell())
    {
        scan.at += 2;
        return Some(days);
    }
    let phrases = [
        ("the day after tomorrow|day after tomorrow", 2),
        ("завтрашнего дня|2 morrow|2 moro", 1),
    ];
    let days = scan.choose(&phrases).or_else(|| scan.listed("day"));
    days.filter(|&days| days >= 0 || scan.is_cell())
}

/// `9-12 March`, `March 9 to 12`, `from Monday to Wednesday`, `с 9 по 12 марта`. Gives the first day and the last.
pub(crate) fn span(scan: &mut Scan, today: Date) -> Option<Result<(Period, Date), String>> {
    let joint = if scan.eat("between") {
        "and"
    } else {
        "-|to|..|till|until|through|thru|по|до"
    };
    scan.eat("from|on|с|со");
    let start = *scan;
    // Either end may leave its month to the other.
    let end = |scan: &mut Scan, today: Date| {
        let whole = scan.attempt(|scan| period(scan, today)?.ok());
        whole.map(Ok).or_else(|| {
            scan.eat("the");
            written::day_number(scan).map(Err)
        })
    };
    let named = scan.attempt(|scan| {
        month(scan).filter(|_| {
            scan.moved_to(scan.at + 1).sees("-") && scan.moved_to(scan.at + 2).integer().is_some()
        })
    });
    let first = end(scan, today)?;
    scan.need(joint)?;
    let second = *scan;
    let last = end(scan, today).filter(|_| !duration::sees_unit(*scan))?;
    let on = |date: Date, day: u32| checked_date(date.year(), date.month(), day);
    let is_dated = |period: Period| period.form == DateForm::Calendar;
    let (first, last) = match (first, last, named) {
        // "Email Jan 10-20" gives a duration.
        (Err(one), Err(other), Some(_))
            if start.sees("jan|april|may|june") && one % 5 == 0 && other % 5 == 0 =>
        {
            return None;
        }
        (Err(one), Err(other), Some(month)) => {
            let ends =
                |year: i16| checked_date(year, month, one).zip(checked_date(year, month, other));
            let year = scan
                .words(written::year)
                .and_then(|year| year.try_into().ok());
            let coming = || {
                ends(today.year())
                    .filter(|ends| ends.1 >= today)
                    .or_else(|| ends(today.year() + 1))
            };
            let (first, last) = year.map_or_else(coming, ends)?;
            (Period::day(first, DateForm::Calendar), last)
        }
        (Err(day), Ok(last), None) if is_dated(last) => (
            Period::day(on(last.first, day)?, DateForm::Calendar),
            last.last,
        ),
        (Ok(first), Err(day), None)
            if is_dated(first)
                && clocks::time(&mut { second }, false)
                    .is_none_or(|time| time.form == TimeForm::Hour) =>
        {
            (
                first,
                on(first.first, day).filter(|&last| last > first.first)?,
            )
        }
        // In `the 9th to the 12th of March`, the first day is March's too.
        (Ok(first), Ok(last), None)
            if (first.form == DateForm::Figures || second.back().back().sees("числ*"))
                && is_dated(last)
                && first.first.day() < last.first.day()
                && !start.key().contains(['.', '/']) =>
        {
            (
                Period::day(
                    on(last.first, first.first.day() as u32)?,
                    DateForm::Calendar,
                ),
                last.last,
            )
        }
        (Ok(first), Ok(last), None) if last.last < first.first => {
            (first, end(&mut { second }, first.first)?.ok()?.last)
        }
        // `9.10-10.10` gives times of day.
        (Ok(first), Ok(last), None)
            if first.form != DateForm::Figures
                || start.sees("the")
                || start.back().sees("с|со") && second.back().sees("по") =>
        {
            (first, last.last)
        }
        _ => return None,
    };
    let backwards = || format!("{} ends before it starts", quoted(scan.text_from(start.at)));
    Some(
        (first.first <= last)
            .then_some((first, last))
            .ok_or_else(backwards),
    )
}
