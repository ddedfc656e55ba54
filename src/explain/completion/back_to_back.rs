//! Jobs one after another from time 0, as the classic arguments take them.

use crate::explain::Figure;
use crate::model::{Problem, Ticks};
use crate::solve::Run;

/// Each job of the order with its end.
pub(super) fn ends(problem: &Problem, order: &[usize]) -> impl Iterator<Item = (usize, Ticks)> {
    order.iter().scan(0, |end, &job| {
        *end += problem.jobs[job].planned();
        Some((job, *end))
    })
}

pub(super) fn schedule(problem: &Problem, order: &[usize]) -> Figure {
    let run = |(job, end): (usize, Ticks)| Run {
        job,
        start: end - problem.jobs[job].planned(),
        end,
        machine: None,
    };
    Figure::Schedule {
        runs: ends(problem, order).map(run).collect(),
        critical: Vec::new(),
    }
}

/// Says how ranges and clock times are read, if the problem has any. Each sentence starts with a
/// space.
pub(super) fn caveat(problem: &Problem) -> String {
    let has_ranges = problem.jobs.iter().any(|job| !job.is_fixed());
    let caveats = [
        (has_ranges, " A job takes the middle of its range."),
        (problem.day_end.is_some(), " Time counts working minutes."),
    ];
    let applying = caveats.into_iter().filter(|caveat| caveat.0);
    applying.map(|caveat| caveat.1).collect()
}
