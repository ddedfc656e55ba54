//! Records the textbook search round by round. Only the first rounds and the last are kept, so that
//! a long search needs little memory.

use crate::solve::Budget;
use crate::solve::flow_shop::Moves;
use crate::solve::flow_shop::path::Path;
use crate::solve::flow_shop::shop::{Shop, Time};
use crate::solve::flow_shop::textbook::{self, Event, Outcome};

const MOST_ROUNDS: usize = 12;
/// In a shop of over so many steps, a round is costly to draw and only the first and last are kept.
const MOST_CELLS: usize = 100_000;
/// How many failed moves a round keeps. Ten jobs have this many moves in all.
const MOST_FAILURES: usize = 90;

pub(super) struct Attempt {
    pub from: usize,
    pub to: usize,
    pub delta: Time,
    pub gain: Time,
}

/// The search for one improving move.
pub(super) struct Round {
    /// Counted from 1.
    pub number: usize,
    pub order: Vec<usize>,
    /// The order's critical paths. There is at least one.
    pub paths: Vec<Path>,
    pub pruned: u64,
    pub tried: u64,
    /// The first moves that were tried in vain.
    pub failed: Vec<Attempt>,
    pub taken: Option<Attempt>,
    /// Every single move was pruned or tried in vain.
    pub is_settled: bool,
    /// The moves that then gained together, if any did.
    pub combination: Vec<(usize, usize)>,
}

impl Round {
    pub fn makespan(&self) -> Time {
        self.paths[0].length
    }

    /// Sets the round's counts from the search's running totals at its start and now.
    fn tally(&mut self, before: Moves, now: Moves) {
        self.pruned = now.pruned - before.pruned;
        self.tried = now.tried - before.tried;
    }
}

/// Searches from the order of the file. Returns the first rounds and the last, at least one.
pub(super) fn record(shop: &Shop, depth: usize, budget: &Budget) -> (Vec<Round>, Outcome) {
    let most = if shop.jobs * shop.machines > MOST_CELLS {
        2
    } else {
        MOST_ROUNDS
    };
    let (mut rounds, mut before) = (Vec::<Round>::new(), Moves::default());
    let mut observe = |event: Event, moves: Moves| match event {
        Event::Examining { order, paths } => {
            let number = rounds.last().map_or(1, |round| round.number + 1);
            let (order, paths) = (order.to_vec(), paths.to_vec());
            rounds.truncate(most - 1);
            rounds.push(Round {
                number,
                order,
                paths,
                pruned: 0,
                tried: 0,
                failed: Vec::new(),
                taken: None,
                is_settled: false,
                combination: Vec::new(),
            });
            before = moves;
        }
        Event::Tried {
            from,
            to,
            delta,
            gain,
        } => {
            let Some(round) = rounds.last_mut() else {
                return;
            };
            let attempt = Attempt {
                from,
                to,
                delta,
                gain,
            };
            round.tally(before, moves);
            if gain > 0 {
                round.taken = Some(attempt);
            } else if round.failed.len() < MOST_FAILURES {
                round.failed.push(attempt);
            }
        }
        Event::Settled => {
            if let Some(round) = rounds.last_mut() {
                round.tally(before, moves);
                round.is_settled = true;
            }
        }
        Event::Combined(combination) => {
            if let Some(round) = rounds.last_mut() {
                round.combination = combination.to_vec();
            }
        }
    };
    let outcome = textbook::search(
        shop,
        (0..shop.jobs).collect(),
        depth,
        0,
        budget,
        &mut observe,
    );
    if let Some(last) = rounds.last_mut().filter(|last| !last.is_settled) {
        last.tally(before, outcome.moves);
    }
    (rounds, outcome)
}
