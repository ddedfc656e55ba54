//! Exercises on courses.

use std::time::Duration;

use fastrand::Rng;

use super::walk;
use crate::explain::kind::{Kind, Size, draw_jobs, draw_links};
use crate::model::{Amount, Course, Job, Problem, Scenario};
use crate::solve::Budget;
use crate::solve::courses::textbook;

pub(super) const KIND: Kind = Kind {
    name: "courses",
    task: "Name each course's extreme jobs, and list their orders that keep the dependencies. For \
           each, price the cells and put every other job in its cheapest cell. What is the least H?",
    topic: walk::TOPIC,
    jobs: 5,
    groups: 2,
    is_matrix: false,
    has_density: true,
    draw,
    teaches,
    work,
};

/// The extreme jobs have more than one order.
fn teaches(problem: &Problem) -> bool {
    let network = textbook::network(problem, &Budget::new(Duration::MAX));
    // With no time, the enumeration stops after its first order, and says whether that was all.
    let no_time = Budget::new(Duration::ZERO);
    network.is_some_and(|(network, _)| !textbook::enumerate(&network, &no_time, |_, _| {}).complete)
}

/// In each order of the extreme jobs, a job has a cell, a price and a cost.
fn work(problem: &Problem) -> usize {
    let budget = Budget::new(Duration::MAX);
    let network = textbook::network(problem, &budget);
    let orders = network.map_or(0, |(network, _)| {
        textbook::enumerate(&network, &budget, |_, _| {}).tried
    });
    3 * problem.jobs.len() * orders as usize
}

fn draw(size: Size, rng: &mut Rng) -> Scenario {
    let mut scenario = draw_jobs(size, rng, |job, index, rng| Job {
        after: draw_links(index, size.density, rng),
        ..job
    });
    for number in 1..=size.groups {
        let course = course(&mut scenario, number, rng);
        scenario.courses.push(course);
    }
    scenario
}

/// Links the members into a chain, which gives the course a fixed first and last job.
fn course(scenario: &mut Scenario, number: usize, rng: &mut Rng) -> Course {
    let mut jobs: Vec<usize> = (0..4)
        .map(|_| rng.u32(..scenario.jobs.len() as u32) as usize)
        .collect();
    jobs.sort_unstable();
    jobs.dedup();
    for pair in jobs.windows(2) {
        if !scenario.jobs[pair[1]].after.contains(&pair[0]) {
            scenario.job_mut(pair[1]).after.push(pair[0]);
        }
    }
    Course {
        name: format!("C{number}"),
        weight: Amount::whole(rng.i64(1..=9)),
        jobs,
    }
}
