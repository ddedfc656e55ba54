//! The completion goal under a day's rules: meetings, dependencies, deadlines and a running job.

use crate::model::{Cost, Scenario, Ticks};
use crate::solve::{Budget, Run};

/// Lateness comes first, so the derived order is the day's preference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    pub lateness: Cost,
    pub cost: Cost,
}

/// Turns an order into times. Works with or without a `day`.
pub(crate) struct Timeline<'a>(&'a Scenario);

impl<'a> Timeline<'a> {
    pub fn new(scenario: &'a Scenario) -> Self {
        Self(scenario)
    }

    /// Scores `order` for durations given by job, and stores by job when each ends, in ticks
    /// of clock time since the day's start.
    pub fn play(&self, _order: &[usize], _durations: &[Ticks], _ends: &mut [Ticks]) -> Score {
        unimplemented!()
    }

    /// The stretches of work, split where a meeting pauses a job.
    pub fn runs(&self, _order: &[usize], _durations: &[Ticks]) -> Vec<Run> {
        unimplemented!()
    }
}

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
