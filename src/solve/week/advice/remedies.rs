//! What would save a deadline that the plan misses.
//!
//! A remedy is tried by planning again with it. That search stops after a fixed amount of work, so
//! a remedy that is offered does work, but on a long list a cheaper one may be overlooked.

use crate::model::{Amount, Problem, Task, Ticks};
use crate::solve::Budget;
use crate::solve::week::Timeline;
use crate::solve::week::search::replan;

/// Longer hours than this, in minutes, are no remedy.
const MOST_OVERTIME: i64 = 6 * 60;
const MOST_CANDIDATES: usize = 40;

/// Each alone saves the deadline, and makes no job late that is not late already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Remedies {
    /// The least minutes to add to the end of today's hours.
    pub overtime: Option<i64>,
    /// That of the least weight.
    pub give_up: Option<GiveUp>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GiveUp {
    /// The job is still done, but later.
    Deadline(usize),
    /// A running or pinned job, which holds its time whatever its deadline.
    Job(usize),
}

/// The jobs that end after their `due` at planned durations, following `order`, and by how much.
pub(crate) fn late_jobs(problem: &Problem, order: &[usize]) -> Vec<(usize, Ticks)> {
    let durations = problem.lengths(Task::planned);
    let mut ends = vec![0; durations.len()];
    Timeline::new(problem).play(order, &durations, &mut ends);
    let past = |&job: &usize| Some((job, ends[job] - problem.jobs[job].deadline()?));
    let past = order.iter().filter_map(past);
    past.filter(|&(_, by)| by > 0).collect()
}

/// For a `job` that is late in `order`. `longer_day` gives the problem with today's hours so many
/// minutes longer, if they can be.
pub(crate) fn remedies(
    problem: &Problem,
    order: &[usize],
    job: usize,
    longer_day: impl Fn(i64) -> Option<Problem>,
    budget: &Budget,
) -> Remedies {
    let mut may_be_late = vec![false; problem.jobs.len()];
    for (late, _) in late_jobs(problem, order) {
        may_be_late[late] = late != job;
    }
    let saves = |changed: &Problem| {
        !budget.is_spent() && {
            let late = late_jobs(changed, &replan(changed, order, budget));
            late.iter().all(|&(late, _)| may_be_late[late])
        }
    };
    let overtime = least_overtime(&longer_day, saves).filter(|_| !budget.is_spent());
    let mut candidates = candidates(problem, order, job).into_iter();
    let give_up = candidates.find(|&give_up| saves(&without(problem, give_up)));
    Remedies { overtime, give_up }
}

fn least_overtime(
    longer_day: impl Fn(i64) -> Option<Problem>,
    saves: impl Fn(&Problem) -> bool,
) -> Option<i64> {
    let minutes: Vec<i64> = (1..=MOST_OVERTIME).collect();
    let too_few = |&minutes: &i64| longer_day(minutes).is_some_and(|longer| !saves(&longer));
    let least = *minutes.get(minutes.partition_point(too_few))?;
    longer_day(least).map(|_| least)
}

/// What takes time before the job's deadline and can be given up, the cheapest first.
fn candidates(problem: &Problem, order: &[usize], job: usize) -> Vec<GiveUp> {
    let timeline = Timeline::new(problem);
    let durations = problem.lengths(Task::planned);
    let due = problem.jobs[job].due.unwrap_or(0);
    let runs = timeline.runs(order, &durations).into_iter();
    let mut rivals: Vec<usize> = runs
        .filter(|run| run.start < due)
        .map(|run| run.job)
        .collect();
    rivals.dedup();
    rivals.sort_by_key(|&rival| (problem.jobs[rival].weight, durations[rival]));
    let give_up = |rival: usize| {
        if timeline.pins[rival].is_some() || problem.first == Some(rival) {
            Some(GiveUp::Job(rival))
        } else {
            problem.jobs[rival].due.map(|_| GiveUp::Deadline(rival))
        }
    };
    let others = rivals.into_iter().filter(|&rival| rival != job);
    others.filter_map(give_up).take(MOST_CANDIDATES).collect()
}

/// A job that is given up stays as a moment's work, so that the others keep their numbers.
fn without(problem: &Problem, give_up: GiveUp) -> Problem {
    let mut changed = problem.clone();
    match give_up {
        GiveUp::Deadline(job) => changed.jobs[job].due = None,
        GiveUp::Job(job) => {
            changed.first = problem.first.filter(|&first| first != job);
            for task in &mut changed.jobs {
                task.after.retain(|&earlier| earlier != job);
            }
            let task = &mut changed.jobs[job];
            task.min = Amount::LEAST;
            task.max = Amount::LEAST;
            task.due = None;
            task.pinned = None;
            task.learnt = None;
        }
    }
    changed
}
