//! Exercises for one worker.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fastrand::Rng;

use super::{dominance, optimality_box, rules};
use crate::explain::kind::{Kind, Size, draw_jobs, draw_links};
use crate::model::{Amount, Clock, Day, Job, Meeting, Problem, Scenario, Strategy, When};
use crate::solve::classic::Measure;
use crate::solve::classic::one_worker::Rule;
use crate::solve::completion::{self, Certainty, Dominance, needed_orders};

const BOX_JOBS: usize = 4;

pub(super) const ALL: [Kind; 4] = [
    Kind {
        name: "rules",
        task: "Order the jobs by SPT, WSPT, EDD and Moore-Hodgson; a tie goes to the job listed \
               first. Give ΣC, ΣwC, Lmax, ΣwT and ΣU for each order. Which objective is each of \
               these rules sure to be optimal for?",
        topic: rules::TOPIC,
        jobs: 5,
        groups: 0,
        is_matrix: false,
        has_density: false,
        draw: deadlines,
        teaches: tells_rules_apart,
        // Each job counts towards five objectives under four rules.
        work: |problem| 20 * problem.jobs.len(),
    },
    Kind {
        name: "dominance",
        task: "Test every pair of jobs for dominance, and draw the diagram without its transitive \
               arcs. List the orders of S(T), and give |S(T)|. Which is best when every job takes the middle of its \
               range, and what is its ΣwC?",
        topic: dominance::TOPIC,
        jobs: 5,
        groups: 0,
        is_matrix: false,
        has_density: false,
        draw: |size, rng| ranges(size, rng, 1..=4, 1..=9),
        teaches: |problem| !matches!(certainty(problem), Certainty::One | Certainty::Any),
        // A job takes seven numbers for its range, its tests and its cost, and has a place in each order.
        work: |problem| (7 + needed_orders(problem).count()) * problem.jobs.len(),
    },
    Kind {
        name: "box",
        task: "Find the blocks. For the order by mid-point, (min + max) / 2w, work out the reduced \
               ranges, the segments and the perimeter. Then find the order with the largest perimeter.",
        topic: optimality_box::TOPIC,
        jobs: BOX_JOBS,
        groups: 0,
        is_matrix: false,
        has_density: false,
        draw: ranges_without_ties,
        teaches: has_a_box_to_find,
        // A job has two ratios, and four numbers in the box of each order that keeps the arcs.
        work: |problem| (2 + 4 * needed_orders(problem).count()) * problem.jobs.len(),
    },
    Kind {
        name: "day",
        task: "Every job takes the middle of its range, in minutes, and comes after those that it \
               waits for. A meeting pauses a job, unless the job is whole: then it waits for the \
               first gap that holds it. Find the order with the least ΣwT, weight × minutes past \
               due, and then the least ΣwC, where C counts the minutes since the day's start \
               without the meetings.",
        topic: dominance::TOPIC,
        jobs: 4,
        groups: 3,
        is_matrix: false,
        has_density: false,
        draw: day,
        teaches: |problem| problem.has_rules() && !is_a_chain(problem),
        // In each order, a job has an end, a tardiness and a cost.
        work: |problem| 3 * problem.jobs.len() * count_orders(problem, &mut Vec::new()),
    },
];

fn certainty(problem: &Problem) -> Certainty {
    Dominance::new(problem).certainty()
}

/// Some order has a larger box than the mid-point order. A problem above the default size has too
/// many orders to try, so it only needs more than one that can be best.
fn has_a_box_to_find(problem: &Problem) -> bool {
    if problem.jobs.len() > BOX_JOBS {
        return certainty(problem) != Certainty::One;
    }
    let perimeter =
        |order: &[usize]| completion::box_of(problem, order).map_or(0.0, |found| found.perimeter);
    // A student's rounding must not hide the difference.
    let to_beat = perimeter(&completion::midpoint_order(problem)) + 0.1;
    needed_orders(problem).any(|order| perimeter(&order) > to_beat)
}

