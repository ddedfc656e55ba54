//! Each search on its own, and all together.

use std::sync::Mutex;
use std::time::Duration;

use fastrand::Rng;

use super::annealing::{Aim, Annealing};
use super::best::Best;
use super::dynasearch::Dynasearch;
use super::network::Network;
use super::portfolio::Exact;
use super::search;
use super::start::start;
use crate::model::{Amount, Job, Problem, Scenario};
use crate::solve::Budget;
use crate::solve::week::instance::{Instance, Shape};
use crate::solve::week::tests::samples::{
    self, classic, crowded_day, crowded_weeks, interrupted_weeks,
};
use crate::solve::week::tests::{ample, assert_valid, plain, solved};
use crate::solve::week::{Score, Timeline};

const FAMILIES: [fn(&mut Rng, usize) -> Problem; 4] =
    [crowded_day, crowded_weeks, interrupted_weeks, classic];

fn score(problem: &Problem, order: &[usize]) -> Score {
    Timeline::new(problem).score(order)
}

/// A best order, by the exact search alone, from a poor start and interrupted all the time.
fn exactly(instance: &Instance) -> Option<Best> {
    let budget = ample();
    let mut best = Best::new(instance, instance.listed.clone());
    let mut exact = Exact::new(instance, &budget)?;
    let mut nodes = 1;
    while !best.settled {
        assert!(exact.advance(instance, &mut best, nodes));
        nodes += 1;
    }
    Some(best)
}

#[test]
fn finds_the_best_of_all_orders() {
    let mut rng = Rng::with_seed(2);
    let mut shapes = [0; 3];
    for case in 0..560 {
        let problem = FAMILIES[case % 4](&mut rng, case % 7);
        let orders = plain::orders(&problem);
        let scores: Vec<Score> = orders
            .iter()
            .map(|order| plain::score(&problem, order))
            .collect();
        let least = *scores.iter().min().unwrap();
        let best = || orders.iter().zip(&scores).filter(|pair| *pair.1 == least);
        let instance = Instance::new(&problem);
        let first = instance.ranks_of(best().next().unwrap().0);
        let found = solved(&problem, &[]);
        assert_valid(&problem, &found.order);
        assert_eq!(plain::score(&problem, &found.order), least, "case {case}");
        shapes[instance.shape as usize] += 1;
        // Where jobs follow one another, ties go to the order that is nearest to p/w.
        if instance.shape == Shape::Sequence && problem.first.is_none() {
            assert_eq!(instance.ranks_of(&found.order), first, "case {case}");
        }
        assert!(found.proven && found.bound == least, "case {case}");
        assert!(
            scores.iter().all(|score| found.lower_bound <= score.cost),
            "case {case}"
        );
        let bound = start(&instance, None, &ample()).bound.lateness;
        assert!(bound.planned <= least.lateness.planned, "case {case}");
        assert!(bound.worst <= least.lateness.worst, "case {case}");
        assert!(
            exactly(&instance).is_none_or(|best| best.score == least),
            "case {case}"
        );

        // An order that is as good stays, and any other gives way.
        let last = best().next_back().unwrap().0;
        let steady = solved(&problem, last);
        assert_eq!(
            instance.ranks_of(&steady.order),
            instance.ranks_of(last),
            "case {case}"
        );
        let moved = solved(&problem, &orders[rng.usize(..orders.len())]);
        assert_eq!(score(&problem, &moved.order), least, "case {case}");
    }
    assert!(shapes.iter().all(|&cases| cases > 50), "{shapes:?}");
}

#[test]
fn the_network_agrees_with_the_exact_search() {
    let mut rng = Rng::with_seed(9);
    let mut settled = 0;
    for case in 0..450 {
        let mut problem = FAMILIES[case % 4](&mut rng, 2 + case % 9);
        problem.safe = false;
        let instance = Instance::new(&problem);
        let Some(right) = exactly(&instance) else {
            continue;
        };
        let mut best = Best::new(&instance, instance.listed.clone());
        // Once for the lateness, and once for the cost.
        for _ in 0..2 {
            let Some(mut network) = Network::new(&instance, &best, &ample()) else {
                break;
            };
            while network.advance(&mut best) {
                assert!(best.bound.lateness <= right.score.lateness, "case {case}");
                assert!(best.bound.cost <= right.score.cost, "case {case}");
            }
            if instance.shape == Shape::Sequence {
                assert_eq!(best.bound.lateness, right.score.lateness, "case {case}");
                assert_eq!(best.score.lateness, right.score.lateness, "case {case}");
            }
        }
        assert!(!best.settled || best.order == right.order, "case {case}");
        settled += usize::from(best.settled);
    }
    assert!(settled > 200, "{settled}");
}

