//! The least weighted tardiness when nothing but deadlines rules the jobs, by iterated dynasearch
//! (Congram, Potts and van de Velde, 2002).
//!
//! Such jobs run back to back, so a move within a stretch of the order leaves all other ends alone.
//! Dynamic programming then finds the best set of exchanges and insertions that do not overlap, in
//! about O(n²). A few random exchanges lead on from each local optimum.

use fastrand::Rng;

use super::best::Best;
use super::filling::fill_in;
use crate::model::Cost;
use crate::solve::gcd;
use crate::solve::week::instance::{Instance, Item, PLANNED};

/// With more jobs, a step takes longer than a search may keep a key waiting.
const MOST_JOBS: usize = 1000;
/// Rounds after which the walk returns to the best order that it has met.
const ROUNDS_AWAY: u64 = 5;
/// Rounds without a gain after which the walk begins anew.
const ROUNDS_IN_VAIN: u64 = 300;

#[derive(Clone, Copy, Debug)]
struct Dated {
    job: usize,
    length: i64,
    weight: i64,
    due: i64,
}

impl Dated {
    fn tardiness(&self, end: i64) -> i64 {
        self.weight * (end - self.due).max(0)
    }
}

#[derive(Clone, Copy, Default)]
enum Move {
    #[default]
    Stay,
    Exchange,
    FirstToEnd,
    LastToFront,
}

/// What is known about the first so many jobs of the order.
#[derive(Clone, Copy, Default)]
struct Prefix {
    end: i64,
    tardiness: i64,
    /// Of the jobs that any delay would make dearer.
    tardy_weight: i64,
    /// The most that moves within it gain; the last of these moves, and where that begins.
    gain: i64,
    last: Move,
    from: usize,
}

#[derive(Clone)]
struct Scored {
    order: Vec<Dated>,
    tardiness: i64,
}

pub(super) struct Dynasearch {
    rng: Rng,
    order: Vec<Dated>,
    prefixes: Vec<Prefix>,
    /// By position: what the jobs that it has passed so far gain when that job moves back.
    passed: Vec<i64>,
    /// The best since the walk last began anew, and the best of all.
    home: Scored,
    best: Scored,
    rounds_in_vain: u64,
}

impl Dynasearch {
    /// For the jobs with a deadline, if nothing else rules them and their sums fit 64 bits.
    pub fn new(instance: &Instance, best: &Best, seed: u64) -> Option<Self> {
        let origin = instance.origin.now[PLANNED];
        let is_plain = |item: &Item| item.rule().release <= origin && item.predecessors.is_empty();
        let has_due = |&&job: &&usize| instance.items[job].rule().due.is_some();
        let jobs: Vec<usize> = best.order.iter().filter(has_due).copied().collect();
        let items = || jobs.iter().map(|&job| &instance.items[job]);
        let time = &instance.timeline().time;
        if !time.is_unbroken() || !items().all(is_plain) || !(2..=MOST_JOBS).contains(&jobs.len()) {
            return None;
        }
        let unit = items().map(|item| item.rule().weight.milli()).fold(0, gcd);
        let work: i64 = items().map(Item::duration).sum();
        // A deadline that has passed already costs the same, but for a constant, as one that passes now.
        let dated = |(&job, item): (&usize, &Item)| Dated {
            job,
            length: item.duration(),
            weight: item.rule().weight.milli() / unit,
            due: (item.rule().due_worked - origin).clamp(0, work),
        };
        let order: Vec<Dated> = jobs.iter().zip(items()).map(dated).collect();
        let weight: i64 = order.iter().map(|job| job.weight).sum();
        (Cost::from(weight) * Cost::from(work) < Cost::from(i64::MAX / 8))
            .then(|| Self::of(order, seed))
    }

    fn of(order: Vec<Dated>, seed: u64) -> Self {
        let unscored = Scored {
            order: order.clone(),
            tardiness: i64::MAX,
        };
        Self {
            rng: Rng::with_seed(seed),
            prefixes: vec![Prefix::default(); order.len() + 1],
            passed: vec![0; order.len()],
            order,
            home: unscored.clone(),
            best: unscored,
            rounds_in_vain: 0,
        }
    }

    /// Goes on for about so many pairs of jobs.
    pub fn advance(&mut self, instance: &Instance, best: &mut Best, pairs: usize) {
        let steps = pairs.div_ceil(self.order.len().pow(2) / 2);
        if let Some(order) = (0..steps).filter_map(|_| self.step()).last() {
            best.offer(instance, fill_in(instance, &order));
        }
    }

