//! The best order of jobs that follow one another, by branch and bound over the sets of jobs left.
//!
//! Lateness depends only on the jobs with a deadline and those they wait for, so a small search
//! over just these finds the least lateness first. It then tells the search for the least cost
//! which beginnings can still reach that lateness. Exponential at worst.
//!
//! Jobs are tried by rank, and a beginning is dropped only for one that is better, or as good and
//! earlier by rank. So of all the best orders, the answer is the first by rank, whatever the start.

use super::Interrupted;
use super::best::Best;
use super::memo::Memo;
use crate::model::Ticks;
use crate::solve::Budget;
use crate::solve::week::bounds::{self, Splitting};
use crate::solve::week::instance::{Both, Instance, PLANNED, Shape, State, no_later};
use crate::solve::week::score::{Lateness, Score};
use crate::solve::week::sets::{Set, holds, members, set_of};

/// How far back a new last job is tried for a better beginning.
const LOOK_BACK: usize = 6;

pub(super) struct Sequences<'a> {
    instance: &'a Instance<'a>,
    budget: &'a Budget,
    earlier: Vec<Set>,
    /// The jobs that bear on lateness, as a set and by the deadline that they have or inherit.
    pressing: Set,
    by_deadline: Vec<usize>,
    by_due: Vec<usize>,
    /// From these times, these jobs can be done with this lateness.
    reachable: Memo<(Both<Ticks>, Lateness)>,
    /// From these times, these jobs are later than this.
    unreachable: Memo<(Both<Ticks>, Lateness)>,
    /// Beginnings whose every ending has been looked at.
    explored: Memo<State>,
    splitting: Splitting,
    /// The least lateness that some order is known to have.
    attained: Option<Lateness>,
    /// The best order that this search came upon itself; only one from elsewhere loses a tie.
    own: Option<(Score, Vec<usize>)>,
    /// The beginning: each job with the state before it.
    path: Vec<(usize, State)>,
    nodes_left: u64,
}

impl<'a> Sequences<'a> {
    pub fn new(instance: &'a Instance, budget: &'a Budget) -> Option<Self> {
        if instance.len() > Set::BITS as usize || instance.shape != Shape::Sequence {
            return None;
        }
        let deadlines = instance.deadlines();
        let mut by_deadline: Vec<usize> = (0..instance.len())
            .filter(|&job| deadlines[job].is_some())
            .collect();
        by_deadline.sort_by_key(|&job| deadlines[job]);
        Some(Self {
            instance,
            budget,
            earlier: instance.earlier_sets(),
            pressing: set_of(by_deadline.iter().copied()),
            reachable: Memo::new(by_deadline.len()),
            unreachable: Memo::new(by_deadline.len()),
            by_deadline,
            by_due: bounds::by_due(instance),
            explored: Memo::new(instance.len()),
            splitting: Splitting::new(instance),
            attained: None,
            own: None,
            path: Vec::new(),
            nodes_left: 0,
        })
    }

    /// Searches on for so many nodes. What it learns is kept, so the next turn soon gets back to the same place.
    pub fn advance(&mut self, best: &mut Best, nodes: u64) {
        self.nodes_left = nodes;
        self.path.clear();
        if self.run(best).is_ok()
            && let Some((_, order)) = self.own.take()
        {
            best.settle(self.instance, order);
        }
    }

    fn run(&mut self, best: &mut Best) -> Result<(), Interrupted> {
        const A_LITTLE: Lateness = Lateness {
            planned: 0,
            worst: 1,
        };
        let origin = self.instance.origin;
        let known = best.score.lateness;
        let mut least = self.attained.map_or(known, |attained| attained.min(known));
        while least != best.bound.lateness {
            let allowance = least - origin.score.lateness - A_LITTLE;
            match self.reach(self.pressing, origin.now, allowance)? {
                Some(less) => least = origin.score.lateness + less,
                None => best.bound.lateness = least,
            }
            self.attained = Some(least);
        }
        self.extend(set_of(0..self.instance.len()), origin, best)
    }

