//! A directed search for an s-optimal order, built on Miretsky's estimates.
//!
//! Moves whose δ promises a gain are tried, the most promising first, and the first that shortens
//! the schedule is taken. When none does, the order is 1-optimal and combinations of 2, 3, … s moves
//! follow. Along a combination the images of the critical paths are carried on, so its δs add up.
//! Establishing s-optimality takes O(n^(2s)) predictions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Moves;
use super::path::{Path, floors};
use super::shop::{Shop, Time, shift};
use crate::solve::Budget;

/// Moves are ranked this many at a time, which bounds memory and the wait for a cancellation.
const RANKED_AT_ONCE: usize = 1 << 15;

pub(crate) enum Event<'a> {
    /// The single moves from this order are about to be looked at.
    Examining {
        order: &'a [usize],
        paths: &'a [Path],
    },
    /// A single move was worked out in full. It is taken if it gains anything.
    Tried {
        from: usize,
        to: usize,
        delta: Time,
        gain: Time,
    },
    /// No single move gains.
    Settled,
    /// These moves, each from one position to another, gain when they are made in turn.
    Combined(&'a [(usize, usize)]),
}

pub(crate) struct Outcome {
    pub order: Vec<usize>,
    pub s_optimal: usize,
    pub moves: Moves,
}

enum Found {
    Better,
    Nothing,
    OutOfTime,
}

/// Improves `order` until it is `depth`-optimal. No combinations are tried once it meets `lower_bound`.
pub(crate) fn search(
    shop: &Shop,
    order: Vec<usize>,
    depth: usize,
    lower_bound: Time,
    budget: &Budget,
    observe: &mut dyn FnMut(Event, Moves),
) -> Outcome {
    let mut search = Search {
        shop,
        budget,
        order,
        moves: Moves::default(),
        next_ranked: 0,
        combination: Vec::new(),
    };
    let depth = depth.min(shop.jobs.saturating_sub(1)).max(1);
    // The present order is known to be s-optimal for this s. Any gain sets it back to 0.
    let mut s_optimal = 0;
    while s_optimal < depth {
        let paths = Path::all_critical(shop, &search.order);
        let makespan = paths[0].length;
        let found = match s_optimal {
            0 => search.single_moves(&paths, observe),
            _ if makespan <= lower_bound => break,
            _ => search.combinations(&search.order.clone(), &paths, makespan, s_optimal + 1, 0),
        };
        match (&found, s_optimal) {
            (Found::Nothing, 0) => observe(Event::Settled, search.moves),
            (Found::Better, 1..) => observe(Event::Combined(&search.combination), search.moves),
            _ => {}
        }
        match found {
            Found::Better => (s_optimal, search.moves.taken) = (0, search.moves.taken + 1),
            Found::Nothing => s_optimal += 1,
            Found::OutOfTime => break,
        }
    }
    Outcome {
        order: search.order,
        s_optimal,
        moves: search.moves,
    }
}

struct Search<'a> {
    shop: &'a Shop,
    budget: &'a Budget,
    order: Vec<usize>,
    moves: Moves,
    /// Where ranking resumes in an order too long to rank at once.
    next_ranked: usize,
    /// The moves of the last combination that gained.
    combination: Vec<(usize, usize)>,
}

impl Search<'_> {
    fn single_moves(&mut self, paths: &[Path], observe: &mut dyn FnMut(Event, Moves)) -> Found {
        observe(
            Event::Examining {
                order: &self.order,
                paths,
            },
            self.moves,
        );
        let (jobs, makespan) = (self.order.len(), paths[0].length);
        let positions: Vec<usize> = (self.next_ranked..jobs)
            .chain(0..self.next_ranked)
            .collect();
        for batch in positions.chunks((RANKED_AT_ONCE / jobs.max(1)).max(1)) {
            if self.budget.is_spent() {
                return Found::OutOfTime;
            }
            self.next_ranked = (self.next_ranked + batch.len()) % jobs;
            let mut promising = Vec::new();
            for (row, &from) in batch.iter().enumerate() {
                let floors = floors(self.shop, &self.order, paths, from)
                    .into_iter()
                    .enumerate();
                let open = floors.filter(|&(_, floor)| floor < makespan);
                promising.extend(open.map(|(to, floor)| Reverse((floor, row, to))));
            }
            self.moves.pruned += (batch.len() * (jobs - 1) - promising.len()) as u64;
            let mut promising = BinaryHeap::from(promising);
            let mut makespans = vec![Vec::new(); batch.len()];
            while let Some(Reverse((floor, row, to))) = promising.pop() {
                let from = batch[row];
                if makespans[row].is_empty() {
                    if self.budget.is_spent() {
                        return Found::OutOfTime;
                    }
                    makespans[row] = self.makespans(&self.order, from);
                }
                let gain = makespan - makespans[row][to];
                self.moves.tried += 1;
                observe(
                    Event::Tried {
                        from,
                        to,
                        delta: makespan - floor,
                        gain,
                    },
                    self.moves,
                );
                if gain > 0 {
                    shift(&mut self.order, from, to);
                    return Found::Better;
                }
            }
        }
        Found::Nothing
    }

    /// Looks for `left` more moves that bring `order` below `goal`. `images` are what the moves so
    /// far have made of the critical paths.
    ///
    /// Every order at distance s can be reached by moving s different jobs in any sequence. So it
    /// is enough to move the jobs by rising number, and only those from `least_job` on are still
    /// free to move.
    fn combinations(
        &mut self,
        order: &[usize],
        images: &[Path],
        goal: Time,
        left: usize,
        least_job: usize,
    ) -> Found {
        let jobs = order.len();
        let mut paths = images.to_vec();
        if left == 1 {
            paths.push(Path::critical(self.shop, &self.shop.heads(order), 0));
        }
        for from in (0..jobs).filter(|&from| order[from] >= least_job && order[from] + left <= jobs)
        {
            if self.budget.is_spent() {
                return Found::OutOfTime;
            }
            let mut places: Vec<(Time, usize)> = floors(self.shop, order, &paths, from)
                .into_iter()
                .zip(0..)
                .collect();
            places.retain(|&(floor, to)| to != from && (left > 1 || floor < goal));
            places.sort_unstable();
            let moved = |to| {
                let mut moved = order.to_vec();
                shift(&mut moved, from, to);
                moved
            };
            if left == 1 {
                self.moves.pruned += (jobs - 1 - places.len()) as u64;
                let makespans = if places.is_empty() {
                    Vec::new()
                } else {
                    self.makespans(order, from)
                };
                for (_, to) in places {
                    self.moves.tried += 1;
                    if makespans[to] < goal {
                        self.order = moved(to);
                        self.combination = vec![(from, to)];
                        return Found::Better;
                    }
                }
                continue;
            }
            for (_, to) in places {
                let images: Vec<Path> = images
                    .iter()
                    .map(|path| path.image(self.shop, order, from, to))
                    .collect();
                match self.combinations(&moved(to), &images, goal, left - 1, order[from] + 1) {
                    Found::Nothing => {}
                    Found::OutOfTime => return Found::OutOfTime,
                    Found::Better => {
                        self.combination.insert(0, (from, to));
                        return Found::Better;
                    }
                }
            }
        }
        Found::Nothing
    }

    /// The makespan for each place that the job at `from` can move to.
    fn makespans(&self, order: &[usize], from: usize) -> Vec<Time> {
        self.shop
            .insertions(&[&order[..from], &order[from + 1..]].concat(), order[from])
    }
}
