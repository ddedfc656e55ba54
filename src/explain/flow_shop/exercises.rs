//! Exercises on flow shops.

use std::time::Duration;

use fastrand::Rng;

use super::{johnson, rounds, walk};
use crate::explain::kind::{Kind, Size, draw_jobs};
use crate::model::{Amount, Job, Problem, Scenario};
use crate::solve::Budget;
use crate::solve::classic::flow_shop as rules;
use crate::solve::flow_shop::shop::Shop;

pub(super) const ALL: [Kind; 2] = [
    Kind {
        name: "johnson",
        task: "Order the jobs by Johnson's rule, showing each choice. Work out when each job ends on \
           each machine, and give the makespan.",
        topic: johnson::TOPIC,
        jobs: 5,
        groups: 2,
        is_matrix: true,
        has_density: false,
        draw,
        teaches: fills_both_ends,
        // A job has a place, and an end on each machine.
        work: |problem| problem.jobs.len() * (1 + problem.machines.len()),
    },
    Kind {
        name: "flow-shop",
        task: "Start from the order listed. Find its critical paths, and tabulate δ for every move; \
               with several paths, take the least δ. Try the moves with δ > 0, the largest first \
               (of equals, the one from the earlier place, then the one to the earlier place). Take \
               the first that gains, and repeat until the order is 1-optimal. Give that order and \
               its makespan.",
        topic: walk::TOPIC,
        jobs: 4,
        groups: 3,
        is_matrix: true,
        has_density: false,
        draw,
        teaches: has_a_move_that_gains,
        work: numbers_in_the_search,
    },
];

/// Johnson's rule sends jobs both ways, and beats the order listed.
fn fills_both_ends(problem: &Problem) -> bool {
    let shop = Shop::new(problem);
    let found = rules::johnson(&rules::halves(&shop));
    let in_front = found.picks.iter().filter(|pick| pick.1).count();
    let listed: Vec<usize> = (0..shop.jobs).collect();
    (1..shop.jobs).contains(&in_front) && shop.makespan(&found.order) < shop.makespan(&listed)
}

fn has_a_move_that_gains(problem: &Problem) -> bool {
    let shop = Shop::new(problem);
    (0..shop.jobs).any(|job| {
        let others: Vec<usize> = (0..shop.jobs).filter(|&other| other != job).collect();
        let makespans = shop.insertions(&others, job);
        makespans.iter().any(|&makespan| makespan < makespans[job])
    })
}

/// Each critical path has a table of δ. The first order and each move tried have a table of ends.
fn numbers_in_the_search(problem: &Problem) -> usize {
    let shop = Shop::new(problem);
    let (rounds, outcome) = rounds::record(&shop, 1, &Budget::new(Duration::MAX));
    let paths: usize = rounds.iter().map(|round| round.paths.len()).sum();
    let orders = 1 + outcome.moves.tried as usize;
    shop.jobs * (paths * (shop.jobs - 1) + orders * shop.machines)
}

fn draw(size: Size, rng: &mut Rng) -> Scenario {
    let longest = if size.jobs > 10 { 99 } else { 9 };
    let mut scenario = draw_jobs(size, rng, |job, _, rng| {
        let steps = (0..size.groups).map(|_| Amount::whole(rng.i64(1..=longest)));
        Job::with_steps(job.name, steps.collect())
    });
    scenario.machines = (1..=size.groups)
        .map(|number| format!("M{number}"))
        .collect();
    scenario
}
