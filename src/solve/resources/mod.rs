//! Jobs in parallel: every best trade-off between the makespan and each resource's peak.

use super::{Budget, Plan, Report, Run, Settings};
use crate::model::{Amount, Error, Scenario, Ticks};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// By makespan, then peaks; never empty. The plan's own schedule is the first point's.
    pub front: Vec<Point>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    pub makespan: Ticks,
    /// By resource.
    pub peaks: Vec<Amount>,
    /// By job.
    pub starts: Vec<Ticks>,
    /// No schedule dominates this one.
    pub proven: bool,
}

impl Point {
    /// The runs by start.
    pub fn schedule(&self, scenario: &Scenario) -> Vec<Run> {
        let run = |(job, &start): (usize, &Ticks)| Run {
            job,
            start,
            end: start + scenario.jobs[job].planned(),
            machine: None,
        };
        let mut runs: Vec<Run> = self.starts.iter().enumerate().map(run).collect();
        runs.sort_by_key(|run| run.start);
        runs
    }
}

pub(crate) fn solve(_: &Scenario, _: &Settings, _: &Budget, _: Report) -> Result<Plan, Error> {
    Err(Error::new("this goal has no solver yet"))
}

pub(crate) fn judge(_: &Scenario, _: &[usize]) -> Plan {
    unimplemented!()
}
