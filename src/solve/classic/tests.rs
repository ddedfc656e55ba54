//! Every claim of optimality against exhaustive search.

use fastrand::Rng;

use super::critical_path::Times;
use super::one_worker::Rule;
use super::{Comparison, Measure, flow_shop, one_worker};
use crate::files::ron;
use crate::model::precedence;
use crate::model::{Decimal, Problem, TICKS_PER_UNIT};
use crate::solve;
use crate::solve::completion::samples::{ample, permutations};

fn read(text: &str) -> Problem {
    ron::read(text).unwrap().problem()
}

/// `job` gives the fields after the name.
fn problem(rest: &str, jobs: usize, mut job: impl FnMut(usize) -> String) -> Problem {
    let jobs: String = (0..jobs)
        .map(|index| format!("(name: \"J{index}\", {}),", job(index)))
        .collect();
    read(&format!("({rest} jobs: [{jobs}])"))
}

/// Returns the names of the rows that claim to be optimal.
fn check_proofs(problem: &Problem, table: &Comparison) -> Vec<&'static str> {
    let orders = permutations(problem.jobs.len());
    let plans: Vec<_> = orders
        .iter()
        .map(|order| solve::judge(problem, order).unwrap())
        .collect();
    let mut claims = Vec::new();
    for row in &table.rows {
        for (column, measure) in table.measures.iter().enumerate() {
            if table.is_proven(row, column) {
                let least = plans.iter().map(|plan| measure.of(problem, plan)).min();
                assert_eq!(
                    Some(row.values[column]),
                    least,
                    "{} in {problem:?}",
                    row.name
                );
                claims.push(row.name);
            }
        }
    }
    claims
}

#[test]
fn four_rules_are_optimal_for_one_worker() {
    let mut rng = Rng::with_seed(1);
    for case in 0..150 {
        let has_day = case % 3 == 0;
        let day = r#"day: (start: "09:00", end: "17:00", busy: [(name: "Call", from: "09:07", to: "09:12")]),"#;
        let problem = problem(if has_day { day } else { "" }, 1 + case % 5, |index| {
            let (min, due) = (rng.u8(1..8), rng.u8(0..25));
            let due = match has_day {
                _ if index > 0 && due > 21 => String::new(),
                true => format!("due: \"09:{due:02}\""),
                false => format!("due: {due}"),
            };
            format!(
                "min: {min}, max: {}, weight: {}, {due}",
                min + rng.u8(..3),
                rng.u8(1..5)
            )
        });
        let claims = check_proofs(&problem, &one_worker::compare(&problem).unwrap());
        assert_eq!(claims, ["SPT", "WSPT", "EDD", "Moore-Hodgson"]);
    }
}

#[test]
fn johnson_is_optimal_wherever_it_is_said_to_be() {
    let mut rng = Rng::with_seed(2);
    let mut proven_on_three = 0;
    for case in 0..150 {
        let machines = [r#"machines: ["A", "B"],"#, r#"machines: ["A", "B", "C"],"#][case % 2];
        let problem = problem(machines, 1 + case % 5, |_| {
            let steps = [rng.u8(1..9), rng.u8(0..4), rng.u8(1..9)];
            match case % 2 {
                0 => format!("steps: [{}, {}]", steps[0] - 1, steps[2]),
                _ => format!("steps: {steps:?}"),
            }
        });
        let claims = check_proofs(&problem, &flow_shop::compare(&problem, &ample()).unwrap());
        assert!(claims == ["Johnson", "CDS"] || (case % 2 == 1 && claims.is_empty()));
        proven_on_three += usize::from(case % 2 == 1 && !claims.is_empty());
    }
    assert!((20..75).contains(&proven_on_three));
}

#[test]
fn rules_keep_links_and_waits_and_then_claim_nothing() {
    let problem = read(
        r#"(jobs: [(name: "A", min: 5, due: 9), (name: "B", min: 1, after: ["A"], due: 2),
            (name: "C", min: 2, not_before: 4), (name: "D", min: 6)])"#,
    );
    let table = one_worker::compare(&problem).unwrap();
    assert_eq!(Rule::Spt.order(&problem), [0, 1, 2, 3]);
    assert_eq!(Rule::Lpt.order(&problem), [3, 0, 2, 1]);
    for row in &table.rows {
        assert!(
            row.proof.is_none() && precedence::broken_link(&problem, &row.plan.order).is_none()
        );
    }
}

