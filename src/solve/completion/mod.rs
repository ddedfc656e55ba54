//! One worker, least weighted completion time, with durations known as ranges.

pub(crate) mod day;

use super::{Budget, Plan, Report, Settings};
use crate::model::{Cost, Error, Scenario, Strategy, Ticks};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// The strategy used, which is `Expected` when the one asked for cannot honour the rules.
    pub strategy: Strategy,
    /// This order's cost with all jobs at their min, and at their max.
    pub range: (Cost, Cost),
    /// Weighted minutes past `due`.
    pub lateness: Cost,
    /// By job: when it ends with all jobs at their min, and at their max.
    pub ends: Vec<(Ticks, Ticks)>,
}

pub(crate) fn solve(_: &Scenario, _: &Settings, _: &Budget, _: Report) -> Result<Plan, Error> {
    Err(Error::new("this goal has no solver yet"))
}

pub(crate) fn judge(_: &Scenario, _: &[usize]) -> Plan {
    unimplemented!()
}
