//! Looks for the order with the least score, and for the proof that there is none better.
//!
//! [`Best`] is what is known so far: an order, and a bound on each part of the score. `start` fills it
//! from a few list orders and relaxations, which settle a plan of any size whose rules do not bind.
//! A [`Portfolio`] then gives turns to the searches that suit the instance. `annealing` and
//! `dynasearch` improve the order. `sequences`, `blocks` and `beginnings` each prove one shape of
//! instance, and `network` proves long lists of deadlines. One thread works on the proof, and the
//! others on better orders.

mod annealing;
mod beginnings;
mod best;
mod blocks;
mod dynasearch;
mod filling;
pub(super) mod memo;
mod network;
mod portfolio;
mod sequences;
mod start;
mod sweep;
#[cfg(test)]
mod tests;

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use self::best::Best;
use self::portfolio::{Portfolio, Role};
use super::bounds;
use super::instance::Instance;
use super::score::Score;
use crate::model::{Cost, Problem};
use crate::solve::Budget;

const REPORT_EVERY: Duration = Duration::from_millis(40);
/// With more jobs than this, even the quick orders take long enough to notice.
const SLOW_TO_START: usize = 10_000;
/// With more than this, the first turns of the searches do.
const SLOW_TO_OPEN: usize = 150;
/// More walks at once than this gain next to nothing.
const MOST_THREADS: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub order: Vec<usize>,
    /// No order that keeps the rules costs less, whatever its lateness.
    pub lower_bound: Cost,
    /// Part by part, a best order scores no less.
    pub bound: Score,
    /// No order has a better [`Score`].
    pub proven: bool,
}

/// The order with the least [`Score`] that the budget allows to find. That is the `warm_start`,
/// unless another is strictly better.
pub(crate) fn search(
    problem: &Problem,
    warm_start: &[usize],
    budget: &Budget,
    report: &(dyn Fn(&Found) + Sync),
) -> Found {
    let instance = Instance::new(problem);
    let earlier = (!warm_start.is_empty()).then(|| {
        let order = instance.repair(&instance.ranks_of(warm_start));
        Best::new(&instance, order)
    });
    let found = |best: &Best| found(&instance, best, earlier.as_ref());
    if instance.len() > SLOW_TO_START && !budget.is_spent() {
        let mut listed = Best::new(&instance, instance.listed.clone());
        let by_rank = Vec::from_iter(0..instance.len());
        listed.least_cost = bounds::cost_without_waiting(&instance, &by_rank);
        report(&found(&listed));
    }
    let mut best = start::start(&instance, earlier.as_ref(), budget);
    let is_steady = earlier
        .as_ref()
        .is_some_and(|earlier| earlier.score == best.score);
    if budget.is_spent() || (best.is_proven() && (is_steady || best.order == instance.listed)) {
        return found(&best);
    }
    if instance.len() > SLOW_TO_OPEN {
        report(&found(&best));
    }
    let first_score = best.score;
    let mut portfolio = Portfolio::new(&instance, budget, &best, Role::Both, budget.seed);
    portfolio.open(&mut best);
    if best.is_proven() || budget.is_spent() {
        return found(&best);
    }
    if instance.len() <= SLOW_TO_OPEN {
        report(&found(&best));
    }
    let helpers = budget.threads.clamp(1, MOST_THREADS) - 1;
    if helpers > 0 {
        portfolio.role = Role::Prove;
    }
    let shared = Mutex::new(Shared {
        reported: (Instant::now(), first_score),
        best: best.clone(),
    });
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let work = |mut portfolio: Portfolio, mut best: Best| {
        while !best.is_proven() && !budget.is_spent() && portfolio.take_turn(&mut best) {
            let mut shared = lock();
            if shared.exchange(&mut best) {
                report(&found(&best));
            }
        }
        portfolio.break_ties(&mut best);
        lock().best.learn(&best);
    };
    std::thread::scope(|scope| {
        for helper in 1..=helpers as u64 {
            let (instance, best, work) = (&instance, best.clone(), &work);
            let seed = budget.seed.wrapping_add(helper << 32);
            scope.spawn(move || {
                work(
                    Portfolio::new(instance, budget, &best, Role::Improve, seed),
                    best,
                )
            });
        }
        work(portfolio, best);
    });
    let shared = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    found(&shared.best)
}

/// No order has less lateness at planned durations. Found without a search.
pub(crate) fn lateness_bound(problem: &Problem) -> Cost {
    let instance = Instance::new(problem);
    start::least_lateness(&instance).planned
}

/// An order that is about as little late as any, found from `order` with a fixed amount of work.
pub(super) fn replan(problem: &Problem, order: &[usize], budget: &Budget) -> Vec<usize> {
    let instance = Instance::new(problem);
    let earlier = Best::new(&instance, instance.repair(&instance.ranks_of(order)));
    let mut best = start::start(&instance, Some(&earlier), budget);
    if !best.is_least_late() {
        Portfolio::new(&instance, budget, &best, Role::Both, budget.seed).open(&mut best);
    }
    instance.jobs_of(&best.order)
}

/// An exact search has used up its turn or the budget.
struct Interrupted;

impl Interrupted {
    /// Counts one node of a search against those that its turn has left.
    fn count(nodes_left: &mut u64, budget: &Budget) -> Result<(), Self> {
        *nodes_left = nodes_left.checked_sub(1).ok_or(Self)?;
        match nodes_left.is_multiple_of(64) && budget.is_spent() {
            true => Err(Self),
            false => Ok(()),
        }
    }
}

/// What the threads tell each other between turns.
struct Shared {
    best: Best,
    reported: (Instant, Score),
}

impl Shared {
    /// Brings both up to date, and tells whether it is time to report the order.
    fn exchange(&mut self, own: &mut Best) -> bool {
        self.best.learn(own);
        own.learn(&self.best);
        let (when, score) = self.reported;
        let is_news = own.score < score && when.elapsed() >= REPORT_EVERY;
        if is_news {
            self.reported = (Instant::now(), own.score);
        }
        is_news
    }
}

fn found(instance: &Instance, best: &Best, earlier: Option<&Best>) -> Found {
    let steady = earlier.filter(|earlier| earlier.score <= best.score);
    let chosen = steady.unwrap_or(best);
    let order = instance.jobs_of(&chosen.order);
    // A deadline may force an order that is dearer than the cheapest.
    let undated = instance.items.iter().all(|item| item.rule().due.is_none());
    let lower_bound = best
        .least_cost
        .max(if undated { best.bound.cost } else { 0 });
    Found {
        proven: chosen.score == best.bound && instance.ranks_of(&order) == chosen.order,
        order,
        lower_bound,
        bound: best.bound,
    }
}