/// How many orders keep the links and begin with `start`.
fn count_orders(problem: &Problem, start: &mut Vec<usize>) -> usize {
    let mut orders = usize::from(start.len() == problem.jobs.len());
    for (index, job) in problem.jobs.iter().enumerate() {
        if !start.contains(&index) && job.after.iter().all(|earlier| start.contains(earlier)) {
            start.push(index);
            orders += count_orders(problem, start);
            start.pop();
        }
    }
    orders
}

/// Whether each job waits for the one listed before it, which leaves a single order.
fn is_a_chain(problem: &Problem) -> bool {
    (1..problem.jobs.len()).all(|job| problem.jobs[job].after.contains(&(job - 1)))
}

/// The jobs take 5 each on average, so some of these deadlines must be missed.
fn deadlines(size: Size, rng: &mut Rng) -> Scenario {
    draw_jobs(size, rng, |job, _, rng| {
        let slack = 1000 * rng.i64(0..=3 * size.jobs as i64);
        Job {
            weight: Amount::whole(rng.i64(1..=5)),
            due: Some(When::Number(Amount::from_milli(job.min.milli() + slack))),
            ..job
        }
    })
}

/// Weights make WSPT beat SPT, and Moore-Hodgson has fewer late jobs than EDD.
fn tells_rules_apart(problem: &Problem) -> bool {
    let beats = |better: Rule, worse: Rule, measure: Measure| {
        let value =
            |rule: Rule| measure.of(problem, &completion::judge(problem, &rule.order(problem)));
        value(better) < value(worse)
    };
    beats(Rule::Wspt, Rule::Spt, Measure::WeightedCompletion)
        && beats(Rule::MooreHodgson, Rule::Edd, Measure::LateJobs)
}

fn ranges(
    size: Size,
    rng: &mut Rng,
    widths: RangeInclusive<i64>,
    weights: RangeInclusive<i64>,
) -> Scenario {
    draw_jobs(size, rng, |job, _, rng| Job {
        max: Amount::from_milli(job.min.milli() + 1000 * rng.i64(widths.clone())),
        weight: Amount::whole(rng.i64(weights.clone())),
        ..job
    })
}

/// No range of p/w ends just where another starts. An order that broke such a tie would have a box,
/// and could beat the key, which looks only at the orders that keep every arc.
fn ranges_without_ties(size: Size, rng: &mut Rng) -> Scenario {
    let mut scenario = ranges(size, rng, 2..=8, 2..=6);
    let starts = scenario
        .jobs
        .iter()
        .map(|job| (job.min.milli(), job.weight.milli()));
    let starts: BTreeSet<(i64, i64)> = starts.collect();
    let ends_in_a_tie = |job: &Job| {
        let mut starts = starts.iter();
        starts.any(|(min, weight)| job.max.milli() * weight == min * job.weight.milli())
    };
    for index in 0..size.jobs {
        let job = scenario.job_mut(index);
        while ends_in_a_tie(job) {
            job.max = Amount::from_milli(job.max.milli() + 1000);
        }
    }
    scenario.strategy = Strategy::Box;
    scenario
}

fn day(size: Size, rng: &mut Rng) -> Scenario {
    let mut scenario = draw_jobs(size, rng, |job, index, rng| {
        let min = 5 * rng.i64(1..=(120 / size.jobs as i64).max(2));
        let max = min + 10 * rng.i64(0..=2);
        let due = (rng.u8(..4) == 0).then(|| Clock::from_minutes(600 + 30 * rng.i64(0..14)));
        Job {
            min: Amount::whole(min),
            max: Amount::whole(max),
            weight: job.min,
            due: due.map(Into::into),
            whole: rng.u8(..4) == 0,
            after: draw_links(index, None, rng),
            ..job
        }
    });
    let meeting = |number: usize| {
        let from = 570 + 30 * rng.i64(0..14);
        let to = from + 15 * rng.i64(1..=4);
        let name = format!("Meeting {number}");
        Meeting::new(name, Clock::from_minutes(from), Clock::from_minutes(to))
    };
    scenario.day = Some(Day {
        busy: (1..=size.groups).map(meeting).collect(),
        ..Day::default()
    });
    scenario
}
