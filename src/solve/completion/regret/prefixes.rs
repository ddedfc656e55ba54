//! Branch and bound for the least regret. It builds the order from its first job onward.
//!
//! A partial order settles which job comes first in every pair that has a placed job. The worst
//! case of those pairs is therefore a lower bound for all orders that start so, and a partial order
//! is dropped once that reaches the best regret so far.

use super::super::effort::Effort;
use super::proof::{Proof, members};
use crate::model::Cost;

const MOST_JOBS_TO_TABULATE: usize = 20;
/// Any of the cases gives a lower bound, so a node keeps only the worst of them.
const CASES_KEPT: usize = 32;

/// Tells whether the search was completed. `peaks` comes from [`least_peaks`].
pub(super) fn search(proof: &mut Proof, peaks: &[Cost], effort: &mut Effort) -> bool {
    let everyone = u64::MAX >> (64 - proof.pairs.len());
    Tree {
        proof,
        peaks,
        order: Vec::new(),
    }
    .extend(everyone, &[(0, 0)], 0, effort);
    !effort.is_spent()
}

/// A table of lower bounds, by the set of jobs still to place. It is empty if there are too many
/// sets for the effort.
///
/// Cut an order anywhere, and let the jobs before the cut run long and the others short. The regret
/// of the pairs that lie across the cut is then part of a real case. An order's *peak* is the
/// greatest such regret over the cuts still to come, and the table holds the least peak that any
/// order of the set has.
pub(super) fn least_peaks(pairs: &[Vec<[[Cost; 2]; 2]>], effort: &mut Effort) -> Vec<Cost> {
    if pairs.len() > MOST_JOBS_TO_TABULATE
        || (2 * pairs.len() as u64) << pairs.len() >= effort.left()
    {
        return Vec::new();
    }
    let everyone = (1_u64 << pairs.len()) - 1;
    let mut peaks = Vec::with_capacity(everyone as usize + 1);
    // The regret across the cut, for the latest set whose first member is each job.
    let mut across = vec![0; pairs.len() + 1];
    peaks.push(0);
    for left in 1..=everyone {
        let (job, others) = (left.trailing_zeros() as usize, left & (left - 1));
        across[job] = across[members(others).next().unwrap_or(pairs.len())]
            + members(everyone & !left)
                .map(|placed| pairs[placed][job][1][0])
                .sum::<Cost>()
            - members(others)
                .map(|other| pairs[job][other][1][0])
                .sum::<Cost>();
        let later = members(left)
            .map(|next| peaks[(left & !(1 << next)) as usize])
            .min();
        peaks.push(across[job].max(later.unwrap_or(0)));
        if !effort.spend(2 * pairs.len()) {
            return Vec::new();
        }
    }
    peaks
}

struct Tree<'a, 'b> {
    proof: &'a mut Proof<'b>,
    peaks: &'a [Cost],
    order: Vec<usize>,
}

impl Tree<'_, '_> {
    /// Tries each job of the set `left` as the next one.
    ///
    /// Each of `cases` is a set of placed jobs that run long, with the regret of the pairs that
    /// have a placed job when all other jobs run short. `all_long` is the regret among the placed
    /// jobs if they all run long.
    fn extend(&mut self, left: u64, cases: &[(u64, Cost)], all_long: Cost, effort: &mut Effort) {
        if left == 0 {
            return self.proof.reach(&self.order, effort);
        }
        let mut longer = Vec::with_capacity(2 * cases.len());
        for job in members(left) {
            let rest = left & !(1 << job);
            let dominates_last = self
                .order
                .last()
                .is_some_and(|&last| job < last && self.proof.pairs[job][last][1][0] == 0);
            if self.proof.awaited[job] & left != 0 || dominates_last {
                continue;
            }
            if !effort.spend(1 + self.proof.pairs.len() * (1 + cases.len()) / 8) {
                return;
            }
            let all_long = all_long
                + self
                    .order
                    .iter()
                    .map(|&placed| self.proof.pairs[placed][job][1][1])
                    .sum::<Cost>();
            let peak = self.peaks.get(rest as usize).map_or(0, |&peak| peak);
            if all_long + peak < self.proof.best.high && self.place(job, rest, cases, &mut longer) {
                self.order.push(job);
                self.extend(rest, &longer, all_long, effort);
                self.order.pop();
            }
        }
    }

    /// Extends each case by the job, short or long. Tells whether all stay below the best regret.
    fn place(
        &self,
        job: usize,
        rest: u64,
        cases: &[(u64, Cost)],
        longer: &mut Vec<(u64, Cost)>,
    ) -> bool {
        // Against the rest: its regret when short, and the most and the least that running long adds.
        let (mut short, mut most, mut least) = (0, 0, 0);
        for pair in members(rest).map(|other| &self.proof.pairs[job][other]) {
            short += pair[0][0];
            most += pair[1][0] - pair[0][0];
            least += pair[1][1] - pair[0][1];
        }
        longer.clear();
        for &(long, regret) in cases {
            let relief = |&placed: &usize| {
                let [if_short, if_long] =
                    self.proof.pairs[placed][job][(long >> placed & 1) as usize];
                if_short - if_long
            };
            let relief: Cost = self.order.iter().map(relief).sum();
            if regret + short + (most - relief).max(0) >= self.proof.best.high {
                return false;
            }
            if most > relief {
                longer.push((long | 1 << job, regret + short + most - relief));
            }
            if most <= relief || least < relief {
                longer.push((long, regret + short));
            }
        }
        longer.sort_unstable_by_key(|case| std::cmp::Reverse(case.1));
        longer.truncate(CASES_KEPT);
        true
    }
}
