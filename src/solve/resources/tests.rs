//! Every method against exhaustive search, and the edges of the model.

use std::sync::Mutex;
use std::time::Duration;

use fastrand::Rng;

use super::branch::Branch;
use super::front::{Front, within};
use super::*;
use crate::model::precedence;
use crate::model::{Job, Resource, Scenario};

#[derive(Clone, Copy)]
struct Shape {
    jobs: usize,
    resources: usize,
    /// The chance of a link, in percent.
    links: u8,
    /// Thousandths added at random to every number, and a factor for the rest.
    noise: i64,
    scale: i64,
}

fn plain(jobs: usize, resources: usize, links: u8) -> Shape {
    Shape {
        jobs,
        resources,
        links,
        noise: 0,
        scale: 1000,
    }
}

fn random(rng: &mut Rng, shape: Shape) -> Problem {
    let amount = |rng: &mut Rng, low, high| {
        Amount::from_milli(rng.i64(low..=high) * shape.scale + rng.i64(0..=shape.noise))
    };
    let mut names: Vec<usize> = (0..shape.jobs).collect();
    rng.shuffle(&mut names);
    let longest = rng.i64(2..=9);
    let jobs = (0..shape.jobs).map(|index| {
        let duration = amount(rng, 1, longest);
        let mut job = Job::new(format!("J{index}"), duration, duration);
        (0..shape.resources).for_each(|resource| job.set_need(resource, amount(rng, 0, 4)));
        if shape.links > 0 {
            job.after = (0..shape.jobs)
                .filter(|&j| names[j] < names[index] && rng.u8(..100) < shape.links)
                .collect();
        }
        job
    });
    let mut scenario = Scenario::of_jobs(jobs);
    let resource = |index| Resource {
        name: format!("R{index}"),
        limit: amount(rng, 5 + shape.resources.min(30) as i64 / 10, 9),
    };
    scenario.resources = (0..shape.resources).map(resource).collect();
    scenario.validate().unwrap();
    scenario.problem()
}

fn budget() -> Budget {
    Budget::new(Duration::from_secs(600))
}

fn front(plan: &Plan) -> &[Point] {
    let crate::solve::Detail::Resources(detail) = &plan.detail else {
        panic!("another goal's detail")
    };
    &detail.front
}

fn criteria(problem: &Problem, runs: &[(usize, Ticks)]) -> Vec<i64> {
    let end = |&(job, start): &(usize, Ticks)| start + problem.jobs[job].planned();
    let load = |resource, time| {
        let running = runs.iter().filter(|run| run.1 <= time && time < end(run));
        running
            .map(|run| problem.jobs[run.0].need(resource).milli())
            .sum::<i64>()
    };
    let peak = |resource| {
        runs.iter()
            .map(|run| load(resource, run.1))
            .max()
            .unwrap_or(0)
    };
    let makespan = runs.iter().map(end).max().unwrap_or(0);
    std::iter::once(makespan)
        .chain((0..problem.resources.len()).map(peak))
        .collect()
}

fn keeps_limits(problem: &Problem, criteria: &[i64]) -> bool {
    problem
        .resources
        .iter()
        .zip(&criteria[1..])
        .all(|(resource, &peak)| peak <= resource.limit.milli())
}

/// The plan's points, each checked against its own schedule.
fn checked(problem: &Problem, plan: &Plan) -> Vec<Vec<i64>> {
    let check = |point: &Point| {
        for (job, &start) in problem.jobs.iter().zip(&point.starts) {
            assert!(
                start >= 0
                    && job
                        .after
                        .iter()
                        .all(|&e| point.starts[e] + problem.jobs[e].planned() <= start)
            );
        }
        let real = criteria(
            problem,
            &point.starts.iter().copied().enumerate().collect::<Vec<_>>(),
        );
        assert_eq!(real[0], point.makespan);
        assert!(
            point
                .peaks
                .iter()
                .map(|peak| peak.milli())
                .eq(real[1..].iter().copied())
        );
        assert!(keeps_limits(problem, &real));
        real
    };
    assert!(plan.lower_bound <= plan.objective);
    front(plan).iter().map(check).collect()
}

/// Tries every schedule in which each job starts at 0 or when another ends.
fn exhaustive(problem: &Problem) -> Vec<Vec<i64>> {
    fn extend(problem: &Problem, runs: &mut Vec<(usize, Ticks)>, front: &mut Vec<Vec<i64>>) {
        let here = criteria(problem, runs);
        if !keeps_limits(problem, &here) || front.iter().any(|point| within(point, &here)) {
            return;
        }
        if runs.len() == problem.jobs.len() {
            front.retain(|point| !within(&here, point));
            return front.push(here);
        }
        let ends: Vec<_> = runs
            .iter()
            .map(|&(job, start)| (job, start + problem.jobs[job].planned()))
            .collect();
        let times: std::collections::BTreeSet<_> =
            ends.iter().map(|end| end.1).chain([0]).collect();
        for time in times {
            for job in (0..problem.jobs.len()).filter(|&job| ends.iter().all(|end| end.0 != job)) {
                let has_ended =
                    |earlier: &usize| ends.iter().any(|end| end.0 == *earlier && end.1 <= time);
                let in_order = runs
                    .last()
                    .is_none_or(|last| (last.1, last.0) < (time, job));
                if in_order && problem.jobs[job].after.iter().all(has_ended) {
                    runs.push((job, time));
                    extend(problem, runs, front);
                    runs.pop();
                }
            }
        }
    }
    let mut front = Vec::new();
    extend(problem, &mut Vec::new(), &mut front);
    front.sort();
    front
}

