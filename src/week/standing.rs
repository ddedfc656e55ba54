//! How each deadline stands, in a word and in a sentence.

use std::cmp::Reverse;

use super::agenda::Agenda;
use super::wording::length;
use crate::model::When;
use crate::solve::Detail;

/// Below this chance, a deadline is tight.
const SAFE_FROM: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// The job ends after its deadline, even if all goes as planned.
    Late,
    /// The deadline has passed.
    Overdue,
    /// The plan keeps it, but a likely overrun would not.
    Tight,
    Kept,
}

impl Agenda<'_> {
    /// An estimate of the chance that the job keeps its deadline.
    pub fn chance(&self, job: usize) -> Option<f64> {
        let mut deadlines = self.risk?.deadlines.iter();
        deadlines.find(|entry| entry.0 == job).map(|entry| entry.1)
    }

    /// `None` for a job without a deadline.
    pub fn standing(&self, job: usize) -> Option<Standing> {
        let due = self.rest.problem.jobs[job].deadline()?;
        // That a routine may slip out of its day is no cause for alarm.
        let is_doubtful = || {
            self.has_own_deadline(job) && self.chance(job).is_some_and(|chance| chance < SAFE_FROM)
        };
        Some(if due <= 0 {
            Standing::Overdue
        } else if self.extent(job).1 > due {
            Standing::Late
        } else if is_doubtful() {
            Standing::Tight
        } else {
            Standing::Kept
        })
    }

    /// The jobs whose deadlines need attention: day by day the missed before the tight, and then the weightiest first.
    pub fn at_risk(&self) -> Vec<usize> {
        let key = |job: usize| {
            let standing = self
                .standing(job)
                .filter(|&standing| standing != Standing::Kept)?;
            let task = &self.rest.problem.jobs[job];
            let date = self.rest.scenario.jobs[job].due.and_then(When::date);
            let date = date.unwrap_or(self.today()).max(self.today());
            Some((
                date,
                standing == Standing::Tight,
                Reverse(task.weight),
                standing,
                task.due,
                job,
            ))
        };
        let mut keys = Vec::from_iter((0..self.rest.problem.jobs.len()).filter_map(key));
        keys.sort_unstable();
        keys.into_iter().map(|key| key.5).collect()
    }

    /// Whether the job goes before others that outrank it, for a deadline that it then keeps.
    pub fn goes_early(&self, job: usize) -> bool {
        self.rest.problem.jobs[job].deadline() >= Some(self.extent(job).1)
            && matches!(&self.plan.detail, Detail::Completion(detail) if detail.goes_early.get(job) == Some(&true))
    }

    /// Whether the deadline holds for all durations within the ranges.
    pub fn is_certain(&self, job: usize) -> bool {
        matches!(&self.plan.detail, Detail::Completion(detail) if detail.certain.get(job) == Some(&true))
    }

    /// How the deadline stands, as what follows the job's name in a sentence.
    pub fn verdict(&self, job: usize) -> Option<String> {
        let (due, deadline) = (
            self.rest.scenario.jobs[job].due?,
            self.rest.problem.jobs[job].deadline()?,
        );
        let (start, end) = self.extent(job);
        let worked = self.working_time(end.max(deadline));
        let (by, over) = (self.when(due), worked(end) - worked(deadline));
        // An estimate is never rounded to a certainty, nor a tight deadline up to a safe one.
        let odds = self.chance(job).map(|chance| match (10.0 * chance) as u8 {
            0 => "less than a 1 in 10 chance".into(),
            8 => "an 8 in 10 chance".into(),
            9.. => "at least a 9 in 10 chance".into(),
            tenths => format!("a {tenths} in 10 chance"),
        });
        let task = &self.rest.problem.jobs[job];
        let is_barred = task
            .pinned
            .or(task.not_before)
            .is_some_and(|ready| ready >= deadline);
        Some(match (self.standing(job)?, odds, due) {
            // On a day off, the plan already stands on a day past such a deadline.
            (Standing::Overdue, ..) if due.date() > Some(self.today()) => {
                format!("will be late: it is due by {by}, and you are off until after then")
            }
            (Standing::Overdue, _, When::Date(date)) if date == self.today() => {
                "was due today, and is not done".into()
            }
            (Standing::Overdue, _, When::Date(date)) => {
                format!("is overdue: it was due {}", self.on(date))
            }
            (Standing::Overdue, ..) => format!("is overdue: it was due at {by}"),
            (Standing::Late, ..) if is_barred || over <= 0 => {
                let due = due
                    .date()
                    .filter(|_| due.clock().is_none())
                    .map_or(format!("at {by}"), |date| self.on(date));
                format!(
                    "will be late: it is due {due}, but only starts at {}",
                    self.time(start)
                )
            }
            (Standing::Late, _, When::Date(_)) => {
                format!("will be late: it needs {} more than {by} has", length(over))
            }
            (Standing::Late, ..) => {
                format!(
                    "will be late: it needs {} more than you have before {by}",
                    length(over)
                )
            }
            (Standing::Tight, Some(odds), _) => {
                let spare = if over < 0 {
                    length(-over)
                } else {
                    "no time".into()
                };
                format!("is tight: it has {spare} to spare, and {odds} of being done by {by}")
            }
            (_, Some(odds), _) => format!("has {odds} of being done by {by}"),
            (_, None, _) => format!("is due by {by}"),
        })
    }
}
