//! The order with the least worst-case regret: a descent from the mid-point order in each group,
//! then branch and bound over the order's beginnings.
//!
//! Within a group the best order may break a dominance arc, so arcs only rule out neighbours. With
//! unequal weights, two fixed jobs can hedge a wide one best from the "wrong" sides.

use std::ops::Range;

use super::super::effort::Effort;
use super::super::{Searched, midpoint_order, ratio};
use super::descent::Incumbent;
use super::{Span, pair_regrets};
use crate::model::{Cost, Scenario};
use crate::solve::Budget;

/// A larger group has too many pairs to price an order, and stays in mid-point order.
const MOST_JOBS_TO_MOVE: usize = 700;
const MOST_JOBS_TO_PROVE: usize = 64;
const MOST_JOBS_TO_TABULATE: usize = 20;
/// Any of the cases gives a lower bound, so a node keeps only the worst of them.
const CASES_KEPT: usize = 32;

/// `observe` sees the mid-point order, and then each order that beats the one before.
pub(crate) fn least_regret(
    scenario: &Scenario,
    budget: &Budget,
    observe: &mut dyn FnMut(&[usize]),
) -> Searched {
    let listed = midpoint_order(scenario);
    observe(&listed);
    let mut groups = ratio::groups(scenario, &listed);
    groups.sort_by_key(Range::len);
    let mut order = listed.clone();
    let mut show = |group: &Range<usize>, better: &[usize]| {
        for (place, &job) in order[group.clone()].iter_mut().zip(better) {
            *place = listed[group.start + job];
        }
        observe(&order);
    };
    let mut descended = Vec::new();
    for group in groups.iter().take_while(|group| group.len() <= MOST_JOBS_TO_MOVE && !budget.is_spent()) {
        let mut effort = Effort::unlimited(budget);
        let mut best = Incumbent::new(Span::all(scenario, &listed[group.clone()]), &mut effort);
        best.descend(&mut effort, &mut |better| show(group, better));
        descended.push((group, best));
    }
    let mut proofs = 0;
    for (group, best) in descended.iter_mut().take_while(|(group, _)| group.len() <= MOST_JOBS_TO_PROVE) {
        proofs += usize::from(prove(best, &mut Effort::unlimited(budget), &mut |better| show(group, better)));
    }
    Searched { order, proven: proofs == groups.len() }
}

/// Tells whether the search was completed.
fn prove(best: &mut Incumbent, effort: &mut Effort, improved: &mut dyn FnMut(&[usize])) -> bool {
    if effort.is_spent() {
        return false;
    }
    let jobs = &best.jobs;
    let pairs: Vec<Vec<_>> =
        jobs.iter().map(|&a| jobs.iter().map(|&b| pair_regrets(a, b)).collect()).collect();
    // Of two jobs of one weight, the one with no greater min and no greater max may as well go first.
    let no_later = |a: Span, b: Span| a.weight == b.weight && a.min <= b.min && a.max <= b.max;
    let awaited =
        |job: usize| (0..job).filter(|&other| no_later(jobs[other], jobs[job])).map(|other| 1 << other).sum();
    let awaited: Vec<u64> = (0..jobs.len()).map(awaited).collect();
    let ahead = if jobs.len() <= MOST_JOBS_TO_TABULATE { least_peaks(&pairs, effort) } else { Vec::new() };
    let everyone = u64::MAX >> (64 - jobs.len());
    let mut tree = Tree { best, pairs, awaited, ahead, order: Vec::new(), sure: true, improved };
    tree.extend(everyone, &[(0, 0)], 0, effort);
    tree.sure && !effort.is_spent()
}

fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// Cut an order anywhere, and let the jobs before the cut run long and the others short. By set of
/// jobs still to place: the least, over their orders, of the greatest regret across a cut to come.
fn least_peaks(pairs: &[Vec<[[Cost; 2]; 2]>], effort: &mut Effort) -> Vec<Cost> {
    let everyone = (1_u64 << pairs.len()) - 1;
    let mut peaks = Vec::with_capacity(everyone as usize + 1);
    // The regret across the cut, for the latest set whose first member is each job.
    let mut across = vec![0; pairs.len() + 1];
    peaks.push(0);
    for left in 1..=everyone {
        let (job, others) = (left.trailing_zeros() as usize, left & (left - 1));
        across[job] = across[members(others).next().unwrap_or(pairs.len())]
            + members(everyone & !left).map(|placed| pairs[placed][job][1][0]).sum::<Cost>()
            - members(others).map(|other| pairs[job][other][1][0]).sum::<Cost>();
        let later = members(left).map(|next| peaks[(left & !(1 << next)) as usize]).min();
        peaks.push(across[job].max(later.unwrap_or(0)));
        if !effort.spend(2 * pairs.len()) {
            return Vec::new();
        }
    }
    peaks
}

struct Tree<'a> {
    best: &'a mut Incumbent,
    pairs: Vec<Vec<[[Cost; 2]; 2]>>,
    /// By job: the set that has to be placed before it.
    awaited: Vec<u64>,
    /// [`least_peaks`], or nothing.
    ahead: Vec<Cost>,
    order: Vec<usize>,
    /// Every whole order met was shown to be no better than the best.
    sure: bool,
    improved: &'a mut dyn FnMut(&[usize]),
}

impl Tree<'_> {
    /// A case is a set of placed jobs that run long, and the regret of the pairs with a placed job
    /// when all others run short. `all_long` is the regret among the placed jobs if all run long.
    fn extend(&mut self, left: u64, cases: &[(u64, Cost)], all_long: Cost, effort: &mut Effort) {
        if left == 0 {
            let before = self.best.high;
            self.sure &= self.best.offer(&self.order, effort).low >= self.best.high;
            if self.best.high < before {
                (self.improved)(&self.best.order);
            }
            return;
        }
        let mut longer = Vec::with_capacity(2 * cases.len());
        for job in members(left) {
            let rest = left & !(1 << job);
            let dominates_last =
                self.order.last().is_some_and(|&last| job < last && self.pairs[job][last][1][0] == 0);
            if self.awaited[job] & left != 0 || dominates_last {
                continue;
            }
            if !effort.spend(self.pairs.len() * (1 + cases.len())) {
                return;
            }
            let all_long =
                all_long + self.order.iter().map(|&placed| self.pairs[placed][job][1][1]).sum::<Cost>();
            let peak = self.ahead.get(rest as usize).map_or(0, |&peak| peak);
            if all_long + peak < self.best.high && self.place(job, rest, cases, &mut longer) {
                self.order.push(job);
                self.extend(rest, &longer, all_long, effort);
                self.order.pop();
            }
        }
    }

    /// Extends each case by the job, short or long. Tells whether all stay below the best regret.
    fn place(&self, job: usize, rest: u64, cases: &[(u64, Cost)], longer: &mut Vec<(u64, Cost)>) -> bool {
        // Against the rest: its regret when short, and the most and the least that running long adds.
        let (mut short, mut most, mut least) = (0, 0, 0);
        for pair in members(rest).map(|other| &self.pairs[job][other]) {
            short += pair[0][0];
            most += pair[1][0] - pair[0][0];
            least += pair[1][1] - pair[0][1];
        }
        longer.clear();
        for &(long, regret) in cases {
            let relief = |&placed: &usize| {
                let [if_short, if_long] = self.pairs[placed][job][(long >> placed & 1) as usize];
                if_short - if_long
            };
            let relief: Cost = self.order.iter().map(relief).sum();
            if regret + short + (most - relief).max(0) >= self.best.high {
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
