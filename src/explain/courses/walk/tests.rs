//! The walk-through against the solver it narrates.

use std::time::Duration;

use fastrand::Rng;

use super::*;
use crate::explain::courses::figures::MOST_ROWS;
use crate::solve::Method;
use crate::solve::courses::tests::{random, solved};

fn assert_readable(problem: &Problem, walk: &Walkthrough) {
    assert!((1..=300).contains(&walk.steps.len()));
    assert_eq!(
        walk.summarised,
        walk.steps
            .iter()
            .any(|step| step.stage == "Summary" || step.text.contains("ran out"))
    );
    for step in &walk.steps {
        assert!(step.text.chars().count() <= 220, "{}", step.text);
        assert!(
            (1..=2).contains(&step.figures.len())
                && step.lit.iter().all(|&job| job < problem.jobs.len())
        );
        for figure in &step.figures {
            if let Figure::Table {
                header, rows, lit, ..
            } = figure
            {
                assert!(
                    rows.len() <= MOST_ROWS && rows.iter().all(|row| row.len() == header.len())
                );
                assert!(
                    lit.iter()
                        .all(|&(row, column)| row < rows.len() && column < header.len())
                );
            }
        }
    }
}

#[test]
fn the_last_step_reaches_the_solvers_answer() {
    let mut rng = Rng::with_seed(1);
    for case in 0..60 {
        let problem = random(&mut rng, case % 13, case % 4);
        let walk = walk(
            &problem,
            &Settings::default(),
            &Budget::new(Duration::from_secs(600)),
        )
        .unwrap();
        let plan = solved(&problem, Method::Textbook);
        assert_readable(&problem, &walk);
        assert_eq!((&walk.order, walk.objective), (&plan.order, plan.objective));
        assert!(
            walk.steps[walk.steps.len() - 1]
                .text
                .ends_with(&format!("It costs {}.", plan.objective))
        );
    }
}

#[test]
fn a_large_scenario_is_summarised_and_not_called_optimal() {
    let problem = random(&mut Rng::with_seed(2), 200, 40);
    let (network, courses) =
        textbook::network(&problem, &Budget::new(Duration::from_secs(600))).unwrap();
    let walk = tell(
        &problem,
        &network,
        courses,
        &Budget::new(Duration::from_millis(100)),
    );
    assert_readable(&problem, &walk);
    assert!(walk.summarised && walk.steps[walk.steps.len() - 1].text.contains("not proven"));
}
