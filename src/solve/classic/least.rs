//! The best value that any order has, for each objective on its own. Both searches are exact, and
//! take time exponential in the jobs.

use super::table::Measure;
use crate::model::{Cost, Decimal, Problem, Task, Ticks};
use crate::solve::flow_shop::shop::{Shop, Time};
use crate::solve::week::working_time;
use crate::solve::{self, Budget, Settings, Status};

pub(super) const MOST_JOBS: usize = 10;

/// Whether each job runs after the one before it. In a week, or with a focus or a pinned time, a
/// later job may fill a gap that an earlier one has left.
pub(super) fn runs_in_turn(problem: &Problem) -> bool {
    let jobs = || problem.jobs.iter();
    let may_wait = |job: &Task| job.whole || job.focus > 0 || job.not_before > Some(0);
    let leaves_gaps = problem.is_booked() && (problem.first.is_some() || jobs().any(may_wait));
    !leaves_gaps && jobs().all(|job| job.pinned.is_none())
}

/// Dynamic programming over the sets of finished jobs, which must [run in turn](runs_in_turn).
///
/// Ending a set sooner never harms the jobs that follow. So a set keeps only the pairs of end and
/// value that no other pair beats in both.
pub(super) fn for_one_worker(problem: &Problem, measure: Measure) -> Option<Decimal> {
    let worked_by = working_time(problem);
    // By set of finished jobs, as bits: when the last of them ends, and their value so far. A set
    // comes after all its subsets, so its list is complete by the time the loop reaches it.
    let mut pairs: Vec<Vec<(Ticks, Option<Cost>)>> = vec![Vec::new(); 1 << problem.jobs.len()];
    pairs[0].push((0, None));
    for done in 0..pairs.len() {
        let mut own = std::mem::take(&mut pairs[done]);
        own.sort_unstable();
        own.dedup_by(|later, kept| later.1 >= kept.1);
        for (index, job) in problem.jobs.iter().enumerate() {
            let is_done = |job: usize| done >> job & 1 == 1;
            let mut awaited = job.after.iter().copied().chain(problem.first);
            if is_done(index) || !awaited.all(|earlier| earlier == index || is_done(earlier)) {
                continue;
            }
            for &(now, value) in &own {
                let end = end_of(problem, job, now)?;
                let value = measure.with_job(value, job, end, worked_by(end));
                pairs[done | 1 << index].push((end, value));
            }
        }
        pairs[done] = own;
    }
    let least = pairs.last()?.last()?.1;
    Some(Decimal::from_cost(least.unwrap_or(0)))
}

/// When the job ends if the worker falls free at `now`.
fn end_of(problem: &Problem, job: &Task, now: Ticks) -> Option<Ticks> {
    let from = now.max(job.not_before.unwrap_or(0));
    let mut left = job.planned();
    let mut paused_at = from;
    for span in problem.free.spans().filter(|span| span.end > from) {
        let start = span.start.max(from);
        if job.whole && start > paused_at {
            left = job.planned();
        }
        if start + left <= span.end {
            return Some(start + left);
        }
        left -= span.end - start;
        paused_at = span.end;
    }
    None
}

/// `None` if the time runs out.
pub(super) fn for_flow_shop(
    problem: &Problem,
    measure: Measure,
    budget: &Budget,
) -> Option<Decimal> {
    if measure == Measure::Makespan {
        let plan = solve::solve(problem, &Settings::default(), budget, &|_| {}).ok()?;
        return (plan.status == Status::Optimal).then_some(plan.objective);
    }
    let shop = &Shop::new(problem);
    let mut left: Vec<usize> = (0..shop.jobs).collect();
    left.sort_by_key(|&job| shop.length(job));
    let least = least_sum_of_ends(shop, &vec![0; shop.machines], &left, Time::MAX, budget)?;
    Some(Decimal::from_ticks(shop.ticks(least)))
}

/// Branch and bound: the least sum of the ends of the jobs `left`, or `limit` if that is less.
/// `free` says when each machine falls free.
fn least_sum_of_ends(
    shop: &Shop,
    free: &[Time],
    left: &[usize],
    mut limit: Time,
    budget: &Budget,
) -> Option<Time> {
    if left.is_empty() {
        return Some(limit.min(0));
    }
    (!budget.is_spent()).then_some(())?;
    if sum_bound(shop, free, left) >= limit {
        return Some(limit);
    }
    for (place, &job) in left.iter().enumerate() {
        let mut free = free.to_vec();
        shop.append(&mut free, job);
        let end = free[shop.machines - 1];
        let others = [&left[..place], &left[place + 1..]].concat();
        limit = end + least_sum_of_ends(shop, &free, &others, limit - end, budget)?;
    }
    Some(limit)
}

/// No machine does better than to take the shortest step first, with no job waiting after it.
fn sum_bound(shop: &Shop, free: &[Time], left: &[usize]) -> Time {
    let (mut bound, mut later_steps) = (0, 0);
    let mut steps = Vec::with_capacity(left.len());
    for machine in (0..shop.machines).rev() {
        steps.clear();
        steps.extend(left.iter().map(|&job| shop.steps(job)[machine]));
        steps.sort_unstable();
        let (mut end, mut ends) = (free[machine], 0);
        for step in &steps {
            end += step;
            ends += end;
        }
        bound = bound.max(ends + later_steps);
        later_steps += end - free[machine];
    }
    bound
}
