//! Weeks, months and years, and their parts: `next week`, `in October 2027`, `the end of the month`,
//! `the first Monday of March`.

use jiff::Span;
use jiff::civil::{Date, Weekday};

use super::written::{ordinal, year};
use super::{DateForm, Period, THIS, month, next_monday, weekday};
use crate::basics::moment::{checked_date, coming, days_after, days_between};
use crate::language::duration::{self, Unit};
use crate::language::scan::Scan;

/// A word for a run of days.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stretch {
    Days(i64),
    Weekend,
    Months(i8),
}

/// `day`, `weeks`, `weekend`, `quarter`, `года`.
pub(crate) fn stretch_word(scan: &mut Scan) -> Option<Stretch> {
    let named = [
        ("weekend|выходны*", Stretch::Weekend),
        ("fortnight", Stretch::Days(14)),
    ];
    scan.choose(&named)
        .or_else(|| scan.listed("months").map(Stretch::Months))
        .or_else(|| {
            scan.attempt(|scan| match duration::unit(scan)? {
                Unit::Days => Some(Stretch::Days(1)),
                Unit::Weeks => Some(Stretch::Days(7)),
                _ => None,
            })
        })
}

impl Stretch {
    /// The one that today is in, or so many after it. A week ends on Friday, or at a weekend on Sunday.
    fn period(self, today: Date, later: i8) -> Option<(Date, Date)> {
        match self {
            Self::Days(7) => {
                let first = days_after(next_monday(today), 7 * i64::from(later - 1));
                let from = first.max(today);
                Some((
                    first,
                    coming(from, Weekday::Friday).min(coming(from, Weekday::Sunday)),
                ))
            }
            Self::Days(_) => None,
            Self::Weekend => {
                let last = days_after(coming(today, Weekday::Sunday), 7 * i64::from(later));
                Some((days_after(last, -1), last))
            }
            Self::Months(months) => {
                let on = |by: i8| {
                    today
                        .first_of_month()
                        .checked_add(Span::new().months(by))
                        .ok()
                };
                let first = later * months - (today.month() - 1) % months;
                Some((on(first)?, on(first + months - 1)?.last_of_month()))
            }
        }
    }
}

/// `March`, `next March`, `October 2027`: its first day.
pub(crate) fn named_month(scan: &mut Scan, today: Date) -> Option<Date> {
    let is_next = scan.eat("$next");
    scan.eat(THIS);
    let month = month(scan)?;
    let stated = scan.words(|scan| {
        scan.eat("of");
        let year = year(scan).or_else(|| {
            scan.need("next year|следующего года")
                .map(|()| i32::from(today.year()) + 1)
        });
        scan.eat("года|г");
        year
    });
    let is_over = month < today.month() as u32 + u32::from(is_next);
    checked_date(
        stated.unwrap_or(i32::from(today.year()) + i32::from(is_over)),
        month,
        1,
    )
}

/// What follows `of`: `March`, `the month`, `next month`. Gives its first day.
pub(super) fn of_month(scan: &mut Scan, today: Date) -> Option<Date> {
    let (first, last) = whole(scan, today, true)?.0;
    (first.day() == 1 && last == first.last_of_month()).then_some(first)
}

/// A first and a last day. Unless it is a month by name, also its kind, and how many later it is than today's.
type Whole = ((Date, Date), Option<(Stretch, i8)>);

/// `next week`, `this month`, `next March`; when `implied`, also `the week` and `March`.
fn whole(scan: &mut Scan, today: Date, implied: bool) -> Option<Whole> {
    let is_pointed =
        scan.sees("$next") || scan.sees(THIS) && !scan.moved_to(scan.at + 1).sees("may|march");
    if let Some(first) =
        scan.attempt(|scan| named_month(scan, today).filter(|_| implied || is_pointed))
    {
        return Some(((first, first.last_of_month()), None));
    }
    let is_this = scan.eat(THIS);
    let has_article = scan.eat("the");
    let is_next = scan.eat("$next");
    let kind = stretch_word(scan)
        .filter(|_| !scan.back().key().ends_with('s') || scan.back().key().ends_with("'s"))?;
    let later = if scan.eat("after next") {
        2
    } else {
        i8::from(is_next)
    };
    // "Plan the next week" names what is planned.
    let is_said = implied || is_this || later == 2 || is_next && !has_article;
    Some((kind.period(today, later)?, Some((kind, later)))).filter(|_| is_said)
}

