//! The default search: NEH, then branch and bound beside iterated greedy.

use fastrand::Rng;

use super::bounds;
use super::branch::Branch;
use super::greedy::{Greedy, Solution, neh};
use super::lanes::Isa;
use super::shop::{Shop, Time};
use crate::solve::Budget;

pub(super) fn search(
    shop: &Shop,
    start: Solution,
    budget: &Budget,
    observe: &(dyn Fn(&Solution, Time) + Sync),
) -> (Solution, Time) {
    let (mut best, mut bound) = (start, bounds::quick(shop));
    if best.makespan <= bound {
        return (best, bound);
    }
    observe(&best, bound);
    bound = bound.max(bounds::pairs(shop, budget));
    if let Some(built) = neh(shop, budget).filter(|built| built.makespan < best.makespan) {
        best = built;
    }
    let (isa, mut rng, mut effort) = (Isa::for_jobs(shop.jobs), Rng::with_seed(budget.seed), 10_000);
    while best.makespan > bound && !budget.is_spent() {
        observe(&best, bound);
        best = Greedy { shop, budget, current: &mut best, rng: &mut rng, effort, enough: bound }.search(isa);
        if shop.jobs <= 1000 {
            let nodes = effort / (shop.jobs * shop.machines) as u64;
            let verdict = Branch { shop, budget, goal: best.makespan, enough: bound, nodes }.search(isa);
            best = verdict.best.unwrap_or(best);
            bound = verdict.bound.unwrap_or(bound);
        }
        effort *= 2;
    }
    (best, bound)
}
