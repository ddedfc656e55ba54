//! Jobs that come round again. The plan holds one occurrence of each; later ones are derived.

use jiff::civil::Date;

use crate::model::moment::days_between;
use crate::model::{Job, Recurrence, Repeat, Scenario, Weekdays, When};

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