#[test]
fn both_methods_find_the_exhaustive_front() {
    let mut rng = Rng::with_seed(1);
    for case in 0..150 {
        let (noise, scale) = [(0, 1000), (999, 1000), (999, 100_000_000_000)][case % 3];
        let shape = Shape {
            noise,
            scale,
            ..plain(rng.usize(0..=5), rng.usize(0..=3), rng.u8(..2) * 25)
        };
        let problem = random(&mut rng, shape);
        let right = exhaustive(&problem);
        for (method, shortest) in [Method::Best, Method::Textbook]
            .into_iter()
            .flat_map(|m| [(m, false), (m, true)])
        {
            let settings = Settings {
                method,
                shortest,
                ..Settings::default()
            };
            let plan = solve(&problem, &settings, &budget(), &|_| {}).unwrap();
            let points = checked(&problem, &plan);
            assert_eq!(
                (plan.status, plan.lower_bound),
                (Status::Optimal, plan.objective)
            );
            if shortest {
                assert_eq!(
                    (points.len(), points[0][0]),
                    (1, right[0][0]),
                    "case {case}"
                );
                assert!(!front(&plan)[0].proven || right.contains(&points[0]));
            } else {
                assert_eq!(points, right, "case {case}");
                assert!(front(&plan).iter().all(|point| point.proven));
            }
        }
    }
}

#[test]
fn many_resources_still_give_the_whole_front() {
    let mut rng = Rng::with_seed(2);
    for (resources, noise) in [(8, 0), (20, 999), (64, 0), (64, 999)] {
        let problem = random(
            &mut rng,
            Shape {
                noise,
                scale: 1_000_000,
                ..plain(5, resources, 5)
            },
        );
        let plan = solve(&problem, &Settings::default(), &budget(), &|_| {}).unwrap();
        assert_eq!(
            (plan.status, checked(&problem, &plan)),
            (Status::Optimal, exhaustive(&problem))
        );
    }
}

/// Without local search to hand it the answer, so that a rule that prunes too much shows.
#[test]
fn branch_and_bound_alone_matches_the_sweep() {
    let mut rng = Rng::with_seed(3);
    for case in 0..120 {
        let shape = plain(rng.usize(5..=7), rng.usize(1..=2), rng.u8(..3) * 12);
        let problem = random(&mut rng, shape);
        let instance = Instance::new(&problem);
        let (packed, mut right) = (Packed::<1>::new(&instance), Front::new(&instance, false));
        assert!(sweep::complete(&instance, &mut right, &budget()));
        let horizon = instance.one_by_one().makespan();
        assert!(instance.root_bound() <= right.points[0].makespan());
        for point in &right.points {
            let shares = shares::scarcest(
                &instance,
                &packed,
                point.peaks(),
                horizon,
                1 << 20,
                &budget(),
            );
            assert!(shares.as_ref().unwrap().bound(&instance) <= point.makespan());
            for direction in [Direction::Forward, Direction::Backward] {
                let mut branch = Branch::new(
                    &instance,
                    &packed,
                    point.peaks(),
                    direction,
                    shares.as_ref(),
                    horizon,
                );
                let mut best = None;
                while !branch.is_done() {
                    best = branch.run(10, &budget()).or(best);
                }
                assert_eq!(
                    instance.criteria(&best.unwrap()),
                    point.criteria,
                    "case {case}"
                );
            }
        }
    }
}

#[test]
fn reports_claim_only_what_is_true_and_threads_change_nothing() {
    let problem = random(&mut Rng::with_seed(4), plain(10, 2, 10));
    let reports = Mutex::new(Vec::new());
    let run = |threads| {
        let mut budget = budget();
        budget.threads = threads;
        solve(&problem, &Settings::default(), &budget, &|plan| {
            reports.lock().unwrap().push(plan)
        })
        .unwrap()
    };
    let last = run(1);
    assert_eq!(front(&last), front(&run(3)));
    let right = checked(&problem, &last);
    assert!(!reports.lock().unwrap().is_empty());
    for plan in reports.lock().unwrap().iter() {
        assert!(plan.status == Status::Feasible && plan.lower_bound <= last.objective);
        for (criteria, point) in checked(&problem, plan).iter().zip(front(plan)) {
            assert!(!point.proven || right.contains(criteria));
        }
    }
}

