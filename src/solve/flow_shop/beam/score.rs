//! Rates all children of a node by the guide, with one job in each vector lane.
//!
//! [`Scorer::prepare`] works out what the children share, and [`Scorer::children`] what each job
//! adds. The lanes hold only differences between neighbouring machines and the idle time that one
//! job adds, so 16 bits suffice however long the order is. A sum that overflows stays at the
//! largest value, which can only affect a poor child.

use super::guide::Weights;
use super::profile::Profile;
use super::row::{GROUP, Group, larger};
use crate::solve::flow_shop::lanes::Narrow;

const FULL: f32 = 65_535.0;

pub(super) struct Scorer<'a, L: Narrow> {
    profile: &'a Profile,
    /// The job in each slot. A job that all nodes have placed gives up its slot.
    pub jobs: Vec<usize>,
    /// By vector of slots, then by machine.
    steps: Vec<L>,
    weights: Weights,
    /// For each end: what each slot's job adds whatever the parent, and the weights of shortfalls.
    prices: [Vec<L>; 2],
    shortfall: [Vec<u32>; 2],
    /// How much of the guide one unit of a lane's score is.
    pub unit: f32,
    /// The cushion times this nearly fills a lane, so that its square keeps its precision.
    stretch: f32,
    /// Padded so that the padding never has the largest bound.
    loads: Vec<f32>,
    /// The remaining fields are by machine, for the node last prepared. This one is the least
    /// makespan that the machine allows.
    bounds: Vec<f32>,
    /// How much idle time on the machine counts, which is more the nearer its bound is to the
    /// largest.
    pressure: Vec<f32>,
    /// How far apart the times are at which this machine and the next fall free.
    leads: Vec<u32>,
    /// How long the machine can stand idle before it raises the node's bound.
    slacks: Vec<u32>,
    /// The price of the idle time that a child causes, and of that which an imagined job after it
    /// would cause.
    idle: Vec<u32>,
    lookahead: Vec<u32>,
}

/// What the children of one node share.
pub(super) struct Parent {
    pub guide: f32,
    pub bound: f32,
}

impl<'a, L: Narrow> Scorer<'a, L> {
    pub fn new(profile: &'a Profile, weights: Weights) -> Self {
        let (machines, stride, blocks) = (
            profile.machines,
            profile.stride,
            profile.jobs.div_ceil(L::WIDTH),
        );
        let mut steps = vec![L::all(0); blocks * machines];
        for job in 0..profile.jobs {
            for (lanes, &step) in steps[job / L::WIDTH * machines..][..machines]
                .iter_mut()
                .zip(profile.steps(job))
            {
                lanes.set(job % L::WIDTH, step as i64);
            }
        }
        let mut loads = profile.loads.clone();
        loads.resize(stride, -1e12);
        let (cells, prices) = (vec![0; stride], vec![L::all(0); blocks]);
        let mut scorer = Self {
            profile,
            jobs: (0..profile.jobs).collect(),
            steps,
            weights,
            prices: [prices.clone(), prices],
            shortfall: [cells.clone(), cells.clone()],
            unit: 1.0,
            stretch: 1.0,
            bounds: loads.clone(),
            pressure: loads.clone(),
            loads,
            leads: cells.clone(),
            slacks: cells.clone(),
            idle: cells.clone(),
            lookahead: cells,
        };
        scorer.derive();
        scorer
    }

    #[inline(always)]
    pub fn reweigh(&mut self, weights: Weights) {
        self.weights = weights;
        self.derive();
    }