/// `next week`, `this month`, `in March`, `at the weekend`, `eom`.
pub(super) fn stretch(scan: &mut Scan, today: Date) -> Option<Period> {
    if let Some(kind) = scan.choose(&[
        ("eow", Stretch::Days(7)),
        ("eom", Stretch::Months(1)),
        ("eoy", Stretch::Months(12)),
    ]) {
        return Some(Period::day(kind.period(today, 0)?.1, DateForm::Limit));
    }
    scan.eat("sometime|some time|later");
    let within = scan.eat("in|during|в|на")
        || scan.sees("at the weekend|on the weekend|over the weekend") && scan.eat("at|on|over")
        || scan.sees("the weekend|выходны*") && scan.back().sees("by|before|until|к|до");
    let is_near = |year: &i32| within && (1..=10).contains(&(year - i32::from(today.year())));
    if let Some(year) = scan.words(|scan| year(scan).filter(is_near)) {
        scan.eat("году");
        let (first, last) = (checked_date(year, 1, 1)?, checked_date(year, 12, 31)?);
        return Some(Period {
            first,
            last,
            form: DateForm::Calendar,
        });
    }
    let is_weekend = scan.sees("the weekend|выходны*");
    let is_month = named_month(&mut { *scan }, today).is_some();
    let ((first, last), counted) = whole(scan, today, within && (is_month || is_weekend))?;
    let form = match counted {
        // "Plan next year" and "the budget for this quarter" are likely names.
        None | Some((Stretch::Months(2..), _)) => DateForm::Calendar,
        Some((Stretch::Weekend, _) | (_, 1..)) => DateForm::Relative,
        Some(_) => DateForm::Limit,
    };
    let is_idle = matches!(counted, Some((Stretch::Months(2..), 0)));
    let first = if last < today {
        first
    } else {
        first.max(today)
    };
    (!is_idle).then_some(Period { first, last, form })
}

#[derive(Clone, Copy)]
enum Part {
    Start,
    Middle,
    End,
    /// So many weekdays of this name into a month, or with -1 the last.
    Weekday(i8, Weekday),
}

/// `the end of the month`, `early next week`, `mid March`, `the last Friday of the month`.
pub(super) fn part(scan: &mut Scan, today: Date) -> Option<Period> {
    let is_led = scan.eat("at|in|near|towards|toward|around") | scan.eat("the");
    let part = scan.choose(&[
        ("end of|last day of|конц*|последн* день", Part::End),
        ("middle of|mid -|mid|середин*", Part::Middle),
        ("early|beginning of|first day of|начал*", Part::Start),
    ]);
    let part = part
        .or_else(|| (is_led && scan.eat("start of")).then_some(Part::Start))
        .or_else(|| {
            let nth = if scan.eat("last|последн*") {
                -1
            } else {
                ordinal(scan).filter(|&nth| nth <= 5)? as i8
            };
            let part = Part::Weekday(nth, weekday(scan)?);
            scan.eat("of|in");
            Some(part)
        })?;
    let ((first, last), counted) = whole(scan, today, true)?;
    let pick = |(first, last): (Date, Date)| match part {
        Part::Start => Some(first),
        Part::Middle if first.month() == last.month() && first.day() == 1 && last.day() > 27 => {
            Some(days_after(first, 14))
        }
        Part::Middle => Some(days_after(first, days_between(first, last) / 2)),
        Part::End => Some(last),
        Part::Weekday(nth, weekday) => first
            .nth_weekday_of_month(nth, weekday)
            .ok()
            .filter(|_| last == first.last_of_month()),
    };
    // Once it has passed, "the start of the month" is the next month's.
    let date = match (pick((first, last))?, counted) {
        (date, Some((kind, 0))) if date < today => pick(kind.period(today, 1)?)?,
        (date, _) => date,
    };
    let is_end = matches!(part, Part::End);
    Some(Period::day(
        date,
        if is_end {
            DateForm::Limit
        } else {
            DateForm::Calendar
        },
    ))
}
