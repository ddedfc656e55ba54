//! Which deadlines hold whatever the jobs take within their ranges.
//!
//! It is not enough to try every job at its max. With focus, a job that runs short may fit into a gap
//! that a later one counted on. So each job is booked at its max, and then all the time from its
//! earliest start to that end is closed, since it could have used any of it. What stays open is free
//! for all lengths, and more free time never makes a job end later.

use super::Timeline;
use crate::model::{Problem, Task, Ticks};

impl Timeline<'_> {
    /// By job: whether it has a deadline and keeps it for all lengths within the ranges. A deadline
    /// that only a gap can save may be certain without being claimed.
    pub fn certain(problem: &Problem, order: &[usize]) -> Vec<bool> {
        if problem.jobs.iter().all(|task| task.due.is_none()) {
            return vec![false; problem.jobs.len()];
        }
        let longest = problem.lengths(|task| task.max.ticks());
        let timeline = Timeline::for_lengths(problem, &longest);
        let mut gaps = timeline.first_gaps(&longest);
        let mut ends = vec![0; longest.len()];
        // Until the first job whose length is open, there is only one way for things to go.
        let is_booked_first = |job: usize| timeline.is_pinned(job) || problem.first == Some(job);
        let is_open = |job: usize| !problem.jobs[job].is_fixed();
        let mut may_vary = (0..longest.len()).any(|job| is_booked_first(job) && is_open(job));
        for &job in order {
            if let Some(pin) = timeline.pins[job] {
                ends[job] = pin.end;
                continue;
            }
            let rest = longest[job] - timeline.kept_by(job, &longest);
            let end = match rest {
                0 => longest[job],
                _ => {
                    let (rule, ready) = (&timeline.rules[job], timeline.ready(job, &ends));
                    timeline.place(&mut gaps, rule, rest, ready, |_, _| {})
                }
            };
            may_vary |= is_open(job);
            if may_vary {
                let not_before = problem.jobs[job].not_before.unwrap_or(0);
                gaps.close(timeline.time.worked_by(not_before), end);
            }
            ends[job] = timeline.time.clock_at(end);
        }
        let keeps = |(task, end): (&Task, Ticks)| task.due.is_some_and(|due| end <= due);
        problem.jobs.iter().zip(ends).map(keeps).collect()
    }
}
