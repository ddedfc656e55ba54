//! How long a job can wait for somebody else before a deadline is lost.

use super::remaining::{Remaining, shrink};
use crate::model::stored::precedence;
use crate::model::{Job, Moment, Scenario, Span, TICKS_PER_UNIT, Ticks};

/// An answer that is needed within this much working time puts its deadline at risk.
const AT_RISK: Ticks = 16 * 60 * TICKS_PER_UNIT;
/// Of a long list of jobs that wait for one answer, this many are looked at.
const MOST_JOBS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AnswerNeeded {
    /// `None` if even an answer now may come too late.
    pub by: Option<Moment>,
    /// The job whose deadline is at stake: the waiting one, or one that depends on it.
    pub job: usize,
    pub is_at_risk: bool,
}

impl Scenario {
    /// The latest answer that leaves time for a waiting job and for all that depends on it, each at its max.
    /// Other work is taken to be done meanwhile. `None` if none of these jobs has a deadline.
    pub(crate) fn answer_needed(&self, waiting: usize, rest: &Remaining) -> Option<AnswerNeeded> {
        let is_dated = |job: &Job| job.due.is_some() || job.repeat.is_some();
        if !is_dated(&self.jobs[waiting])
            && !self.jobs.iter().any(|job| job.after.contains(&waiting))
        {
            return None;
        }
        let mut is_held = vec![false; self.jobs.len()];
        let mut held = Vec::new();
        for index in precedence::order_by(self, |_| ()) {
            let job = &self.jobs[index];
            is_held[index] = !job.progress.done
                && (index == waiting || job.after.iter().any(|&earlier| is_held[earlier]));
            held.extend(is_held[index].then_some(index));
        }
        held.truncate(MOST_JOBS);
        // A job must be done by its own deadline, and by that of each job that waits for it.
        let mut limits: Vec<Option<(Ticks, usize)>> = vec![None; self.jobs.len()];
        for &index in held.iter().rev() {
            let own = self.occurrence(&self.jobs[index]).due;
            let own = own.map(|due| (rest.scenario.due_at(due), index));
            limits[index] = own.into_iter().chain(limits[index]).min();
            for &earlier in &self.jobs[index].after {
                limits[earlier] = limits[earlier].into_iter().chain(limits[index]).min();
            }
        }
        let mut dated: Vec<_> = held
            .iter()
            .filter_map(|&job| Some((limits[job]?, job)))
            .collect();
        dated.sort_unstable();
        let free = || rest.problem.free.spans();
        let mut work = 0;
        let spare = dated.into_iter().map(|((due, at_stake), job)| {
            let mut left = Job::clone(&self.jobs[job]);
            shrink(&mut left, self.spent(job, None));
            work += left.max.ticks();
            let before = free().take_while(|span| span.start < due);
            (
                before
                    .map(|span| span.end.min(due) - span.start)
                    .sum::<Ticks>()
                    - work,
                at_stake,
            )
        });
        let (spare, job) = spare.min()?;
        let mut to_go = spare;
        let reach = |span: Span| {
            to_go -= span.len();
            (to_go < 0).then_some(span.end + to_go)
        };
        let by = (spare >= 0).then(|| free().find_map(reach)).flatten();
        Some(AnswerNeeded {
            by: by.and_then(|ticks| rest.scenario.moment_at(ticks)),
            job,
            is_at_risk: spare < AT_RISK,
        })
    }
}
