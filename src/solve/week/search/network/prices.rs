//! A Lagrangian bound on one part of the score.
//!
//! A path earns a reward for each job that it holds, and pays a toll for each step by which it breaks
//! a link. All rewards are charged back once, so an order costs no more than it really does, and the
//! cheapest path is a bound. Rewards and tolls move towards a path that is an order, along the mean of
//! the recent subgradients (Barahona and Anbil's volume algorithm). All sums are of whole numbers, so
//! the bound is exact.

use super::graph::{Graph, Node};
use super::grid::{Charge, Grid, LARGEST, LATENESS};
use crate::solve::week::sets::{Set, holds, members};

/// More than any path costs, with room to add to.
pub(super) const NO_PATH: i64 = i64::MAX / 4;
/// Prices are in so many parts of a unit.
pub(super) const FINE: i64 = 1024;

/// The newest subgradient's share in the direction.
const NEWS: f64 = 0.1;
/// A step aims at a share of the gap, which grows while steps gain and shrinks after so many do not.
const FIRST_STRIDE: f64 = 0.3;
const IDLE_STEPS: u32 = 4;

/// The least whole charge that a bound in fine parts allows.
pub(super) fn whole(fine: i64) -> i64 {
    (fine + FINE - 1).div_euclid(FINE)
}

pub(super) struct Prices {
    pub part: usize,
    /// By job, then by link: the best prices so far, and where to look for better.
    centre: Vec<f64>,
    direction: Vec<f64>,
    /// What the cheapest path costs at the centre.
    bound: i64,
    stride: f64,
    idle_steps: u32,
    /// By job, as last set: its reward, its toll for each step of its end, and what is charged back.
    rewards: Vec<i64>,
    tolls: Vec<i64>,
    debts: Vec<i64>,
    /// By node: its own charge, and the cheapest path from it on.
    charges: Vec<i64>,
    pub onward: Vec<i64>,
}

impl Prices {
    /// `order` is a good one.
    pub fn new(grid: &Grid, part: usize, order: &[usize], limits: Charge) -> Self {
        let mut centre = first_rewards(grid, part, order, limits[LATENESS]);
        centre.resize(grid.len() + grid.links.len(), 0.0);
        let mut prices = Self {
            part,
            direction: vec![0.0; centre.len()],
            centre: centre.clone(),
            bound: -NO_PATH,
            stride: FIRST_STRIDE,
            idle_steps: 0,
            rewards: vec![0; grid.len()],
            tolls: vec![0; grid.len()],
            debts: vec![0; grid.len()],
            charges: Vec::new(),
            onward: Vec::new(),
        };
        prices.set(grid, &centre);
        prices
    }

    /// In whole units, no order on the graph is charged less.
    pub fn bound(&self) -> i64 {
        whole(self.bound)
    }

    /// Follows the graph as it gains a node.
    pub fn add(&mut self, node: &Node, charge: Charge, heads: &[u32]) {
        self.charges.push(charge[self.part]);
        self.onward
            .push(self.path_from(self.onward.len(), node, heads));
    }

    /// Follows the graph as it loses nodes.
    pub fn retain(&mut self, kept: &[bool]) {
        let mut kept = kept.iter();
        self.charges.retain(|_| kept.next() == Some(&true));
        self.onward.truncate(self.charges.len());
    }

    /// Takes up the best prices so far.
    pub fn settle(&mut self, grid: &Grid, graph: &Graph) {
        self.set(grid, &self.centre.clone());
        self.bound = self.find_paths(graph);
    }

    /// Tries prices that would lift the bound towards `target`.
    pub fn improve(&mut self, grid: &Grid, graph: &Graph, target: i64) {
        let norm = dot(&self.direction, &self.direction);
        let gap = (target * FINE - self.bound).max(FINE) as f64;
        let step = self.stride * gap / norm.max(0.01);
        let moved = self.centre.iter().zip(&self.direction);
        let mut trial: Vec<f64> = moved.map(|(price, slope)| price + step * slope).collect();
        trial[grid.len()..]
            .iter_mut()
            .for_each(|toll| *toll = toll.max(0.0));
        self.set(grid, &trial);
        let bound = self.find_paths(graph);
        let slopes = self.slopes(grid, graph, &trial);
        let agrees = dot(&slopes, &self.direction) >= 0.0;
        let share = if norm > 0.0 { NEWS } else { 1.0 };
        for (mean, slope) in self.direction.iter_mut().zip(slopes) {
            *mean += share * (slope - *mean);
        }
        if bound > self.bound {
            self.bound = bound;
            self.centre = trial;
            self.idle_steps = 0;
            if agrees {
                self.stride = (self.stride * 1.3).min(2.0);
            }
        } else {
            self.idle_steps += 1;
            if self.idle_steps.is_multiple_of(IDLE_STEPS) {
                self.stride *= 0.66;
            }
        }
    }

    fn set(&mut self, grid: &Grid, prices: &[f64]) {
        let limit = FINE * LARGEST;
        for (reward, price) in self.rewards.iter_mut().zip(prices) {
            *reward = (*price as i64).clamp(-limit / 2, limit / 2);
        }
        self.debts.clone_from(&self.rewards);
        self.tolls.fill(0);
        let most = limit / (4 * grid.len() * grid.horizon) as i64;
        for (&(earlier, later), price) in grid.links.iter().zip(&prices[grid.len()..]) {
            let toll = ((price / toll_steps(grid)) as i64).min(most);
            self.tolls[earlier] += toll;
            self.tolls[later] -= toll;
            self.debts[later] += toll * grid.jobs[later].length as i64;
        }
    }

    #[inline]
    pub fn price(&self, job: usize, end: usize, charge: Charge) -> i64 {
        FINE * charge[self.part] - self.rewards[job] + self.tolls[job] * end as i64
    }