    /// Takes one step, and returns the jobs in order if they are then less tardy than ever.
    fn step(&mut self) -> Option<Vec<usize>> {
        self.measure();
        self.choose_moves();
        let all = self.prefixes[self.order.len()];
        self.make_moves();
        let tardiness = all.tardiness - all.gain;
        let record = tardiness < self.best.tardiness;
        if tardiness < self.home.tardiness {
            self.rounds_in_vain = 0;
        }
        if tardiness <= self.home.tardiness {
            self.home.order.clone_from(&self.order);
            self.home.tardiness = tardiness;
        }
        if record {
            self.best.clone_from(&self.home);
        }
        if all.gain == 0 {
            self.kick();
        }
        record.then(|| self.best.order.iter().map(|dated| dated.job).collect())
    }

    fn measure(&mut self) {
        let mut sum = Prefix::default();
        for (job, prefix) in self.order.iter().zip(&mut self.prefixes[1..]) {
            sum.end += job.length;
            sum.tardiness += job.tardiness(sum.end);
            sum.tardy_weight += job.weight * i64::from(sum.end >= job.due);
            *prefix = sum;
        }
    }

    fn choose_moves(&mut self) {
        self.passed.fill(0);
        for to in 0..self.order.len() {
            let last = self.order[to];
            let (inner, whole) = (self.prefixes[to], self.prefixes[to + 1]);
            let last_was = whole.tardiness - inner.tardiness;
            let mut chosen = (inner.gain, Move::Stay, to);
            let mut overtaken = 0;
            for from in (0..to).rev() {
                let first = self.order[from];
                let (before, with_first) = (&self.prefixes[from], &self.prefixes[from + 1]);
                let first_was = with_first.tardiness - before.tardiness;
                let first_back = first_was - first.tardiness(whole.end);
                let last_ahead = last_was - last.tardiness(before.end + last.length);
                self.passed[from] += last_was - last.tardiness(whole.end - first.length);
                overtaken += first_was - first.tardiness(with_first.end + last.length);
                let mut offer = |gain: i64, kind: Move| {
                    if before.gain + gain > chosen.0 {
                        chosen = (before.gain + gain, kind, from);
                    }
                };
                offer(first_back + self.passed[from], Move::FirstToEnd);
                offer(last_ahead + overtaken, Move::LastToFront);
                // Tardiness is convex, so its slope now bounds what the jobs between can gain.
                let delay = last.length - first.length;
                let slope = inner.tardy_weight - with_first.tardy_weight;
                let between = inner.tardiness - with_first.tardiness;
                let ends = before.gain + first_back + last_ahead;
                if ends + between.min(-delay * slope) > chosen.0 {
                    let shifted = self.order[from + 1..to].iter();
                    let shifted = shifted.zip(&self.prefixes[from + 2..]);
                    let then = shifted.map(|(job, prefix)| job.tardiness(prefix.end + delay));
                    let gain = ends + between - then.sum::<i64>();
                    if gain > chosen.0 {
                        chosen = (gain, Move::Exchange, from);
                    }
                }
            }
            let prefix = &mut self.prefixes[to + 1];
            prefix.gain = chosen.0;
            prefix.last = chosen.1;
            prefix.from = chosen.2;
        }
    }

    fn make_moves(&mut self) {
        let mut length = self.order.len();
        while length > 0 {
            let Prefix { last, from, .. } = self.prefixes[length];
            let stretch = &mut self.order[from..length];
            match last {
                Move::Stay => {}
                Move::Exchange => stretch.swap(0, length - 1 - from),
                Move::FirstToEnd => stretch.rotate_left(1),
                Move::LastToFront => stretch.rotate_right(1),
            }
            length = from;
        }
    }

    fn kick(&mut self) {
        let jobs = self.order.len();
        self.rounds_in_vain += 1;
        if self.rounds_in_vain > ROUNDS_IN_VAIN {
            self.home.tardiness = i64::MAX;
            self.rng.shuffle(&mut self.order);
            return;
        }
        if self.rounds_in_vain.is_multiple_of(ROUNDS_AWAY) {
            self.order.clone_from(&self.home.order);
        }
        self.sort_punctual_neighbours();
        for _ in 0..self.rng.usize(3..9) {
            let (one, other) = (self.rng.usize(..jobs), self.rng.usize(..jobs));
            self.order.swap(one, other);
        }
    }

    /// Neighbours that are both on time stay so in the order of their deadlines, which leaves the
    /// most room for other moves.
    fn sort_punctual_neighbours(&mut self) {
        let (mut end, mut from) = (0, 0);
        for place in 0..self.order.len() {
            end += self.order[place].length;
            if end > self.order[place].due {
                self.order[from..place].sort_unstable_by_key(|job| job.due);
                from = place + 1;
            }
        }
        self.order[from..].sort_unstable_by_key(|job| job.due);
    }
}
