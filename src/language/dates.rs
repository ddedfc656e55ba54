//! Dates as they are said: `friday`, `31 Jan`, `in 2 days`, `next week`, `к концу месяца`.

use jiff::civil::{Date, Weekday};

use super::clocks::{self, TimeForm};
use super::duration::{self, Unit};
use super::scan::{Medium, Scan};
use super::words;
use crate::basics::moment::{checked_date, coming, dates_from, days_after};
use crate::basics::text::quoted;

const THIS: &str = "this coming|this|coming|эт*|ближайш*";
const MONTH: &str = "month|months|месяц*";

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
    /// `20/1`, `20th`: a date only where one is expected.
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
    // The calendar comes first, since `mar` is also a French Tuesday.
    scan.attempt(|scan| calendar(scan, today))
        .or_else(|| scan.attempt(|scan| named_day(scan, today)))
        .or_else(|| scan.attempt(|scan| relative(scan, today)).map(Ok))
}

pub(crate) fn weekday(scan: &mut Scan) -> Option<Weekday> {
    if matches!(scan.raw(), "SAT" | "SUN") {
        return None;
    }
    Weekday::from_monday_zero_offset(scan.listed("weekday")?).ok()
}

fn month(scan: &mut Scan) -> Option<u32> {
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
    let next = scan.eat("$next");
    let this = scan.eat(THIS);
    let weekday = weekday(scan)?;
    let soonest = coming(today, weekday);
    let in_next_week = coming(next_monday(today), weekday);
    let date = if week_first || scan.attempt(next_week).is_some() {
        in_next_week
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
        scan.eat("this week|на этой неделе");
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
    if scan.eat("this weekend|at the weekend|over the weekend|в выходные|на выходных")
    {
        let last = coming(today, Weekday::Sunday);
        let first = last.yesterday().ok()?.max(today);
        return Some(Period {
            last,
            ..Period::day(first, DateForm::Relative)
        });
    }
    if let Some(date) = scan.attempt(|scan| ahead(scan, today)) {
        return Some(date);
    }
    if scan.eat("eow") {
        return Some(Period::day(working_week(today).last, DateForm::Limit));
    }
    if scan.eat("eom") {
        return Some(Period::day(rest_of_month(today)?.last, DateForm::Limit));
    }
    if scan.eat("the end of|end of|конц*") {
        scan.eat("the");
        let last = stretch(scan, today, true)?.last;
        return Some(Period::day(last, DateForm::Limit));
    }
    stretch(scan, today, false)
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
        ("завтрашнего дня", 1),
    ];
    let days = scan.choose(&phrases).or_else(|| scan.listed("day"));
    days.filter(|&days| days >= 0 || scan.is_cell())
}

/// `in 2 days`, `in a week`, `через месяц`, `within 3 days`.
fn ahead(scan: &mut Scan, today: Date) -> Option<Period> {
    let ahead = if scan.is_cell() {
        "$in"
    } else {
        "in|через"
    };
    let form = scan.choose(&[(ahead, DateForm::Relative), ("within", DateForm::Limit)])?;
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
    } else if eat_unit(scan, Unit::Days) {
        days_after(today, count.into())
    } else if eat_unit(scan, Unit::Weeks) {
        days_after(today, 7 * i64::from(count))
    } else {
        scan.need(MONTH)?;
        today.saturating_add(jiff::Span::new().try_months(count).ok()?)
    };
    Some(Period::day(date, form))
}

