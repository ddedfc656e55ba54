//! Dates as they are said: `friday`, `31 Jan`, `in 2 days`, `next week`, `к концу месяца`.

use jiff::civil::{Date, Weekday};

use super::duration::{self, DAYS};
use super::scan::Scan;
use crate::basics::moment::{checked_date, coming, dates_from, days_after, days_between};
use crate::basics::text::quoted;

const NEXT: &str = "next|следующ*|след|будущ*";
const THIS: &str = "this coming|this|coming|эт*|ближайш*";
const WEEK: &str = "week|weeks|wk|w|недел*";
const MONTH: &str = "month|months|месяц*";

/// The days that a phrase covers. Work may start on the first, and is due on the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub first: Date,
    pub last: Date,
    pub said: Said,
}

/// How a date was given, which tells how surely it is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Said {
    /// `tomorrow`, `next week`: hardly ever part of a name.
    Relative,
    /// `this week`, `end of the month`: a deadline even with no `due`.
    Limit,
    Today,
    Weekday,
    Calendar,
    /// `20/1`, `20th`: a date only where one is expected.
    Figures,
}

impl Period {
    pub fn day(date: Date, said: Said) -> Self {
        Self {
            first: date,
            last: date,
            said,
        }
    }
}

pub(crate) fn period(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    scan.attempt(|scan| named_day(scan, today))
        .or_else(|| scan.attempt(|scan| calendar(scan, today)))
        .or_else(|| scan.attempt(|scan| relative(scan, today)).map(Ok))
}

pub(crate) fn weekday(scan: &mut Scan) -> Option<Weekday> {
    if matches!(scan.raw(), "SAT" | "SUN") {
        return None;
    }
    scan.choose(&[
        (
            "monday|mon|понедельник|понедельника|понедельнику|пн",
            Weekday::Monday,
        ),
        (
            "tuesday|tue|tues|вторник|вторника|вторнику|вт",
            Weekday::Tuesday,
        ),
        (
            "wednesday|wed|weds|среда|среду|среды|среде|ср",
            Weekday::Wednesday,
        ),
        (
            "thursday|thu|thur|thurs|четверг|четверга|четвергу|чт",
            Weekday::Thursday,
        ),
        (
            "friday|fri|пятница|пятницу|пятницы|пятнице|пт",
            Weekday::Friday,
        ),
        (
            "saturday|sat|суббота|субботу|субботы|субботе|сб",
            Weekday::Saturday,
        ),
        (
            "sunday|sun|воскресенье|воскресенья|воскресенью|вс",
            Weekday::Sunday,
        ),
    ])
}

fn month(scan: &mut Scan) -> Option<u32> {
    scan.choose(&[
        ("january|jan|январ*|янв", 1),
        ("february|feb|феврал*|фев", 2),
        ("march|mar|март|марта|марте|марту|мар", 3),
        ("april|apr|апрел*|апр", 4),
        ("may|май|мая|мае|маю", 5),
        ("june|jun|июн*", 6),
        ("july|jul|июл*", 7),
        ("august|aug|август*|авг", 8),
        ("september|sept|sep|сентябр*|сент|сен", 9),
        ("october|oct|октябр*|окт", 10),
        ("november|nov|ноябр*|нояб|ноя", 11),
        ("december|dec|декабр*|дек", 12),
    ])
}

fn next_monday(today: Date) -> Date {
    coming(days_after(today, 1), Weekday::Monday)
}

/// `friday`, `next friday`, `friday next week`, `Fri 15 Jan`.
fn named_day(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    let next_week = |scan: &mut Scan| {
        scan.eat("of|на");
        scan.need(NEXT)?;
        scan.need(WEEK)
    };
    let start = *scan;
    let week_first = scan.attempt(next_week).is_some();
    if week_first {
        scan.eat("on|в|во");
    }
    let next = scan.eat(NEXT);
    let this = scan.eat(THIS);
    let weekday = weekday(scan)?;
    let soonest = coming(today, weekday);
    let in_next_week = coming(next_monday(today), weekday);
    let date = if week_first || scan.attempt(next_week).is_some() {
        in_next_week
    } else if next && start.sees("next") && soonest > days_after(today, 1) {
        // English speakers disagree on it, but nobody calls tomorrow "next Thursday".
        start.either(in_next_week, soonest)
    } else if next {
        in_next_week
    } else if let Some(dated) = scan.words(|scan| date_of_weekday(scan, today, weekday)) {
        return Some(dated);
    } else {
        let said = if this { Said::Relative } else { Said::Weekday };
        scan.eat("this week|на этой неделе");
        return Some(Ok(Period::day(soonest, said)));
    };
    Some(Ok(Period::day(date, Said::Relative)))
}

