//! Rules for what comes round again.

use std::fmt;

use jiff::civil::Date;

use crate::model::moment::{dates_from, days_after};
use crate::model::{Week, Weekdays};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recurrence {
    Every(Weekdays),
    /// On this day of the month, from 1 to 31, or on the last of a shorter month.
    Monthly(u8),
}

impl Recurrence {
    pub fn falls_on(self, date: Date) -> bool {
        match self {
            Self::Every(days) => days.contains(date.weekday()),
            Self::Monthly(day) => date.day() as u8 == day.min(date.days_in_month() as u8),
        }
    }

    /// The first occurrence from `date` on. One that falls on a day off moves to the next working day.
    pub fn first_from(self, date: Date, week: &Week) -> Date {
        let falls = dates_from(date).take(62).find(|&date| self.falls_on(date));
        week.working_day_from(falls.unwrap_or(date))
    }

    pub fn next_after(self, date: Date, week: &Week) -> Date {
        self.first_from(days_after(date, 1), week)
    }

    /// Roughly how many occurrences a year has.
    pub(in crate::model) fn yearly(self) -> i64 {
        match self {
            Self::Every(days) => 52 * days.iter().count() as i64,
            Self::Monthly(_) => 12,
        }
    }
}

impl fmt::Display for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Every(days) => write!(f, "every {days}"),
            Self::Monthly(day) => {
                let ending = match day {
                    1 | 21 | 31 => "st",
                    2 | 22 => "nd",
                    3 | 23 => "rd",
                    _ => "th",
                };
                write!(f, "every month on the {day}{ending}")
            }
        }
    }
}
