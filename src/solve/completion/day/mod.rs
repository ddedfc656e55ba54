//! The completion goal under a day's rules: meetings, dependencies, deadlines and a running job.

mod timeline;

pub(crate) use timeline::{Score, Timeline};

use crate::model::{Cost, Scenario};
use crate::solve::Budget;

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub order: Vec<usize>,
    /// No order that keeps the rules costs less, whatever its lateness.
    pub lower_bound: Cost,
    /// No order has a better [`Score`].
    pub proven: bool,
}

pub(crate) fn search(
    _: &Scenario,
    _warm_start: &[usize],
    _: &Budget,
    _report: &(dyn Fn(&Found) + Sync),
) -> Found {
    unimplemented!()
}
