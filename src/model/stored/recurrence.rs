//! Rules for what comes round again, for jobs and meetings alike.

use std::fmt;

use jiff::civil::Date;

use crate::model::moment::{dates_from, days_between};
use crate::model::text::list;
use crate::model::{Pattern, Positions, Weekdays};

/// In days. A rule with no occurrence for this long has none.
const LONGEST_GAP: usize = 3700;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Recurrence {
    pub pattern: Pattern,
    /// It holds in every so many days, weeks or months, counted from that of `first`.
    pub interval: u32,
    pub first: Option<Date>,
    pub last: Option<Date>,
}

impl Recurrence {
    /// With no gaps and no end.
    pub fn of(pattern: Pattern) -> Self {
        Self {
            pattern,
            interval: 1,
            first: None,
            last: None,
        }
    }

    pub fn weekly(days: Weekdays) -> Self {
        Self::of(Pattern::Weekly(days))
    }

    /// Its weekdays, if it holds in every week from its first to its last.
    pub fn weekdays(self) -> Option<Weekdays> {
        match self.pattern {
            Pattern::Weekly(days) if self.interval == 1 => Some(days),
            _ => None,
        }
    }

    /// Whether it says no more than its pattern does.
    pub fn is_plain(self) -> bool {
        self == Self::of(self.pattern)
    }

    pub fn falls_on(self, date: Date) -> bool {
        let first = self.first.unwrap_or(date);
        let cycles = || match self.pattern {
            Pattern::Daily => days_between(first, date),
            Pattern::Weekly(_) => {
                (days_between(first, date) + i64::from(first.weekday().to_monday_zero_offset())) / 7
            }
            Pattern::Monthly(_) | Pattern::Nth(..) => {
                12 * i64::from(date.year() - first.year()) + i64::from(date.month() - first.month())
            }
        };
        (first..=self.last.unwrap_or(date)).contains(&date)
            && self.pattern.fits(date)
            && (self.interval <= 1 || cycles() % i64::from(self.interval) == 0)
    }

    /// The dates that it falls on, from `date` on.
    pub fn dates_from(self, date: Date) -> impl Iterator<Item = Date> {
        let next = move |from: Date| {
            let dates = dates_from(from).take(LONGEST_GAP);
            let mut dates = dates.take_while(|&date| self.last.is_none_or(|last| date <= last));
            dates.find(|&date| self.falls_on(date))
        };
        let mut from = Some(date.max(self.first.unwrap_or(date)));
        std::iter::from_fn(move || {
            let found = next(from?);
            from = found.and_then(|date| date.tomorrow().ok());
            found
        })
    }

    /// Roughly how many occurrences a year has.
    pub(in crate::model) fn yearly(self) -> i64 {
        let each_cycle = match self.pattern {
            Pattern::Daily => 365,
            Pattern::Weekly(days) => 52 * days.iter().count(),
            Pattern::Monthly(days) | Pattern::Nth(days, _) => 12 * days.iter().count(),
        };
        each_cycle as i64 / i64::from(self.interval.max(1))
    }

    /// As it is typed, with its first date.
    pub fn in_full(self) -> String {
        match self.first {
            Some(first) => format!("{self} from {}", full_date(first)),
            None => self.to_string(),
        }
    }
}

fn full_date(date: Date) -> impl fmt::Display {
    date.strftime("%-d %b %Y")
}

fn ordinal(number: u32) -> String {
    let ending = match number {
        1 | 21 | 31 => "st",
        2 | 22 => "nd",
        3 | 23 => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

impl fmt::Display for Recurrence {
    /// As it is typed, less its first date: `every 2 weeks on Fri until 5 Mar 2027`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let every = |unit: &str| match self.interval {
            1 => format!("every {unit}"),
            count => format!("every {count} {unit}s"),
        };
        let positions = |positions: Positions, last: &str| {
            let word = |number| match number {
                Positions::LAST => last.into(),
                _ => ordinal(number),
            };
            format!(
                "{} on the {}",
                every("month"),
                list(positions.iter().map(word), 31)
            )
        };
        match self.pattern {
            Pattern::Daily => f.write_str(&every("day")),
            Pattern::Weekly(days) if self.interval == 1 => write!(f, "every {days}"),
            Pattern::Weekly(days) => write!(f, "{} on {days}", every("week")),
            Pattern::Monthly(days) => f.write_str(&positions(days, "31st")),
            Pattern::Nth(nths, days) => write!(f, "{} {days}", positions(nths, "last")),
        }?;
        match self.last {
            Some(last) => write!(f, " until {}", full_date(last)),
            None => Ok(()),
        }
    }
}
