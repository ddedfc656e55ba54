//! Local search for a short schedule within given capacities.
//!
//! A step moves a few jobs in the order, builds the schedule, and justifies it: rebuilds it from its other end,
//! latest job first, which closes gaps. Most steps leave the makespan as it is, so a schedule is scored by the
//! work that it has past the deadline, and a slightly worse one is sometimes accepted.

use fastrand::Rng;

use super::generate::Generator;
use super::instance::{Direction, Instance};
use super::packed::Packed;
use crate::model::limits;
use crate::solve::Budget;

/// The most jobs moved in one step.
const MOVES: usize = 4;
/// The typical loss accepted, as a fraction of all resources for a mean duration.
const TEMPERATURE: f64 = 0.04;
/// The weight of a job that needs nothing, which must still end in time.
const LEAST_WEIGHT: f64 = 0.05;

/// What a walk ends with; both are starts by job.
pub(super) struct Walked {
    pub shortest: Vec<i64>,
    pub last: Vec<i64>,
}

#[derive(Clone)]
struct State {
    direction: Direction,
    /// By start, in that direction.
    order: Vec<usize>,
    starts: Vec<i64>,
    makespan: i64,
}

pub(super) struct Walk<'a, const WORDS: usize> {
    instance: &'a Instance<'a>,
    budget: &'a Budget,
    generator: Generator<'a, WORDS>,
    /// How much of the scarce resources each job takes; 1 is all of them.
    weights: Vec<f64>,
    mean_duration: f64,
    keys: Vec<u64>,
    positions: Vec<usize>,
    rng: Rng,
}

impl<'a, const WORDS: usize> Walk<'a, WORDS> {
    pub fn new(
        instance: &'a Instance,
        packed: &'a Packed<WORDS>,
        capacities: &[i64],
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let bound = instance.quick_bound(capacities) as f64;
        let scarcity = |(&work, &capacity): (&i128, &i64)| {
            (work as f64 / capacity.max(1) as f64 / bound).powi(4)
        };
        let scarcity: Vec<f64> = instance.work.iter().zip(capacities).map(scarcity).collect();
        let total = scarcity.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let weight = |job| {
            let parts = instance
                .needs(job)
                .map(|(r, need)| scarcity[r] * need as f64 / capacities[r] as f64);
            LEAST_WEIGHT + parts.sum::<f64>() / total
        };
        Self {
            instance,
            budget,
            generator: Generator::new(instance, packed, capacities, Some(budget)),
            weights: (0..instance.jobs()).map(weight).collect(),
            mean_duration: instance.durations.iter().sum::<i64>() as f64 / instance.jobs() as f64,
            keys: Vec::new(),
            positions: vec![0; instance.jobs()],
            rng: Rng::with_seed(seed),
        }
    }

    /// Takes so many steps, starting from the order of the schedule `origin`, or without one from
    /// the most urgent jobs first. `origin` need not keep the capacities. Returns nothing if the
    /// budget runs out before the first schedule.
    ///
    /// `current` is where the walk stands, and `score` is its overrun past the deadline. The
    /// deadline is always below the shortest makespan seen, so there is always an overrun to
    /// reduce.
    pub fn run(&mut self, origin: Option<&[i64]>, deadline: i64, steps: usize) -> Option<Walked> {
        let mut current = self.first_state(origin)?;
        let (mut shortest, mut least) = (self.forward(&current), current.makespan);
        let (mut deadline, mut score) = (deadline.min(least - 1), f64::INFINITY);
        let mut next = current.clone();
        for step in 0..steps {
            if self.budget.is_spent() || self.step(&current, &mut next, step > 0).is_none() {
                break;
            }
            if next.makespan < least {
                (shortest, least) = (self.forward(&next), next.makespan);
                if least <= deadline {
                    (deadline, score) = (least - 1, f64::INFINITY);
                }
            }
            let overrun = self.overrun(&next, deadline);
            if overrun <= score - TEMPERATURE * self.mean_duration * (1.0 - self.rng.f64()).ln() {
                self.sort(&mut next);
                std::mem::swap(&mut current, &mut next);
                score = overrun;
            }
        }
        Some(Walked {
            shortest,
            last: self.forward(&current),
        })
    }