fn date_of_weekday(
    scan: &mut Scan,
    today: Date,
    weekday: Weekday,
) -> Option<Result<Period, String>> {
    let date = match calendar(scan, today)? {
        Ok(period) if period.first.weekday() == weekday => period.first,
        Ok(period) if period.said == Said::Figures => return None,
        Ok(period) => return Some(Err(period.first.strftime("%-d %b %Y is a %A").to_string())),
        Err(fault) => return Some(Err(fault)),
    };
    Some(Ok(Period::day(date, Said::Calendar)))
}

fn relative(scan: &mut Scan, today: Date) -> Option<Period> {
    let days = scan.choose(&[
        ("the day after tomorrow|day after tomorrow|послезавтра", 2),
        (
            "tomorrow|tmrw|tmr|tomorow|tommorow|tommorrow|завтра|завтрашнего дня",
            1,
        ),
    ]);
    if let Some(days) = days {
        return Some(Period::day(days_after(today, days), Said::Relative));
    }
    if scan.eat("this weekend|at the weekend|over the weekend|в выходные|на выходных")
    {
        let last = coming(today, Weekday::Sunday);
        let first = last.yesterday().ok()?.max(today);
        return Some(Period {
            last,
            ..Period::day(first, Said::Relative)
        });
    }
    if scan.eat("today|сегодня") {
        return Some(Period::day(today, Said::Today));
    }
    if let Some(date) = scan.attempt(|scan| ahead(scan, today)) {
        return Some(date);
    }
    if scan.eat("eow") {
        return Some(Period::day(working_week(today).last, Said::Limit));
    }
    if scan.eat("eom") {
        return Some(Period::day(rest_of_month(today)?.last, Said::Limit));
    }
    if scan.eat("the end of|end of|конц*") {
        scan.eat("the");
        let last = stretch(scan, today, true)?.last;
        return Some(Period::day(last, Said::Limit));
    }
    stretch(scan, today, false)
}

/// `in 2 days`, `in a week`, `через месяц`, `within 3 days`.
fn ahead(scan: &mut Scan, today: Date) -> Option<Period> {
    let said = scan.choose(&[("in|через", Said::Relative), ("within", Said::Limit)])?;
    let russian = scan.moved_to(scan.at - 1).sees("через");
    let count = scan
        .count()
        .or_else(|| (scan.eat("a") || russian).then_some(1))
        .filter(|&count| count <= 1000)?;
    let date = if scan.eat("working days|working day|business days|business day|рабоч* дн*")
    {
        let is_working = |date: &Date| date.weekday().to_monday_one_offset() <= 5;
        let mut later = dates_from(today).skip(1).filter(is_working);
        later.nth(count.checked_sub(1)? as usize)?
    } else if scan.eat(DAYS) {
        days_after(today, count.into())
    } else if scan.eat(WEEK) {
        days_after(today, 7 * i64::from(count))
    } else {
        scan.need(MONTH)?;
        today.saturating_add(jiff::Span::new().try_months(count).ok()?)
    };
    Some(Period::day(date, said))
}

/// `next week`, `this month`, `in March`; when `implied`, also `week` and `March`.
fn stretch(scan: &mut Scan, today: Date, implied: bool) -> Option<Period> {
    let within = scan.eat("in|в|на");
    if let Some(month) = scan.attempt(month).filter(|_| within || implied) {
        let year = today.year() + i16::from(month < today.month() as u32);
        let period = rest_of_month(checked_date(year, month, 1)?.max(today))?;
        return Some(Period {
            said: Said::Calendar,
            ..period
        });
    }
    let next = scan.eat(NEXT);
    if !next && !scan.eat(THIS) && !implied {
        return None;
    }
    let period = if scan.eat(WEEK) {
        working_week(if next { next_monday(today) } else { today })
    } else {
        scan.need(MONTH)?;
        let this = rest_of_month(today)?;
        if next {
            rest_of_month(this.last.tomorrow().ok()?)?
        } else {
            this
        }
    };
    let said = if next { Said::Relative } else { Said::Limit };
    Some(Period { said, ..period })
}

/// Up to Friday, or at a weekend up to Sunday.
fn working_week(first: Date) -> Period {
    Period {
        last: coming(first, Weekday::Friday).min(coming(first, Weekday::Sunday)),
        ..Period::day(first, Said::Relative)
    }
}

fn rest_of_month(first: Date) -> Option<Period> {
    Some(Period {
        last: first.last_of_month(),
        ..Period::day(first, Said::Relative)
    })
}

