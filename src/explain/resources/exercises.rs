//! Exercises on jobs in parallel.

use std::time::Duration;

use fastrand::Rng;

use super::front::front_of;
use super::walk;
use super::words::pairs_within_limits;
use crate::explain::critical_path;
use crate::explain::kind::{Kind, Size, draw_jobs, draw_links};
use crate::model::{Amount, Goal, Job, Problem, Resource, Scenario, Task};
use crate::solve::classic::critical_path::Times;
use crate::solve::resources::textbook;
use crate::solve::{self, Budget, Settings};

pub(super) const ALL: [Kind; 2] = [
    Kind {
        name: "critical-path",
        task: "Any number of jobs may run at once. Give each job's earliest start, latest start and \
           slack, a critical path, and the least time in which all can be done.",
        topic: critical_path::TOPIC,
        jobs: 5,
        groups: 0,
        is_matrix: false,
        has_density: true,
        draw: network,
        teaches: has_slack_and_a_merge,
        // A job has two starts, two ends and a slack.
        work: |problem| 5 * problem.jobs.len(),
    },
    Kind {
        name: "resources",
        task: "Jobs may run side by side, without pauses, and hold what they need while they run. \
               First find the pairs of jobs that fit within the limits together. Then find every \
               trade-off between the finishing time and the resources' peaks that no other beats, \
               each with a schedule and its overlap graph.",
        topic: walk::TOPIC,
        jobs: 4,
        groups: 2,
        is_matrix: true,
        has_density: false,
        draw: resources,
        teaches: has_a_trade_off,
        // Each graph on the pairs that fit is drawn, and has a time and a peak for each resource.
        work: |problem| (2 + problem.resources.len()) << pairs_within_limits(problem).len(),
    },
];

fn network(size: Size, rng: &mut Rng) -> Scenario {
    let mut scenario = draw_jobs(size, rng, |job, index, rng| {
        // About two links a job.
        let usual = (2.0 / index as f64).min(0.5);
        Job {
            after: draw_links(index, size.density.or(Some(usual)), rng),
            ..job
        }
    });
    scenario.chosen_goal = Some(Goal::Resources);
    scenario
}

fn has_slack_and_a_merge(problem: &Problem) -> bool {
    let times = Times::new(problem);
    let can_slip = |job: usize| times.slack(job) > 0;
    let is_merge = |job: &Task| job.after.len() > 1 && job.after.iter().copied().any(can_slip);
    problem.jobs.iter().any(is_merge) && times.path(problem).len() > 2
}

/// More jobs than the textbook method takes are slow to prove, and all but sure to have one.
fn has_a_trade_off(problem: &Problem) -> bool {
    if problem.jobs.len() > textbook::MOST_JOBS {
        return true;
    }
    let mut budget = Budget::new(Duration::MAX);
    budget.threads = 1;
    let plan = solve::solve(problem, &Settings::default(), &budget, &|_| {});
    plan.is_ok_and(|plan| front_of(&plan).len() > 1)
}

fn resources(size: Size, rng: &mut Rng) -> Scenario {
    let mut scenario = draw_jobs(size, rng, |mut job, _, rng| {
        for resource in 0..size.groups {
            job.set_need(resource, Amount::whole(rng.i64(0..=5)));
        }
        job
    });
    let resource = |number| Resource {
        name: format!("R{number}"),
        limit: Amount::whole(rng.i64(6..=10)),
    };
    scenario.resources = (1..=size.groups).map(resource).collect();
    scenario
}