#[test]
fn a_spent_budget_still_gives_valid_schedules() {
    let mut rng = Rng::with_seed(5);
    for (jobs, method) in [
        (7, Method::Textbook),
        (30, Method::Best),
        (600, Method::Best),
    ] {
        let problem = random(&mut rng, plain(jobs, 2, 1));
        let settings = Settings {
            method,
            ..Settings::default()
        };
        let plan = solve(&problem, &settings, &Budget::new(Duration::ZERO), &|_| {}).unwrap();
        assert!(plan.status == Status::Feasible && !checked(&problem, &plan).is_empty());
    }
}

#[test]
fn a_first_front_spans_the_trade_off() {
    let problem = random(&mut Rng::with_seed(6), plain(150, 2, 1));
    let budget = budget();
    let settings = Settings {
        warm_start: (0..150).collect(),
        ..Settings::default()
    };
    let stop = |_| {
        budget
            .cancel_flag()
            .store(true, std::sync::atomic::Ordering::Relaxed)
    };
    let points = checked(
        &problem,
        &solve(&problem, &settings, &budget, &stop).unwrap(),
    );
    assert!(
        points.len() >= 4 && points[points.len() - 1][1..] == [4000, 4000],
        "{points:?}"
    );
}

#[test]
fn a_long_chain_of_huge_jobs_is_solved_outright() {
    let link = |index: usize| {
        let mut job = Job::new(
            index.to_string(),
            Amount::from_milli(index as i64),
            Amount::MAX,
        );
        job.after.extend(index.checked_sub(1));
        job.set_need(0, Amount::from_milli(Amount::MAX.milli() - index as i64));
        job
    };
    let mut problem = Scenario::of_jobs((0..20_000).map(link)).problem();
    problem.resources.push(Resource {
        name: "Power".into(),
        limit: Amount::MAX,
    });
    let plan = solve(&problem, &Settings::default(), &budget(), &|_| {}).unwrap();
    assert_eq!((plan.status, front(&plan).len()), (Status::Optimal, 1));
}

#[test]
fn the_textbook_method_names_its_limit() {
    let problem = random(&mut Rng::with_seed(7), plain(8, 1, 0));
    let error = textbook::solve(&problem, false, &budget(), &mut |_| {}).unwrap_err();
    assert!(error.to_string().contains("limit is 7 jobs"));
}

#[test]
fn a_judged_order_gives_each_job_its_earliest_start() {
    let mut rng = Rng::with_seed(8);
    for jobs in (0..40).map(|case| case % 10) {
        let problem = random(&mut rng, plain(jobs, 2, 15));
        let order = precedence::order_by(&problem, |_| rng.u32(..));
        let mut runs: Vec<(usize, Ticks)> = Vec::new();
        for &job in &order {
            let links = runs
                .iter()
                .filter(|run| problem.jobs[job].after.contains(&run.0));
            let release = links
                .map(|run| run.1 + problem.jobs[run.0].planned())
                .max()
                .unwrap_or(0);
            runs.push((job, release));
            while !keeps_limits(&problem, &criteria(&problem, &runs)) {
                runs.last_mut().unwrap().1 += Amount::ONE.ticks();
            }
        }
        let plan = judge(&problem, &order);
        assert_eq!(
            (plan.status, checked(&problem, &plan).len()),
            (Status::Given, 1)
        );
        assert!(
            runs.iter()
                .all(|&(job, start)| front(&plan)[0].starts[job] == start)
        );
    }
}

#[test]
fn cliques_give_the_peaks_and_the_independent_set_the_makespan() {
    let mut rng = Rng::with_seed(9);
    for jobs in 0..20 {
        let problem = random(&mut rng, plain(jobs, 2, 10));
        let plan = judge(&problem, &precedence::order_by(&problem, |_| ()));
        let point = &front(&plan)[0];
        let Overlap {
            edges,
            cliques,
            independent,
        } = overlap(&problem, point);
        let joined = |jobs: &[usize]| {
            edges
                .iter()
                .filter(|(a, b)| jobs.contains(a) && jobs.contains(b))
                .count()
        };
        assert_eq!(
            independent
                .iter()
                .map(|&job| problem.jobs[job].planned())
                .sum::<i64>(),
            point.makespan
        );
        assert_eq!(joined(&independent), 0);
        for (resource, clique) in cliques.iter().enumerate() {
            let need: i64 = clique
                .iter()
                .map(|&job| problem.jobs[job].need(resource).milli())
                .sum();
            assert_eq!(need, point.peaks[resource].milli());
            assert_eq!(2 * joined(clique) + clique.len(), clique.len().pow(2));
            let steps = load_profile(&problem, point, resource);
            let area: i128 = steps
                .windows(2)
                .map(|pair| pair[0].1.times(pair[1].0 - pair[0].0))
                .sum();
            assert_eq!(
                area,
                problem
                    .jobs
                    .iter()
                    .map(|job| job.need(resource).times(job.planned()))
                    .sum()
            );
            assert_eq!((steps[0].0, steps[steps.len() - 1].1), (0, Amount::ZERO));
        }
    }
}
