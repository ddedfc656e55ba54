//! What the user is reminded of beside the plan: jobs that wait for somebody, and questions that can wait.
//!
//! None of these jobs need be in the plan, so here jobs go by their positions in the whole scenario.

use super::agenda::Agenda;
use super::remarks::{Remark, Subject};
use crate::model::text::count;
use crate::model::{AnswerNeeded, Parked, Side, When};

impl Agenda<'_> {
    fn parked(&self, test: fn(Parked) -> bool) -> impl Iterator<Item = usize> {
        let jobs = &self.whole.jobs;
        (0..jobs.len()).filter(move |&job| {
            !jobs[job].progress.done && jobs[job].progress.parked.is_some_and(test)
        })
    }

    pub fn waiting(&self) -> impl Iterator<Item = usize> {
        self.parked(|parked| parked != Parked::Someday)
    }

    pub fn someday(&self) -> impl Iterator<Item = usize> {
        self.parked(|parked| parked == Parked::Someday)
    }

    pub fn answer_needed(&self, job: usize) -> Option<AnswerNeeded> {
        self.whole.answer_needed(job, self.rest)
    }

    /// By when a waiting job needs its answer, and why, as a sentence.
    pub fn answer_sentence(&self, job: usize, needed: AnswerNeeded) -> String {
        let name = self.whole.name(job);
        let at_stake = if needed.job == job {
            "it"
        } else {
            self.whole.name(needed.job)
        };
        match needed.by {
            Some(by) => format!(
                "{name} needs an answer by {}, or {at_stake} may be late.",
                self.when(When::At(by))
            ),
            None => format!("{name} needs an answer at once, and {at_stake} may be late even so."),
        }
    }

    /// The answers that a deadline hangs on, the most pressing first, and then the jobs whose day to chase has come.
    pub(super) fn reminders(&self) -> Vec<Remark> {
        let (mut pressing, mut to_chase) = (Vec::new(), Vec::new());
        for job in self.waiting() {
            let remark = |text| Remark {
                subject: Subject::Waiting,
                text,
            };
            if let Some(needed) = self.answer_needed(job).filter(|needed| needed.is_at_risk) {
                pressing.push((needed.by, remark(self.answer_sentence(job, needed))));
            } else if let Some(Parked::Waiting(Some(chase))) = self.whole.jobs[job].progress.parked
                && chase <= self.today()
            {
                to_chase.push(remark(format!(
                    "It is time to chase this: {}.",
                    self.whole.name(job)
                )));
            }
        }
        pressing.sort_by_key(|(by, _)| *by);
        pressing
            .into_iter()
            .map(|(_, remark)| remark)
            .chain(to_chase)
            .collect()
    }

    /// The questions that the user may answer at any time, or never. Catching up comes first.
    pub fn offers(&self) -> Vec<Remark> {
        let whole = self.whole;
        let behind = whole.behind();
        let orphaned = behind.iter().filter_map(|&job| {
            let tie = whole.jobs[job].tie.as_ref().filter(|tie| tie.gone)?;
            let tied = if tie.side == Side::Before {
                "was due before"
            } else {
                "was to follow"
            };
            Some(format!(
                "{} is no longer in the calendar, and {} {tied} it.",
                tie.name,
                whole.name(job)
            ))
        });
        let missed = match behind
            .iter()
            .filter(|&&job| whole.jobs[job].progress.behind)
            .count()
        {
            0 => None,
            1 => Some("1 job was due or planned on an earlier day.".into()),
            jobs => Some(format!(
                "{} were due or planned on earlier days.",
                count(jobs, "job")
            )),
        };
        let catch_up = orphaned.chain(missed).map(|text| Remark {
            subject: Subject::CatchUp,
            text,
        });
        let undecided = whole.undecided().map(|(meeting, date)| Remark {
            subject: Subject::Undecided(meeting),
            text: format!(
                "Does {} take your whole day {}?",
                whole.meetings()[meeting].name,
                self.on(date)
            ),
        });
        catch_up.chain(undecided).collect()
    }
}
