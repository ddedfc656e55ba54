//! Jobs run in parallel, and every best trade-off between the makespan and the resources' peaks is
//! sought.
//!
//! The answer is a list of [`Point`]s. `textbook` finds them among the graphs of overlapping jobs,
//! and `drawable` tells which of those graphs real schedules have. The default method, `best`,
//! works on an [`Instance`] in small whole numbers. It keeps a [`Front`](front::Front) of the
//! schedules found, and the [`Zones`](zones::Zones) in which a better one could still lie. Each
//! round sends `tasks` into those zones. A *visit* looks for a schedule by local search, with
//! `improve` and `generate`. A *probe* tries to prove the zone empty, with the bound from `shares`
//! and then with `branch`.

mod best;
mod branch;
pub(crate) mod drawable;
mod front;
mod generate;
mod improve;
mod instance;
mod memo;
mod packed;
mod profile;
mod shares;
mod sweep;
mod tasks;
#[cfg(test)]
mod tests;
pub(crate) mod textbook;
mod zones;

use self::generate::Generator;
use self::instance::{Direction, Found, Instance};
use self::packed::{Packed, with_words};
pub(crate) use self::profile::{Overlap, load_profile, overlap};
use super::{Budget, Method, Plan, Report, Run, Settings, Solver, Status};
use crate::model::{Amount, Decimal, Error, Problem, Ticks};

pub(super) const SOLVER: Solver = Solver {
    check: |_| Ok(()),
    solve,
    judge,
};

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
    pub fn schedule(&self, problem: &Problem) -> Vec<Run> {
        let run = |(job, &start): (usize, &Ticks)| Run {
            job,
            start,
            end: start + problem.jobs[job].planned(),
            machine: None,
        };
        let mut runs: Vec<Run> = self.starts.iter().enumerate().map(run).collect();
        runs.sort_by_key(|run| run.start);
        runs
    }
}

pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    if settings.method == Method::Textbook {
        return textbook::solve(problem, settings.shortest, budget, &mut |_| {});
    }
    let instance = Instance::new(problem);
    Ok(with_words!(
        &instance,
        best::solve(problem, &instance, settings, budget, report)
    ))
}

/// Starts each job in turn as early as its links and the limits allow. The order must keep the links.
pub(crate) fn judge(problem: &Problem, order: &[usize]) -> Plan {
    let instance = Instance::new(problem);
    let (starts, skipped_gaps) = with_words!(&instance, place_in_order(&instance, order));
    let point = instance.point(&Found::new(&instance, starts), false);
    let mut plan = plan(
        problem,
        vec![point],
        Status::Given,
        instance.ticks(instance.root_bound()),
    );
    if skipped_gaps {
        plan.notes
            .push("With this many jobs, each is fitted only into the most recent gaps.".into());
    }
    plan
}

fn place_in_order<const WORDS: usize>(instance: &Instance, order: &[usize]) -> (Vec<i64>, bool) {
    let packed = Packed::<WORDS>::new(instance);
    let mut generator = Generator::new(instance, &packed, &instance.limits, None);
    let mut starts = vec![0; order.len()];
    generator.serial(Direction::Forward, order, &mut starts);
    (starts, generator.skipped_gaps)
}

/// `front` is sorted and not empty.
fn plan(problem: &Problem, front: Vec<Point>, status: Status, lower_bound: Ticks) -> Plan {
    let schedule = front[0].schedule(problem);
    Plan {
        status,
        objective: Decimal::from_ticks(front[0].makespan),
        lower_bound: Decimal::from_ticks(lower_bound),
        order: schedule.iter().map(|run| run.job).collect(),
        schedule,
        notes: Vec::new(),
        detail: super::Detail::Resources(Detail { front }),
    }
}
