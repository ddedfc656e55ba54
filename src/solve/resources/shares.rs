//! A lower bound on the makespan, from an artificial resource that is as scarce as possible. It
//! takes at most [`MOST_JOBS`](super::memo::MOST_JOBS) jobs.
//!
//! If jobs could be paused, finding the least makespan would be a linear programme: give time to
//! sets of jobs that can run together, until each job has had its duration. The programme's dual
//! gives each job a price, and no set that can run together has prices adding up to more than 1. So
//! the prices act as each job's *share* of a resource, and the total work on that resource bounds
//! the makespan.
//!
//! [`Basis`] finds the prices by the simplex method, and [`Knapsack`] finds the next set of jobs
//! for it to use. The prices are only proposals. They are rounded to integers, and the resource's
//! capacity comes from an exhaustive search, so rounding errors cannot make the bound wrong.

use super::instance::{Direction, Instance, time_for};
use super::memo::Set;
use super::packed::{Load, Packed, take};
use crate::solve::Budget;

/// The share that stands for a price of 1.
const WHOLE: i64 = 1 << 24;
/// Steps for which the search goes on looking for a better set, once it has one worth entering.
const PATIENCE: usize = 300;

/// Jobs that run together never have more than `capacity` in shares.
#[derive(Clone)]
pub(super) struct Shares {
    pub by_job: Vec<i64>,
    pub capacity: i64,
}

impl Shares {
    pub fn bound(&self, instance: &Instance) -> i64 {
        let work = self.by_job.iter().zip(&instance.durations);
        time_for(
            work.map(|(&share, &time)| i128::from(share) * i128::from(time))
                .sum(),
            self.capacity,
        )
    }
}

/// The best shares found in about `steps` steps, stopping early once their bound passes `deadline`.
pub(super) fn scarcest<const WORDS: usize>(
    instance: &Instance,
    packed: &Packed<WORDS>,
    capacities: &[i64],
    deadline: i64,
    steps: usize,
    budget: &Budget,
) -> Option<Shares> {
    let jobs = instance.jobs();
    let mut basis = Basis::new(&instance.durations);
    let mut knapsack = Knapsack {
        packed,
        budget,
        chained: chained(instance),
        bulks: (0..jobs)
            .map(|job| instance.bulk(job, capacities))
            .collect(),
        shares: Vec::new(),
        candidates: Vec::new(),
        best: (0, 0),
        steps: 0,
        stop_at: 0,
    };
    let (free, room) = (
        packed.free(capacities),
        capacities.iter().filter(|&&c| c > 0).count() as f64,
    );
    let mut best: Option<(i64, Shares)> = None;
    while knapsack.steps < steps && !budget.is_spent() {
        let share = |price: &f64| (price.clamp(0.0, 1.0) * WHOLE as f64) as i64;
        knapsack.shares = basis.prices.iter().map(share).collect();
        if knapsack.solve(&free, room, steps) {
            let shares = Shares {
                by_job: knapsack.shares.clone(),
                capacity: knapsack.best.0,
            };
            let bound = shares.bound(instance);
            if best.as_ref().is_none_or(|best| bound >= best.0) {
                best = Some((bound, shares));
            }
            if bound > deadline {
                break;
            }
        }
        if knapsack.best.1 == 0 || !basis.enter(knapsack.best.1) {
            break;
        }
        knapsack.steps += jobs * jobs / 16 + jobs;
    }
    best.map(|(_, shares)| shares)
}

/// For each job, the jobs that a chain of links keeps from running beside it.
fn chained(instance: &Instance) -> Vec<Set> {
    let mut both = vec![0; instance.jobs()];
    for direction in [Direction::Forward, Direction::Backward] {
        let mut earlier: Vec<Set> = vec![0; instance.jobs()];
        for job in instance.by_urgency(direction) {
            let direct = instance.predecessors(direction, job).iter();
            earlier[job] = direct.fold(0, |set, &other| set | earlier[other] | 1 << other);
            both[job] |= earlier[job];
        }
    }
    both
}

/// The revised simplex method's state, starting from each job running alone.
struct Basis {
    inverse: Vec<Vec<f64>>,
    times: Vec<f64>,
    prices: Vec<f64>,
}

impl Basis {
    fn new(durations: &[i64]) -> Self {
        let jobs = durations.len();
        let unit_row = |row| (0..jobs).map(|column| f64::from(row == column)).collect();
        // Slightly uneven durations keep the method from stalling on ties.
        let uneven =
            |(job, &time): (usize, &i64)| time as f64 * (1.0 + 1e-7 * (job as f64 + 2.0).sqrt());
        Self {
            inverse: (0..jobs).map(unit_row).collect(),
            times: durations.iter().enumerate().map(uneven).collect(),
            prices: vec![1.0; jobs],
        }
    }

