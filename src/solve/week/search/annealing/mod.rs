//! Improves an order of any size by simulated annealing.
//!
//! A move is scored in time proportional to the jobs that it shifts. Past them, the scoring stops as
//! soon as the same time is free as before, or a job ends no sooner and the move already costs too
//! much. That can misjudge a move, so the slots are worked out in full once one is taken.

mod cooling;
mod moves;

use fastrand::Rng;

pub(super) use self::cooling::Aim;
use self::cooling::{Cooling, Parts};
use self::moves::Moves;
use super::best::Best;
use super::filling::fill_in;
use crate::model::{Cost, Ticks};
use crate::solve::Budget;
use crate::solve::week::booking::Gaps;
use crate::solve::week::instance::{Both, Instance, PLANNED, Shape, WORST, no_later};
use crate::solve::week::score::Score;

/// Every position keeps a copy of its gaps. Beyond this many in all, they take too much memory.
const MOST_GAPS: usize = 1 << 20;

/// Moves between two changes of the temperature and the prices.
const MOVES_AT_ONCE: usize = 64;

fn parts(score: Score) -> Parts {
    [score.lateness.planned, score.lateness.worst, score.cost].map(|part: Cost| part as f64)
}

/// What is known about a position of the order.
#[derive(Clone, Default)]
struct Slot {
    /// Before the job.
    gaps: Both<Gaps>,
    ends: Both<Ticks>,
    charge: Parts,
}

pub(super) struct Annealing<'a> {
    instance: &'a Instance<'a>,
    aim: Aim,
    rng: Rng,
    moves: Moves<'a>,
    included: Vec<bool>,
    order: Vec<usize>,
    /// One more than there are jobs in the order.
    slots: Vec<Slot>,
    score: Parts,
    /// For the move in hand: the ends by job, and the free time.
    ends: Vec<Both<Ticks>>,
    gaps: Both<Gaps>,
    /// The best score known, and whether `order` has it and has yet to be offered.
    record: Parts,
    at_record: bool,
    /// What an ordinary job adds to the cost of another by going before it.
    scale: f64,
    cooling: Cooling,
    /// Moves in this cooling, and job placements in all.
    tried: usize,
    work: u64,
}

impl<'a> Annealing<'a> {
    /// `None` if there is nothing to arrange, or too much.
    pub fn new(instance: &'a Instance, aim: Aim, best: &Best, seed: u64) -> Option<Self> {
        let deadlines = instance.deadlines().into_iter();
        let included: Vec<bool> = deadlines
            .map(|due| aim == Aim::Score || due.is_some())
            .collect();
        let items = || instance.items.iter().zip(&included).filter(|item| *item.1);
        let jobs = items().count();
        let weight: f64 = items()
            .map(|(item, _)| item.rule().weight.milli() as f64)
            .sum();
        let work: f64 = items().map(|(item, _)| item.duration() as f64).sum();
        if jobs < 2 || jobs * instance.most_gaps(&best.order) > MOST_GAPS {
            return None;
        }
        let mut slots = vec![Slot::default(); jobs + 1];
        slots[0].gaps.clone_from(&instance.gaps);
        let mut annealing = Self {
            instance,
            aim,
            rng: Rng::with_seed(seed),
            moves: Moves::new(instance),
            included,
            order: Vec::new(),
            slots,
            score: [0.0; 3],
            ends: vec![[0; 2]; instance.len()],
            gaps: instance.gaps.clone(),
            record: parts(best.score),
            at_record: false,
            scale: weight * work / (jobs * jobs) as f64,
            cooling: Cooling::first(aim),
            tried: 0,
            work: 0,
        };
        annealing.begin(best);
        Some(annealing)
    }

    /// Goes on for about so many job placements.
    pub fn advance(&mut self, best: &mut Best, work: u64, budget: &Budget) {
        let stop = self.work + work;
        let known = parts(best.score);
        // A walk towards more lateness than another has found is in vain.
        if self.aim == Aim::Score && known[..2] < self.record[..2] {
            self.cooling = Cooling::first(self.aim);
            self.begin(best);
        }
        if known < self.record {
            self.record = known;
        }
        while self.work < stop && !budget.is_spent() {
            let progress = self.tried as f64 / (self.cooling.length * self.order.len()) as f64;
            if progress >= 1.0 {
                self.offer(best);
                self.cooling = self.cooling.next(best.may_be_less_late(), &mut self.rng);
                self.begin(best);
                continue;
            }
            let temperature = self.scale * self.cooling.temperature(progress);
            for _ in 0..MOVES_AT_ONCE {
                if self.work < stop {
                    self.try_move(best, temperature);
                }
            }
            self.cooling.adjust_prices(self.score, self.record);
        }
        self.offer(best);
    }

