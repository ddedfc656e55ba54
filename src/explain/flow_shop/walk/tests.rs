use std::time::Duration;

use super::*;
use crate::model::{Amount, Job, Scenario};
use crate::solve::{Method, flow_shop};

fn shop(rows: impl IntoIterator<Item = Vec<i64>>, machines: usize) -> Problem {
    let job = |(steps, number): (Vec<i64>, usize)| {
        Job::with_steps(
            format!("J{number}"),
            steps.into_iter().map(Amount::whole).collect(),
        )
    };
    let mut scenario = Scenario::of_jobs(rows.into_iter().zip(1..).map(job));
    scenario.machines = (1..=machines)
        .map(|machine| format!("M{machine}"))
        .collect();
    scenario.problem()
}

fn random(jobs: usize, machines: usize) -> Problem {
    let mut rng = fastrand::Rng::with_seed(jobs as u64);
    shop(
        (0..jobs).map(|_| (0..machines).map(|_| rng.i64(0..100)).collect()),
        machines,
    )
}

fn ample() -> Budget {
    Budget::new(Duration::from_secs(600))
}

#[test]
fn the_last_step_reaches_the_solvers_answer() {
    for (jobs, machines) in [
        (0, 2),
        (1, 3),
        (2, 2),
        (5, 1),
        (7, 4),
        (10, 8),
        (13, 3),
        (45, 14),
    ] {
        let problem = random(jobs, machines);
        let settings = Settings {
            method: Method::Textbook,
            ..Settings::default()
        };
        let plan = flow_shop::solve(&problem, &settings, &ample(), &|_| {}).unwrap();
        let walk = walk(&problem, &Settings::default(), &ample()).unwrap();
        assert_eq!((&walk.order, walk.objective), (&plan.order, plan.objective));
        let last = walk.steps.last().unwrap();
        assert!(last.stage == "Certificate" && last.text.contains(&plan.objective.to_string()));
        assert_eq!(
            walk.summarised,
            walk.steps
                .iter()
                .any(|step| step.text.contains("summarised"))
        );
        assert!(walk.steps.len() < 100 && (walk.summarised || jobs <= 10));
        for step in &walk.steps {
            assert!(
                step.text.chars().count() <= 220 && matches!(step.figures.len(), 1 | 2),
                "{}",
                step.text
            );
        }
    }
}

#[test]
fn a_small_search_is_told_with_its_numbers() {
    let walk = walk(
        &shop([vec![5, 1], vec![2, 6]], 2),
        &Settings::default(),
        &ample(),
    )
    .unwrap();
    let told = |stage| walk.steps.iter().find(|step| step.stage == stage).unwrap();
    assert_eq!(told("Critical path").formula, "Cmax = 7 + 6 = 13");
    assert_eq!(
        told("Move taken").text,
        "Move J2 from place 2 to place 1, where δ promises up to 5. \
         Another path limits the gain to 4: the makespan falls from 13 to 9."
    );
    assert!(told("Certificate").text.contains("it is optimal"));
}

#[test]
fn a_search_cut_short_gives_no_certificate() {
    let walk = walk(
        &random(7, 4),
        &Settings::default(),
        &Budget::new(Duration::ZERO),
    )
    .unwrap();
    assert_eq!(walk.steps.last().unwrap().stage, "Out of time");
}

fn at_depth(problem: &Problem, depth: usize) -> (Walkthrough, Settings) {
    let settings = Settings {
        method: Method::Textbook,
        depth,
        ..Settings::default()
    };
    (walk(problem, &settings, &ample()).unwrap(), settings)
}

#[test]
fn a_pair_of_moves_escapes_from_a_1_optimal_order() {
    let times = [[3, 6, 1], [7, 2, 4], [2, 6, 3], [7, 8, 1], [5, 2, 4]];
    let problem = shop(times.map(Vec::from), 3);
    assert_eq!(at_depth(&problem, 1).0.order, [0, 1, 2, 3, 4]);
    let walk = at_depth(&problem, 2).0;
    let told = |words: &str| walk.steps.iter().any(|step| step.text.contains(words));
    for words in [
        "1-optimal, with makespan 33",
        "That is the path's image",
        "By Lemma 2",
        "this pair need not be tried",
        "Move 2 of 2",
        "by its first case",
        "2-optimal, with makespan 31",
    ] {
        assert!(told(words), "{words}");
    }
}

#[test]
fn a_deeper_walk_ends_where_the_solver_does_and_lemma_2_holds_in_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut escapes, mut lemmas) = (0, 0);
    for case in 0..150 {
        let rows = (0..3 + case % 4).map(|_| Vec::from_iter((0..3).map(|_| rng.i64(1..10))));
        let problem = shop(rows, 3);
        let (walk, settings) = at_depth(&problem, 2 + usize::from(case % 5 == 0));
        let plan = flow_shop::solve(&problem, &settings, &ample(), &|_| {}).unwrap();
        assert_eq!(walk.order, plan.order);
        for step in &walk.steps {
            assert!(step.text.chars().count() <= 220, "{}", step.text);
            assert!(matches!(step.figures.len(), 1 | 2), "{}", step.text);
            escapes += usize::from(step.text.contains("Now the makespan falls"));
            if step.stage == "Lemma 2" {
                // The text has δ on the image, and the formula δ on the path.
                let on_the_path = step.formula.rsplit("= ").next().unwrap();
                assert!(step.text.contains(&format!("has δ = {on_the_path},")));
                lemmas += 1;
            }
        }
    }
    assert!(escapes >= 5 && lemmas >= 50, "{escapes} {lemmas}");
}
