//! What the exact searches have in common.

use super::anneal::Best;
use super::network::{Network, charge};
use crate::model::{Cost, Ticks};

/// A search that keeps a queue of partial orders, and always extends the one with the least bound.
pub(super) trait BestFirst {
    /// No order costs less than both this and the best so far. `None` when nothing is left to try.
    fn least(&self) -> Option<Cost>;

    /// Extends that partial order, and returns about how many nodes it looked at. `None` if the
    /// search gives up.
    fn step(&mut self, network: &Network, best: &mut Best) -> Option<u64>;

    fn bytes(&self) -> usize;
}

/// An event that closes courses and could come next. Its `weight` is that of those courses, and its
/// `length` includes the classes that have to run before it.
pub(super) struct Closing {
    pub weight: i64,
    pub length: Ticks,
    /// What placing it now adds to the bound.
    pub added: Cost,
}

impl Closing {
    /// Whether some best order takes it next. Waiting gains only what other courses close meanwhile,
    /// and keeps this one open while they do. `rivals` are the open courses that could close first,
    /// each with the least time that takes and its weight, by rising time.
    pub fn cannot_wait(&self, mut rivals: impl Iterator<Item = (Ticks, i64)>) -> bool {
        let mut closed = 0;
        rivals.all(|(time, weight)| {
            closed += weight;
            self.added.min(charge(closed, self.length)) <= charge(self.weight, time)
        })
    }
}