#[test]
fn the_rules_of_thumb_give_the_orders_worked_by_hand() {
    let problem = read(
        r#"(jobs: [(name: "A", min: 6, due: 7), (name: "B", min: 2, due: 4),
            (name: "C", min: 3, weight: 3, due: 9), (name: "D", min: 1, due: 30)])"#,
    );
    assert_eq!(Rule::LeastSlack.order(&problem), [0, 1, 2, 3]);
    // At 0 the indices are 0.14, 0.36, 0.37 and 0.01; at 3, B's 0.5 beats A's 0.17.
    assert_eq!(Rule::Atc.order(&problem), [2, 1, 0, 3]);

    let shop = read(
        r#"(machines: ["X", "Y", "Z"], jobs: [(name: "A", steps: [5, 9, 6]),
            (name: "B", steps: [1, 2, 3]), (name: "C", steps: [4, 1, 8]), (name: "D", steps: [7, 3, 2])])"#,
    );
    let table = flow_shop::compare(&shop, &ample()).unwrap();
    let order = |name| {
        &table
            .rows
            .iter()
            .find(|row| row.name == name)
            .unwrap()
            .plan
            .order
    };
    // The slopes are 2, 4, 8 and −10.
    assert_eq!(order("Palmer"), &[2, 1, 0, 3]);
    assert_eq!(order("CDS"), &[1, 2, 0, 3]);
    // C goes before A (24), D last (26), and B into the first place that gives 27.
    assert_eq!(order("NEH"), &[1, 2, 0, 3]);
    let makespan = Measure::Makespan.of(&shop, &table.rows[4].plan);
    assert_eq!(makespan, Decimal::from_ticks(27 * TICKS_PER_UNIT));
}

#[test]
fn slack_is_the_most_that_a_job_can_slip() {
    let mut rng = Rng::with_seed(3);
    for case in 0..60 {
        let problem = problem("goal: Resources,", 1 + case % 7, |index| {
            let links: Vec<String> = (0..index)
                .filter(|_| rng.u8(..3) == 0)
                .map(|job| format!("J{job}"))
                .collect();
            format!("min: {}, after: {links:?}", rng.u8(1..9))
        });
        // Every chain of links, as a set of jobs in the order of the file.
        let members =
            |set: usize| Vec::from_iter((0..problem.jobs.len()).filter(|job| set >> job & 1 == 1));
        let is_chain = |jobs: &Vec<usize>| {
            jobs.windows(2)
                .all(|pair| problem.jobs[pair[1]].after.contains(&pair[0]))
        };
        let chains: Vec<_> = (1..1 << problem.jobs.len())
            .map(members)
            .filter(is_chain)
            .collect();
        let length = |chain: &Vec<usize>| {
            chain
                .iter()
                .map(|&job| problem.jobs[job].planned())
                .sum::<i64>()
        };
        let times = Times::new(&problem);
        assert_eq!(chains.iter().map(length).max(), Some(times.length));
        for job in 0..problem.jobs.len() {
            let longest = chains
                .iter()
                .filter(|chain| chain.contains(&job))
                .map(length)
                .max();
            assert_eq!(longest, Some(times.length - times.slack(job)));
        }
        let path = times.path(&problem);
        assert!(is_chain(&path) && length(&path) == times.length);
    }
}

#[test]
fn a_row_costs_what_its_plan_does_in_a_week_with_a_pinned_job() {
    let problem = read(
        r#"(day: (date: "2027-01-13", start: "09:00", end: "17:00", busy: [(name: "Call", from: "10:00", to: "10:30")]),
            week: (hours: {"Mon": "09:00-17:00", "Wed": "10:00-12:00"}),
            jobs: [(name: "A", min: 700, focus: 90, weight: 9), (name: "B", min: 30, at: "14:00"),
                (name: "C", min: 20, due: "2027-01-18")])"#,
    );
    for row in one_worker::compare(&problem).unwrap().rows {
        let cost = Measure::WeightedCompletion.of(&problem, &row.plan);
        assert_eq!(cost, row.plan.objective, "{}", row.name);
    }
}

