//! Jobs that are pinned to the clock. They are booked before all others, who lose that time as to a
//! meeting, so their times do not depend on the order.

use std::collections::HashMap;

use super::WorkingTime;
use crate::model::precedence;
use crate::model::{Problem, Span, Ticks};

/// Beyond this many, links through pinned jobs are only kept by moving jobs after the search.
const MOST_LINKS: usize = 1_000_000;

/// By job: the time on the clock that a pinned one takes at these lengths. One whose time comes
/// while another is still under way follows that one.
pub(super) fn book(problem: &Problem, lengths: &[Ticks]) -> Vec<Option<Span>> {
    let pin = |job: usize| Some((problem.pin(job)?, job));
    let mut pinned: Vec<_> = (0..lengths.len()).filter_map(pin).collect();
    pinned.sort_unstable();
    let (mut spans, mut end) = (vec![None; lengths.len()], 0);
    for (time, job) in pinned {
        let start = time.max(end);
        end = start + lengths[job];
        spans[job] = Some(Span { start, end });
    }
    spans
}

/// The time that is left for the other jobs.
pub(super) fn time_around(problem: &Problem, pins: &[Option<Span>]) -> WorkingTime {
    let spans = pins.iter().flatten().filter(|pin| pin.start < pin.end);
    let mut taken: Vec<(Ticks, Ticks)> = spans.map(|pin| (pin.start, pin.end)).collect();
    taken.sort_unstable();
    let work: Ticks = problem.jobs.iter().map(|task| task.long()).sum();
    let waits = problem.jobs.iter().filter_map(|task| task.not_before);
    WorkingTime::new(&problem.free, &taken, 2 * work + waits.max().unwrap_or(0))
}

/// By job: its deadline, or the time of a pinned job that waits for it if that comes sooner.
pub(super) fn dues(problem: &Problem) -> Vec<Option<Ticks>> {
    let mut dues: Vec<Option<Ticks>> = problem.jobs.iter().map(|task| task.due).collect();
    for (job, task) in problem.jobs.iter().enumerate() {
        let Some(start) = problem.pin(job) else {
            continue;
        };
        for &earlier in task.after.iter().filter(|&&job| problem.pin(job).is_none()) {
            dues[earlier] = Some(dues[earlier].map_or(start, |due| due.min(start)));
        }
    }
    dues
}

/// By pinned job that others wait for: the jobs that it waits for in turn, through any other pinned ones.
pub(super) fn links_through(
    problem: &Problem,
    pins: &[Option<Span>],
) -> HashMap<usize, Vec<usize>> {
    let mut behind: HashMap<usize, Vec<usize>> = HashMap::new();
    let mut pinned = problem.jobs.iter().zip(pins).filter(|job| job.1.is_some());
    if pinned.all(|(task, _)| task.after.is_empty()) {
        return behind;
    }
    let successors = precedence::successors(problem);
    let mut room = MOST_LINKS;
    for job in precedence::order_by(problem, |_| ()) {
        if pins[job].is_none() || successors[job].is_empty() {
            continue;
        }
        let mut awaited = Vec::new();
        for earlier in &problem.jobs[job].after {
            match pins[*earlier] {
                Some(_) => awaited.extend(behind.get(earlier).into_iter().flatten()),
                None => awaited.push(*earlier),
            }
        }
        awaited.sort_unstable();
        awaited.dedup();
        if let Some(left) = room.checked_sub(awaited.len() * successors[job].len()) {
            room = left;
            behind.insert(job, awaited);
        }
    }
    behind
}
