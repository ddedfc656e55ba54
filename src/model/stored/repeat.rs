//! Jobs that come round again. The plan holds one occurrence of each; later ones are derived.

use jiff::civil::Date;

use super::timetable::within_reach;
use crate::model::moment::{days_after, days_between};
use crate::model::{Job, Pattern, Recurrence, Repeat, Scenario, Week, Weekdays, When};

pub(in crate::model) const NEEDS_WEEK: &str = "a job can repeat only in a plan with a `week`";

pub(in crate::model) fn never_occurs(rule: Recurrence) -> String {
    format!("a repeat {} never occurs; check its dates", rule.in_full())
}

impl Recurrence {
    /// A job's first occurrence from `date` on. One that falls on a day off moves to the next working day.
    pub fn first_from(self, date: Date, week: &Week) -> Option<Date> {
        Some(week.working_day_from(self.dates_from(date).next()?))
    }

    pub fn next_after(self, date: Date, week: &Week) -> Option<Date> {
        self.first_from(days_after(date, 1), week)
    }

    /// Says why it could never occur, in words that follow "it".
    pub(in crate::model) fn check(self) -> Result<(), String> {
        for date in [self.first, self.last].into_iter().flatten() {
            within_reach(date).map_err(|fault| format!("is too far off: {fault}"))?;
        }
        let fault = match (self.pattern, self.first) {
            (Pattern::Weekly(days) | Pattern::Nth(_, days), _) if days.is_empty() => {
                "repeats on no day of the week"
            }
            (Pattern::Monthly(days) | Pattern::Nth(days, _), _) if days.is_empty() => {
                "repeats on no day of the month"
            }
            _ if self.interval == 0 => "has an `interval` of 0, and the least is 1",
            (_, None) if self.interval > 1 => "has an `interval`, so it needs a `first` date",
            (_, Some(first)) if self.dates_from(first).next().is_none() => {
                "never occurs between its first date and its last"
            }
            _ => return Ok(()),
        };
        Err(fault.into())
    }
}

impl Job {
    /// Moves the occurrence in hand, and the job's own dates with it.
    pub(in crate::model) fn move_occurrence(&mut self, date: Date) {
        let Some(repeat) = &mut self.repeat else {
            return;
        };
        let days = days_between(repeat.on, date);
        repeat.on = date;
        self.shift_dates(days);
    }

    pub(in crate::model) fn shift_dates(&mut self, days: i64) {
        for when in [&mut self.due, &mut self.not_before, &mut self.at] {
            *when = when.map(|when| when.days_later(days));
        }
    }
}

impl Scenario {
    /// The rule with its first occurrence from the plan's date on.
    pub(crate) fn first_repeat(&self, rule: Recurrence) -> Result<Repeat, String> {
        self.repeat_from(rule, self.first_date())
    }

    pub(in crate::model) fn repeat_from(
        &self,
        rule: Recurrence,
        date: Date,
    ) -> Result<Repeat, String> {
        let week = self.week.as_ref().ok_or(NEEDS_WEEK)?;
        rule.check().map_err(|fault| format!("it {fault}"))?;
        let on = rule.first_from(date, week);
        Ok(Repeat {
            rule,
            on: on.ok_or_else(|| never_occurs(rule))?,
        })
    }

    /// Whether the job comes again on every working day.
    pub(crate) fn is_daily(&self, job: &Job) -> bool {
        let (Some(week), Some(days)) = (&self.week, job.repeat.and_then(|it| it.rule.weekdays()))
        else {
            return false;
        };
        let is_covered = |day| days.contains(day) || week.usual_hours(day).is_none();
        Weekdays::EACH.into_iter().all(is_covered)
    }

    /// The date of the occurrence in hand. Time off pushes it on, and lets it back if it is cancelled.
    pub(in crate::model) fn occurrence_date(&self, repeat: Repeat) -> Date {
        let week = self
            .is_time_off(repeat.on)
            .then(|| self.week_less_leave())
            .flatten();
        week.map_or(repeat.on, |week| week.working_day_from(repeat.on))
    }

    /// A repeating job's occurrence in hand as a plain job, with the dates that it implies.
    pub(crate) fn occurrence(&self, job: &Job) -> Job {
        match job.repeat {
            Some(repeat) => self.occurrence_on(job, self.occurrence_date(repeat)),
            None => job.clone(),
        }
    }

    pub(in crate::model) fn occurrence_on(&self, job: &Job, on: Date) -> Job {
        let mut job = job.clone();
        job.move_occurrence(on);
        let dated = |when: Option<When>| when.map(|when| self.dated(when, on));
        let that_day = Some(When::Date(on)).filter(|_| job.at.is_none());
        Job {
            due: dated(job.due).or(that_day),
            not_before: dated(job.not_before).or(that_day),
            at: dated(job.at),
            repeat: None,
            ..job
        }
    }
}
