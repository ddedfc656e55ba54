//! Lists the orders of S(T), each of which is the best for some durations, and finds such durations.

use super::Dominance;
use crate::model::{Problem, TICKS_PER_UNIT, Task, Ticks};
use crate::solve::ratio::Ratio;

/// Fixed jobs of equal p/w, whose order among themselves never matters.
pub(super) fn are_twins(problem: &Problem, one: usize, other: usize) -> bool {
    let (one, other) = (&problem.jobs[one], &problem.jobs[other]);
    one.is_fixed() && other.is_fixed() && Ratio::range(one) == Ratio::range(other)
}

/// The orders that keep every arc and keep twins together, in dictionary order. Each costs up to
/// O(n³), so this is for plans small enough to look at.
pub(crate) fn needed_orders(problem: &Problem) -> impl Iterator<Item = Vec<usize>> {
    let (dominance, count) = (Dominance::new(problem), problem.jobs.len());
    let next_job = move |order: &[usize], least: usize| {
        let left: Vec<usize> = (0..count).filter(|job| !order.contains(job)).collect();
        let twin = order
            .last()
            .and_then(|&last| left.iter().find(|&&job| are_twins(problem, last, job)));
        let free = |&job: &usize| !left.iter().any(|&other| dominance.dominates(other, job));
        left.iter()
            .copied()
            .filter(|job| *job >= least && twin.is_none_or(|twin| twin == job))
            .find(free)
    };
    let mut last: Option<Vec<usize>> = None;
    std::iter::from_fn(move || {
        let mut order = Vec::new();
        if let Some(last) = &last {
            let change = |place: usize| Some((place, next_job(&last[..place], last[place] + 1)?));
            let (place, job) = (0..count).rev().find_map(change)?;
            order.extend(last[..place].iter().chain([&job]));
        }
        while let Some(job) = next_job(&order, 0) {
            order.push(job);
        }
        last = Some(order);
        last.clone()
    })
}

/// The roundest durations, by job, for which p/w rises strictly along the order, twins aside.
/// There are none if the ranges overlap by less than three decimals can show.
pub(crate) fn witness(problem: &Problem, order: &[usize]) -> Option<Vec<Ticks>> {
    let least_above = |job: &Task, ratio: Ratio, step: Ticks| {
        let tie =
            i128::from(ratio.ticks) * i128::from(job.weight.milli()) / i128::from(ratio.weight);
        let tie = Ticks::try_from(tie)
            .ok()
            .filter(|&tie| tie < job.max.ticks())?;
        Some(if tie < job.min.ticks() {
            job.min.ticks()
        } else {
            ((tie / step + 1) * step).min(job.max.ticks())
        })
    };
    [1, 2, 10, 100, 1000].into_iter().find_map(|parts| {
        let (mut durations, mut last) = (vec![0; order.len()], None);
        for &index in order {
            let job = &problem.jobs[index];
            durations[index] = match last.filter(|&last| !are_twins(problem, last, index)) {
                Some(last) => least_above(
                    job,
                    Ratio::of(&problem.jobs[last], durations[last]),
                    TICKS_PER_UNIT / parts,
                )?,
                None => job.min.ticks(),
            };
            last = Some(index);
        }
        Some(durations)
    })
}
