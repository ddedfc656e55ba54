//! What the searches know between them: the best order, and how much better another could be.

use crate::model::Cost;
use crate::solve::week::instance::Instance;
use crate::solve::week::score::Score;

#[derive(Clone, Debug)]
pub(super) struct Best {
    /// By rank.
    pub order: Vec<usize>,
    pub score: Score,
    /// Part by part, a best order scores no less.
    pub bound: Score,
    /// No order at all costs less.
    pub least_cost: Cost,
    /// An exact search has ended, and this is the one of the best orders that it prefers.
    pub settled: bool,
}

impl Best {
    pub fn new(instance: &Instance, order: Vec<usize>) -> Self {
        Self {
            score: instance.score(&order),
            order,
            bound: instance.origin.score,
            least_cost: 0,
            settled: false,
        }
    }

    pub fn offer(&mut self, instance: &Instance, order: Vec<usize>) {
        let score = instance.score(&order);
        if score < self.score {
            self.score = score;
            self.order = order;
        }
    }

    /// Takes an order that is no worse.
    pub fn offer_equal(&mut self, instance: &Instance, order: Vec<usize>) {
        let score = instance.score(&order);
        if score <= self.score {
            self.score = score;
            self.order = order;
        }
    }

    /// Takes the answer of an exact search.
    pub fn settle(&mut self, instance: &Instance, order: Vec<usize>) {
        self.score = instance.score(&order);
        self.order = order;
        self.bound = self.score;
        self.settled = true;
    }

    pub fn is_proven(&self) -> bool {
        self.score == self.bound
    }

    pub fn is_least_late(&self) -> bool {
        self.score.lateness == self.bound.lateness
    }

    /// Whether another order may have less lateness as planned.
    pub fn may_be_less_late(&self) -> bool {
        self.score.lateness.planned > self.bound.lateness.planned
    }

    pub fn raise_lateness(&mut self, planned: Cost) {
        let bound = &mut self.bound.lateness.planned;
        *bound = planned.max(*bound);
    }

    pub fn learn(&mut self, other: &Self) {
        if other.score < self.score || (other.settled && !self.settled) {
            self.order.clone_from(&other.order);
            self.score = other.score;
            self.settled = other.settled;
        }
        self.raise_lateness(other.bound.lateness.planned);
        self.bound.lateness.worst = self.bound.lateness.worst.max(other.bound.lateness.worst);
        self.bound.cost = self.bound.cost.max(other.bound.cost);
        self.least_cost = self.least_cost.max(other.least_cost);
    }
}