    /// The jobs that can go next, but for those that would leave room for another before they start.
    fn candidates(&self, left: Set, now: Both<Ticks>) -> Set {
        let instance = self.instance;
        let ready = members(left).filter(|&job| self.earlier[job] & left == 0);
        let quickest = ready
            .clone()
            .min_by_key(|&job| instance.end(job, PLANNED, now[PLANNED]));
        let later = quickest.map_or(now, |job| instance.ends(job, now));
        set_of(ready.filter(|&job| instance.ends(job, later) != instance.ends(job, now)))
    }

    /// A lateness within the allowance with which the pressing jobs `left` can be done, if there is one.
    fn reach(
        &mut self,
        left: Set,
        now: Both<Ticks>,
        allowance: Lateness,
    ) -> Result<Option<Lateness>, Interrupted> {
        let none = Lateness::default();
        if allowance < none || left == 0 {
            return Ok((allowance >= none).then_some(none));
        }
        let enough = |&(time, late): &_| no_later(now, time) && late <= allowance;
        if let Some(&(_, late)) = self.reachable.find(left, enough) {
            return Ok(Some(late));
        }
        let hopeless = |&(time, late): &_| no_later(time, now) && late >= allowance;
        if self.unreachable.find(left, hopeless).is_some() {
            return Ok(None);
        }
        Interrupted::count(&mut self.nodes_left, self.budget)?;
        let is_left = |job| holds(left, job);
        if bounds::lateness(self.instance, now, &self.by_due, members(left), is_left) > allowance {
            return Ok(None);
        }
        let candidates = self.candidates(left, now);
        for index in 0..self.by_deadline.len() {
            let job = self.by_deadline[index];
            if !holds(candidates, job) {
                continue;
            }
            let ends = self.instance.ends(job, now);
            let own = self.instance.charge(job, ends).lateness;
            if let Some(rest) = self.reach(left ^ 1 << job, ends, allowance - own)? {
                let total = own + rest;
                let weaker = |&(time, late): &_| no_later(time, now) && late >= total;
                self.reachable.learn(left, (now, total), weaker);
                return Ok(Some(total));
            }
        }
        self.unreachable.learn(left, (now, allowance), enough);
        Ok(None)
    }

    /// Whether the path would be better with `job` a few places from its end than at its end.
    fn belongs_earlier(&self, job: usize, state: State) -> bool {
        (0..self.path.len())
            .rev()
            .take(LOOK_BACK)
            .take_while(|&place| !holds(self.earlier[job], self.path[place].0))
            .any(|place| {
                let (passed, before) = self.path[place];
                let first = self.instance.step(before, job);
                let other = self.path[place..]
                    .iter()
                    .fold(first, |state, next| self.instance.step(state, next.0));
                no_later(other.now, state.now) && (other.score, job) < (state.score, passed)
            })
    }

    fn extend(&mut self, left: Set, state: State, best: &mut Best) -> Result<(), Interrupted> {
        Interrupted::count(&mut self.nodes_left, self.budget)?;
        let is_left = |job| holds(left, job);
        let rest = (self.splitting).cost::<Set>(
            self.instance,
            [(state.now[PLANNED], Ticks::MAX)],
            is_left,
        );
        let lateness = best.bound.lateness;
        let bound = Score {
            lateness,
            cost: state.score.cost + rest,
        };
        let allowance = lateness - state.score.lateness;
        if bound > best.score
            || self.own.as_ref().is_some_and(|own| own.0 == bound)
            || (self.reach(left & self.pressing, state.now, allowance)?).is_none()
        {
            return Ok(());
        }
        if left == 0 {
            let order: Vec<usize> = self.path.iter().map(|step| step.0).collect();
            best.order.clone_from(&order);
            best.score = state.score;
            self.own = Some((state.score, order));
            return Ok(());
        }
        for job in members(self.candidates(left, state.now)) {
            let (rest, next) = (left ^ 1 << job, self.instance.step(state, job));
            let as_good = |seen: &State| no_later(seen.now, next.now) && seen.score <= next.score;
            if next.score.lateness > lateness
                || self.explored.find(rest, as_good).is_some()
                || self.belongs_earlier(job, next)
            {
                continue;
            }
            self.path.push((job, state));
            self.extend(rest, next, best)?;
            self.path.pop();
        }
        let no_better = |seen: &State| no_later(state.now, seen.now) && seen.score >= state.score;
        self.explored.learn(left, state, no_better);
        Ok(())
    }
}
