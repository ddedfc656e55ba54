//! Short, crowded plans, so that every rule binds and ties are common.

use fastrand::Rng;

use crate::model::{
    Amount, Clock, Day, FreeTime, Job, Meeting, Problem, Scenario, Span, TICKS_PER_UNIT, Ticks,
};

pub fn minutes(minutes: i64) -> Ticks {
    minutes * TICKS_PER_UNIT
}

pub fn crowded_scenario(rng: &mut Rng, jobs: usize) -> Scenario {
    let span = 4 * jobs as i64 + 4;
    let clock = |rng: &mut Rng| Clock::from_minutes(536 + rng.i64(0..span));
    let mut scenario = Scenario::of_jobs((0..jobs).map(|index| {
        let min = rng.i64(0..5);
        let max = min + 2 * rng.i64(i64::from(min == 0)..3);
        let mut job = Job::new(format!("J{index}"), Amount::whole(min), Amount::whole(max));
        job.weight = Amount::whole(rng.i64(1..4));
        job.due = (rng.f64() < 0.3).then(|| clock(rng)).map(Into::into);
        job.not_before = (rng.f64() < 0.25).then(|| clock(rng)).map(Into::into);
        job.whole = rng.f64() < 0.3;
        job.after = (0..index)
            .filter(|_| rng.f64() < 1.0 / jobs as f64)
            .collect();
        job
    }));
    let meeting = |rng: &mut Rng| {
        let from = clock(rng);
        let to = Clock::from_minutes(from.minutes() + rng.i64(1..7));
        Meeting::new("Meeting", from, to)
    };
    let busy = (0..rng.usize(0..4)).map(|_| meeting(rng)).collect();
    scenario.day = Some(Day {
        start: Clock::from_minutes(540),
        end: clock(rng),
        busy,
        ..Day::default()
    });
    if jobs > 0 && rng.f64() < 0.2 {
        let job = scenario.job_mut(rng.usize(..jobs));
        job.progress.running_since = Some(Clock::from_minutes(540).into());
        job.after.clear();
    }
    scenario
}

pub fn crowded_day(rng: &mut Rng, jobs: usize) -> Problem {
    crowded_scenario(rng, jobs).problem()
}

/// Stretches of these minutes, from and to.
pub fn spans(stretches: &[(i64, i64)]) -> Vec<Span> {
    let span = |&(start, end)| Span {
        start: minutes(start),
        end: minutes(end),
    };
    stretches.iter().map(span).collect()
}

/// Jobs of these least and most minutes, and no rules.
pub fn plain(ranges: &[(i64, i64)]) -> Problem {
    let job = |(index, &(min, max))| {
        Job::new(format!("J{index}"), Amount::whole(min), Amount::whole(max))
    };
    Scenario::of_jobs(ranges.iter().enumerate().map(job)).problem()
}

/// Only deadlines, as in the classic weighted tardiness problem.
pub fn classic(rng: &mut Rng, jobs: usize) -> Problem {
    let longest = rng.i64(2..12);
    let lengths: Vec<_> = (0..jobs)
        .map(|_| rng.i64(1..=longest))
        .map(|length| (length, length))
        .collect();
    let span = rng.i64(1..=1 + jobs as i64 * longest / 2);
    let mut problem = plain(&lengths);
    for task in &mut problem.jobs {
        task.weight = Amount::whole(rng.i64(1..5));
        task.due = (rng.f64() < 0.9).then(|| minutes(rng.i64(-1..span)));
    }
    problem
}

/// Jobs that give way to each other, and have no focus.
pub fn interrupted_weeks(rng: &mut Rng, jobs: usize) -> Problem {
    let mut problem = crowded_weeks(rng, jobs);
    for task in &mut problem.jobs {
        (task.focus, task.whole) = (0, false);
        if rng.bool() {
            task.not_before = Some(minutes(rng.i64(0..30)));
        }
    }
    problem
}

/// Every rule at once. Its weeks have a few minutes each, so the work takes many of them.
pub fn crowded_weeks(rng: &mut Rng, jobs: usize) -> Problem {
    let mut problem = crowded_day(rng, jobs);
    let mut now = 0;
    let mut stretch = |rng: &mut Rng| {
        let start = now + rng.i64(0..4);
        now = start
            + if rng.bool() {
                rng.i64(1..4)
            } else {
                rng.i64(4..10)
            };
        (start, now)
    };
    if rng.f64() < 0.8 {
        let listed: Vec<_> = (0..rng.usize(0..7)).map(|_| stretch(rng)).collect();
        let weekly: Vec<_> = (0..rng.usize(1..5)).map(|_| stretch(rng)).collect();
        problem.free = FreeTime {
            listed: spans(&listed),
            weekly: spans(&weekly),
        };
    }
    problem.safe = rng.bool();
    let focused = rng.f64() < 0.7;
    for task in &mut problem.jobs {
        if focused && rng.f64() < 0.4 {
            task.focus = minutes(rng.i64(2..6));
            task.min = Amount::from_milli(task.min.milli() + 6000);
            task.max = Amount::from_milli(task.max.milli() + 6000);
        }
        let mut later = |time: Ticks| time + FreeTime::WEEK * (rng.i64(0..8) / 3);
        task.due = task.due.map(&mut later);
        task.not_before = task.not_before.map(&mut later);
        task.pinned = (rng.f64() < 0.1).then(|| minutes(rng.i64(0..30)));
    }
    problem
}