#[test]
fn dynasearch_reaches_the_least_tardiness() {
    let mut rng = Rng::with_seed(10);
    for case in 0..60 {
        let problem = classic(&mut rng, 12);
        let instance = Instance::new(&problem);
        let mut best = Best::new(&instance, instance.listed.clone());
        Dynasearch::new(&instance, &best, 1)
            .unwrap()
            .advance(&instance, &mut best, 10_000);
        assert_eq!(
            best.score.lateness,
            exactly(&instance).unwrap().score.lateness,
            "case {case}"
        );
    }
}

#[test]
fn a_long_list_starts_far_less_late_than_by_deadline_or_by_ratio() {
    let (mut rng, jobs) = (Rng::with_seed(11), 1500);
    let lengths: Vec<_> = (0..jobs)
        .map(|_| rng.i64(1..100))
        .map(|length| (length, length))
        .collect();
    let mut problem = samples::plain(&lengths);
    for task in &mut problem.jobs {
        task.weight = Amount::whole(rng.i64(1..10));
        task.due = Some(samples::minutes(rng.i64(10 * jobs..40 * jobs)));
    }
    let instance = Instance::new(&problem);
    let first = start(&instance, None, &ample()).score.lateness.planned;
    let by_deadline = instance.list_by(|job| instance.items[job].rule().due);
    for order in [&by_deadline, &instance.listed] {
        assert!(3 * first < 2 * instance.score(order).lateness.planned);
    }
}

#[test]
fn local_search_keeps_the_links_and_the_score() {
    let mut rng = Rng::with_seed(3);
    for (jobs, family) in [20, 20, 60, 60, 150]
        .into_iter()
        .zip(FAMILIES[..3].iter().cycle())
    {
        let problem = family(&mut rng, jobs);
        let instance = Instance::new(&problem);
        let mut best = Best::new(&instance, instance.listed.clone());
        let first = best.score;
        for aim in [Aim::Lateness, Aim::Score] {
            Annealing::new(&instance, aim, &best, 1)
                .unwrap()
                .advance(&mut best, 50_000, &ample());
        }
        let order = instance.jobs_of(&best.order);
        assert_valid(&problem, &order);
        assert_eq!(plain::score(&problem, &order), best.score);
        assert!(best.score < first);
    }
}

#[test]
fn proves_a_large_forest_of_links_without_searching() {
    let mut rng = Rng::with_seed(4);
    let problem = Scenario::of_jobs((0..3000).map(|index| {
        let length = Amount::from_milli(rng.i64(1..=Amount::MAX.milli()));
        let weight = Amount::from_milli(rng.i64(1..=Amount::MAX.milli()));
        let after = if index > 0 {
            vec![rng.usize(..index)]
        } else {
            Vec::new()
        };
        Job {
            weight,
            after,
            ..Job::new(format!("J{index}"), length, length)
        }
    }))
    .problem();
    let found = solved(&problem, &[]);
    assert_valid(&problem, &found.order);
    assert!(found.proven);
    assert_eq!(found.lower_bound, score(&problem, &found.order).cost);
}

#[test]
fn a_spent_or_cancelled_budget_still_gives_a_plan() {
    let problem = crowded_day(&mut Rng::with_seed(5), 200);
    let hurried = search(&problem, &[], &Budget::new(Duration::ZERO), &|_| {});
    assert_valid(&problem, &hurried.order);
    let (budget, reported) = (
        Budget::new(Duration::from_secs(600)),
        Mutex::new(Vec::new()),
    );
    let found = search(&problem, &[], &budget, &|found| {
        reported.lock().unwrap().clone_from(&found.order);
        budget
            .cancel_flag()
            .store(true, std::sync::atomic::Ordering::Relaxed);
    });
    assert_valid(&problem, &reported.lock().unwrap());
    assert!(!found.proven && score(&problem, &found.order) < score(&problem, &hurried.order));
}