/// The least of each column over the rows that `values` gives for the orders.
fn least_by_column(jobs: usize, values: impl Fn(&[usize]) -> Option<Vec<i64>>) -> Vec<String> {
    let rows: Vec<Vec<i64>> = permutations(jobs)
        .iter()
        .filter_map(|order| values(order))
        .collect();
    let least = |column: usize| rows.iter().map(|row| row[column]).min().unwrap();
    (0..rows[0].len())
        .map(|column| least(column).to_string())
        .collect()
}

fn best_possible(table: Comparison) -> Vec<String> {
    let values = table.best_possible.unwrap();
    values.iter().map(Decimal::to_string).collect()
}

#[test]
fn the_best_possible_for_one_worker_is_the_least_of_all_orders() {
    const MEETING: std::ops::Range<i64> = 7..12;
    let day = r#"day: (start: "09:00", end: "17:00", busy: [(name: "Call", from: "09:07", to: "09:12")]),"#;
    let mut rng = Rng::with_seed(4);
    for case in 0..120 {
        let (count, has_day) = (1 + case % 5, case % 2 == 0);
        // Time, weight, deadline, release, whether it is whole, and whether it waits for the first job.
        let jobs = Vec::from_iter((0..count).map(|index| {
            let [time, weight, due, release] =
                [1..7, 1..5, 0..25, 0..12].map(|range| rng.i64(range));
            (
                time,
                weight,
                due,
                release,
                has_day && rng.bool(),
                index > 0 && rng.u8(..4) == 0,
            )
        }));
        let when = |minute: i64| match has_day {
            true => format!("\"09:{minute:02}\""),
            false => minute.to_string(),
        };
        let problem = problem(if has_day { day } else { "" }, count, |index| {
            let (time, weight, due, release, whole, waits) = jobs[index];
            let (due, release, after) = (
                when(due),
                when(release),
                Vec::from_iter(waits.then_some("J0")),
            );
            format!(
                "min: {time}, weight: {weight}, due: {due}, not_before: {release}, whole: {whole}, after: {after:?}"
            )
        });
        let is_free = |minute: &i64| !has_day || !MEETING.contains(minute);
        let least = least_by_column(count, |order| {
            let (mut now, mut values) = (0, vec![0, 0, i64::MIN, 0, 0]);
            for (place, &job) in order.iter().enumerate() {
                let (time, weight, due, release, whole, waits) = jobs[job];
                (!waits || order[..place].contains(&0)).then_some(())?;
                let fits = |start: &i64| !whole || (*start..start + time).all(|at| is_free(&at));
                let start = (now.max(release)..).find(fits)?;
                now = 1 + (start..).filter(is_free).nth(time as usize - 1)?;
                let worked = (0..now).filter(is_free).count() as i64;
                values[0] += worked;
                values[1] += weight * worked;
                values[2] = values[2].max(now - due);
                values[3] += weight * (now - due).max(0);
                values[4] += i64::from(now > due);
            }
            Some(values)
        });
        let table = one_worker::compare(&problem).unwrap();
        assert_eq!(best_possible(table), least, "{jobs:?}");
    }
}

#[test]
fn the_best_possible_in_a_flow_shop_is_the_least_of_all_orders() {
    let mut rng = Rng::with_seed(5);
    for case in 0..40 {
        let count = 1 + case % 6;
        let jobs =
            Vec::from_iter((0..count).map(|_| [1..9, 0..9, 0..9].map(|range| rng.i64(range))));
        let problem = problem(r#"machines: ["A", "B", "C"],"#, count, |job| {
            format!("steps: {:?}", jobs[job])
        });
        let least = least_by_column(count, |order| {
            let (mut first, mut second, mut third, mut sum) = (0, 0, 0, 0);
            for &job in order {
                first += jobs[job][0];
                second = first.max(second) + jobs[job][1];
                third = second.max(third) + jobs[job][2];
                sum += third;
            }
            Some(vec![third, sum])
        });
        let table = flow_shop::compare(&problem, &ample()).unwrap();
        assert_eq!(best_possible(table), least, "{jobs:?}");
    }
}

#[test]
fn the_best_possible_is_given_for_up_to_ten_jobs() {
    let has_best = |jobs| {
        let problem = problem("", jobs, |job| {
            format!("min: {}, due: 9, not_before: {job}", 12 - job)
        });
        one_worker::compare(&problem)
            .unwrap()
            .best_possible
            .is_some()
    };
    assert!(has_best(10) && !has_best(11));
}
