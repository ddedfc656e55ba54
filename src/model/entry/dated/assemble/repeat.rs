//! From a repeat as it was said to a rule with its first and last dates.

use jiff::Span;
use jiff::civil::Date;

use crate::language::repeats::{Ending, SaidRepeat};
use crate::model::moment::days_after;
use crate::model::stored::repeat::never_occurs;
use crate::model::{Pattern, Positions, Recurrence, Weekdays};

/// The most occurrences, or months, that an ending may count.
const MOST: u32 = 1000;

/// `first` is the date that the line gives it to start from.
pub(in crate::model::entry) fn recurrence_of(
    said: SaidRepeat,
    first: Option<Date>,
    ending: Option<Ending>,
    today: Date,
) -> Result<Recurrence, String> {
    let start = first.unwrap_or(today);
    let pattern = match said.pattern {
        Pattern::Weekly(days) if days.is_empty() => {
            Pattern::Weekly(Weekdays::from_iter([start.weekday()]))
        }
        Pattern::Monthly(days) if days.is_empty() => {
            Pattern::Monthly(Positions::of([start.day() as u32]).unwrap_or(days))
        }
        pattern => pattern,
    };
    let mut rule = Recurrence {
        first,
        ..Recurrence::of(pattern)
    };
    if said.interval > 1 {
        // The count begins with the first day that fits. The end of a quarter is in its last month, and all else in its first.
        let is_end = matches!(pattern, Pattern::Monthly(days) | Pattern::Nth(days, _) if days.contains(Positions::LAST));
        let fits = |date: &Date| {
            !said.is_aligned
                || (date.month() as u32 - u32::from(!is_end)).is_multiple_of(said.interval)
        };
        rule.first = rule.dates_from(start).take(400).find(fits).or(Some(start));
        rule.interval = said.interval;
    }
    let opening = rule.dates_from(start).next().unwrap_or(start);
    rule.last = ending.map(|ending| match ending {
        Ending::On(date) => date,
        Ending::Days(days) => days_after(opening, i64::from(days) - 1),
        Ending::Months(months) => days_after(
            opening.saturating_add(Span::new().months(months.min(MOST))),
            -1,
        ),
        Ending::Times(times) => {
            let dates = rule.dates_from(start).take(times.min(MOST) as usize);
            dates.last().unwrap_or(days_after(start, -1))
        }
    });
    match rule.dates_from(today).next() {
        Some(_) => Ok(rule),
        None => Err(never_occurs(rule)),
    }
}