/// `next week`, `this month`, `in March`; when `implied`, also `week` and `March`.
fn stretch(scan: &mut Scan, today: Date, implied: bool) -> Option<Period> {
    let within = scan.eat("in|в|на");
    if let Some(month) = scan.attempt(month).filter(|_| within || implied) {
        let year = today.year() + i16::from(month < today.month() as u32);
        let period = rest_of_month(checked_date(year, month, 1)?.max(today))?;
        return Some(Period {
            form: DateForm::Calendar,
            ..period
        });
    }
    let next = scan.eat("$next");
    if !next && !scan.eat(THIS) && !implied {
        return None;
    }
    let period = if eat_unit(scan, Unit::Weeks) {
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
    let form = if next {
        DateForm::Relative
    } else {
        DateForm::Limit
    };
    Some(Period { form, ..period })
}

/// Up to Friday, or at a weekend up to Sunday.
fn working_week(first: Date) -> Period {
    Period {
        last: coming(first, Weekday::Friday).min(coming(first, Weekday::Sunday)),
        ..Period::day(first, DateForm::Relative)
    }
}

fn rest_of_month(first: Date) -> Option<Period> {
    Some(Period {
        last: first.last_of_month(),
        ..Period::day(first, DateForm::Relative)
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
    let (form, (year, month, day)) = match scan.attempt(with_month_name) {
        Some(date) => (DateForm::Calendar, date),
        None => match scan.attempt(figures) {
            Some(date @ (Some(_), ..)) => (DateForm::Calendar, date),
            Some(date) => (DateForm::Figures, date),
            None => return day_of_month(scan, today).map(Ok),
        },
    };
    let in_year = |year| checked_date(year, month, day);
    // A date with no year is the next such date, unless one has passed so lately that it is likelier meant.
    let lately = match scan.medium {
        Medium::Typed => 14,
        Medium::Cell => 92,
        Medium::PastCell => 364,
    };
    let from = |first: Date| {
        (-1..9)
            .filter_map(|on| in_year(i32::from(today.year()) + on))
            .find(|&date| date >= first)
    };
    let date = year.map_or_else(
        || match (from(days_after(today, -lately))?, from(today)?) {
            (past, next) if past < next && !scan.is_cell() => Some(start.either(past, next)),
            (date, _) => Some(date),
        },
        in_year,
    );
    let fault = || format!("there is no date {}", quoted(scan.text_from(start.at)));
    Some(date.map(|date| Period::day(date, form)).ok_or_else(fault))
}

type YearMonthDay = (Option<i32>, u32, u32);

/// Four digits. In a cell also two, unless they begin a time of day, as in `4 Mar 10 am`.
fn year(scan: &mut Scan) -> Option<i32> {
    let is_time =
        clocks::time(&mut { *scan }, true).is_some_and(|time| time.form == TimeForm::Plain);
    let is_cell = scan.is_cell();
    scan.take(|key| year_of(key, is_cell).filter(|_| key.len() == 4 || is_cell && !is_time))
}

fn year_of(digits: &str, is_cell: bool) -> Option<i32> {
    let year = digits.parse().ok()?;
    match digits.len() {
        2 => Some(2000 + year),
        4 => (year >= if is_cell { 1 } else { 1900 }).then_some(year),
        _ => None,
    }
}

fn with_month_name(scan: &mut Scan) -> Option<YearMonthDay> {
    let year_first =
        scan.attempt(|scan| (scan.is_cell() && scan.key().len() == 4).then(|| year(scan))?);
    scan.eat("the");
    let (month, day) = if let Some(month) = month(scan) {
        scan.eat("the");
        // "Call May 10 min" and "Email Jan 10-20" give durations.
        let day = day_number(scan)
            .filter(|_| scan.is_cell() || scan.between_words() && !duration::sees_unit(*scan));
        (month, day?)
    } else {
        let day = day_number(scan)?;
        scan.eat("of|-");
        (month(scan)?, day)
    };
    let year = year_first.or_else(|| {
        if scan.is_cell() {
            year(scan)
        } else {
            scan.words(year)
        }
    });
    if year.is_some() {
        scan.eat("года|г");
    }
    (day <= 39).then_some((year, month, day))
}

/// A year of four digits may come first. Else with dots the day comes first, and with other marks either may.
fn figures(scan: &mut Scan) -> Option<YearMonthDay> {
    let (start, is_cell) = (*scan, scan.is_cell());
    let text = scan.take(|key| key.starts_with(|c: char| c.is_ascii_digit()).then_some(key))?;
    let dotted = text.contains('.') || scan.line[scan.span_from(start.at).end..].starts_with('.');
    let mut parts: Vec<&str> = text
        .split(if text.contains('.') { '.' } else { '/' })
        .collect();
    // A dash makes tokens of its own, which a cell has lost already. Typed, `10-11` is no date.
    while !text.contains(['.', '/'])
        && parts.len() < 3
        && (is_cell || text.len() == 4 && scan.eat("-"))
    {
        let Some(part) = scan.take(|key| key.parse::<u32>().ok().map(|_| key)) else {
            break;
        };
        parts.push(part);
    }
    // Typed, `1.5` and `1.2.10` are no dates.
    let is_month = |month: &str| is_cell || !text.contains('.') || month.len() == 2;
    let year = match parts[..] {
        [year, month, day] if year.len() == 4 => {
            return Some((
                Some(year_of(year, is_cell)?),
                month.parse().ok()?,
                day.parse().ok()?,
            ));
        }
        [_, month] if is_month(month) => None,
        [_, month, year] if year.len() == 4 || is_month(month) => Some(year_of(year, is_cell)?),
        _ => return None,
    };
    let (first, second): (u32, u32) = (parts[0].parse().ok()?, parts[1].parse().ok()?);
    let fits = |day, month| (1..=31).contains(&day) && (1..=12).contains(&month);
    let (day_first, month_first) = ((year, second, first), (year, first, second));
    let dotted = dotted && (is_cell || text.contains('.'));
    match (fits(first, second), !dotted && fits(second, first)) {
        (false, false) => None,
        (true, true) => Some(start.either(day_first, month_first)),
        // A list needs to know that `25/03` fails the other way, since that settles its other dates.
        _ if is_cell && !dotted => Some(start.either(day_first, month_first)),
        (true, false) => Some(day_first),
        (false, true) => Some(month_first),
    }
}

fn day_of_month(scan: &mut Scan, today: Date) -> Option<Period> {
    scan.eat("the");
    let day = ordinal(scan)?;
    let date = dates_from(today)
        .take(93)
        .find(|date| date.day() as u32 == day)?;
    Some(Period::day(date, DateForm::Figures))
}
