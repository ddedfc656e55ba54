//! NEH's construction, and iterated greedy search.
//!
//! Iterated greedy (Ruiz and Stützle) takes a few jobs out, puts each back where it costs least,
//! descends by single moves, and accepts a worse result with a small probability. The order is also
//! improved while the jobs are out, and descents drift along moves that change nothing.

use std::cmp::Reverse;

use fastrand::Rng;

use super::lanes::{Isa, Lanes, Task, each_bit};
use super::sequence::Sequence;
use super::shop::{Shop, Time};
use crate::solve::Budget;

const REMOVED: usize = 2;
/// The last descent may take this much effort beyond the limit. That is enough to finish it with up
/// to a thousand jobs.
const OVERRUN: u64 = 30_000_000;
/// How much longer an accepted order typically is, as a share of the mean step.
const TEMPERATURE: f64 = 0.08;

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub order: Vec<usize>,
    pub makespan: Time,
    /// No single move shortens it.
    pub settled: bool,
}

impl Solution {
    pub fn of(shop: &Shop, order: Vec<usize>) -> Self {
        Self {
            makespan: shop.makespan(&order),
            order,
            settled: false,
        }
    }
}

/// Inserts the jobs, longest first, each where it costs least: O(n²m). Nothing if time runs out.
pub(super) fn neh(shop: &Shop, budget: &Budget) -> Option<Solution> {
    struct Neh<'a>(&'a Shop, &'a Budget, &'a [usize]);
    impl Task for Neh<'_> {
        type Output = Option<Solution>;
        fn run<L: Lanes>(self) -> Option<Solution> {
            let mut sequence = Sequence::<L>::new(self.0);
            for &job in self.2 {
                if self.1.is_spent() {
                    return None;
                }
                sequence.insert_best(job, |_| false);
            }
            Some(Solution::of(self.0, sequence.order().to_vec()))
        }
    }
    let mut jobs: Vec<usize> = (0..shop.jobs).collect();
    jobs.sort_by_cached_key(|&job| Reverse(shop.length(job)));
    let all_work = shop.loads().into_iter().fold(0, Time::saturating_add);
    Isa::for_jobs(shop.jobs).run(all_work, Neh(shop, budget, &jobs))
}

/// One run of iterated greedy search.
pub(super) struct Greedy<'a> {
    pub shop: &'a Shop,
    pub budget: &'a Budget,
    /// Where the walk stands; it is left where the walk ends.
    pub current: &'a mut Solution,
    pub rng: &'a mut Rng,
    /// The search ends after about so many nanoseconds' worth of scans, or on reaching `enough`.
    pub effort: u64,
    pub enough: Time,
}

impl Greedy<'_> {
    /// The best order met. With no effort, that is the end of a plain descent.
    pub fn search(self, isa: Isa) -> Solution {
        // The walk stays within one job's length of its start, and a job adds at most its length.
        let ceiling = self.current.makespan + (REMOVED as Time + 2) * self.shop.longest_job();
        isa.run(ceiling, self)
    }
}

impl Task for Greedy<'_> {
    type Output = Solution;

    fn run<L: Lanes>(self) -> Solution {
        let Self {
            shop,
            budget,
            current,
            rng,
            effort,
            enough,
        } = self;
        let scan_effort = (3 * (shop.jobs + L::WIDTH) * (shop.machines + 3)) as u64;
        let (scans, most_scans) = (
            effort.div_ceil(scan_effort),
            (effort + OVERRUN).div_ceil(scan_effort),
        );
        let mut walk = Walk::<L> {
            sequence: Sequence::new(shop),
            rng,
            budget,
            scans: 0,
            most_scans,
        };
        let temperature = TEMPERATURE * shop.mean_step();
        let worst = current.makespan + shop.longest_job();
        let mut best = current.clone();
        while walk.scans < scans
            && best.makespan > enough
            && shop.jobs > REMOVED
            && !budget.is_spent()
        {
            walk.sequence.assign(&current.order);
            let makespan = walk.rebuild();
            let tolerance = -temperature * (1.0 - walk.rng.f64()).ln();
            if makespan <= worst && (makespan - current.makespan) as f64 <= tolerance {
                walk.sequence.order().clone_into(&mut current.order);
                (current.makespan, current.settled) = (makespan, false);
                if makespan < best.makespan {
                    best.clone_from(current);
                }
            }
        }
        if !best.settled {
            walk.sequence.assign(&best.order);
            (best.makespan, best.settled) = walk.descend(best.makespan, false);
            walk.sequence.order().clone_into(&mut best.order);
        }
        best
    }
}

/// The order being changed. Work is counted in `scans`, each of which prices all moves of one
/// vector of jobs.
struct Walk<'a, L: Lanes> {
    sequence: Sequence<L>,
    rng: &'a mut Rng,
    budget: &'a Budget,
    scans: u64,
    most_scans: u64,
}

impl<L: Lanes> Walk<'_, L> {
    /// Takes some random jobs out, improves the rest, puts them back and improves again. Returns
    /// the makespan.
    fn rebuild(&mut self) -> Time {
        let removed: [usize; REMOVED] = std::array::from_fn(|_| {
            self.sequence
                .remove(self.rng.usize(..self.sequence.order().len()))
        });
        let mut makespan = self.sequence.makespan();
        self.descend(makespan, true);
        for job in removed {
            makespan = self
                .sequence
                .insert_best(job, |ties| self.rng.u32(..ties) == 0);
        }
        self.descend(makespan, true).0
    }

    /// Takes the best move of each vector of jobs in turn, until a whole round gains nothing.
    /// Returns the makespan, and whether it got that far.
    fn descend(&mut self, mut makespan: Time, drift: bool) -> (Time, bool) {
        let size = self.sequence.order().len();
        let blocks = size.div_ceil(L::WIDTH);
        let span = size.div_ceil(blocks.max(1));
        let (mut block, mut fruitless) = (self.rng.usize(..blocks.max(1)), 0);
        while fruitless < blocks {
            if self.scans >= self.most_scans || self.budget.is_spent() {
                return (makespan, false);
            }
            let first = (block * span).min(size.saturating_sub(L::WIDTH));
            let found = self.sequence.scan(first);
            let least = (0..L::WIDTH)
                .map(|lane| found.get(lane))
                .fold(L::MAX, Time::min);
            fruitless = if least < makespan { 0 } else { fruitless + 1 };
            if least < makespan || (drift && least == makespan) {
                let lanes = found.at_most(L::all(least));
                let lane = each_bit(lanes).nth(self.rng.usize(..lanes.count_ones() as usize));
                let from = first + lane.unwrap_or(0);
                let (mut place, mut ties) = (from, 0);
                for (to, _) in self
                    .sequence
                    .scanned(first, from)
                    .filter(|&(_, found)| found == least)
                {
                    ties += 1;
                    if self.rng.u32(..ties) == 0 {
                        place = to;
                    }
                }
                self.sequence.shift(from, place);
                makespan = least;
            }
            (block, self.scans) = ((block + 1) % blocks, self.scans + 1);
        }
        (makespan, true)
    }
}
