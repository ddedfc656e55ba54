//! Dates and dated times. All are read off the wall clock, so a change of clocks moves nothing.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use jiff::civil::{Date, Weekday};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::{SignedDuration, Timestamp};

use super::text::quoted;
use super::{Amount, Clock, zone};

/// Bounds every walk over dates.
pub(crate) const YEARS: RangeInclusive<i16> = 1900..=2200;
/// Stands in where a date is needed and none is known.
pub(crate) const EPOCH: Date = Date::constant(1970, 1, 1);
pub(crate) const DAY: SignedDuration = SignedDuration::from_hours(24);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Moment {
    pub date: Date,
    pub clock: Clock,
}

impl Moment {
    /// By the system's clock, in the local zone.
    pub fn now() -> Self {
        let now = zone::local_time(Timestamp::now());
        Self {
            date: now.date(),
            clock: now.time().into(),
        }
    }

    /// So many minutes after the midnight that begins `date`.
    pub fn after_midnight(date: Date, minutes: i64) -> Self {
        Self {
            date: days_after(date, minutes.div_euclid(Clock::DAY)),
            clock: Clock::from_minutes(minutes.rem_euclid(Clock::DAY)),
        }
    }

    /// Minutes since the midnight that begins `date`; negative if this is earlier.
    pub fn minutes_since(self, date: Date) -> i64 {
        days_between(date, self.date) * Clock::DAY + self.clock.minutes()
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.date, self.clock)
    }
}

/// The date, if there is such a one.
pub(crate) fn checked_date(
    year: impl TryInto<i16>,
    month: impl TryInto<i8>,
    day: impl TryInto<i8>,
) -> Option<Date> {
    Date::new(
        year.try_into().ok()?,
        month.try_into().ok()?,
        day.try_into().ok()?,
    )
    .ok()
}

/// Stops at the ends of the calendar, the years -9999 and 9999, where jiff's `+` would panic.
pub(crate) fn days_after(date: Date, days: i64) -> Date {
    date.saturating_add(SignedDuration::from_secs(
        days.saturating_mul(DAY.as_secs()),
    ))
}

pub(crate) fn days_between(from: Date, to: Date) -> i64 {
    to.duration_since(from).as_secs() / DAY.as_secs()
}

/// `first` and each date after it, to the end of the calendar.
pub(crate) fn dates_from(first: Date) -> impl Iterator<Item = Date> {
    std::iter::successors(Some(first), |date| date.tomorrow().ok())
}

/// The first such weekday from `date` on.
pub(crate) fn coming(date: Date, weekday: Weekday) -> Date {
    days_after(date, weekday.since(date.weekday()).into())
}

/// `Mon`.
pub(crate) fn short_weekday(day: Weekday) -> &'static str {
    ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][day.to_monday_zero_offset() as usize]
}

/// `Fri 15 Jan`.
pub(crate) fn short_date(date: Date) -> String {
    date.strftime("%a %-d %b").to_string()
}

/// As briefly as is clear on `today`: `today`, `tomorrow`, `Fri`, `31 Jan`, `31 Jan 2030`.
pub(crate) fn spoken_date(date: Date, today: Date) -> String {
    let pattern = match days_between(today, date) {
        -1 => "yesterday",
        0 => "today",
        1 => "tomorrow",
        2..7 => "%a",
        -180..=300 => "%-d %b",
        _ => "%-d %b %Y",
    };
    date.strftime(pattern).to_string()
}

/// A deadline, an earliest start or a pin, as exactly as the user gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum When {
    /// On the plan's date, or for a repeating job on the date of each occurrence.
    Clock(Clock),
    Date(Date),
    At(Moment),
    /// Plain time from 0, in a scenario with no day.
    Number(Amount),
}

impl When {
    pub fn date(self) -> Option<Date> {
        match self {
            Self::Date(date) | Self::At(Moment { date, .. }) => Some(date),
            Self::Clock(_) | Self::Number(_) => None,
        }
    }

    pub fn clock(self) -> Option<Clock> {
        match self {
            Self::Clock(clock) | Self::At(Moment { clock, .. }) => Some(clock),
            Self::Date(_) | Self::Number(_) => None,
        }
    }

    /// What has no date stays as it is.
    pub fn days_later(self, days: i64) -> Self {
        match self {
            Self::Date(date) => Self::Date(days_after(date, days)),
            Self::At(Moment { date, clock }) => Self::At(Moment {
                date: days_after(date, days),
                clock,
            }),
            Self::Clock(_) | Self::Number(_) => self,
        }
    }

    /// `15:00`, `tomorrow 11:00`, `Fri`, `31 Jan`.
    pub fn spoken(self, today: Option<Date>) -> String {
        match (self, today) {
            (Self::Date(date), Some(today)) => spoken_date(date, today),
            (Self::At(at), Some(today)) if at.date == today => at.clock.to_string(),
            (Self::At(at), Some(today)) => format!("{} {}", spoken_date(at.date, today), at.clock),
            _ => self.to_string(),
        }
    }
}

impl From<Clock> for When {
    fn from(clock: Clock) -> Self {
        Self::Clock(clock)
    }
}

/// Reads `Mon` or `monday`.
pub(crate) fn parse_weekday(text: &str) -> Result<Weekday, String> {
    let read = |form| BrokenDownTime::parse(form, text).ok()?.weekday();
    let found = read("%a").or_else(|| read("%A"));
    found.ok_or_else(|| format!("{} is not a weekday such as \"Mon\"", quoted(text)))
}

/// Reads `2027-01-15`.
pub(crate) fn parse_date(text: &str) -> Result<Date, String> {
    // A blank in the pattern allows blanks there, and asks for none.
    Date::strptime("%Y -%m -%d ", text)
        .map_err(|_| format!("{} is not a date such as \"2026-03-31\"", quoted(text)))
}

impl FromStr for When {
    type Err = String;

    /// Reads what a file holds: `15:00`, `2027-01-15` or `2027-01-15 14:00`.
    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if !text.contains('-') {
            return text.parse().map(Self::Clock);
        }
        match text.split_once([' ', 'T']) {
            Some((date, clock)) => Ok(Self::At(Moment {
                date: parse_date(date)?,
                clock: clock.parse()?,
            })),
            None => parse_date(text).map(Self::Date),
        }
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Clock(clock) => clock.fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::At(moment) => moment.fmt(f),
            Self::Number(number) => number.fmt(f),
        }
    }
}
