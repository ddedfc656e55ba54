//! Days that are counted from another: `in 2 days`, `a week from tomorrow`, `the day before 3 March`.

use jiff::Span;
use jiff::civil::Date;

use super::stretches::{Stretch, stretch_word};
use super::{DateForm, Period, uncounted};
use crate::basics::moment::{dates_from, days_after};
use crate::language::scan::Scan;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Distance {
    Days(i64),
    WorkingDays(usize),
    Months(i64),
}

impl Distance {
    /// `2 days`, `a fortnight`, `three working days`. With `is_one`, a unit needs no number.
    fn read(scan: &mut Scan, is_one: bool) -> Option<Self> {
        let count = scan
            .count()
            .or_else(|| scan.choose(&[("a few|few|несколько", 3), ("a|the", 1)]));
        let count = count
            .or(is_one.then_some(1))
            .filter(|&count| count <= 1000)?;
        if scan.eat("working days|working day|business days|business day|workdays|рабоч* дн*")
        {
            return Some(Self::WorkingDays(count as usize));
        }
        let count = i64::from(count);
        Some(match stretch_word(scan)? {
            // As in `a week and two days`.
            Stretch::Days(days) => {
                let more = |scan: &mut Scan| {
                    scan.eat("and|и");
                    scan.count().filter(|&more| {
                        days > 1 && more < 7 && stretch_word(scan) == Some(Stretch::Days(1))
                    })
                };
                Self::Days(count * days + i64::from(scan.attempt(more).unwrap_or(0)))
            }
            Stretch::Months(months) => Self::Months(count * i64::from(months)),
            Stretch::Weekend => return None,
        })
    }

    /// `sign` is 1 for a later date, and -1 for an earlier one.
    fn from(self, date: Date, sign: i64) -> Option<Date> {
        match self {
            Self::Days(days) => Some(days_after(date, sign * days)),
            Self::Months(months) => {
                Some(date.saturating_add(Span::new().try_months(sign * months).ok()?))
            }
            Self::WorkingDays(count) => {
                let dates = (1..)
                    .map(|days| days_after(date, sign * days))
                    .take(2 * count + 7);
                dates
                    .filter(|date| date.weekday().to_monday_one_offset() <= 5)
                    .nth(count.checked_sub(1)?)
            }
        }
    }
}

/// `in 2 days`, `in a week's time`, `через месяц`, `within 3 days`.
pub(super) fn ahead(scan: &mut Scan, today: Date) -> Option<Period> {
    let is_russian = scan.sees("через");
    let form = scan.choose(&[
        (
            "within the next|within|in the next|over the next",
            DateForm::Limit,
        ),
        (
            if scan.is_cell() {
                "$in"
            } else {
                "in|через"
            },
            DateForm::Relative,
        ),
    ])?;
    scan.eat("about|exactly");
    // "In the week" counts nothing.
    let is_one = is_russian || scan.back().sees("next");
    let distance = scan
        .attempt(|scan| Distance::read(scan, is_one).filter(|_| !scan.back().back().sees("the")))?;
    scan.eat("' time|time|from now|from today");
    let date = distance.from(today, 1)?;
    // `in 2 weeks on Friday` is the Friday of that week.
    let weekday = scan.words(|scan| {
        scan.need("on|в|во")
            .filter(|()| matches!(distance, Distance::Days(days) if days % 7 == 0))?;
        super::weekday(scan)
    });
    let monday = days_after(date, -i64::from(date.weekday().to_monday_zero_offset()));
    let named = dates_from(monday)
        .take(7)
        .find(|date| Some(date.weekday()) == weekday);
    Some(Period::day(named.unwrap_or(date), form))
}

/// The `3 days` of `after 3 days`.
pub(crate) fn later(scan: &mut Scan, today: Date) -> Option<Period> {
    let distance = Distance::read(scan, false).filter(|_| !scan.back().back().sees("the"))?;
    Some(Period::day(distance.from(today, 1)?, DateForm::Relative))
}

/// `two days ago`, `неделю назад`.
pub(super) fn ago(scan: &mut Scan, today: Date) -> Option<Date> {
    let distance = Distance::read(scan, true)?;
    scan.need("ago|назад")?;
    distance.from(today, -1)
}

/// `three weeks from today`, `a week on Friday`, `2 days before 3 March`.
pub(super) fn from_another(scan: &mut Scan, today: Date) -> Option<Result<Period, String>> {
    let start = *scan;
    let distance = Distance::read(scan, false)?;
    if scan.eat("from now|later|спустя") {
        return Some(Ok(Period::day(
            distance.from(today, 1)?,
            DateForm::Calendar,
        )));
    }
    let is_weeks = start.sees("a week|two weeks|a fortnight");
    let sign = scan
        .choose(&[("from|after", 1), ("before|prior to", -1)])
        .or_else(|| (is_weeks && (scan.eat("on") || scan.sees("today|tomorrow"))).then_some(1))?;
    let is_near = scan.sees("today|tomorrow");
    let other = match uncounted(scan, today)? {
        Ok(other) => {
            if sign > 0 {
                other.last
            } else {
                other.first
            }
        }
        Err(fault) => return Some(Err(fault)),
    };
    // `Audit 2 days from Monday` may also take two days, and start on Monday.
    let may_last =
        matches!(distance, Distance::Days(..=6)) && start.key().starts_with(char::is_numeric);
    let is_length = may_last
        && !scan.is_cell()
        && (start.moved_to(start.at + 1).sees("d") || !is_near && start.either(false, true));
    let date = distance.from(other, sign).filter(|_| !is_length)?;
    Some(Ok(Period::day(date, DateForm::Relative)))
}
