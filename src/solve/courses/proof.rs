//! Runs the exact searches side by side, within a memory limit.
//!
//! Searching by events suits courses with fixed first and last jobs, and searching by jobs suits
//! courses without. The first is often far quicker from one end of the plan than from the other, so
//! it runs from both. Work is shared by the kinds of ends, with more for the search that is ahead.

use std::cmp::Reverse;

use super::anneal::Best;
use super::best_first::BestFirst;
use super::by_events::ByEvents;
use super::by_jobs::ByJobs;
use super::network::Network;
use crate::model::Cost;
use crate::solve::Budget;

/// For all searches together; beyond it the one that is furthest behind gives up.
const MOST_BYTES: usize = 200 << 20;

/// The search by events, from the end of the plan.
pub(super) struct Backwards {
    mirrored: Network,
    search: ByEvents,
}

impl Backwards {
    pub fn new(network: &Network, best: &Best) -> Option<Self> {
        let mirrored = network.mirrored();
        Some(Self {
            search: ByEvents::new(&mirrored, best)?,
            mirrored,
        })
    }
}

impl BestFirst for Backwards {
    fn least(&self) -> Option<Cost> {
        self.search.least()
    }

    fn step(&mut self, network: &Network, best: &mut Best) -> Option<u64> {
        let mut found = Best {
            order: Vec::new(),
            cost: best.cost,
        };
        let work = self.search.step(&self.mirrored, &mut found);
        if found.cost < best.cost {
            *best = Best::of_events(
                network,
                found
                    .order
                    .iter()
                    .rev()
                    .map(|node| network.nodes.len() - 1 - node),
            );
        }
        work
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
    }
}

pub(super) struct Proof {
    /// Each with its share of the work; the one with the highest bound first.
    searches: Vec<(Box<dyn BestFirst>, u64)>,
}

impl Proof {
    /// For the network of a group.
    pub fn new(network: &Network, best: &Best) -> Self {
        let free = network
            .events
            .iter()
            .filter(|&&event| network.nodes[event].length == 0)
            .count() as u64;
        let fixed = network.events.len() as u64 - free;
        let mut searches: Vec<(Box<dyn BestFirst>, u64)> = Vec::new();
        if let Some(search) = (free > 0).then(|| ByJobs::new(network)).flatten() {
            searches.push((Box::new(search), 3 * free));
        }
        if let Some(search) = ByEvents::new(network, best) {
            searches.push((Box::new(search), fixed + 1));
            if let Some(search) = Backwards::new(network, best) {
                searches.push((Box::new(search), fixed + 1));
            }
        }
        Self { searches }
    }

    pub fn gave_up(&self) -> bool {
        self.searches.is_empty()
    }

    /// Goes on until about `work` nodes have been looked at, and raises `bound`. Once `best` is
    /// proven optimal, `bound` equals its cost.
    pub fn advance(
        &mut self,
        network: &Network,
        best: &mut Best,
        bound: &mut Cost,
        work: u64,
        budget: &Budget,
    ) {
        let shares: u64 = self
            .searches
            .iter()
            .take(1)
            .chain(&self.searches)
            .map(|search| search.1)
            .sum();
        let mut ahead = true;
        self.searches.retain_mut(|(search, share)| {
            let work = work * *share * (1 + u64::from(std::mem::take(&mut ahead))) / shares;
            let (mut done, mut next_look) = (0, 0);
            loop {
                *bound = search
                    .least()
                    .map_or(best.cost, |least| least.max(*bound).min(best.cost));
                if *bound == best.cost || done > work {
                    return true;
                }
                if done >= next_look {
                    if budget.is_spent() {
                        return true;
                    }
                    next_look = done + 2048;
                }
                let Some(looked_at) = search.step(network, best) else {
                    return false;
                };
                done += looked_at;
            }
        });
        self.searches
            .sort_by_key(|search| Reverse(search.0.least()));
        if self
            .searches
            .iter()
            .map(|search| search.0.bytes())
            .sum::<usize>()
            > MOST_BYTES
        {
            self.searches.pop();
        }
    }
}
