//! Musatova and Lazarev's algorithm: fill the cells for every feasible order of the extreme jobs.
//!
//! The time is |B|, the number of such orders, times that of [`Cells`].

use super::cells::Cells;
use super::network::Network;
use crate::model::Problem;
use crate::model::precedence;
use crate::solve::Budget;

/// The network of all the jobs, and the problem's position of each of its courses.
/// `None` if the budget runs out.
pub(crate) fn network(problem: &Problem, budget: &Budget) -> Option<(Network, Vec<usize>)> {
    let jobs = precedence::order_by(problem, |_| ());
    let courses: Vec<usize> = (0..problem.courses.len())
        .filter(|&course| !problem.courses[course].jobs.is_empty())
        .collect();
    Some((
        Network::new(
            problem,
            &jobs,
            &precedence::positions(&jobs),
            &courses,
            budget,
        )?,
        courses,
    ))
}

pub(crate) struct Outcome {
    /// The first of the cheapest.
    pub best: Cells,
    pub tried: u64,
    /// Every order was tried, so `tried` is |B|.
    pub complete: bool,
}

/// Tries at least one order. `observe` sees each with the best before it, if there is one.
pub(crate) fn enumerate(
    network: &Network,
    budget: &Budget,
    mut observe: impl FnMut(&Cells, Option<&Cells>),
) -> Outcome {
    let mut orders = Orders::new(network);
    let mut outcome = Outcome {
        best: Cells::default(),
        tried: 0,
        complete: false,
    };
    let mut cells = Cells::default();
    loop {
        cells.fill(
            network,
            orders.chosen.iter().map(|&choice| network.events[choice]),
        );
        let best = (outcome.tried > 0).then_some(&outcome.best);
        observe(&cells, best);
        if best.is_none_or(|best| cells.cost < best.cost) {
            std::mem::swap(&mut outcome.best, &mut cells);
        }
        outcome.tried += 1;
        outcome.complete = !orders.advance();
        if outcome.complete || budget.is_spent() {
            return outcome;
        }
    }
}

/// The feasible orders of the events, in lexicographic order.
struct Orders<'a> {
    network: &'a Network,
    /// Positions among the network's events.
    chosen: Vec<usize>,
    /// The marks of the chosen events.
    placed: Vec<u64>,
}

impl<'a> Orders<'a> {
    fn new(network: &'a Network) -> Self {
        let mut orders = Self {
            network,
            chosen: Vec::new(),
            placed: vec![0; network.upto.width],
        };
        (0..network.events.len()).for_each(|choice| orders.place(choice));
        orders
    }

    fn place(&mut self, choice: usize) {
        self.chosen.push(choice);
        let upto = self.network.upto.row(self.network.events[choice]);
        self.placed
            .iter_mut()
            .zip(upto)
            .for_each(|(placed, upto)| *placed |= upto);
    }

    /// The first event from this position on that has yet to come and waits for no other.
    fn next_ready(&self, from: usize) -> Option<usize> {
        (from..self.network.events.len()).find(|&choice| {
            let event = self.network.events[choice];
            let (upto, onward) = (self.network.upto.row(event), self.network.onward.row(event));
            let mut words = upto.iter().zip(onward).zip(&self.placed);
            words.all(|((upto, onward), placed)| upto & !placed == upto & onward)
        })
    }

    fn advance(&mut self) -> bool {
        while let Some(last) = self.chosen.pop() {
            let onward = self.network.onward.row(self.network.events[last]);
            self.placed
                .iter_mut()
                .zip(onward)
                .for_each(|(placed, onward)| *placed &= !onward);
            if let Some(choice) = self.next_ready(last + 1) {
                self.place(choice);
                while let Some(choice) = self.next_ready(0) {
                    self.place(choice);
                }
                return true;
            }
        }
        false
    }
}
