//! Jobs pass all machines in one order; least makespan.

use super::{Budget, Plan, Report, Settings};
use crate::model::{Error, Scenario};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// One critical path, as (position, machine) from the first cell to the last.
    pub critical_path: Vec<(usize, usize)>,
    /// The largest s for which s-optimality is established; 0 if none.
    pub s_optimal: usize,
    /// Only the textbook method counts its moves.
    pub moves: Option<Moves>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moves {
    /// Ruled out by δ without being tried.
    pub pruned: u64,
    pub tried: u64,
    pub taken: u64,
}

pub(crate) fn solve(_: &Scenario, _: &Settings, _: &Budget, _: Report) -> Result<Plan, Error> {
    Err(Error::new("this goal has no solver yet"))
}

pub(crate) fn judge(_: &Scenario, _: &[usize]) -> Plan {
    unimplemented!()
}
