//! The labels that the best-first search has kept, by the set of events placed.
//!
//! One label beats another on the same set if its bound stays at or below the other's even when
//! every class in which it has the greater excess has to pay the difference.

use super::chains::{self, Chains};
use super::marks::Table;
use super::network::{Network, charge};
use crate::model::Cost;

/// A class, and the weight by which its cheapest cell so far is above its floor.
pub(super) type Excess = (u32, i64);

struct Label {
    bound: Cost,
    parent: u32,
    /// Where the label's entries start and end in the shared list `Labels::excess`.
    excess: (u32, u32),
}

pub(super) struct Labels {
    labels: Vec<Label>,
    placed: Table,
    excess: Vec<Excess>,
    chains: Chains,
    /// By class: the newcomer's excess while it is compared, else 0.
    newcomer: Vec<i64>,
    work: u64,
}

impl Labels {
    pub fn new(network: &Network) -> Self {
        Self {
            labels: Vec::new(),
            placed: Table::new(0, network.weights.len()),
            excess: Vec::new(),
            chains: Chains::new(),
            newcomer: vec![0; network.nodes.len()],
            work: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.labels.len() * (size_of::<Label>() + 8 + 8 * self.placed.width)
            + self.excess.len() * size_of::<Excess>()
    }

    /// The work spent on comparing since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    pub fn bound(&self, label: u32) -> Cost {
        self.labels[label as usize].bound
    }

    /// `None` for the first label.
    pub fn parent(&self, label: u32) -> Option<u32> {
        (label > 0).then(|| self.labels[label as usize].parent)
    }

    pub fn placed(&self, label: u32) -> &[u64] {
        self.placed.row(label as usize)
    }

    pub fn excess(&self, label: u32) -> &[Excess] {
        let (from, to) = self.labels[label as usize].excess;
        &self.excess[from as usize..to as usize]
    }

    /// Keeps a label unless one beats it.
    pub fn add(
        &mut self,
        network: &Network,
        placed: &[u64],
        excess: &[Excess],
        bound: Cost,
        parent: u32,
    ) -> Option<u32> {
        excess
            .iter()
            .for_each(|&(class, excess)| self.newcomer[class as usize] = excess);
        let (hash, mut rivals) = (chains::hash(placed), 0);
        let beaten = self.chains.find(hash).any(|rival| {
            rivals += 1;
            self.beats(network, rival, bound) && self.placed(rival) == placed
        });
        self.work += 12 * rivals;
        excess
            .iter()
            .for_each(|&(class, _)| self.newcomer[class as usize] = 0);
        if beaten {
            return None;
        }
        let from = self.excess.len() as u32;
        self.excess.extend_from_slice(excess);
        self.placed.push(placed);
        self.labels.push(Label {
            bound,
            parent,
            excess: (from, self.excess.len() as u32),
        });
        Some(self.chains.add(hash))
    }

    fn beats(&self, network: &Network, rival: u32, bound: Cost) -> bool {
        let mut lead = bound - self.bound(rival);
        lead >= 0
            && self.excess(rival).iter().all(|&(class, excess)| {
                let more = (excess - self.newcomer[class as usize]).max(0);
                lead -= charge(more, network.nodes[class as usize].length);
                lead >= 0
            })
    }
}
