//! How exercises are drawn, and that every topic can be told.

mod keys;

use super::*;
use crate::explain::{Figure, Topic};
use crate::files::examples;
use crate::solve::Settings;
use crate::solve::completion::samples::ample;
use crate::solve::completion::tied_arc;

#[test]
fn exercises_are_valid_and_follow_the_seed() {
    for (kind, jobs) in Kind::all().flat_map(|kind| [1, 5, 40].map(|jobs| (kind, jobs))) {
        let recipe = kind.with_jobs(jobs);
        let exercise = recipe.generate(7);
        assert_eq!((exercise.validate(), exercise.jobs.len()), (Ok(()), jobs));
        assert_eq!(exercise, recipe.generate(7));
        assert!(jobs == 1 || exercise.jobs != recipe.generate(8).jobs);
    }
}

#[test]
fn a_seed_that_taught_something_gives_what_it_always_gave() {
    let exercise = Kind::named("flow-shop").unwrap().with_jobs(5).generate(17);
    let steps = exercise.jobs.iter().flat_map(|job| &job.steps);
    let digits: String = steps.map(ToString::to_string).collect();
    assert_eq!(digits, "881112532147774");
}

#[test]
fn no_box_exercise_of_any_size_has_a_tie() {
    for (jobs, seed) in [4, 9, 30, 300]
        .into_iter()
        .flat_map(|jobs| (1..=10).map(move |seed| (jobs, seed)))
    {
        let exercise = Kind::named("box").unwrap().with_jobs(jobs).generate(seed);
        assert_eq!(tied_arc(&exercise.problem()), None, "{}", exercise.title);
    }
}

#[test]
fn links_are_drawn_at_the_density_asked_for() {
    for (density, expected) in [
        (0.0, 0..4),
        (0.1, 430..560),
        (0.5, 2350..2600),
        (1.0, 4950..4951),
    ] {
        let recipe = Recipe {
            density: Some(density),
            groups: Some(1),
            ..Kind::named("courses").unwrap().with_jobs(100)
        };
        let jobs = recipe.generate(1).jobs;
        let links: usize = jobs.iter().map(|job| job.after.len()).sum();
        assert!(expected.contains(&links), "{density}: {links}");
    }
}

#[test]
fn every_topic_is_told_in_short_steps_or_says_why_not() {
    let generated =
        Kind::all().flat_map(|kind| [1, 4].map(|jobs| kind.with_jobs(jobs).generate(1)));
    let examples =
        ["workday", "crew-training", "print-shop"].map(|name| examples::load(name).unwrap());
    for scenario in generated.chain(examples) {
        for topic in Topic::all_for(scenario.goal()) {
            let Ok(told) = topic.walk(&scenario.problem(), &Settings::default(), &ample()) else {
                assert!(topic.name == "moore" && scenario.jobs.iter().all(|job| job.due.is_none()));
                continue;
            };
            assert!(!told.answer.is_empty());
            for step in &told.steps {
                assert!(step.text.chars().count() <= 220, "{}", step.text);
                assert!((1..=2).contains(&step.figures.len()), "{}", step.text);
                for figure in step.figures.iter().chain(step.working.iter().flatten()) {
                    if let Figure::Table { header, rows, .. } = figure {
                        assert!(rows.iter().all(|row| row.len() == header.len()));
                    }
                }
            }
        }
    }
}
