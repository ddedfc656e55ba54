//! Dates that are given by the day of the month: `31 Jan`, `2027-01-31`, `1/31`, `the twentieth`.

use jiff::civil::Date;

use super::{DateForm, Period, month, stretches};
use crate::basics::moment::{checked_date, dates_from, days_after};
use crate::basics::text::quoted;
use crate::language::clocks::{self, TimeForm};
use crate::language::duration;
use crate::language::scan::{Medium, Scan};

/// `1st`, `22nd`, `twenty-first`, `15-го`, `15 числа`.
pub(crate) fn ordinal(scan: &mut Scan) -> Option<u32> {
    let word = scan.attempt(ordinal_word);
    let day = word.or_else(|| scan.integer())?;
    let ending = word.is_some() || scan.eat("st|nd|rd|th|- го|- е|- му|го");
    (scan.eat("числ*") || ending).then_some(day)
}

pub(crate) fn ordinal_word(scan: &mut Scan) -> Option<u32> {
    let tens = scan.attempt(|scan| scan.listed("number").filter(|tens| [20, 30].contains(tens)));
    if tens.is_some() {
        scan.eat("-");
    }
    Some(tens.unwrap_or(0) + scan.listed::<u32>("ordinal")?)
}

pub(super) fn day_number(scan: &mut Scan) -> Option<u32> {
    scan.attempt(ordinal).or_else(|| scan.integer())
}

/// `2027-01-31`, `31 Jan`, `January 31st, 2027`, `31.01`, `1/31`, `the 31st`.
pub(super) fn calendar(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    let start = *scan;
    let (form, (year, month, day)) = match scan.attempt(|scan| with_month_name(scan, today)) {
        Some(date) => (DateForm::Calendar, date),
        None => match scan.attempt(figures).or_else(|| feast(scan)) {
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
            (past, next) if past < next && !scan.is_cell() && feast(&mut { start }).is_some() => {
                Some(next)
            }
            (past, next) if past < next && !scan.is_cell() => Some(start.either(past, next)),
            (date, _) => Some(date),
        },
        in_year,
    );
    let fault = || format!("there is no date {}", quoted(scan.text_from(start.at)));
    Some(date.map(|date| Period::day(date, form)).ok_or_else(fault))
}

type YearMonthDay = (Option<i32>, u32, u32);

fn feast(scan: &mut Scan) -> Option<YearMonthDay> {
    scan.choose(&[
        ("christmas eve", (None, 12, 24)),
        ("christmas day|christmas", (None, 12, 25)),
        ("new year's eve|new years eve", (None, 12, 31)),
        (
            "new year's day|new years day|нового года|новому году",
            (None, 1, 1),
        ),
        ("valentine's day|valentines day", (None, 2, 14)),
        ("halloween", (None, 10, 31)),
    ])
}

/// Four digits, or in a cell also two, unless they begin a time of day, as in `4 Mar 10 am`.
pub(super) fn year(scan: &mut Scan) -> Option<i32> {
    let is_time =
        clocks::time(&mut { *scan }, true).is_some_and(|time| time.form == TimeForm::Plain);
    let is_cell = scan.is_cell();
    // In `20 Jan 1930-2100`, no year is given.
    let is_far =
        |year: i32| !is_cell && !(2000..2100).contains(&year) && year % 5 == 0 && year < 2400;
    scan.take(|key| {
        year_of(key, is_cell)
            .filter(|&year| !is_time && !is_far(year) && (key.len() == 4 || is_cell))
    })
}

fn year_of(digits: &str, is_cell: bool) -> Option<i32> {
    let year = digits.parse().ok()?;
    match digits.len() {
        2 => Some(2000 + year),
        4 => (year >= if is_cell { 1 } else { 1900 }).then_some(year),
        _ => None,
    }
}

fn with_month_name(scan: &mut Scan, today: Date) -> Option<YearMonthDay> {
    let year_first =
        scan.attempt(|scan| (scan.is_cell() && scan.key().len() == 4).then(|| year(scan))?);
    scan.eat("the");
    let is_counted = |scan: Scan| scan.sees("first|second") && !scan.back().sees("the");
    let (month, day) = if let Some(month) = month(scan) {
        scan.eat("the");
        // "Call May 10 min" and "Email Jan 10-20" give durations, and "Ask Jan first" no day.
        if is_counted(*scan)
            && scan.back().sees("jan|april|may|june")
            && !scan.back().back().sees("on|by|due|for")
        {
            return None;
        }
        let day = day_number(scan)
            .or_else(|| scan.number_word())
            .filter(|_| scan.is_cell() || scan.between_words() && !duration::sees_unit(*scan));
        (month, day?)
    } else {
        let day = day_number(scan)?;
        scan.eat("of|day of|-");
        (month(scan)?, day)
    };
    let year = year_first.or_else(|| {
        if scan.is_cell() {
            year(scan)
        } else {
            // Two digits are minutes, unless they are no round number and give a near year.
            let is_near =
                |year: &i32| year % 5 != 0 && (0..3).contains(&(year - i32::from(today.year())));
            let short = |scan: &mut Scan| {
                scan.take(|key| year_of(key, false).filter(is_near))
                    .filter(|_| !duration::sees_unit(*scan))
            };
            let dashed =
                |scan: &mut Scan| (!scan.between_words() && scan.eat("-")).then(|| year(scan))?;
            scan.words(year)
                .or_else(|| scan.words(short))
                .or_else(|| scan.words(dashed))
        }
    });
    if year.is_some() {
        scan.eat("года|г");
    }
    let year = year.or_else(|| {
        scan.choose(&[
            ("this year|этого года", 0),
            ("next year|of next year|следующего года", 1),
        ])
        .map(|on| i32::from(today.year()) + on)
    });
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
    // A dash makes tokens of its own, which a cell has lost already. Typed, `10-11` is no date, so it takes a full year.
    let has_year = text.len() == 4
        || scan.moved_to(scan.at + 3).key().len() == 4 && scan.moved_to(scan.at + 2).sees("-");
    while !text.contains(['.', '/']) && parts.len() < 3 && (is_cell || has_year && scan.eat("-")) {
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

/// `the 31st`, `the twentieth of next month`, `next month on the 5th`.
fn day_of_month(scan: &mut Scan, today: Date) -> Option<Period> {
    let before = scan.attempt(|scan| stretches::of_month(scan, today).filter(|_| scan.eat("on")));
    let is_marked = scan.eat("the") || scan.key().starts_with(char::is_numeric);
    let day = ordinal(scan)?;
    let within = before.or_else(|| {
        scan.attempt(|scan| {
            scan.eat("of");
            stretches::of_month(scan, today)
        })
    });
    if let Some(month) = within {
        let date = checked_date(month.year(), month.month(), day)?;
        return Some(Period::day(date, DateForm::Calendar));
    }
    let date = dates_from(today)
        .take(93)
        .find(|date| date.day() as u32 == day)?;
    if scan.back().sees("числ*") {
        return Some(Period::day(date, DateForm::Calendar));
    }
    // "Call Ann first" names no day.
    (is_marked || scan.back().key().ends_with("го")).then_some(Period::day(date, DateForm::Figures))
}
