//! The default method: split into groups, then let annealing and a proof take turns on each.
//!
//! Turns are measured in work, not time, so a search that completes always gives the same order.
//! One group at a time is being proven, smallest first, which bounds the memory.

use super::anneal::{Annealer, Best};
use super::groups::{self, Group};
use super::network::Network;
use super::proof::Proof;
use super::{Found, Reporter, least_cost};
use crate::model::{Cost, Problem};
use crate::solve::Budget;

/// A group that has courses, and the search of it. Its optimum lies between `bound` and the cost of
/// `best`.
struct Part {
    group: usize,
    network: Network,
    best: Best,
    bound: Cost,
    annealer: Annealer,
}

impl Part {
    fn new(group: usize, network: Network, seed: u64) -> Self {
        let given = Best::of_events(&network, network.events.iter().copied());
        let layered = Best::of_events(&network, 0..network.nodes.len());
        let best = if layered.cost < given.cost {
            layered
        } else {
            given
        };
        let annealer = Annealer::new(&network, &best, seed);
        Self {
            group,
            bound: network.floor,
            network,
            best,
            annealer,
        }
    }

    fn is_proven(&self) -> bool {
        self.bound == self.best.cost
    }
}

/// `start` is an order of all the jobs that keeps the links. `None` if the budget allows no search.
pub(super) fn search(
    problem: &Problem,
    start: &[usize],
    budget: &Budget,
    reporter: &mut Reporter,
) -> Option<Found> {
    let groups = groups::split(problem, start, budget)?;
    let mut places = vec![0; start.len()];
    let mut parts = Vec::new();
    for (index, group) in groups
        .iter()
        .enumerate()
        .filter(|(_, group)| !group.courses.is_empty())
    {
        group
            .jobs
            .iter()
            .enumerate()
            .for_each(|(place, &job)| places[job] = place);
        let network = Network::new(problem, &group.jobs, &places, &group.courses, budget)?;
        parts.push(Part::new(index, network, budget.seed));
    }
    parts.sort_by_key(|part| part.network.events.len());
    let fixed = least_cost(
        problem,
        problem
            .courses
            .iter()
            .filter(|course| course.jobs.len() == 1),
    );
    let totals = |parts: &[Part]| {
        parts.iter().fold((fixed, fixed), |sum, part| {
            (sum.0 + part.best.cost, sum.1 + part.bound)
        })
    };
    let found = |parts: &[Part]| Found {
        order: join(&groups, parts),
        lower_bound: totals(parts).1,
        extreme_orders: None,
    };

    let (mut proving, mut proof) = (0, None);
    for turn in 0_u64.. {
        let work: u64 = 10_000 << turn.min(5);
        let open = parts.iter().filter(|part| !part.is_proven());
        let nodes: usize = open.map(|part| part.network.nodes.len()).sum();
        for part in parts.iter_mut().filter(|part| !part.is_proven()) {
            let share = work * part.network.nodes.len() as u64 / nodes as u64;
            part.annealer
                .advance(&part.network, &mut part.best, share.max(1000), budget);
        }
        while let Some(part) = parts.get_mut(proving).filter(|_| !budget.is_spent()) {
            if !part.is_proven() {
                // While the bound is far off, time is better spent on the plan than on its proof.
                let near = part.bound as f64 / part.best.cost as f64;
                let effort = (work as f64 * (16.0 * near.powi(3)).max(0.25)) as u64;
                let proof = proof.get_or_insert_with(|| Proof::new(&part.network, &part.best));
                proof.advance(
                    &part.network,
                    &mut part.best,
                    &mut part.bound,
                    effort,
                    budget,
                );
                if !part.is_proven() && !proof.gave_up() {
                    break;
                }
            }
            (proving, proof) = (proving + 1, None);
        }
        if parts.iter().all(Part::is_proven) || budget.is_spent() {
            break;
        }
        // The first turns are so short that most plans are final before anything is shown.
        if turn >= 3 {
            reporter.offer(totals(&parts), || found(&parts));
        }
    }
    Some(found(&parts))
}

fn join(groups: &[Group], parts: &[Part]) -> Vec<usize> {
    let mut planned = vec![None; groups.len()];
    parts
        .iter()
        .for_each(|part| planned[part.group] = Some(part));
    let mut order = Vec::new();
    for (group, part) in groups.iter().zip(planned) {
        match part {
            Some(part) => order.extend(part.network.jobs_of(&part.best.order)),
            None => order.extend(&group.jobs),
        }
    }
    order
}
