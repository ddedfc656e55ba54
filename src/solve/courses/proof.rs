//! Runs the two exact searches side by side, within a memory limit.
//!
//! Searching by events suits courses with fixed first and last jobs, and searching by jobs suits
//! courses without. Each gets work in proportion to the ends that suit it.

use super::anneal::Best;
use super::by_events::ByEvents;
use super::by_jobs::ByJobs;
use super::network::{Network, charge};
use crate::model::{Cost, Ticks};
use crate::solve::Budget;

/// For each search, which gives up beyond it.
const MOST_BYTES: usize = 128 << 20;

/// A search that always continues from the beginning with the least bound.
pub(super) trait BestFirst {
    /// No order costs less than both this and the best so far. `None` when nothing is left to try.
    fn least(&self) -> Option<Cost>;

    /// Continues from that beginning, and tells about how many nodes it looked at.
    fn step(&mut self, network: &Network, best: &mut Best) -> u64;

    fn bytes(&self) -> usize;
}

/// A closing that is ready, together with the classes it would make pay.
pub(super) struct Closing {
    pub weight: i64,
    pub length: Ticks,
    /// What placing it now adds to the bound.
    pub added: Cost,
}

impl Closing {
    /// Whether some best order takes it next. Waiting gains only what other courses close meanwhile,
    /// and keeps this one open while they do. `rivals` are the open courses that could close first,
    /// each with the least time that takes and its weight, by rising time.
    pub fn cannot_wait(&self, mut rivals: impl Iterator<Item = (Ticks, i64)>) -> bool {
        let mut closed = 0;
        rivals.all(|(time, weight)| {
            closed += weight;
            self.added.min(charge(closed, self.length)) <= charge(self.weight, time)
        })
    }
}

pub(super) struct Proof {
    /// Each with its share of the work.
    searches: Vec<(Box<dyn BestFirst>, u64)>,
}

impl Proof {
    /// For the network of a group.
    pub fn new(network: &Network, best: &Best) -> Self {
        let free = network.events.iter().filter(|&&event| network.nodes[event].length == 0).count() as u64;
        let fixed = network.events.len() as u64 - free;
        let mut searches: Vec<(Box<dyn BestFirst>, u64)> = Vec::new();
        if let Some(search) = (free > 0).then(|| ByJobs::new(network)).flatten() {
            searches.push((Box::new(search), 2 * free));
        }
        if let Some(search) = ByEvents::new(network, best) {
            searches.push((Box::new(search), fixed + 1));
        }
        Self { searches }
    }

    pub fn gave_up(&self) -> bool {
        self.searches.is_empty()
    }

    /// Goes on for about so many nodes looked at, and raises `bound`; to the best cost if that is proven.
    pub fn advance(
        &mut self,
        network: &Network,
        best: &mut Best,
        bound: &mut Cost,
        work: u64,
        budget: &Budget,
    ) {
        let shares: u64 = self.searches.iter().map(|search| search.1).sum();
        for (search, share) in &mut self.searches {
            let (mut done, mut next_look) = (0, 0);
            loop {
                *bound = search.least().map_or(best.cost, |least| least.max(*bound).min(best.cost));
                if *bound == best.cost {
                    return;
                }
                if done >= next_look {
                    if done * shares >= work * *share || budget.is_spent() {
                        break;
                    }
                    next_look = done + 2048;
                }
                done += search.step(network, best);
            }
        }
        self.searches.retain(|search| search.0.bytes() < MOST_BYTES);
    }
}
