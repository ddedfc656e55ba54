//! The answer to "is anything at risk?".

use super::agenda::Agenda;
use super::standing::Standing;
use super::wording::length;
use crate::report::words;

/// What a remark is about. Each face adds the key or the command that helps with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Deadline(usize, Standing),
    /// A plan of one day runs past its end.
    LongDay,
    /// The plan could not do as it was asked, as when two pins overlap.
    Rule,
    /// A job waits for somebody who should be chased, or whose answer is needed soon.
    Waiting,
    /// Some jobs are overdue or were planned for days that are over, or a job's meeting is off.
    CatchUp,
    /// An all-day event says neither busy nor free. This is its position among the meetings.
    Undecided(usize),
}

pub(crate) struct Remark {
    pub subject: Subject,
    /// Whole sentences.
    pub text: String,
}

impl Agenda<'_> {
    pub fn deadline_remark(&self, job: usize) -> Option<Remark> {
        Some(Remark {
            subject: Subject::Deadline(job, self.standing(job)?),
            text: format!("{} {}.", self.name(job), self.verdict(job)?),
        })
    }

    /// What needs attention beside the deadlines that are [at risk](Self::at_risk), the most pressing first.
    pub fn other_remarks(&self) -> Vec<Remark> {
        let scenario = &self.rest.scenario;
        let overtime = words::overtime(scenario, self.plan).zip(scenario.day.as_ref());
        let long_day = overtime.map(|(over, day)| Remark {
            subject: Subject::LongDay,
            text: format!(
                "The work runs {} past the day's end at {}.",
                length(over),
                day.end
            ),
        });
        let rule = |note: &String| Remark {
            subject: Subject::Rule,
            text: note.clone(),
        };
        long_day
            .into_iter()
            .chain(self.reminders())
            .chain(self.plan.notes.iter().map(rule))
            .collect()
    }

    /// What to say when no deadline is at risk. `None` until the chances are known, and while one hangs on an answer.
    pub fn all_clear(&self) -> Option<String> {
        self.risk?;
        let hangs = |job| {
            self.answer_needed(job)
                .is_some_and(|needed| needed.is_at_risk)
        };
        if self.waiting().any(hangs) {
            return None;
        }
        let deadlines = (0..self.rest.origin.len()).filter(|&job| self.has_own_deadline(job));
        let safe = match deadlines.count() {
            0 => "No deadline is at risk.".to_owned(),
            1 => "Your one deadline looks safe.".into(),
            _ => "All your deadlines look safe.".into(),
        };
        // A plan without a date takes the ranges as true.
        let range =
            words::finish(self.plan).filter(|ends| ends.0 < ends.1 && self.whole.date().is_none());
        if let Some((soonest, latest)) = range {
            let (soonest, latest) = (self.time(soonest), self.time(latest));
            return Some(format!(
                "{safe} The work ends between {soonest} and {latest}."
            ));
        }
        // On a full day the work ends with the hours, which is no news.
        let end = self.runs(&self.first_day()).map(|run| run.end).max();
        let is_today = self.whole.date().is_none_or(|date| date == self.today());
        let early = end.filter(|&end| is_today && Some(end) < self.rest.problem.day_end);
        let early =
            early.map(|end| format!(" Today's work should end at about {}.", self.time(end)));
        Some(safe + &early.unwrap_or_default())
    }
}
