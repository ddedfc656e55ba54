//! The rules as they are written, on the clock and with no short cuts.

use super::super::score::{Lateness, Score};
use super::planned;
use crate::model::{Cost, Problem, Ticks};

type Pieces = Vec<(Ticks, Ticks)>;

pub fn pin(problem: &Problem, job: usize) -> Option<Ticks> {
    problem.jobs[job]
        .pinned
        .filter(|_| problem.first != Some(job))
}

/// By job: the time of a pinned one.
fn pins(problem: &Problem, durations: &[Ticks]) -> Vec<Pieces> {
    let mut jobs: Vec<_> = (0..durations.len())
        .filter_map(|job| Some((pin(problem, job)?, job)))
        .collect();
    jobs.sort_unstable();
    let (mut runs, mut now) = (vec![Pieces::new(); durations.len()], 0);
    for (time, job) in jobs {
        let start = time.max(now);
        now = start + durations[job];
        runs[job].push((start, now));
    }
    runs
}

/// The free time, less what is taken.
fn free(problem: &Problem, taken: Pieces) -> impl Iterator<Item = (Ticks, Ticks)> {
    problem.free.spans().flat_map(move |span| {
        let mut parts = vec![(span.start, span.end)];
        for &(from, to) in taken
            .iter()
            .filter(|run| run.0 < span.end && run.1 > span.start)
        {
            let around =
                |(start, end): (Ticks, Ticks)| [(start, end.min(from)), (start.max(to), end)];
            parts = parts
                .into_iter()
                .flat_map(around)
                .filter(|part| part.0 < part.1)
                .collect();
        }
        parts
    })
}

fn is_booked(problem: &Problem) -> bool {
    !problem.free.weekly.is_empty() || problem.jobs.iter().any(|task| task.focus > 0)
}

/// The jobs that one waits for, also through pinned ones.
fn awaited(problem: &Problem, job: usize) -> Vec<usize> {
    let through = |&earlier: &usize| match pin(problem, earlier) {
        Some(_) => awaited(problem, earlier),
        None => vec![earlier],
    };
    problem.jobs[job].after.iter().flat_map(through).collect()
}

/// By job. No duration may be 0.
pub fn pieces(problem: &Problem, order: &[usize], durations: &[Ticks]) -> Vec<Pieces> {
    let mut runs = pins(problem, durations);
    let longest = problem
        .free
        .weekly
        .iter()
        .map(|span| span.end - span.start)
        .max();
    let present = free(problem, runs.concat()).next().filter(|gap| gap.0 == 0);
    if let Some((job, (_, end))) = problem.first.zip(present).filter(|_| is_booked(problem)) {
        runs[job].push((0, end.min(durations[job])));
    }
    let mut previous_end = 0;
    for &job in order.iter().filter(|&&job| pin(problem, job).is_none()) {
        let (task, running) = (&problem.jobs[job], problem.first == Some(job));
        let mut left = durations[job] - runs[job].first().map_or(0, |run| run.1);
        let pinned = task
            .after
            .iter()
            .copied()
            .filter(|&other| pin(problem, other).is_some());
        let ends = pinned
            .chain(awaited(problem, job))
            .map(|other| runs[other].last().unwrap().1);
        let waits = ends.chain(task.not_before).filter(|_| !running);
        let ready = waits.fold(
            if is_booked(problem) { 0 } else { previous_end },
            Ticks::max,
        );
        let focus = if task.whole && !running {
            left
        } else {
            task.focus
        };
        let focus = focus.min(longest.unwrap_or(Ticks::MAX));
        for (start, end) in free(problem, runs.concat()) {
            if left == 0 {
                break;
            }
            let start = start.max(ready);
            if start < end && end - start >= focus.min(left) {
                previous_end = end.min(start + left);
                runs[job].push((start, previous_end));
                left -= previous_end - start;
            }
        }
    }
    runs
}

fn lateness(problem: &Problem, runs: &[Pieces]) -> Cost {
    let late = |job: usize| {
        let waiting = (0..runs.len()).filter(|&later| problem.jobs[later].after.contains(&job));
        let pins =
            waiting.filter_map(|later| pin(problem, later).filter(|_| pin(problem, job).is_none()));
        let due = pins.chain(problem.jobs[job].due).min()?;
        Some(
            problem.jobs[job]
                .weight
                .times((runs[job].last()?.1 - due).max(0)),
        )
    };
    (0..runs.len()).filter_map(late).sum()
}

pub fn score(problem: &Problem, order: &[usize]) -> Score {
    let runs = pieces(problem, order, &planned(problem));
    let longest: Vec<Ticks> = problem.jobs.iter().map(|task| task.max.ticks()).collect();
    let worst = problem
        .safe
        .then(|| lateness(problem, &pieces(problem, order, &longest)));
    let cost = |&job: &usize| {
        let time = runs[job].last().unwrap().1;
        let taken = pins(problem, &planned(problem)).concat();
        let before = free(problem, taken).take_while(|part| part.0 < time);
        problem.jobs[job]
            .weight
            .times(before.map(|part| part.1.min(time) - part.0).sum())
    };
    Score {
        lateness: Lateness {
            planned: lateness(problem, &runs),
            worst: worst.unwrap_or(0),
        },
        cost: order.iter().map(cost).sum(),
    }
}

/// The orders that keep the rules, those nearer to p/w first. Pinned jobs come last.
pub fn orders(problem: &Problem) -> Vec<Vec<usize>> {
    let (pinned, mut ranked): (Vec<usize>, Vec<usize>) =
        (0..problem.jobs.len()).partition(|&job| pin(problem, job).is_some());
    ranked.sort_by_key(|&job| {
        problem.jobs[job].planned() * 12_000 / problem.jobs[job].weight.milli()
    });
    let mut orders = vec![Vec::new()];
    for _ in 0..ranked.len() {
        let longer = |order: Vec<usize>| {
            let may_follow = |&&job: &&usize| {
                !order.contains(&job)
                    && awaited(problem, job)
                        .iter()
                        .all(|earlier| order.contains(earlier))
                    && (is_booked(problem)
                        || problem
                            .first
                            .is_none_or(|first| order.is_empty() == (job == first)))
            };
            let next = ranked.iter().filter(may_follow);
            next.map(|&job| [&order[..], &[job]].concat())
                .collect::<Vec<_>>()
        };
        orders = orders.into_iter().flat_map(longer).collect();
    }
    orders.iter_mut().for_each(|order| order.extend(&pinned));
    orders
}
