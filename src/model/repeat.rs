//! Jobs that come round again. The plan holds one occurrence of each; later ones are derived.

use std::fmt;

use jiff::civil::Date;

use super::moment::{dates_from, days_after, days_between};
use super::{Job, Scenario, Week, Weekdays, When};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recurrence {
    Every(Weekdays),
    /// On this day of the month, from 1 to 31, or on the last of a shorter month.
    Monthly(u8),
}

impl Recurrence {
    fn falls_on(self, date: Date) -> bool {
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
    pub(super) fn yearly(self) -> i64 {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub rule: Recurrence,
    /// The date of the occurrence in hand. Unless the job says otherwise, it is to be done on that day.
    pub on: Date,
}

impl Job {
    /// Moves the occurrence in hand, and the job's own dates with it.
    pub(super) fn move_occurrence(&mut self, date: Date) {
        let Some(repeat) = &mut self.repeat else {
            return;
        };
        let days = days_between(repeat.on, date);
        repeat.on = date;
        self.shift_dates(days);
    }

    pub(super) fn shift_dates(&mut self, days: i64) {
        for when in [&mut self.due, &mut self.not_before, &mut self.at] {
            *when = when.map(|when| when.days_later(days));
        }
    }
}

impl Scenario {
    /// The rule with its first occurrence from the plan's date on.
    pub(crate) fn first_repeat(&self, rule: Recurrence) -> Result<Repeat, String> {
        let week = self
            .week
            .as_ref()
            .ok_or("a job can repeat only in a plan with a `week`")?;
        let on = rule.first_from(self.first_date(), week);
        Ok(Repeat { rule, on })
    }

    /// Whether the job comes again on every working day.
    pub(crate) fn is_daily(&self, job: &Job) -> bool {
        let (Some(week), Some(Recurrence::Every(days))) =
            (&self.week, job.repeat.map(|it| it.rule))
        else {
            return false;
        };
        let is_covered = |day| days.contains(day) || week.usual_hours(day).is_none();
        Weekdays::EACH.into_iter().all(is_covered)
    }

    /// A repeating job's occurrence in hand as a plain job, with the dates that it implies.
    pub(crate) fn occurrence(&self, job: &Job) -> Job {
        let Some(Repeat { on, .. }) = job.repeat else {
            return job.clone();
        };
        let dated = |when: Option<When>| when.map(|when| self.dated(when, on));
        let that_day = Some(When::Date(on)).filter(|_| job.at.is_none());
        Job {
            due: dated(job.due).or(that_day),
            not_before: dated(job.not_before).or(that_day),
            at: dated(job.at),
            repeat: None,
            ..job.clone()
        }
    }
}
