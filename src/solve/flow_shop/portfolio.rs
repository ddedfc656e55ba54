//! The default search: NEH, then beams, iterated greedy and branch and bound around one best order.
//!
//! The work is cut into tasks, each a small fraction of all the work before it. So the search needs no
//! plan for its time: beams widen as it goes on, and stopping at any moment wastes little. Many beams
//! with varied guides find better orders than a single beam as wide as all of them.

use std::cmp::min_by_key;
use std::sync::Arc;

use fastrand::Rng;

use super::beam::{self, Profile};
use super::bounds;
use super::branch::Subtree;
use super::greedy::{Solution, neh};
use super::lanes::Isa;
use super::pipeline::{self, Source};
use super::shop::{Shop, Time};
use super::worker::{Outcome, Rest, Task, Work, Worker};
use crate::solve::Budget;

/// For all threads together.
const MEMORY: usize = 192 << 20;
/// Past this, even one thread's tables would not fit that memory.
const MOST_STEPS_TO_SEARCH: usize = MEMORY / 16;
/// Branch and bound holds O(n²) children, and proves nothing in a larger shop that its root does not.
const MOST_JOBS_TO_BRANCH: usize = 500;

/// Effort is counted in steps of work, weighted to be about a nanosecond each.
const LEAST_EFFORT: f64 = 2e5;
/// A task gets all the effort so far, divided by this and by the threads.
const TASKS_A_THREAD: f64 = 12.0;
const MOST_EFFORT: f64 = 2e9;
/// Tasks that can be resumed gain nothing from being long.
const MOST_RESUMABLE_EFFORT: f64 = 5e7;

/// The best order, and a lower bound. `observe` sees both as they stand, every few milliseconds.
pub(super) fn search(
    shop: &Shop,
    start: Solution,
    budget: &Budget,
    observe: &mut dyn FnMut(&Solution, Time),
) -> (Solution, Time) {
    let (best, bound) = opening(shop, start, budget, observe);
    if best.makespan <= bound
        || budget.is_spent()
        || shop.jobs * shop.machines > MOST_STEPS_TO_SEARCH
    {
        return (best, bound);
    }
    // A thread's tables take up to 16 bytes a cell for the order, and 24 for branching.
    let cores = std::thread::available_parallelism().map_or(budget.threads, usize::from);
    let threads = budget
        .threads
        .min(cores)
        .min(MEMORY / (40 * shop.jobs * shop.machines))
        .max(1);
    let profile = &Profile::new(shop);
    let worker = Worker {
        shop,
        profile,
        budget,
        isa: Isa::for_jobs(shop.jobs),
        memory: MEMORY / threads,
    };
    let mut portfolio = Portfolio::new(shop, profile, best, bound, threads, budget.seed);
    let watch = &mut |portfolio: &Portfolio| observe(&portfolio.best, portfolio.bound);
    pipeline::run(
        &mut portfolio,
        threads,
        budget,
        |task| worker.perform(task),
        watch,
    );
    (Arc::unwrap_or_clone(portfolio.best), portfolio.bound)
}

