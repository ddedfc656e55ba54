//! Improves an order of a network's nodes, at any size, by simulated annealing.
//!
//! A move slides one node along the order. It picks up each node that it may not pass, and stops
//! where the cost is least. Passing a node changes the cost by two products, so a move takes time
//! in proportion to its reach. Each cooling is longer than the last and ends by refilling the cells.

use fastrand::Rng;

use super::cells::Cells;
use super::network::{Network, charge};
use crate::model::Cost;
use crate::solve::Budget;

/// The best order of a network's nodes so far.
pub(super) struct Best {
    pub order: Vec<usize>,
    pub cost: Cost,
}

impl Best {
    pub fn of_events(network: &Network, events: impl Iterator<Item = usize>) -> Self {
        let mut cells = Cells::default();
        cells.fill(
            network,
            events.filter(|&node| network.nodes[node].is_event()),
        );
        Self {
            order: cells.order(network),
            cost: cells.cost,
        }
    }
}

/// `order` always keeps the links, and `cost` is always its exact cost.
pub(super) struct Annealer {
    rng: Rng,
    order: Vec<usize>,
    cost: Cost,
    /// By node: its length, and how it changes the open weight.
    sizes: Vec<(i64, i64)>,
    /// What one typical node costs inside one typical course.
    scale: f64,
    /// The first temperature of this cooling, its moves in all, and those made.
    heat: f64,
    moves: u64,
    made: u64,
    /// By node: the number of the last move that had to carry it along. `stamp` numbers the moves,
    /// which saves clearing this list.
    tied: Vec<u64>,
    stamp: u64,
    carried: Vec<usize>,
    /// About how many nodes have been looked at in all.
    work: u64,
}

impl Annealer {
    pub fn new(network: &Network, start: &Best, seed: u64) -> Self {
        let length: i64 = network.nodes.iter().map(|node| node.length).sum();
        let weight: i64 = network.weights.iter().sum();
        let nodes = network.nodes.len();
        Self {
            rng: Rng::with_seed(seed),
            order: start.order.clone(),
            cost: start.cost,
            sizes: network
                .nodes
                .iter()
                .map(|node| (node.length, node.opens - node.closes))
                .collect(),
            scale: length as f64 / nodes as f64 * weight as f64 / network.weights.len() as f64,
            heat: 0.0,
            moves: 8 * nodes as u64,
            made: 0,
            tied: vec![0; nodes],
            stamp: 0,
            carried: Vec::new(),
            work: 0,
        }
    }

    /// Goes on for about so many nodes passed.
    pub fn advance(&mut self, network: &Network, best: &mut Best, work: u64, budget: &Budget) {
        let (stop, mut next_look) = (self.work + work, self.work);
        while self.work < stop {
            if self.work >= next_look {
                if budget.is_spent() {
                    break;
                }
                next_look = self.work + 8192;
            }
            if self.made == self.moves {
                self.reheat(network, best);
            }
            self.made += 1;
            let cooled = 1.0 - self.made as f64 / self.moves as f64;
            let tolerance = -self.heat * cooled * cooled * (1.0 - self.rng.f64()).ln();
            self.slide(network, tolerance as Cost);
        }
        self.offer(best);
    }

    fn offer(&self, best: &mut Best) {
        if self.cost < best.cost {
            best.cost = self.cost;
            best.order.clone_from(&self.order);
        }
    }

    fn reheat(&mut self, network: &Network, best: &mut Best) {
        let refilled = Best::of_events(network, self.order.iter().copied());
        (self.order, self.cost) = (refilled.order, refilled.cost);
        self.offer(best);
        self.order.clone_from(&best.order);
        self.cost = best.cost;
        self.work += 16 * self.order.len() as u64;
        self.heat = self.scale * (2.0 + 6.0 * self.rng.f64()).exp2();
        self.moves += self.moves / 3;
        self.made = 0;
    }

    /// Makes one move, unless it costs more than `tolerance`.
    fn slide(&mut self, network: &Network, tolerance: Cost) {
        let nodes = self.order.len();
        let mut start = self.rng.usize(..nodes);
        // The events shape the cost, however many classes there are.
        for _ in 0..3 {
            if self.sizes[self.order[start]].1 == 0 {
                start = self.rng.usize(..nodes);
            }
        }
        let forward = self.rng.bool();
        let room = if forward { nodes - 1 - start } else { start };
        let reach = room.min(2 << self.rng.u32(..=nodes.ilog2()));
        let at = |distance: usize| {
            if forward {
                start + distance
            } else {
                start - distance
            }
        };
        self.stamp += 1;
        self.tied[self.order[start]] = self.stamp;
        // The carried nodes have this total `length`, and change the open weight by `weight`.
        // `change` is what the move has added to the cost so far, and `stop` is the best change
        // with its distance.
        let (mut length, mut weight, mut change) = (0, 0, 0);
        let mut stop = (tolerance, 0);
        for distance in 0..=reach {
            let node = self.order[at(distance)];
            let size = self.sizes[node];
            if self.tied[node] == self.stamp {
                let node = &network.nodes[node];
                let linked = if forward {
                    &node.successors
                } else {
                    &node.predecessors
                };
                linked
                    .iter()
                    .for_each(|&other| self.tied[other as usize] = self.stamp);
                self.work += 2 + linked.len() as u64 / 2;
                length += size.0;
                weight += size.1;
                continue;
            }
            let gain = charge(weight, size.0) - charge(size.1, length);
            change += if forward { -gain } else { gain };
            if change <= stop.0 {
                stop = (change, distance);
            }
        }
        self.work += 16 + reach as u64;
        let (change, distance) = stop;
        if distance == 0 {
            return;
        }
        self.cost += change;
        self.carried.clear();
        for step in 0..=distance {
            let node = self.order[at(step)];
            if self.tied[node] == self.stamp {
                self.carried.push(node);
            } else {
                self.order[at(step - self.carried.len())] = node;
            }
        }
        for (step, &node) in (distance + 1 - self.carried.len()..).zip(&self.carried) {
            self.order[at(step)] = node;
        }
    }
}
