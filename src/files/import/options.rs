//! What the user can say about an import.

use std::ops::Range;
use std::str::FromStr;

use jiff::Timestamp;
use jiff::civil::Date;

use super::zone::Zone;
use crate::basics::zone;
use crate::language::duration::Unit;
use crate::language::{date_cells, words};
use crate::model::moment::days_after;
use crate::model::{Amount, Error};

/// How far ahead a calendar fills a plan that has a week.
pub(crate) const DAYS_AHEAD: i64 = 8 * 7;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    /// The day to plan; today if absent.
    pub date: Option<Date>,
    /// The import is for a plan with a week, which has room for later days.
    pub for_week: bool,
    /// An IANA name; `TZ` or the system's zone if absent.
    pub zone: Option<String>,
    /// Pairs of field and header. The field `none` leaves a column unused, and the header `#3` is the third.
    pub columns: Vec<(String, String)>,
    /// The line or row that holds the header; 0 if there is none.
    pub header: Option<usize>,
    /// Statuses, and whether each means finished.
    pub statuses: Vec<(String, bool)>,
    /// The names of tasks and events to plan, though they would be skipped.
    pub kept: Vec<String>,
    /// The percentage by which one estimate is widened each way.
    pub spread: Option<Amount>,
    /// The range of a task without an estimate.
    pub default_range: Option<(Amount, Amount)>,
    /// The unit of estimates that are bare numbers.
    pub unit: Option<Unit>,
    pub dates: Option<DateStyle>,
    /// The user's mail address, which tells whose refusal of an invitation counts.
    pub me: Option<String>,
    pub encoding: Option<String>,
    pub format: Option<FormatName>,
}

impl Options {
    pub(crate) fn user_zone(&self) -> Result<Zone, Error> {
        Zone::of_user(self.zone.as_deref())
    }

    pub(crate) fn day(&self) -> Result<Date, Error> {
        match self.date {
            Some(date) if date_cells::in_range(date) => Ok(date),
            Some(date) => Err(Error::new(format!(
                "the date {date} is not in the years 1 to 9999"
            ))),
            None => Ok(zone::of_user(self.zone.as_deref())
                .map_err(Error::new)?
                .to_datetime(Timestamp::now())
                .date()),
        }
    }

    pub(crate) fn keeps(&self, name: &str) -> bool {
        self.kept.iter().any(|kept| kept == name)
    }

    pub(crate) fn spread_of_one(&self) -> Amount {
        self.spread.unwrap_or(Amount::whole(25))
    }

    pub(crate) fn range_of_unestimated(&self) -> (Amount, Amount) {
        self.default_range
            .unwrap_or((Amount::whole(15), Amount::whole(45)))
    }

    /// The dates that a calendar fills.
    pub(super) fn days(&self) -> Result<Range<Date>, Error> {
        let first = self.day()?;
        Ok(first..days_after(first, if self.for_week { DAYS_AHEAD } else { 1 }))
    }
}

/// A format that the user chose, by its first name in the table of formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FormatName(pub &'static str);

/// How to read `04/03` and `15.03`, where the file does not show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateStyle {
    DayFirst,
    MonthFirst,
    Times,
    /// Plain time from 0, for a scenario with no day.
    Numbers,
}

impl DateStyle {
    pub const ALL: [Self; 4] = [Self::DayFirst, Self::MonthFirst, Self::Times, Self::Numbers];

    pub fn name(self) -> &'static str {
        ["day-first", "month-first", "times", "numbers"][self as usize]
    }
}

impl FromStr for DateStyle {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let named = |style: &Self| words::key(style.name()) == words::key(text);
        let found = Self::ALL.into_iter().find(named);
        found.ok_or_else(|| "choose day-first, month-first, times or numbers".into())
    }
}
