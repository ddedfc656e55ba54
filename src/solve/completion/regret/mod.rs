//! Regret: what an order costs beyond the best order for the durations that come true.
//!
//! It is a sum over pairs, so groups of an order whose ranges do not overlap add up. It is convex
//! in the durations, so the worst case has every job at one end of its range. The day's rules play
//! no part.
//!
//! [`worst_regret`] finds one order's worst case, group by group, with `worst` and `quadratic`.
//! `least` searches for the best order. It improves an [`Incumbent`](descent::Incumbent) by single
//! moves, and then lets the exact searches in `prefixes` and `insertions` take turns on a shared
//! [`Proof`](proof::Proof). A job *runs long* if it takes its max, and *short* if it takes its min.

mod descent;
mod insertions;
mod least;
mod prefixes;
mod proof;
mod quadratic;
mod sharpen;
#[cfg(test)]
mod tests;
mod worst;

use std::ops::Range;

pub(super) use least::least_regret;
pub(crate) use sharpen::{Sharpening, sharpen};

use self::worst::{Worst, worst_case};

use super::effort::Effort;
use crate::model::{Cost, Problem, Ticks};
use crate::solve::Budget;
use crate::solve::ratio::{self, Ratio};

const STEPS: u64 = 30_000_000;

/// Bounds on an order's worst-case regret; they are equal when it is known exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Regret {
    pub low: Cost,
    pub high: Cost,
    /// By job: durations for which the regret is `low`.
    pub durations: Vec<Ticks>,
}

pub(crate) fn worst_regret(problem: &Problem, order: &[usize], budget: &Budget) -> Regret {
    let mut regret = Regret {
        low: 0,
        high: 0,
        durations: problem.lengths(|job| job.min.ticks()),
    };
    for (group, worst) in worst_cases(problem, order, budget) {
        regret.low += worst.low;
        regret.high += worst.high;
        for (&job, _) in order[group]
            .iter()
            .zip(worst.long)
            .filter(|(_, long)| *long)
        {
            regret.durations[job] = problem.jobs[job].max.ticks();
        }
    }
    regret
}

/// The worst case of each group; the smallest come first, and leave their spare steps to the rest.
fn worst_cases(problem: &Problem, order: &[usize], budget: &Budget) -> Vec<(Range<usize>, Worst)> {
    let mut groups = ratio::groups(problem, order);
    groups.sort_by_key(Range::len);
    let mut effort = Effort::new(budget, STEPS);
    let mut waiting = groups.iter().map(Range::len).sum();
    let solve = |group: Range<usize>| {
        let jobs = Span::all(problem, &order[group.clone()]);
        let worst = effort.lend(effort.share(jobs.len(), waiting), |effort| {
            worst_case(&jobs, effort)
        });
        waiting -= jobs.len();
        (group, worst)
    };
    groups.into_iter().map(solve).collect()
}

/// All that regret needs to know of a job.
#[derive(Clone, Copy, Debug)]
struct Span {
    min: Ticks,
    max: Ticks,
    weight: i64,
}

impl Span {
    fn all(problem: &Problem, jobs: &[usize]) -> Vec<Self> {
        let jobs = jobs.iter().map(|&job| &problem.jobs[job]);
        jobs.map(|job| Self {
            min: job.min.ticks(),
            max: job.max.ticks(),
            weight: job.weight.milli(),
        })
        .collect()
    }

    /// At its max if `long`, else at its min.
    fn at(self, long: bool) -> Ratio {
        Ratio {
            ticks: if long { self.max } else { self.min },
            weight: self.weight,
        }
    }
}

/// What doing one job first costs beyond doing the other first; negative if it is the cheaper way.
fn excess(first: Ratio, second: Ratio) -> Cost {
    Cost::from(first.ticks) * Cost::from(second.weight)
        - Cost::from(second.ticks) * Cost::from(first.weight)
}

/// A pair's regret, by whether the first job runs long and whether the second does.
fn pair_regrets(first: Span, second: Span) -> [[Cost; 2]; 2] {
    [false, true].map(|a| [false, true].map(|b| excess(first.at(a), second.at(b)).max(0)))
}
