//! Kelley and Walker's critical path method: jobs run side by side without limit, and only the
//! links hold them back. One pass forward and one back, O(jobs + links) after sorting.

use crate::model::precedence;
use crate::model::{Problem, Ticks};

pub(crate) struct Times {
    /// An order that keeps the links, which the forward pass follows.
    pub order: Vec<usize>,
    /// By job: the earliest start.
    pub earliest: Vec<Ticks>,
    /// By job: the latest start that does not delay the end.
    pub latest: Vec<Ticks>,
    pub length: Ticks,
}

impl Times {
    pub fn new(problem: &Problem) -> Self {
        let duration = |job: usize| problem.jobs[job].planned();
        let order = precedence::order_by(problem, |_| ());
        let mut earliest = vec![0; order.len()];
        let mut length = 0;
        for &job in &order {
            let before = problem.jobs[job].after.iter();
            let ends = before.map(|&earlier| earliest[earlier] + duration(earlier));
            earliest[job] = ends.max().unwrap_or(0);
            length = length.max(earliest[job] + duration(job));
        }
        let successors = precedence::successors(problem);
        let mut latest = vec![0; order.len()];
        for &job in order.iter().rev() {
            let starts = successors[job].iter().map(|&later| latest[later]);
            latest[job] = starts.min().unwrap_or(length) - duration(job);
        }
        Self {
            order,
            earliest,
            latest,
            length,
        }
    }

    pub fn slack(&self, job: usize) -> Ticks {
        self.latest[job] - self.earliest[job]
    }

    /// One chain of jobs without slack, from time 0 to the end.
    pub fn path(&self, problem: &Problem) -> Vec<usize> {
        let ending_at = |time: Ticks, jobs: &[usize]| {
            let end = |job: usize| self.earliest[job] + problem.jobs[job].planned();
            jobs.iter().copied().find(|&job| end(job) == time)
        };
        let before = |&job: &usize| ending_at(self.earliest[job], &problem.jobs[job].after);
        let last = ending_at(self.length, &self.order);
        let mut path: Vec<usize> = std::iter::successors(last, before).collect();
        path.reverse();
        path
    }
}