    /// Goes back to the best order.
    fn begin(&mut self, best: &Best) {
        let included = best.order.iter().filter(|&&job| self.included[job]);
        self.order = included.copied().collect();
        for slot in &mut self.slots {
            slot.charge = [0.0; 3];
        }
        self.score = parts(self.instance.origin.score);
        self.refresh(0, self.order.len());
        self.tried = 0;
        self.note_record();
    }

    fn note_record(&mut self) {
        let counted = if self.aim == Aim::Lateness { 2 } else { 3 };
        if self.score[..counted] < self.record[..counted] {
            self.record = self.score;
            self.at_record = true;
        }
    }

    fn offer(&mut self, best: &mut Best) {
        if !self.at_record {
            return;
        }
        let order = match self.aim {
            Aim::Lateness => fill_in(self.instance, &self.order),
            Aim::Score => self.order.clone(),
        };
        best.offer(self.instance, order);
        self.at_record = false;
        self.work += self.instance.len() as u64;
    }

    fn try_move(&mut self, best: &mut Best, temperature: f64) {
        self.tried += 1;
        let from = self.rng.usize(..self.order.len() - 1);
        let is_allowed = self.moves.propose(&self.order, from, &mut self.rng);
        self.work += 8;
        if !is_allowed {
            return;
        }
        let tolerance = -temperature * f64::from((1.0 - self.rng.f32()).ln());
        let Some(change) = self.change(from, tolerance) else {
            return;
        };
        if change > [0.0; 3] {
            self.offer(best);
        }
        let to = from + self.moves.stretch.len();
        self.order[from..to].copy_from_slice(&self.moves.stretch);
        self.refresh(from, to);
        self.note_record();
    }

    /// What the move in hand does to the score, unless it costs more than the tolerance.
    fn change(&mut self, from: usize, tolerance: f64) -> Option<Parts> {
        let [planned, worst, cost] = self.cooling.prices;
        let price = |change: Parts| planned * change[0] + worst * change[1] + cost * change[2];
        let moved = &self.moves.stretch;
        let (mut change, mut position) = ([0.0; 3], from);
        copy(&mut self.gaps, &self.slots[from].gaps);
        while position < self.order.len() {
            let slot = &self.slots[position];
            let job = moved.get(position - from).copied();
            let is_past_move = job.is_none();
            if is_past_move && slot.gaps == self.gaps {
                break;
            }
            let job = job.unwrap_or(self.order[position]);
            self.ends[job] = self.instance.place(&mut self.gaps, job, &self.ends);
            let charge = charge(self.instance, job, self.ends[job]);
            change = replaced(change, slot.charge, charge);
            position += 1;
            if is_past_move && no_later(slot.ends, self.ends[job]) && price(change) > tolerance {
                break;
            }
        }
        for (&job, slot) in self.order[from..position].iter().zip(&self.slots[from..]) {
            self.ends[job] = slot.ends;
        }
        self.work += (position - from) as u64;
        (price(change) <= tolerance).then_some(change)
    }

    /// Brings the slots and the score up to date after the jobs in `from..to` have changed.
    fn refresh(&mut self, from: usize, to: usize) {
        copy(&mut self.gaps, &self.slots[from].gaps);
        let (is_focused, mut awaited_moved) = (self.instance.shape == Shape::Focused, false);
        for position in from..self.order.len() {
            let job = self.order[position];
            let ends = self.instance.place(&mut self.gaps, job, &self.ends);
            let is_awaited = !self.instance.items[job].successors.is_empty();
            awaited_moved |= is_awaited && ends != self.ends[job];
            self.ends[job] = ends;
            let charge = charge(self.instance, job, self.ends[job]);
            let slot = &mut self.slots[position];
            self.score = replaced(self.score, slot.charge, charge);
            slot.ends = self.ends[job];
            slot.charge = charge;
            self.work += 1;
            let next = &mut self.slots[position + 1].gaps;
            // With focus, a job that is waited for may have moved within the same time.
            let may_differ = is_focused && awaited_moved;
            if position + 1 >= to && !may_differ && *next == self.gaps {
                break;
            }
            copy(next, &self.gaps);
        }
    }
}

#[inline]
fn charge(instance: &Instance, job: usize, ends: Both<Ticks>) -> Parts {
    let weight = instance.items[job].rule().weight.milli() as f64;
    let weigh = |time: Ticks| weight * time as f64;
    let late = |case: usize| weigh(instance.overdue(job, case, ends[case]));
    [late(PLANNED), late(WORST), weigh(ends[PLANNED])]
}

/// With `new` in place of `old`.
#[inline]
fn replaced(sum: Parts, old: Parts, new: Parts) -> Parts {
    let part = |part: usize| sum[part] - old[part] + new[part];
    [part(0), part(1), part(2)]
}

#[inline]
fn copy(gaps: &mut Both<Gaps>, from: &Both<Gaps>) {
    gaps[PLANNED].clone_from(&from[PLANNED]);
    gaps[WORST].clone_from(&from[WORST]);
}