    #[inline(always)]
    fn derive(&mut self) {
        let (profile, weights) = (self.profile, &self.weights);
        let heaviest = weights
            .ends
            .iter()
            .flat_map(|end| &end.idle)
            .copied()
            .fold(0.0, larger);
        self.unit = larger(heaviest + weights.soft_bound, weights.hard_bound)
            * larger(weights.lookahead, 1.0);
        self.stretch = (FULL / weights.cushion).floor().clamp(1.0, 255.0);
        let mut prices = vec![0.0; self.jobs.len()];
        for (end, own) in weights.ends.iter().enumerate() {
            let factor = Group::all(FULL * FULL / (self.stretch * self.unit));
            for at in (0..profile.stride).step_by(GROUP) {
                (Group::at(&own.shortfall, at) * factor).store_cells(&mut self.shortfall[end], at);
            }
            for (price, &job) in prices.iter_mut().zip(&self.jobs) {
                let mut work = Group::all(0.0);
                for at in (0..profile.stride).step_by(GROUP) {
                    work = work + Group::at(profile.steps(job), at) * Group::at(&own.work, at);
                }
                *price = work.sum() + dot(&profile.traits[job], &weights.traits);
            }
            let cheapest = prices.iter().copied().fold(f32::MAX, f32::min);
            for (slot, price) in prices.iter().enumerate() {
                let price = ((price - cheapest) / self.unit) as u16;
                self.prices[end][slot / L::WIDTH].set(slot % L::WIDTH, price.into());
            }
        }
    }

    /// Moves the last slot's job into `slot`.
    pub fn retire(&mut self, slot: usize) {
        self.jobs.swap_remove(slot);
        let (last, machines) = (self.jobs.len(), self.profile.machines);
        let copy = |vectors: &mut [L], from: usize, to: usize| {
            let value = vectors[from].get(last % L::WIDTH);
            vectors[to].set(slot % L::WIDTH, value);
        };
        let (from, to) = (last / L::WIDTH, slot / L::WIDTH);
        (0..machines)
            .for_each(|at| copy(&mut self.steps, from * machines + at, to * machines + at));
        self.prices
            .iter_mut()
            .for_each(|prices| copy(prices, from, to));
    }

    /// Gets ready to score a node's children at one end.
    #[inline(always)]
    pub fn prepare(&mut self, node: &[f32], end: usize) -> Parent {
        let (stride, machines, weights) =
            (self.profile.stride, self.profile.machines, &self.weights);
        let zero = Group::all(0.0);
        let (mut sum, mut bound, mut peak) = (zero, zero, Group::all(f32::MIN));
        for at in (0..stride).step_by(GROUP) {
            let (mut load, mut outlook) =
                (Group::at(&self.loads, at), Group::at(&weights.outlook, at));
            for (side, own) in weights.ends.iter().enumerate() {
                let work = Group::at(node, (2 + side) * stride + at);
                let idle = Group::at(node, side * stride + at) - work;
                sum = sum + idle * Group::at(&own.idle, at) + work * Group::at(&own.work, at);
                (load, outlook) = (
                    load + idle,
                    outlook + work * Group::all(weights.outlook_per_work),
                );
            }
            load.store(&mut self.bounds, at);
            (load + outlook).store(&mut self.pressure, at);
            (bound, peak) = (bound.max(load), peak.max(load + outlook));
        }
        let (bound, peak) = (bound.largest(), peak.largest());

        // (1 + x/8)⁸ stands in for the exponential.
        let (mut total, slope) = (zero, Group::all(0.125 / weights.softness));
        for at in (0..stride).step_by(GROUP) {
            let near = Group::all(1.0) + (Group::at(&self.pressure, at) - Group::all(peak)) * slope;
            let share = near.max(Group::all(0.001)).squared().squared().squared();
            share.store(&mut self.pressure, at);
            total = total + share;
        }
        let total = total.sum();

        // The other end is not about to change, so its shape is charged here and not in the lanes.
        let (own, other, far) = (
            &weights.ends[end],
            &weights.ends[1 - end],
            (1 - end) * stride,
        );
        let per_unit = Group::all(FULL / self.unit);
        for at in (0..stride).step_by(GROUP) {
            let soft = Group::at(&self.pressure, at) * Group::all(weights.soft_bound / total);
            let idle = (Group::at(&own.idle, at) + soft) * per_unit;
            idle.store_cells(&mut self.idle, at);
            (idle * Group::all(weights.lookahead)).store_cells(&mut self.lookahead, at);
            (Group::all(bound) - Group::at(&self.bounds, at)).store_cells(&mut self.slacks, at);
            let lead = Group::at(node, end * stride + at + 1) - Group::at(node, end * stride + at);
            lead.abs().store_cells(&mut self.leads, at);
            (Group::at(&other.idle, at) + soft).store(&mut self.pressure, at);
        }
        let (times, pressure, shortfall) = (
            &node[far..][..machines],
            &self.pressure[..machines],
            &other.shortfall[..machines],
        );
        let mut before = times[if end == 1 { 0 } else { machines - 1 }];
        let (mut imagined, mut ahead, mut short) = (before, 0.0, 0.0);
        for turn in 1..machines {
            let machine = if end == 1 { turn } else { machines - 1 - turn };
            let time = times[machine];
            imagined = larger(imagined + weights.even_step, time);
            ahead += (imagined - time) * pressure[machine];
            let lacking = larger(weights.cushion + before - time, 0.0);
            short += lacking * lacking * shortfall[machine];
            before = time;
        }
        let guide = sum.sum()
            + weights.soft_bound * (peak + weights.softness * total.ln())
            + weights.hard_bound * bound
            + weights.lookahead * ahead
            + short
            + dot(&node[4 * stride..], &weights.traits);
        Parent { guide, bound }
    }

