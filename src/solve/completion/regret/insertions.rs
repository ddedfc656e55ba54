//! Branch and bound for the least regret. It builds the order by inserting one job at a time, and
//! starts with the jobs that have the most regret at stake.
//!
//! Inserting more jobs never lowers the regret among those already there. So the worst case of a
//! partial order is a lower bound for every order that keeps its sequence. The bound is sharpened
//! by adding, for each job still to come, the least regret that it must add to that case.

use std::cmp::Reverse;

use super::super::effort::Effort;
use super::proof::Proof;
use crate::model::Cost;

/// Any of the cases gives a lower bound, so a node keeps only the worst of them.
const CASES_KEPT: usize = 32;
const CASES_LOOKED_AHEAD: usize = 4;

/// The set of inserted jobs that run long, and the regret among the inserted jobs then.
type Case = (u64, Cost);

/// Tells whether the search was completed.
pub(super) fn search(proof: &mut Proof, effort: &mut Effort) -> bool {
    let (pairs, mut jobs) = (&proof.pairs, Vec::from_iter(0..proof.pairs.len()));
    let at_stake = |job: usize, other: usize| pairs[job][other][1][0].min(pairs[other][job][1][0]);
    jobs.sort_by_cached_key(|&job| {
        Reverse(
            (0..pairs.len())
                .map(|other| at_stake(job, other))
                .sum::<Cost>(),
        )
    });
    insert(proof, &mut Vec::new(), &jobs, &[(0, 0)], effort);
    !effort.is_spent()
}

/// Tries each place in `order` for the first job of `left`. `cases` are the worst known cases of
/// `order`, and all of them are below the best regret so far.
fn insert(
    proof: &mut Proof,
    order: &mut Vec<usize>,
    left: &[usize],
    cases: &[Case],
    effort: &mut Effort,
) {
    let Some((&job, rest)) = left.split_first() else {
        return proof.reach(order, effort);
    };
    let places = order.len() + 1;
    let mut children: Vec<Vec<Case>> = (0..places)
        .map(|_| Vec::with_capacity(2 * cases.len()))
        .collect();
    for &(long, regret) in cases {
        for (child, [if_short, if_long]) in children.iter_mut().zip(added(proof, order, long, job))
        {
            child.extend([
                (long, regret + if_short),
                (long | 1 << job, regret + if_long),
            ]);
        }
    }
    let first = order
        .iter()
        .rposition(|&other| proof.awaited[job] >> other & 1 == 1)
        .map_or(0, |place| place + 1);
    let last = order
        .iter()
        .position(|&other| proof.awaited[other] >> job & 1 == 1)
        .unwrap_or(order.len());
    for (place, child) in children.iter_mut().enumerate().take(last + 1).skip(first) {
        if !effort.spend(4 * child.len()) {
            return;
        }
        if child.iter().any(|case| case.1 >= proof.best.high) {
            continue;
        }
        child.sort_unstable_by_key(|case| Reverse(case.1));
        child.truncate(CASES_KEPT);
        order.insert(place, job);
        let hopeless = |&(long, regret): &Case| {
            effort.spend(4 * rest.len() * places);
            let least = |&other: &usize| {
                added(proof, order, long, other)
                    .map(|[a, b]| a.max(b))
                    .min()
            };
            regret + rest.iter().filter_map(least).sum::<Cost>() >= proof.best.high
        };
        if !child.iter().take(CASES_LOOKED_AHEAD).any(hopeless) {
            insert(proof, order, rest, child, effort);
        }
        order.remove(place);
    }
}

/// For each place in the order: the regret that the job adds there if it runs short, and if long.
fn added(proof: &Proof, order: &[usize], long: u64, job: usize) -> impl Iterator<Item = [Cost; 2]> {
    let case = move |other: usize| (long >> other & 1) as usize;
    let at_front = [0, 1].map(|own| {
        order
            .iter()
            .map(|&other| proof.pairs[job][other][own][case(other)])
            .sum()
    });
    let pass = move |sums: &mut [Cost; 2], &other: &usize| {
        let (behind, ahead) = (
            &proof.pairs[other][job][case(other)],
            &proof.pairs[job][other],
        );
        *sums = [0, 1].map(|own| sums[own] + behind[own] - ahead[own][case(other)]);
        Some(*sums)
    };
    std::iter::once(at_front).chain(order.iter().scan(at_front, pass))
}
