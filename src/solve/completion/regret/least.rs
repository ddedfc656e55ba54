//! The order with the least worst-case regret: a descent from the mid-point order in each group,
//! then two exact searches that take turns with ever more steps. One extends the order's beginning
//! and suits jobs of like size; the other inserts jobs, and suits a few that outweigh the rest.
//!
//! Within a group the best order may break a dominance arc, so arcs only rule out neighbours. With
//! unequal weights, two fixed jobs can hedge a wide one best from the "wrong" sides.

use std::ops::Range;

use super::super::effort::Effort;
use super::super::{Searched, midpoint_order};
use super::descent::Incumbent;
use super::proof::Proof;
use super::{Span, insertions, prefixes};
use crate::model::Problem;
use crate::solve::Budget;
use crate::solve::ratio;

/// A larger group has too many pairs to price an order, and stays in mid-point order.
const MOST_JOBS_TO_MOVE: usize = 700;
const MOST_JOBS_TO_PROVE: usize = 64;
const FIRST_TURN: u64 = 100_000;

/// `observe` sees the mid-point order, and then each order that beats the one before.
pub(crate) fn least_regret(
    problem: &Problem,
    budget: &Budget,
    observe: &mut dyn FnMut(&[usize]),
) -> Searched {
    let listed = midpoint_order(problem);
    observe(&listed);
    let mut groups = ratio::groups(problem, &listed);
    groups.sort_by_key(Range::len);
    let mut order = listed.clone();
    let mut show = |group: &Range<usize>, better: &[usize]| {
        for (place, &job) in order[group.clone()].iter_mut().zip(better) {
            *place = listed[group.start + job];
        }
        observe(&order);
    };
    let mut descended = Vec::new();
    for group in groups
        .iter()
        .take_while(|group| group.len() <= MOST_JOBS_TO_MOVE && !budget.is_spent())
    {
        let mut effort = Effort::unlimited(budget);
        let mut best = Incumbent::new(Span::all(problem, &listed[group.clone()]), &mut effort);
        best.descend(&mut effort, &mut |better| show(group, better));
        descended.push((group, best));
    }
    let mut proofs = 0;
    for (group, best) in descended
        .iter_mut()
        .take_while(|(group, _)| group.len() <= MOST_JOBS_TO_PROVE)
    {
        proofs += usize::from(prove(best, budget, &mut |better| show(group, better)));
    }
    Searched {
        order,
        proven: proofs == groups.len(),
    }
}

/// Tells whether the best order is proven.
fn prove(best: &mut Incumbent, budget: &Budget, improved: &mut dyn FnMut(&[usize])) -> bool {
    if budget.is_spent() {
        return false;
    }
    let mut proof = Proof::new(best, budget, improved);
    let (mut steps, mut peaks) = (FIRST_TURN, Vec::new());
    while !budget.is_spent() {
        if peaks.is_empty() {
            peaks = prefixes::least_peaks(&proof.pairs, &mut Effort::new(budget, steps));
        }
        if prefixes::search(&mut proof, &peaks, &mut Effort::new(budget, steps))
            || insertions::search(&mut proof, &mut Effort::new(budget, steps))
        {
            return proof.sure;
        }
        // A turn that was cut short may have left an order that a few moves improve.
        proof
            .best
            .descend(&mut Effort::unlimited(budget), proof.improved);
        steps = steps.saturating_mul(2);
    }
    false
}