/// `1st`, `22nd`, `15-го`, `15 числа`.
pub(crate) fn ordinal(scan: &mut Scan) -> Option<u32> {
    let day = scan.integer()?;
    let ending = scan.eat("st|nd|rd|th|- го|- е|- му|го");
    (scan.eat("числ*") || ending).then_some(day)
}

fn day_number(scan: &mut Scan) -> Option<u32> {
    scan.attempt(ordinal).or_else(|| scan.integer())
}

/// `2027-01-31`, `31 Jan`, `January 31st, 2027`, `31.01`, `1/31`, `the 31st`.
fn calendar(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    let start = *scan;
    let written = scan.attempt(iso).or_else(|| scan.attempt(with_month_name));
    let (said, (year, month, day)) = match written {
        Some(date) => (Said::Calendar, date),
        None => match scan.attempt(figures) {
            Some(date @ (Some(_), ..)) => (Said::Calendar, date),
            Some(date) => (Said::Figures, date),
            None => return day_of_month(scan, today).map(Ok),
        },
    };
    let in_year = |year| checked_date(year, month, day);
    let date = year.map_or_else(
        || {
            let dates = || {
                (-1..9)
                    .map(|on| i32::from(today.year()) + on)
                    .filter_map(in_year)
            };
            let next = dates().find(|&date| date >= today)?;
            let just_past = dates().find(|&date| (1..=14).contains(&days_between(date, today)));
            Some(just_past.map_or(next, |past| start.either(past, next)))
        },
        in_year,
    );
    let fault = || format!("there is no date {}", quoted(scan.text_from(start.at)));
    Some(date.map(|date| Period::day(date, said)).ok_or_else(fault))
}

type YearMonthDay = (Option<i32>, u32, u32);

fn year(scan: &mut Scan) -> Option<i32> {
    let year = scan.integer().filter(|year| (1900..=9999).contains(year))?;
    i32::try_from(year).ok()
}

fn iso(scan: &mut Scan) -> Option<YearMonthDay> {
    let slashed = scan.take(|key| {
        Date::strptime("%Y/%m/%d", key)
            .ok()
            .filter(|date| date.year() >= 1900)
    });
    if let Some(date) = slashed {
        return Some((
            Some(date.year().into()),
            date.month() as u32,
            date.day() as u32,
        ));
    }
    let year = year(scan)?;
    scan.need("-")?;
    let month = scan.integer()?;
    scan.need("-")?;
    Some((Some(year), month, scan.integer()?))
}

fn with_month_name(scan: &mut Scan) -> Option<YearMonthDay> {
    scan.eat("the");
    let (month, day) = if let Some(month) = month(scan) {
        scan.eat("the");
        // "Call May 10 min" and "Email Jan 10-20" give durations.
        let day = day_number(scan).filter(|_| scan.between_words() && !duration::sees_unit(*scan));
        (month, day?)
    } else {
        let day = day_number(scan)?;
        scan.eat("of|-");
        (month(scan)?, day)
    };
    let year = scan.words(year);
    if year.is_some() {
        scan.eat("года|г");
    }
    (day <= 39).then_some((year, month, day))
}

/// With dots the day comes first. With slashes either may.
fn figures(scan: &mut Scan) -> Option<YearMonthDay> {
    let (start, text) = (*scan, scan.take(Some)?);
    let dotted = text.contains('.');
    let parts: Vec<&str> = text.split(if dotted { '.' } else { '/' }).collect();
    let year = match parts[..] {
        [_, month] if !dotted || month.len() == 2 => None,
        [_, _, year] if year.len() == 4 => Some(year.parse().ok()?),
        [_, month, year] if year.len() == 2 && (!dotted || month.len() == 2) => {
            Some(2000 + year.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let (first, second): (u32, u32) = (parts[0].parse().ok()?, parts[1].parse().ok()?);
    let fits = |day, month| (1..=31).contains(&day) && (1..=12).contains(&month);
    let (day_first, month_first) = ((year, second, first), (year, first, second));
    match (fits(first, second), !dotted && fits(second, first)) {
        (true, true) => Some(start.either(day_first, month_first)),
        (true, false) => Some(day_first),
        (false, true) => Some(month_first),
        (false, false) => None,
    }
}

fn day_of_month(scan: &mut Scan, today: Date) -> Option<Period> {
    scan.eat("the");
    let day = ordinal(scan)?;
    let date = dates_from(today)
        .take(93)
        .find(|date| date.day() as u32 == day)?;
    Some(Period::day(date, Said::Figures))
}
