//! The steps against the solvers' own answers.

use super::*;
use crate::files::ron;
use crate::model::{Amount, Job, Resource, Scenario};
use crate::solve::Method;

fn budget() -> Budget {
    Budget::new(Duration::from_secs(600))
}

fn crew(jobs: &[(i64, i64)], limit: i64) -> Problem {
    let mut scenario = Scenario::of_jobs(jobs.iter().zip('A'..).map(|(&(time, need), name)| {
        let mut job = Job::new(name, Amount::whole(time), Amount::whole(time));
        job.set_need(0, Amount::whole(need));
        job
    }));
    scenario.resources.push(Resource {
        name: "Staff".into(),
        limit: Amount::whole(limit),
    });
    scenario.problem()
}

fn reaches_the_answer(problem: &Problem, method: Method) -> Walkthrough {
    let walk = walk(problem, &Settings::default(), &budget()).unwrap();
    let plan = resources::solve(
        problem,
        &Settings {
            method,
            ..Settings::default()
        },
        &budget(),
        &|_| {},
    )
    .unwrap();
    assert_eq!((&walk.order, walk.objective), (&plan.order, plan.objective));
    let last = walk.steps.last().unwrap();
    assert!(matches!(&last.figures[0], Figure::Schedule { runs, .. } if *runs == plan.schedule));
    assert!(
        matches!(&last.figures[1], Figure::Front { points, .. } if points.len() == front_of(&plan).len())
    );
    for step in &walk.steps {
        assert!(
            step.text.chars().count() <= 220 && (1..=2).contains(&step.figures.len()),
            "{}",
            step.text
        );
    }
    assert_eq!(walk.summarised, says(&walk, "summarised"));
    walk
}

fn says(walk: &Walkthrough, words: &str) -> bool {
    walk.steps.iter().any(|step| step.text.contains(words))
}

#[test]
fn three_jobs_show_every_graph_with_its_numbers() {
    let walk = reaches_the_answer(&crew(&[(4, 2), (3, 2), (2, 1)], 4), Method::Textbook);
    assert!(!walk.summarised);
    assert!(says(
        &walk,
        "A and B all overlap: a clique. It is the heaviest for Staff, whose peak is 2 + 2 = 4."
    ));
    assert!(says(&walk, "all is done at 4 + 3 + 2 = 9."));
    assert!(says(&walk, "time 6 with 4 Staff leaves"));
    assert!(says(&walk, "need 2 + 2 + 1 = 5 Staff, over the limit of 4"));
}

#[test]
fn any_small_scenario_reaches_the_textbook_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    for jobs in (0..18).map(|case| case % 6) {
        let mut problem = crew(
            &Vec::from_iter((0..jobs).map(|_| (rng.i64(1..9), rng.i64(0..5)))),
            7,
        );
        if jobs > 2 && rng.bool() {
            problem.jobs[0].after.push(2);
        }
        reaches_the_answer(&problem, Method::Textbook);
    }
    reaches_the_answer(
        &Scenario::of_jobs([Job::new("Alone", Amount::ONE, Amount::ONE)]).problem(),
        Method::Textbook,
    );
}

#[test]
fn the_office_move_is_summarised_and_ends_on_its_whole_front() {
    let problem = ron::read(include_str!("../../../../scenarios/office-move.ron"))
        .unwrap()
        .problem();
    let walk = reaches_the_answer(&problem, Method::Best);
    assert!(walk.summarised && says(&walk, "finds 5 points; it proves that there are no others"));
}

#[test]
fn the_interval_graphs_are_told_apart_from_those_that_the_durations_can_draw() {
    let jobs = [(1, 1), (5, 1), (5, 1), (5, 1)];
    let walk = reaches_the_answer(&crew(&jobs, 4), Method::Textbook);
    assert!(says(
        &walk,
        "has 61 of the 64 graphs. These durations can draw only 60"
    ));
    assert!(says(&walk, "Only Algorithm 2 keeps graph 12."));
    assert!(says(&walk, "that is Theorem 2"));
}
