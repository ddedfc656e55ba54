//! One worker, least weighted time for which courses are open.

use super::{Budget, Plan, Report, Settings};
use crate::model::{Cost, Error, Scenario, Ticks};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// By course; `None` for a course with no jobs.
    pub spans: Vec<Option<Span>>,
    /// This order's cost with all jobs at their min, and at their max.
    pub range: (Cost, Cost),
    /// |B|, the feasible orders of extreme jobs, once the textbook method has tried them all.
    pub extreme_orders: Option<u64>,
}

/// The time for which a course is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub first: usize,
    pub last: usize,
    pub start: Ticks,
    pub end: Ticks,
    /// The course's share of the objective.
    pub cost: Cost,
    pub range: (Cost, Cost),
}

pub(crate) fn solve(_: &Scenario, _: &Settings, _: &Budget, _: Report) -> Result<Plan, Error> {
    Err(Error::new("this goal has no solver yet"))
}

pub(crate) fn judge(_: &Scenario, _: &[usize]) -> Plan {
    unimplemented!()
}