/// The constructions and bounds that need no search. The start wins ties, so that a plan does not
/// change without a reason.
fn opening(
    shop: &Shop,
    mut best: Solution,
    budget: &Budget,
    observe: &mut dyn FnMut(&Solution, Time),
) -> (Solution, Time) {
    let bound = bounds::quick(shop);
    if best.makespan <= bound || budget.is_spent() {
        return (best, bound);
    }
    let by_johnson = Solution::of(shop, bounds::johnson(shop, 0, shop.machines - 1).0);
    best = min_by_key(best, by_johnson, |solution| solution.makespan);
    // A narrow beam beats a slow NEH on both counts, unless the machines are very many.
    let cells = (shop.jobs as f64).powi(2) * shop.machines as f64;
    let (quick, needed) = (cells <= 1e7, cells <= 1e9 && shop.machines > 100);
    if !quick {
        observe(&best, bound);
    }
    if (quick || needed) && best.makespan > bound {
        best = neh(shop, budget).into_iter().fold(best, |best, built| {
            min_by_key(best, built, |solution| solution.makespan)
        });
    }
    observe(&best, bound);
    (best, bound.max(bounds::pairs(shop, budget)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Proof,
    Beam,
    Greedy,
    Probe,
}

/// Decides which task comes next, and takes in the results. The optimum always lies between `bound`
/// and the makespan of `best`, and the search ends when they meet.
struct Portfolio<'a> {
    shop: &'a Shop,
    best: Arc<Solution>,
    bound: Time,
    threads: usize,
    rng: Rng,
    narrowest_beam: f64,
    /// The effort given to all tasks so far.
    effort: f64,
    /// What `effort` was when the best order last improved.
    improved_at: f64,
    /// By kind: the effort that it has had, divided by its share. The kind with the least goes
    /// next.
    turns: [f64; 4],
    beams: usize,
    /// How much of the recent improvements iterated greedy made, from 0 to 1.
    greedy_credit: f64,
    /// The orders at which tasks of iterated greedy search stopped, for later ones to go on from.
    walks: Vec<Solution>,
    /// The proof of the present best: subtrees waiting, subtrees being searched, and the share done.
    subtrees: Vec<Subtree>,
    searching: usize,
    searched: f64,
    /// How far above `bound` the next probe aims. It grows after a success, and shrinks after a
    /// failure.
    probe_step: Time,
    probing: bool,
}

impl<'a> Portfolio<'a> {
    fn new(
        shop: &'a Shop,
        profile: &Profile,
        best: Solution,
        bound: Time,
        threads: usize,
        seed: u64,
    ) -> Self {
        Self {
            shop,
            probe_step: ((best.makespan - bound) / 16).max(1),
            best: Arc::new(best),
            bound,
            threads,
            rng: Rng::with_seed(seed),
            narrowest_beam: beam::effort(profile),
            effort: 0.0,
            improved_at: 0.0,
            turns: [0.0; 4],
            beams: 0,
            greedy_credit: 0.0,
            walks: Vec::new(),
            subtrees: vec![Subtree::whole()],
            searching: 0,
            searched: 0.0,
            probing: false,
        }
    }

    /// A kind's claim on the time; zero if it has nothing to do.
    fn share(&self, kind: Kind) -> f64 {
        let branching = self.shop.jobs <= MOST_JOBS_TO_BRANCH;
        // A proof searches the largest subtrees first, so even this small a share suggests that it
        // will end.
        let in_reach = self.searched > 1e-5;
        let stalled = self.effort > 8.0 * self.improved_at;
        match kind {
            Kind::Proof if !branching || self.subtrees.is_empty() => 0.0,
            Kind::Proof if in_reach && stalled => 4.0,
            Kind::Proof if in_reach => 0.7,
            Kind::Proof => 0.03,
            Kind::Probe if !branching || self.probing || self.bound + 1 >= self.best.makespan => {
                0.0
            }
            Kind::Probe => 0.02,
            Kind::Beam => 1.0,
            // Beams see least in shops that are short and deep, or unlike those the guide was fitted on.
            Kind::Greedy => {
                let depth = self.shop.machines as f64 / self.shop.jobs as f64;
                depth.clamp(0.1, 1.0) + 3.0 * self.greedy_credit.powi(3)
            }
        }
    }

    /// The kind that is furthest behind its share.
    fn next_kind(&mut self) -> Kind {
        let turn = |kind: Kind| self.turns[kind as usize];
        let able = [Kind::Proof, Kind::Beam, Kind::Greedy, Kind::Probe]
            .into_iter()
            .filter(|&k| self.share(k) > 0.0);
        let kind = able
            .min_by(|&a, &b| turn(a).total_cmp(&turn(b)))
            .unwrap_or(Kind::Beam);
        // A kind that had to sit out does not make up for it.
        let now = turn(kind);
        self.turns = self.turns.map(|turn| turn.max(now));
        kind
    }

    fn next_subtree(&mut self) -> Subtree {
        let mut subtree = self.subtrees.pop().unwrap_or_else(Subtree::whole);
        if self.subtrees.is_empty() {
            self.subtrees.extend(subtree.split());
        }
        self.searching += 1;
        subtree
    }

    /// Takes a better order, and starts the proof afresh. The tree for a lower goal is smaller than
    /// what is left of the old one.
    fn improve(&mut self, best: Solution) {
        (self.best, self.improved_at) = (Arc::new(best), self.effort);
        (self.subtrees, self.searching, self.searched) = (vec![Subtree::whole()], 0, 0.0);
        self.walks.clear();
    }
}

impl Source for Portfolio<'_> {
    type Task = Task;
    type Outcome = Outcome;

    fn issue(&mut self) -> Task {
        let kind = self.next_kind();
        let share = self.share(kind);
        let usual = (self.effort / (TASKS_A_THREAD * self.threads.max(2) as f64))
            .clamp(LEAST_EFFORT, MOST_EFFORT);
        let resumable = (usual * (8.0 * share).min(1.0)).clamp(LEAST_EFFORT, MOST_RESUMABLE_EFFORT);
        let (work, effort) = match kind {
            Kind::Proof => (Work::Proof(self.next_subtree()), resumable),
            Kind::Greedy => (
                Work::Greedy(self.walks.pop().unwrap_or_else(|| (*self.best).clone())),
                resumable,
            ),
            Kind::Beam => {
                self.beams += 1;
                (
                    Work::Beam {
                        varied: self.beams > 1,
                    },
                    usual.max(self.narrowest_beam),
                )
            }
            Kind::Probe => {
                self.probing = true;
                (
                    Work::Probe((self.bound + self.probe_step).min(self.best.makespan - 1)),
                    resumable,
                )
            }
        };
        self.effort += effort;
        self.turns[kind as usize] += effort / share;
        Task {
            work,
            best: Arc::clone(&self.best),
            bound: self.bound,
            effort,
            rng: self.rng.fork(),
        }
    }

    fn absorb(
        &mut self,
        Outcome {
            against,
            found,
            rest,
        }: Outcome,
    ) {
        let current = against == self.best.makespan;
        if found
            .as_ref()
            .is_some_and(|found| found.makespan < self.best.makespan)
        {
            self.greedy_credit +=
                0.3 * (f64::from(matches!(rest, Rest::Greedy(_))) - self.greedy_credit);
        }
        match rest {
            Rest::Proof(searched, rest) if current => {
                (self.searching, self.searched) = (self.searching - 1, self.searched + searched);
                self.subtrees.extend(rest);
                if self.searching == 0 && self.subtrees.is_empty() {
                    self.bound = found.as_ref().map_or(against, |found| found.makespan);
                }
            }
            Rest::Greedy(walk) if current => self.walks.push(walk),
            Rest::Probe(bound) => {
                self.probing = false;
                self.bound = self.bound.max(bound.unwrap_or(0));
                let step = if bound.is_some() {
                    self.probe_step * 2
                } else {
                    self.probe_step / 3
                };
                self.probe_step = step.clamp(1, self.best.makespan);
            }
            _ => {}
        }
        match found {
            Some(found) if found.makespan < self.best.makespan => self.improve(found),
            Some(found) if found.settled && found.order == self.best.order => {
                self.best = Arc::new(found)
            }
            _ => {}
        }
    }

    fn is_done(&self) -> bool {
        self.best.makespan <= self.bound
    }
}