    /// Returns false if rounding errors leave no row to pivot on.
    fn enter(&mut self, set: Set) -> bool {
        let members: Vec<usize> = (0..self.times.len())
            .filter(|job| set >> job & 1 == 1)
            .collect();
        let sum = |row: &Vec<f64>| members.iter().map(|&job| row[job]).sum::<f64>();
        let column: Vec<f64> = self.inverse.iter().map(sum).collect();
        let ratios = (0..column.len()).filter(|&row| column[row] > 1e-7);
        let ratios = ratios.map(|row| (self.times[row] / column[row], row));
        let Some((time, leaving)) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return false;
        };
        let pivot: Vec<f64> = self.inverse[leaving]
            .iter()
            .map(|entry| entry / column[leaving])
            .collect();
        let subtract = |row: &mut [f64], factor: f64| {
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, pivot)| *entry -= factor * pivot);
        };
        let gain = sum(&self.prices) - 1.0;
        subtract(&mut self.prices, gain);
        for (row, &factor) in column
            .iter()
            .enumerate()
            .filter(|(_, factor)| **factor != 0.0)
        {
            subtract(&mut self.inverse[row], factor);
            self.times[row] = (self.times[row] - factor * time).max(0.0);
        }
        (self.inverse[leaving], self.times[leaving]) = (pivot, time);
        true
    }
}

/// The search for the set of jobs that can run together and has the most shares.
struct Knapsack<'a, const WORDS: usize> {
    packed: &'a Packed<WORDS>,
    budget: &'a Budget,
    chained: Vec<Set>,
    /// By job: the sum of the fractions of the capacities that it needs.
    bulks: Vec<f64>,
    shares: Vec<i64>,
    /// A stack of lists, each by falling shares per bulk.
    candidates: Vec<usize>,
    /// The shares to beat, and the set that has them if one was found.
    best: (i64, Set),
    steps: usize,
    stop_at: usize,
}

impl<const WORDS: usize> Knapsack<'_, WORDS> {
    /// Returns whether the search was exhaustive.
    fn solve(&mut self, free: &Load<WORDS>, room: f64, stop_at: usize) -> bool {
        self.candidates = (0..self.shares.len())
            .filter(|&job| self.shares[job] > 0)
            .collect();
        let density = |job: usize| self.shares[job] as f64 / self.bulks[job];
        self.candidates
            .sort_by(|&a, &b| density(b).total_cmp(&density(a)));
        (self.best, self.stop_at) = ((WHOLE, 0), stop_at);
        self.extend(0, (0, 0), free, room)
    }

    /// Tries adding each candidate from position `from` on to `set`, whose shares add up to
    /// `value`. `free` is the capacity that the set leaves, and `room` is the same as a sum of
    /// fractions. Returns false if the search was cut short.
    fn extend(
        &mut self,
        from: usize,
        (value, set): (i64, Set),
        free: &Load<WORDS>,
        room: f64,
    ) -> bool {
        if value > self.best.0 {
            self.best = (value, set);
            self.stop_at = self.stop_at.min(self.steps + PATIENCE);
        }
        let to = self.candidates.len();
        for index in from..to {
            if !self.may_gain(index, self.best.0 - value, room) {
                break;
            }
            let polled = self.steps >> 14;
            self.steps += to - index;
            if self.steps >= self.stop_at || (self.steps >> 14 != polled && self.budget.is_spent())
            {
                return false;
            }
            let (job, mut left) = (self.candidates[index], *free);
            take(&mut left, &self.packed.needs[job]);
            for other in index + 1..to {
                let other = self.candidates[other];
                if self.packed.fits(&self.packed.needs[other], &left)
                    && self.chained[job] >> other & 1 == 0
                {
                    self.candidates.push(other);
                }
            }
            if !self.extend(
                to,
                (value + self.shares[job], set | 1 << job),
                &left,
                room - self.bulks[job],
            ) {
                return false;
            }
            self.candidates.truncate(to);
        }
        true
    }

    /// Whether the candidates from `from` on could add more than `wanted` even if they could be cut to fit.
    fn may_gain(&self, from: usize, mut wanted: i64, room: f64) -> bool {
        // Far more than the rounding error of the bulks, so that error never hides a set.
        let mut room = room + 1e-9;
        for &job in &self.candidates[from..] {
            if self.bulks[job] > room {
                return self.shares[job] as f64 * room > wanted as f64 * self.bulks[job];
            }
            (wanted, room) = (wanted - self.shares[job], room - self.bulks[job]);
            if wanted < 0 {
                return true;
            }
        }
        false
    }
}
