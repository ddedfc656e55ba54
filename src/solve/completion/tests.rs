use std::time::Duration;

use super::samples::*;
use super::*;
use crate::model::{Amount, FreeTime, Span, TICKS_PER_UNIT};
use crate::solve::ratio::Ratio;

fn solved(problem: &Problem, strategy: Strategy) -> (Plan, Detail) {
    let problem = Problem {
        strategy,
        ..problem.clone()
    };
    let plan = solve(&problem, &Settings::default(), &ample(), &|_| {}).unwrap();
    let crate::solve::Detail::Completion(detail) = plan.detail.clone() else {
        panic!()
    };
    (plan, detail)
}

fn shown(cost: Cost) -> String {
    Decimal::from_cost(cost).to_string()
}

#[test]
fn the_papers_examples() {
    let arcs: [&[_]; 3] = [
        &[(0, 1), (1, 2), (1, 3), (2, 4), (3, 4)],
        &[(0, 4), (2, 0), (3, 1), (4, 3)],
        &[],
    ];
    for (number, certainty, orders, order, figures) in [
        (
            1,
            Certainty::Some,
            "2",
            [0, 1, 3, 2, 4],
            ["945", "702", "1188", "32"],
        ),
        (
            2,
            Certainty::One,
            "1",
            [2, 0, 4, 3, 1],
            ["859", "690", "1028", "0"],
        ),
        (
            3,
            Certainty::Any,
            "120",
            [4, 0, 1, 2, 3],
            ["3788", "3034", "4542", "478"],
        ),
    ] {
        let problem = example(number);
        let dominance = Dominance::new(&problem);
        assert_eq!(
            (&dominance.arcs()[..], dominance.certainty()),
            (arcs[number - 1], certainty)
        );
        assert_eq!(count_orders(&problem, &ample()).text, orders);
        let (plan, detail) = solved(&problem, Strategy::Expected);
        assert_eq!(
            (&plan.order[..], plan.status),
            (&order[..], Status::Optimal)
        );
        let regret = worst_regret(&problem, &order, &ample());
        assert_eq!(regret.low, regret.high);
        assert_eq!(
            [
                plan.objective.to_string(),
                shown(detail.range.0),
                shown(detail.range.1),
                shown(regret.low)
            ],
            figures
        );
    }
}

#[test]
fn ties_are_exact() {
    assert_eq!(
        Dominance::new(&of_thousandths(&[(100, 900, 3000), (30, 1000, 100)])).arcs(),
        [(0, 1)]
    );
    assert_eq!(
        Dominance::new(&of(&[(4, 4, 2), (2, 2, 1)])).arcs(),
        [(0, 1)]
    );
    assert_eq!(
        Dominance::new(&of(&[(2, 2, 1), (1, 3, 1)])).certainty(),
        Certainty::Any
    );
    // These two ratios are the same float.
    let big = Amount::MAX.milli();
    let close = of_thousandths(&[(big - 1, big - 1, big), (big - 2, big - 2, big - 1)]);
    assert_eq!(
        (Dominance::new(&close).arcs(), midpoint_order(&close)),
        (vec![(1, 0)], vec![1, 0])
    );
}

#[test]
fn dominance_matches_its_definition() {
    for seed in 0..200 {
        let count = seed as usize % 11;
        let problem = random(seed, count);
        let dominance = Dominance::new(&problem);
        let range = |job: usize| Ratio::range(&problem.jobs[job]);
        let beats = |u: usize, v: usize| {
            u != v && range(u).1 <= range(v).0 && (u < v || range(v).1 > range(u).0)
        };
        let arc =
            |u, v| beats(u, v) && !(0..count).any(|between| beats(u, between) && beats(between, v));
        let those =
            |test: &dyn Fn(usize) -> bool| (0..count).filter(|&job| test(job)).collect::<Vec<_>>();
        let places = precedence::positions(&midpoint_order(&problem));
        for job in 0..count {
            assert_eq!(
                those(&|v| dominance.dominates(job, v)),
                those(&|v| beats(job, v))
            );
            assert_eq!(dominance.after(job), those(&|v| arc(job, v)));
            assert_eq!(dominance.before(job), those(&|u| arc(u, job)));
            assert_eq!(
                dominance.rivals(job),
                those(&|v| v != job && !beats(job, v) && !beats(v, job))
            );
            assert_eq!(dominance.rival_count(job), dominance.rivals(job).len());
            assert!(
                dominance
                    .after(job)
                    .iter()
                    .all(|&later| places[job] < places[later])
            );
        }
        assert_eq!(dominance.arc_count(), dominance.arcs().len() as u64);
    }
}

#[test]
fn the_needed_orders_are_counted_and_hold_a_best_one_for_all_durations() {
    for seed in 0..90 {
        let problem = random(seed, 1 + seed as usize % 7 % 6 + usize::from(seed % 5 == 0));
        let orders: Vec<_> = needed_orders(&problem).collect();
        assert_eq!(
            count_orders(&problem, &ample()),
            OrderCount {
                text: orders.len().to_string(),
                exact: true
            }
        );
        for durations in (0..4).map(|roll_seed| roll(&problem, roll_seed)) {
            let least = cost(
                &problem,
                &ratio::best_order(&problem, &durations),
                &durations,
            );
            assert!(
                orders
                    .iter()
                    .any(|order| cost(&problem, order, &durations) == least)
            );
        }
        for order in &orders {
            let durations = witness(&problem, order).unwrap();
            assert_eq!(&ratio::best_order(&problem, &durations), order);
            let mut jobs = problem.jobs.iter().zip(&durations);
            assert!(jobs.all(|(job, ticks)| (job.min.ticks()..=job.max.ticks()).contains(ticks)));
        }
    }
}

