//! The paths of a graph that are orders, for a sweep.

use super::super::sweep::Space;
use super::graph::Graph;
use super::grid::{Charge, Grid, sum};
use super::prices::{FINE, Prices};
use crate::solve::week::sets::{Set, hash, holds};

/// In a larger graph, nearly every node has a path through every job, and looking is a waste.
const SMALL_GRAPH: usize = 300_000;

pub(super) struct Beginning {
    left: Set,
    charge: Charge,
    /// By the last prices, in their fine parts.
    bound: i64,
    /// The last node, and its end.
    node: Option<u32>,
    now: u32,
}

pub(super) struct Paths {
    pub grid: Grid,
    pub graph: Graph,
    /// For each part that has a bound; the last is the one to make least.
    pub prices: Vec<Prices>,
    /// An order is of interest only if no part of its charge is greater.
    pub limits: Charge,
    /// By node: the jobs that can come after it.
    later: Vec<Set>,
}

impl Paths {
    pub fn new(grid: Grid, graph: Graph, prices: Vec<Prices>, limits: Charge) -> Self {
        Self {
            grid,
            graph,
            prices,
            limits,
            later: Vec::new(),
        }
    }

    pub fn improve_prices(&mut self) {
        for prices in &mut self.prices {
            let target = self.limits[prices.part] + 1;
            if prices.bound() < target {
                prices.improve(&self.grid, &self.graph, target);
            }
        }
    }

    /// Takes out the nodes and arcs that no order within the limits uses.
    pub fn reduce(&mut self) {
        for index in 0..self.prices.len() {
            let prices = &mut self.prices[index];
            prices.settle(&self.grid, &self.graph);
            let rooms = prices.room_by_node(&self.graph, self.limits);
            let fits = |node: usize| prices.beyond(&self.graph, node) <= rooms[node];
            let mut kept: Vec<bool> = (0..rooms.len()).map(fits).collect();
            if self.graph.size() < SMALL_GRAPH {
                self.graph.strike_incomplete(&self.grid, &mut kept);
            }
            self.graph
                .retain(&kept, |tail, head| prices.onward[head] <= rooms[tail]);
            self.prices
                .iter_mut()
                .for_each(|prices| prices.retain(&kept));
        }
    }

    /// The graph and the prices must then stay as they are until the sweep has ended.
    pub fn prepare_sweep(&mut self) {
        for prices in &mut self.prices {
            prices.settle(&self.grid, &self.graph);
        }
        self.later = self.graph.later_jobs(&self.grid);
    }
}

impl Space for Paths {
    type Label = Beginning;
    type Bound = i64;

    fn widest(&self) -> usize {
        1 << 17
    }

    fn jobs(&self) -> usize {
        self.grid.len()
    }

    fn start(&self) -> Beginning {
        Beginning {
            left: self.grid.all(),
            charge: [0; 2],
            bound: 0,
            node: None,
            now: 0,
        }
    }

    fn extend(&mut self, beginning: &Beginning, next: &mut Vec<(usize, Beginning)>) {
        let mut floors = [0; 2];
        for prices in &self.prices {
            let rest = prices.rest(beginning.left, beginning.now as usize);
            floors[prices.part] = FINE * beginning.charge[prices.part] + rest;
        }
        let step = |number: usize| {
            let node = &self.graph.nodes[number];
            let job = usize::from(node.job);
            let left = beginning.left & !(1 << job);
            if !holds(beginning.left, job)
                || self.grid.jobs[job].before & left != 0
                || left & !self.later[number] != 0
            {
                return None;
            }
            let charge = sum(beginning.charge, self.grid.charge(job, node.end as usize));
            let mut bound = 0;
            for prices in &self.prices {
                let so_far = FINE * charge[prices.part];
                let onward = floors[prices.part] + prices.onward[number];
                bound = if left == 0 {
                    so_far
                } else {
                    onward.max(so_far)
                };
                if bound > FINE * self.limits[prices.part] {
                    return None;
                }
            }
            let longer = Beginning {
                left,
                charge,
                bound,
                node: Some(number as u32),
                now: node.end,
            };
            Some((job, longer))
        };
        match beginning.node {
            None => next.extend(self.graph.firsts().filter_map(step)),
            Some(node) => {
                let heads = self.graph.heads(node as usize).iter();
                next.extend(heads.map(|&head| head as usize).filter_map(step));
            }
        }
    }

    fn bound(beginning: &Beginning) -> i64 {
        beginning.bound
    }

    fn class(beginning: &Beginning) -> u64 {
        hash(beginning.left, 0)
    }

    fn covers(&self, one: &Beginning, other: &Beginning, first: bool) -> bool {
        let job = |beginning: &Beginning| {
            beginning
                .node
                .map(|node| self.graph.nodes[node as usize].job)
        };
        let wins_tie = || {
            if self.grid.lateness_only {
                one.node == other.node || job(one) > job(other)
            } else {
                first
            }
        };
        one.left == other.left
            && one.now <= other.now
            && (one.charge < other.charge || (one.charge == other.charge && wins_tie()))
    }
}
