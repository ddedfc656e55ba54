//! Bounds and proofs over a grid of time steps, after Tanaka, Fujikuma and Araki (2009).
//!
//! Orders are paths in a graph, on which a Lagrangian bound is cheap. The bound takes out the nodes
//! and arcs that no order good enough can use, which tightens it further. A sweep then looks for
//! the orders among the paths that are left. This is done first for lateness, with just the pressing
//! jobs, and then for cost. It needs jobs that follow one another.

mod drawing;
mod emmons;
mod graph;
mod grid;
mod paths;
mod prices;

use self::grid::{COST, Charge, Grid, LATENESS};
use self::paths::Paths;
use self::prices::Prices;
use super::best::Best;
use super::filling::fill_in;
use super::sweep::Sweep;
use crate::solve::Budget;
use crate::solve::week::instance::{Instance, Shape};
use crate::solve::week::sets::Set;

/// Steps of the prices between two reductions of the graph. The first few pay off sooner.
const ROUND: usize = 20;
const LABELS_IN_A_TURN: usize = 2000;
/// Sweeps get to extend one label for so many nodes and arcs that the prices have passed over.
const LABEL_WORK: i64 = 300;

pub(super) struct Network<'a> {
    instance: &'a Instance<'a>,
    paths: Paths,
    /// The sweep in hand, or the next to come.
    sweep: Option<Sweep<Paths>>,
    sweeping: bool,
    /// How often the prices have been improved.
    steps: usize,
    /// Work done on the prices, less work done on sweeps.
    credit: i64,
}

impl<'a> Network<'a> {
    /// For the least lateness as planned, or once that is known, for the least cost.
    pub fn new(instance: &'a Instance, best: &Best, budget: &Budget) -> Option<Self> {
        let lateness_only = best.may_be_less_late();
        let mut ranks: Vec<usize> = (0..instance.len()).collect();
        if lateness_only {
            let deadlines = instance.deadlines();
            ranks.retain(|&rank| deadlines[rank].is_some());
            ranks.sort_by_key(|&rank| deadlines[rank]);
        }
        if instance.shape != Shape::Sequence
            || ranks.len() > Set::BITS as usize
            || (instance.safe && !lateness_only)
        {
            return None;
        }
        let grid = Grid::new(instance, &ranks, lateness_only)?;
        let limits = limits(&grid, best);
        let order = grid.numbers(&best.order);
        let parts = match (lateness_only, limits[LATENESS] > 0) {
            (true, _) => &[LATENESS][..],
            (false, true) => &[LATENESS, COST],
            (false, false) => &[COST],
        };
        let prices = |&part: &usize| Prices::new(&grid, part, &order, limits);
        let mut prices: Vec<Prices> = parts.iter().map(prices).collect();
        let graph = drawing::draw(&grid, &mut prices, limits, budget)?;
        let paths = Paths::new(grid, graph, prices, limits);
        Some(Self {
            instance,
            sweep: Some(Sweep::new(&paths)),
            paths,
            sweeping: false,
            steps: 0,
            credit: 0,
        })
    }

    /// Goes on for a moment, and tells whether there is more to do.
    pub fn advance(&mut self, best: &mut Best) -> bool {
        self.paths.limits = limits(&self.paths.grid, best);
        if self.sweeping {
            return self.sweep_on(best);
        }
        let round = if self.steps < ROUND { ROUND / 4 } else { ROUND };
        if self.steps.is_multiple_of(round) {
            self.paths.reduce();
            self.sweeping = self.credit > 0;
        }
        self.paths.improve_prices();
        self.steps += 1;
        self.credit += (self.paths.prices.len() * (self.paths.graph.size() + 1)) as i64;
        if self.sweeping {
            self.paths.prepare_sweep();
        }
        let bound = self.paths.prices.last().map_or(0, Prices::bound);
        self.raise(best, bound);
        !self.paths.grid.lateness_only || best.may_be_less_late()
    }

    /// No order on the graph is charged less than this.
    fn raise(&self, best: &mut Best, bound: i64) {
        let Paths { grid, limits, .. } = &self.paths;
        if grid.lateness_only {
            best.raise_lateness(grid.lateness(bound.min(limits[LATENESS] + 1)));
        } else {
            // The last unit waits for the sweep, which picks among the orders that tie.
            let most = limits[COST] - i64::from(self.sweep.is_some());
            best.bound.cost = best
                .bound
                .cost
                .max(grid.cost(bound.min(most), limits[LATENESS]));
        }
    }

    fn sweep_on(&mut self, best: &mut Best) -> bool {
        let Some(sweep) = &mut self.sweep else {
            return false;
        };
        let before = sweep.work();
        let swept = sweep.advance(&mut self.paths, LABELS_IN_A_TURN);
        self.credit -= (sweep.work() - before) as i64 * LABEL_WORK;
        let Some(swept) = swept else {
            return true;
        };
        self.sweep = sweep.wider(&self.paths);
        self.sweeping = false;
        let grid = &self.paths.grid;
        if let Some(order) = swept.order {
            let ranks: Vec<usize> = order.iter().map(|&job| grid.jobs[job].rank).collect();
            if swept.dropped.is_none() && !grid.lateness_only {
                best.settle(self.instance, ranks);
                return false;
            }
            best.offer(self.instance, fill_in(self.instance, &ranks));
            self.paths.limits = limits(grid, best);
        }
        self.raise(best, swept.dropped.map_or(i64::MAX, prices::whole));
        swept.dropped.is_some() && self.sweep.is_some()
    }
}

/// Only a lower lateness is of interest, but an equal cost may win the tie.
fn limits(grid: &Grid, best: &Best) -> Charge {
    let mut score = best.score;
    score.lateness.planned -= i128::from(grid.lateness_only);
    grid.within(score)
}