    #[inline]
    fn price_of(&self, number: usize, node: &Node) -> i64 {
        self.price(
            node.job.into(),
            node.end as usize,
            [self.charges[number]; 2],
        )
    }

    #[inline]
    fn path_from(&self, number: usize, node: &Node, heads: &[u32]) -> i64 {
        let stop = if node.last { 0 } else { NO_PATH };
        let onward = heads.iter().map(|&head| self.onward[head as usize]);
        onward.fold(stop, i64::min) + self.price_of(number, node)
    }

    /// Fills `onward`, and tells what the cheapest path costs.
    fn find_paths(&mut self, graph: &Graph) -> i64 {
        for (number, node) in graph.nodes.iter().enumerate() {
            self.onward[number] = self.path_from(number, node, graph.heads(number));
        }
        let first = self.onward[graph.firsts()].iter().min();
        first.unwrap_or(&NO_PATH) + self.debts.iter().sum::<i64>()
    }

    /// How the cheapest path breaks each rule.
    fn slopes(&self, grid: &Grid, graph: &Graph, prices: &[f64]) -> Vec<f64> {
        let mut slopes = vec![1.0; grid.len()];
        let mut ends = vec![0.0; grid.len()];
        let mut next = graph.firsts().min_by_key(|&number| self.onward[number]);
        while let Some(number) = next {
            let node = &graph.nodes[number];
            slopes[usize::from(node.job)] -= 1.0;
            ends[usize::from(node.job)] += f64::from(node.end);
            let rest = self.beyond(graph, number);
            let mut heads = graph.heads(number).iter().map(|&head| head as usize);
            next = heads.find(|&head| self.onward[head] == rest);
        }
        // Prices on jobs that do not bear on this part would only add noise.
        let counted = if self.part == LATENESS {
            grid.pressing
        } else {
            grid.all()
        };
        members(grid.all() & !counted).for_each(|job| slopes[job] = 0.0);
        for (&(earlier, later), &toll) in grid.links.iter().zip(&prices[grid.len()..]) {
            let overlap = ends[earlier] + grid.jobs[later].length as f64 - ends[later];
            let may_move = holds(counted, later) && (toll > 0.0 || overlap > 0.0);
            slopes.push(if may_move {
                overlap / toll_steps(grid)
            } else {
                0.0
            });
        }
        slopes
    }

    /// What a whole path may cost within the limits.
    fn room(&self, limits: Charge) -> i64 {
        limits[self.part] * FINE - self.debts.iter().sum::<i64>()
    }

    /// By step: what a path on from there may cost, even if any job could follow any other.
    pub fn room_by_step(&self, grid: &Grid, limits: Charge) -> Vec<i64> {
        let mut rooms = vec![-NO_PATH; grid.horizon + 1];
        rooms[0] = self.room(limits);
        for start in 0..grid.horizon {
            for (job, end, charge) in grid.next_at(start, limits[LATENESS]) {
                rooms[end] = rooms[end].max(rooms[start] - self.price(job, end, charge));
            }
        }
        rooms
    }

    /// By node: what a path on from its end may cost.
    pub fn room_by_node(&self, graph: &Graph, limits: Charge) -> Vec<i64> {
        let mut rooms = vec![-NO_PATH; graph.nodes.len()];
        rooms[graph.firsts()].fill(self.room(limits));
        for (number, node) in graph.nodes.iter().enumerate().rev() {
            let room = rooms[number] - self.price_of(number, node);
            rooms[number] = room;
            if room >= self.beyond(graph, number) {
                for &head in graph.heads(number) {
                    rooms[head as usize] = rooms[head as usize].max(room);
                }
            }
        }
        rooms
    }

    /// The cheapest path on from the end of a node.
    pub fn beyond(&self, graph: &Graph, number: usize) -> i64 {
        self.onward[number] - self.price_of(number, &graph.nodes[number])
    }

    /// What has to be added to `onward` for a bound on the jobs `left`, from `now` on. The links
    /// from jobs that are done ask only that the others start after `now`.
    pub fn rest(&self, left: Set, now: usize) -> i64 {
        let owed = |job: usize| self.debts[job] - self.tolls[job] * now as i64;
        members(left).map(owed).sum()
    }
}

/// A toll is kept for so many steps, which puts it on the scale of the rewards.
fn toll_steps(grid: &Grid) -> f64 {
    0.6 * grid.work as f64
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// Rewards at which no job gains by leaving its place in `order`, if time is worth what a delay
/// would cost the jobs that follow.
fn first_rewards(grid: &Grid, part: usize, order: &[usize], lateness: i64) -> Vec<f64> {
    let mut rates = vec![0.0; grid.horizon];
    let mut now = 0;
    for &job in order {
        now = grid.end(job, now).min(grid.horizon);
        let length = grid.jobs[job].length;
        let slope = grid.charge(job, now)[part] - grid.charge(job, now - 1)[part];
        rates[now - length..now].fill(slope as f64 / length as f64);
    }
    // By step: the worth of all the time after it.
    let mut worth = vec![0.0; grid.horizon + 1];
    let mut delay = 0.0;
    for step in (0..grid.horizon).rev() {
        delay += rates[step];
        worth[step] = worth[step + 1] + delay;
    }
    let mut rewards = vec![LARGEST as f64; grid.len()];
    for start in 0..grid.horizon {
        for (job, end, charge) in grid.next_at(start, lateness) {
            let time = worth[end - grid.jobs[job].length] - worth[end];
            rewards[job] = rewards[job].min(charge[part] as f64 + time);
        }
    }
    rewards.iter().map(|reward| FINE as f64 * reward).collect()
}