    /// Makes `next` a neighbour of `current`, or without `shake` only justifies it. Fails if the budget runs out.
    fn step(&mut self, current: &State, next: &mut State, shake: bool) -> Option<()> {
        next.order.copy_from_slice(&current.order);
        next.starts.copy_from_slice(&current.starts);
        (next.direction, next.makespan) = (current.direction, current.makespan);
        if !shake || self.rng.bool() {
            self.turn(next);
        }
        if shake {
            (0..self.rng.usize(1..=MOVES)).for_each(|_| self.shift(next));
        }
        next.makespan = if shake && self.rng.bool() {
            self.generator
                .parallel(next.direction, &next.order, &mut next.starts)?
        } else {
            self.generator
                .serial(next.direction, &next.order, &mut next.starts)?
        };
        // Justification seldom wins back more than a job's length.
        if (next.makespan - current.makespan) as f64 <= self.mean_duration {
            self.turn(next);
            next.makespan = self
                .generator
                .serial(next.direction, &next.order, &mut next.starts)?;
        }
        Some(())
    }

    fn first_state(&mut self, origin: Option<&[i64]>) -> Option<State> {
        let direction = Direction::Forward;
        let mut state = State {
            direction,
            order: Vec::new(),
            starts: vec![0; self.weights.len()],
            makespan: 0,
        };
        state.makespan = if let Some(origin) = origin {
            state.order.extend(0..origin.len());
            state.order.sort_by_key(|&job| origin[job]);
            self.generator
                .serial(direction, &state.order, &mut state.starts)?
        } else {
            state.order = self.instance.by_urgency(direction);
            self.generator
                .parallel(direction, &state.order, &mut state.starts)?
        };
        self.sort(&mut state);
        Some(state)
    }

    /// The weighted time by which jobs end past the deadline.
    fn overrun(&self, state: &State, deadline: i64) -> f64 {
        let ends = state
            .starts
            .iter()
            .zip(&self.instance.durations)
            .map(|(start, duration)| start + duration);
        ends.zip(&self.weights)
            .map(|(end, weight)| (end - deadline).max(0) as f64 * weight)
            .sum()
    }

    /// Moves a random job to a random place between its predecessors and its successors.
    fn shift(&mut self, state: &mut State) {
        let order = &mut state.order;
        let from = self.rng.usize(..order.len());
        let (mut low, mut high) = (0, order.len());
        if self.instance.has_links() {
            order
                .iter()
                .enumerate()
                .for_each(|(position, &job)| self.positions[job] = position);
            let before = self
                .instance
                .predecessors(state.direction, order[from])
                .iter();
            let after = self
                .instance
                .successors(state.direction, order[from])
                .iter();
            low = before.fold(low, |low, &job| low.max(self.positions[job] + 1));
            high = after.fold(high, |high, &job| high.min(self.positions[job]));
        }
        let to = self.rng.usize(low..high);
        if from < to {
            order[from..=to].rotate_left(1)
        } else {
            order[to..=from].rotate_right(1)
        }
    }

    /// Reads the schedule from its other end.
    fn turn(&mut self, state: &mut State) {
        self.mirror(&mut state.starts, state.makespan);
        state.direction = state.direction.opposite();
        state.order.reverse();
        self.sort(state);
    }

    fn mirror(&self, starts: &mut [i64], makespan: i64) {
        let jobs = starts.iter_mut().zip(&self.instance.durations);
        jobs.for_each(|(start, duration)| *start = makespan - *start - duration);
    }

    /// Sorts the order by start, keeping ties as they are.
    fn sort(&mut self, state: &mut State) {
        const POSITION_BITS: u32 = limits::JOBS.ilog2() + 1;
        if state.makespan.leading_zeros() < POSITION_BITS {
            return state.order.sort_by_key(|&job| state.starts[job]);
        }
        self.positions.copy_from_slice(&state.order);
        self.keys.clear();
        let jobs = state.order.iter().zip(0..);
        self.keys.extend(
            jobs.map(|(&job, position)| (state.starts[job] as u64) << POSITION_BITS | position),
        );
        self.keys.sort_unstable();
        for (job, key) in state.order.iter_mut().zip(&self.keys) {
            *job = self.positions[(key % (1 << POSITION_BITS)) as usize];
        }
    }

    fn forward(&self, state: &State) -> Vec<i64> {
        let mut starts = state.starts.clone();
        if state.direction == Direction::Backward {
            self.mirror(&mut starts, state.makespan);
        }
        starts
    }
}
