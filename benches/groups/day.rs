//! The search under rules: days, weeks, and deadlines alone.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use fastrand::Rng;
use jiff::civil::Date;

use crate::measure::{median, millis, once, peak_memory, row};
use crate::model::moment::days_after;
use crate::model::{
    Amount, Clock, Cost, Day, Days, Hours, Job, Meeting, Problem, Scenario, TICKS_PER_UNIT, Ticks,
    Week, Weekdays, When,
};
use crate::solve::completion::judge;
use crate::solve::week::{Found, Score, Timeline, put_off, remedies, search};
use crate::solve::{Budget, Run};

/// A quarter of the jobs have a deadline, a quarter are whole, and one in seven has to wait.
fn workday(seed: u64, jobs: usize) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let half_hour =
        |rng: &mut Rng, from: i64, to: i64| Clock::from_minutes(30 * rng.i64(2 * from..2 * to));
    let mut scenario = Scenario::of_jobs((0..jobs).map(|index| {
        let min = 5 * rng.i64(1..=(120 / jobs as i64).max(2));
        let mut job = Job::new(
            format!("J{index}"),
            Amount::whole(min),
            Amount::whole(min + 10 * rng.i64(0..=2)),
        );
        job.weight = Amount::whole(rng.i64(1..=9));
        job.due = (rng.f64() < 0.25)
            .then(|| half_hour(&mut rng, 10, 17))
            .map(Into::into);
        job.not_before = (rng.f64() < 0.15)
            .then(|| half_hour(&mut rng, 10, 15))
            .map(Into::into);
        job.whole = rng.f64() < 0.25;
        if rng.f64() < 0.6 * index as f64 / jobs as f64 {
            job.after.push(rng.usize(..index));
        }
        job
    }));
    let busy = (0..rng.usize(1..=4)).map(|index| {
        let from = half_hour(&mut rng, 9, 17);
        let to = Clock::from_minutes(from.minutes() + (15 << rng.u32(0..3)));
        Meeting::new(format!("M{index}"), from, to)
    });
    scenario.day = Some(Day {
        end: Clock::from_minutes(18 * 60),
        busy: busy.collect(),
        ..Day::default()
    });
    scenario.problem()
}

/// Jobs of ten minutes to ten hours from a Thursday on, with lunch and so many half-hour meetings.
/// A third have a deadline and one in seven has to wait. With `focus`, long jobs need an hour at a time,
/// and some short ones are whole.
fn backlog(seed: u64, jobs: usize, meetings: usize, focus: bool) -> Scenario {
    let mut rng = Rng::with_seed(seed);
    let first = Date::constant(2027, 1, 14);
    let date = |rng: &mut Rng| days_after(first, rng.u64(..2 + jobs as u64 / 2) as i64);
    let mut scenario = Scenario::of_jobs((0..jobs).map(|index| {
        let min = rng.choice([10, 10, 20, 30, 30, 60, 120, 180, 300]).unwrap();
        let max = min + 2 * rng.i64(0..=min / 2);
        let mut job = Job::new(format!("J{index}"), Amount::whole(min), Amount::whole(max));
        job.weight = Amount::whole(rng.i64(1..=9));
        job.due = (rng.f64() < 0.35).then(|| When::Date(date(&mut rng)));
        job.not_before = (rng.f64() < 0.15).then(|| When::Date(date(&mut rng)));
        job.focus = (focus && min >= 120).then(|| Amount::whole(60));
        job.whole = rng.f64() < 0.2 && min < 120 && focus;
        if rng.f64() < 0.6 * index as f64 / jobs as f64 {
            job.after.push(rng.usize(..index));
        }
        job
    }));
    let meeting = |from: i64, length: i64, days: Days| Meeting {
        days,
        ..Meeting::new(
            "Meeting",
            Clock::from_minutes(from),
            Clock::from_minutes(from + length),
        )
    };
    let mut busy = vec![meeting(
        12 * 60,
        60,
        Days::Every(crate::model::Recurrence::weekly(Weekdays::ALL)),
    )];
    for _ in 0..meetings {
        let days = Days::On(date(&mut rng));
        busy.push(meeting(30 * rng.i64(19..34), 30, days));
    }
    let day = Day {
        busy,
        date: Some(first),
        focus: Amount::whole(if focus { 20 } else { 0 }),
        ..Day::default()
    };
    let hours = Hours::new(day.start, day.end);
    scenario.week = Some(Week::of(Weekdays::MONDAY_TO_FRIDAY, hours));
    scenario.day = Some(day);
    scenario.safe = true;
    scenario
}

/// Potts and Van Wassenhove's family. The seed goes through its 25 pairs of tightness and spread.
fn tardiness(seed: u64, jobs: usize) -> Problem {
    let mut rng = Rng::with_seed(seed);
    let mut problem = Scenario::of_jobs((0..jobs).map(|index| {
        let length = Amount::whole(rng.i64(1..=100));
        Job::new(format!("J{index}"), length, length)
    }))
    .problem();
    let work: f64 = problem.jobs.iter().map(|task| task.min.to_f64()).sum();
    let [tightness, spread] = [seed, seed / 5].map(|fifths| (fifths % 5 + 1) as f64 / 5.0);
    for task in &mut problem.jobs {
        let due = work * (1.0 - tightness + spread * (rng.f64() - 0.5));
        task.due = Some(due.max(0.0) as Ticks * TICKS_PER_UNIT);
        task.weight = Amount::whole(rng.i64(1..=10));
    }
    problem
}

fn searched(problem: &Problem, seconds: f64) -> (Found, Score) {
    let budget = Budget::new(Duration::from_secs_f64(seconds));
    let found = search(problem, &[], &budget, &|_| {});
    let score = Timeline::new(problem).score(&found.order);
    (found, score)
}