    /// For one vector of slots: what each job adds to the prepared node's guide, and to its bound.
    #[inline(always)]
    pub fn children<const END: usize>(&self, block: usize) -> (L, L) {
        let (machines, weights) = (self.profile.machines, &self.weights);
        let steps = &self.steps[block * machines..][..machines];
        let (leads, slacks, idle_weights) = (
            &self.leads[..machines],
            &self.slacks[..machines],
            &self.idle[..machines],
        );
        let (lookahead, shortfall) = (
            &self.lookahead[..machines],
            &self.shortfall[END][..machines],
        );
        let lanes = |value: f32| L::all((value as u16).into());
        let (cushion, even_step, stretch) = (
            lanes(weights.cushion),
            lanes(weights.even_step),
            lanes(self.stretch),
        );
        let (mut score, mut raise, mut imagined_idle) =
            (self.prices[END][block], L::all(0), L::all(0));
        // How much later than before the previous machine falls free.
        let mut delay = steps[if END == 0 { 0 } else { machines - 1 }];
        for turn in 1..machines {
            let machine = if END == 0 { turn } else { machines - 1 - turn };
            let lead = L::splat(leads[if END == 0 { machine - 1 } else { machine }]);
            let idle = delay.saturating_sub(lead);
            let new_lead = lead.saturating_sub(delay).saturating_add(steps[machine]);
            delay = idle.add(steps[machine]);
            raise = raise.max(idle.saturating_sub(L::splat(slacks[machine])));
            imagined_idle = imagined_idle
                .saturating_add(even_step)
                .saturating_sub(new_lead);
            let lacking = cushion.saturating_sub(new_lead);
            // Rounding up between two `scale`s also keeps the compiler from widening them to 32 bits.
            let rate = lacking
                .times(stretch)
                .scale(L::splat(shortfall[machine]))
                .saturating_add(L::all(1));
            let cost = idle
                .scale(L::splat(idle_weights[machine]))
                .saturating_add(imagined_idle.scale(L::splat(lookahead[machine])))
                .saturating_add(rate.scale(lacking));
            score = score.saturating_add(cost);
        }
        (
            score.saturating_add(raise.scale(lanes(FULL * weights.hard_bound / self.unit))),
            raise,
        )
    }
}

#[inline(always)]
fn dot(values: &[f32], weights: &[f32]) -> f32 {
    values
        .iter()
        .zip(weights)
        .map(|(value, weight)| value * weight)
        .sum()
}
