//! How many orders it takes to hold a best one for all durations: the paper's |S(T)|.
//!
//! That is the number of orders that keep every dominance arc, once fixed jobs of equal p/w are
//! merged. Groups that wholly precede one another multiply. A group is given by its *reaches*: with
//! its jobs numbered by where their range starts, job `j` dominates those from `reaches[j]` on.
//!
//! [`count_orders`] gives each group a share of the effort. `exact` counts a group if that share is
//! enough, and otherwise `estimate` approximates it. The result is an [`OrderCount`], which says
//! which it was.

mod estimate;
mod exact;

use std::f64::consts::LN_10;

use num_bigint::BigUint;

use super::Dominance;
use super::effort::Effort;
use super::needed::are_twins;
use crate::model::Problem;
use crate::solve::Budget;

const STEPS: u64 = 50_000_000;
/// A longer count is rounded.
const MOST_DIGITS: f64 = 200.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OrderCount {
    /// All the digits if exact, else such as `3.1e42`.
    pub text: String,
    pub exact: bool,
}

pub(crate) fn count_orders(problem: &Problem, budget: &Budget) -> OrderCount {
    let mut groups = groups(problem);
    groups.sort_by_key(Vec::len);
    let mut effort = Effort::new(budget, STEPS);
    let mut random = fastrand::Rng::with_seed(budget.seed);
    let mut waiting = groups.iter().map(Vec::len).sum();
    let (mut logarithm, mut counted) = (0.0, true);
    for reaches in &groups {
        logarithm += effort.lend(effort.share(reaches.len(), waiting), |effort| {
            exact::logarithm(reaches, effort).unwrap_or_else(|| {
                counted = false;
                estimate::logarithm(reaches, effort, &mut random)
            })
        });
        waiting -= reaches.len();
    }
    let digits = logarithm / LN_10;
    let mut effort = Effort::new(budget, STEPS);
    let product = || {
        groups
            .iter()
            .map(|reaches| exact::count(reaches, &mut effort))
            .product::<Option<BigUint>>()
    };
    match (counted && digits < MOST_DIGITS).then(product).flatten() {
        Some(count) => OrderCount {
            text: count.to_string(),
            exact: true,
        },
        None => OrderCount {
            text: scientific(digits),
            exact: false,
        },
    }
}

/// The reaches of each group of several jobs.
fn groups(problem: &Problem) -> Vec<Vec<usize>> {
    let dominance = Dominance::new(problem);
    let (mut kept, mut kept_before) = (Vec::new(), vec![0]);
    for &job in dominance.by_start() {
        if !kept
            .last()
            .is_some_and(|&last| are_twins(problem, last, job))
        {
            kept.push(job);
        }
        kept_before.push(kept.len());
    }
    let (mut groups, mut group, mut first, mut furthest) = (Vec::new(), Vec::new(), 0, 0);
    for (rank, &job) in kept.iter().enumerate() {
        let reach = kept_before[dominance.reach(job)];
        group.push(reach - first);
        furthest = reach.max(furthest);
        if furthest == rank + 1 {
            groups.extend((group.len() > 1).then(|| group.clone()));
            group.clear();
            first = furthest;
        }
    }
    groups
}

/// For each job, how many earlier ones do not dominate it.
fn widths(reaches: &[usize]) -> Vec<usize> {
    let mut ending = vec![0; reaches.len() + 1];
    reaches.iter().for_each(|&reach| ending[reach] += 1);
    let mut ended = 0;
    let width = |job: usize| {
        ended += ending[job];
        job - ended
    };
    (0..reaches.len()).map(width).collect()
}

/// Ten to this power, with two digits.
fn scientific(power: f64) -> String {
    let power = power.max(0.0);
    match (10_f64.powf(power.fract()) * 10.0).round() as u32 {
        100.. => format!("1.0e{}", power as u64 + 1),
        tenths => format!("{}.{}e{}", tenths / 10, tenths % 10, power as u64),
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::*;
    use super::*;

    #[test]
    fn merges_fixed_jobs_of_equal_ratio() {
        for (jobs, count) in [
            (&[(2, 2, 1), (1, 3, 1)][..], "2"),
            (&[(2, 2, 1), (2, 2, 1), (1, 3, 1)], "2"),
            (&[(2, 2, 1), (4, 4, 2)], "1"),
            (&[], "1"),
            (&[(1, 2, 1); 25], "15511210043330985984000000"),
        ] {
            assert_eq!(
                count_orders(&of(jobs), &ample()),
                OrderCount {
                    text: count.into(),
                    exact: true
                }
            );
        }
    }

    #[test]
    fn a_long_count_is_rounded() {
        let count = count_orders(&of(&[(1, 2, 1); 1000]), &ample());
        assert_eq!(
            count,
            OrderCount {
                text: "4.0e2567".into(),
                exact: false
            }
        );
        assert_eq!(scientific(2.9999), "1.0e3");
    }

    #[test]
    fn estimates_are_near_the_count() {
        let budget = ample();
        for seed in 0..4 {
            let mut random = fastrand::Rng::with_seed(seed);
            let reaches: Vec<usize> = (0..30)
                .map(|job| (job + random.usize(2..14)).min(30))
                .collect();
            let truth = exact::logarithm(&reaches, &mut Effort::unlimited(&budget)).unwrap();
            let mut estimate = |steps| {
                estimate::logarithm(&reaches, &mut Effort::new(&budget, steps), &mut random)
            };
            let (sampled, smoothed) = (estimate(1_000_000), estimate(3000));
            assert!((sampled - truth).abs() < 1.0, "{sampled} for {truth}");
            assert!(
                (smoothed / truth - 1.0).abs() < 0.15,
                "{smoothed} for {truth}"
            );
        }
    }
}