fn percent_above(value: Cost, least: Cost) -> f64 {
    100.0 * (value - least) as f64 / least.max(1) as f64
}

/// On the first part that differs.
fn percent_worse(score: Score, other: Score) -> f64 {
    let parts = |score: Score| [score.lateness.planned, score.lateness.worst, score.cost];
    let mut pairs = parts(score).into_iter().zip(parts(other));
    let differing = pairs.find(|(one, other)| one != other);
    differing.map_or(0.0, |(one, other)| percent_above(one, other))
}

fn proofs(what: &str, count: u64, seconds: f64, problem: impl Fn(u64) -> Problem) {
    let run = |seed| {
        let problem = problem(seed);
        once(|| searched(&problem, seconds))
    };
    let mut runs: Vec<(Duration, (Found, Score))> = (0..count).map(run).collect();
    runs.sort_by_key(|run| run.0);
    let answers = || runs.iter().map(|run| &run.1);
    let proven = answers().filter(|(found, _)| found.proven).count();
    let least_late = answers().filter(|(found, score)| found.bound.lateness == score.lateness);
    let gaps = least_late.map(|(found, score)| percent_above(score.cost, found.bound.cost));
    let gaps: Vec<f64> = gaps.collect();
    let mean_gap = gaps.iter().sum::<f64>() / gaps.len() as f64;
    let [middle, worst] = [runs.len() / 2, runs.len() - 1].map(|place| millis(runs[place].0));
    row(
        &format!("{count} × {what}, {seconds} s"),
        format!(
            "{proven} proven, median {middle}, worst {worst}; {} least late, cost gap {mean_gap:.2}%",
            gaps.len()
        ),
    );
}

fn first_plan(what: &str, problem: &Problem) {
    let (first, started) = (OnceLock::new(), Instant::now());
    let budget = Budget::new(Duration::from_secs(1));
    let note = |found: &Found| first.get_or_init(|| (started.elapsed(), found.order.clone()));
    let found = search(problem, &[], &budget, &|found| _ = note(found));
    let (time, order) = note(&found);
    let timeline = Timeline::new(problem);
    let worse = percent_worse(timeline.score(order), timeline.score(&found.order));
    row(
        &format!("{what}, first plan"),
        format!("{}, {worse:.1}% worse than after 1 s", millis(*time)),
    );
}

pub fn run() {
    for (jobs, days) in [(20, 100), (30, 40), (40, 20), (60, 20)] {
        proofs(&format!("a day of {jobs} jobs"), days, 1.0, |seed| {
            workday(seed, jobs)
        });
    }
    proofs("a day of 20 jobs, safe", 100, 1.0, |seed| Problem {
        safe: true,
        ..workday(seed, 20)
    });
    for (jobs, focus, what) in [
        (20, false, "no focus"),
        (12, true, "focus"),
        (15, true, "focus"),
    ] {
        let problem = |seed| backlog(seed, jobs, jobs, focus).problem();
        proofs(
            &format!("weeks of {jobs} jobs, safe, {what}"),
            20,
            1.0,
            problem,
        );
    }
    for (jobs, seconds) in [(40, 0.05), (50, 0.05), (100, 0.25)] {
        let what = format!("weighted tardiness of {jobs} jobs");
        proofs(&what, 25, seconds, |seed| tardiness(seed, jobs));
    }
    let excess = |seed| {
        let problem = backlog(seed, 60, 40, true).problem();
        percent_worse(searched(&problem, 0.1).1, searched(&problem, 3.0).1)
    };
    let mean = (0..4).map(excess).sum::<f64>() / 4.0;
    row(
        "4 × weeks of 60 jobs, 0.1 s against 3 s",
        format!("{mean:.2}% worse"),
    );
    for (jobs, meetings) in [(20, 20), (60, 40), (1000, 2000)] {
        let what = format!("weeks of {jobs} jobs with {meetings} meetings");
        first_plan(&what, &backlog(1, jobs, meetings, true).problem());
    }
    for jobs in [200, 100_000] {
        first_plan(&format!("a day of {jobs} jobs"), &workday(1, jobs));
    }
    advice();
    peak_memory();
}

fn advice() {
    for jobs in [20, 60, 120, 200, 100_000] {
        let problem = workday(1, jobs);
        let order = searched(&problem, 0.02).0.order;
        let time = median(5, || put_off(&problem, &order));
        row(&format!("{jobs} jobs, what to put off"), millis(time));
    }
    let remedy = |seed| {
        let rest = backlog(seed, 40, 40, true).remaining(None);
        let order = searched(&rest.problem, 0.02).0.order;
        let is_late = |run: &&Run| {
            rest.problem.jobs[run.job]
                .due
                .is_some_and(|due| run.end > due)
        };
        let job = judge(&rest.problem, &order)
            .schedule
            .iter()
            .rfind(is_late)?
            .job;
        let (longer, budget) = (
            |minutes| rest.with_later_end(minutes),
            Budget::new(Duration::MAX),
        );
        Some(once(|| remedies(&rest.problem, &order, job, longer, &budget)).0)
    };
    let slowest = (0..10).filter_map(remedy).max().unwrap();
    row("weeks of 40 jobs, remedies, slowest of 10", millis(slowest));
    let problem = workday(1, 20);
    let durations: Vec<Ticks> = problem.jobs.iter().map(|task| task.planned()).collect();
    let (timeline, mut ends) = (Timeline::new(&problem), [0; 20]);
    let order: Vec<usize> = (0..20).collect();
    let mut play = || timeline.play(std::hint::black_box(&order), &durations, &mut ends);
    let time = median(5, || (0..10_000).map(|_| play()).max());
    row("20 jobs, 10,000 days played", millis(time));
}