#[test]
fn the_expected_order_is_the_cheapest() {
    for seed in 0..30 {
        let problem = random(seed, 5);
        let least = permutations(5)
            .iter()
            .map(|order| judge(&problem, order).objective)
            .min()
            .unwrap();
        assert_eq!(solved(&problem, Strategy::Expected).0.objective, least);
        assert_eq!(judge(&problem, &shuffled(seed, 5)).lower_bound, least);
    }
}

#[test]
fn a_strategy_gives_way_to_the_rules() {
    let mut problem = example(1);
    problem.jobs[4].after = vec![0];
    let (plan, detail) = solved(&problem, Strategy::Box);
    assert_eq!(
        (detail.strategy, plan.status, plan.notes.len()),
        (Strategy::Box, Status::Optimal, 1)
    );
    assert!(plan.notes[0].contains("rests on a tie"));

    problem.jobs[1].after = vec![4];
    let (plan, detail) = solved(&problem, Strategy::Regret);
    assert_eq!(
        (
            detail.strategy,
            precedence::broken_link(&problem, &plan.order)
        ),
        (Strategy::Expected, None)
    );
    assert!(
        plan.notes[0].contains("would put \"J2\" before \"J5\""),
        "{:?}",
        plan.notes
    );

    let mut problem = example(1);
    problem.jobs[4].due = Some(10 * TICKS_PER_UNIT);
    let (plan, detail) = solved(&problem, Strategy::Box);
    assert_eq!((detail.strategy, detail.lateness), (Strategy::Expected, 0));
    assert!(plan.notes[0].contains("deadlines"));
}

#[test]
fn simulated_chances_are_the_true_ones() {
    let mut problem = of(&[(10, 50, 1), (10, 50, 1)]);
    let span = |start, end| Span { start, end };
    problem.free.listed = vec![
        span(0, 5 * TICKS_PER_UNIT),
        span(35 * TICKS_PER_UNIT, FreeTime::NEVER),
    ];
    problem.day_end = Some(90 * TICKS_PER_UNIT);
    problem.jobs[0].due = Some(50 * TICKS_PER_UNIT);
    let risk = foresee(&problem, &[0, 1], None, 10_000, &ample());
    assert!(risk.finishes.is_sorted() && risk.finishes.len() == 10_000);
    assert!((risk.by_end.unwrap() - 0.5).abs() < 0.02);
    assert!(matches!(risk.deadlines[..], [(0, chance)] if (chance - 0.25).abs() < 0.02));
    // The first job is the longer half of the time, by a third of the range on average.
    assert!((mean_loss(&problem, &[0, 1], 10_000, &ample()).mean - 40.0 / 6.0).abs() < 0.3);
    assert_eq!(
        mean_loss(&example(2), &[2, 0, 4, 3, 1], 100, &ample()).worst_percent,
        0.0
    );
}

#[test]
fn hindsight_keeps_the_rules() {
    let actual = [3, 5, 4, 4, 8].map(|units| units * TICKS_PER_UNIT);
    let mut problem = example(1);
    let found = hindsight(&problem, &[0, 1, 3, 2, 4], &actual, &ample());
    assert_eq!(
        (found.best_order, shown(found.cost - found.best_cost)),
        (vec![0, 1, 2, 3, 4], "32".into())
    );
    problem.jobs[2].after = vec![3];
    let found = hindsight(&problem, &[0, 1, 3, 2, 4], &actual, &ample());
    assert_eq!(
        (found.best_order, found.proven),
        (vec![0, 1, 3, 2, 4], true)
    );
}

#[test]
fn extremes_and_an_empty_budget_give_valid_answers() {
    let big = Amount::MAX.milli();
    let extreme: Vec<_> = (0..300)
        .map(|job| {
            (
                job % 3 * (big / 2),
                big,
                [1, big, big - job][job as usize / 100],
            )
        })
        .collect();
    for problem in [
        of(&[]),
        of(&[(0, 1, 1)]),
        of_thousandths(&extreme),
        random(1, 40),
    ] {
        let (count, budget) = (problem.jobs.len(), Budget::new(Duration::ZERO));
        for strategy in Strategy::ALL {
            let problem = Problem {
                strategy,
                ..problem.clone()
            };
            let mut plan = solve(&problem, &Settings::default(), &budget, &|_| {}).unwrap();
            assert_eq!(
                plan.status == Status::Optimal,
                count < 2 || strategy == Strategy::Expected
            );
            let regret = worst_regret(&problem, &plan.order, &budget);
            assert!(regret.low <= regret.high && box_of(&problem, &plan.order).is_some());
            assert!(
                sharpen(&problem, &plan.order, &budget)
                    .gains
                    .iter()
                    .all(|gain| gain.1 <= regret.high)
            );
            assert_eq!(foresee(&problem, &plan.order, None, 100, &budget).days, 1);
            plan.order.sort_unstable();
            assert!(plan.order.into_iter().eq(0..count));
        }
        assert_eq!(count_orders(&problem, &budget).exact, count < 2);
    }
}
