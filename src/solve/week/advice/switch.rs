//! Whether the running job had better give way at once.

use crate::model::{Problem, Task};
use crate::solve::week::Timeline;

/// So many of the first jobs in the order are tried in place of the running one.
const MOST_TRIED: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Switch {
    pub to: usize,
    /// As planned, deadlines are missed by less. If not, they are only safer, or work waits less long.
    pub helps_deadline: bool,
}

/// The job that could start now and would gain the most by interrupting the running one, if any would.
pub(crate) fn switch(problem: &Problem, order: &[usize]) -> Option<Switch> {
    let running = problem.first?;
    let as_it_is = Timeline::new(problem).score(order);
    // If the worker switched, that job would hold the present stretch, and this one would wait its turn.
    let can_start = |task: &Task| {
        task.after.is_empty() && task.pinned.is_none() && task.not_before.is_none_or(|at| at <= 0)
    };
    let rivals = order.iter().filter(|&&job| job != running);
    let rivals = rivals.filter(|&&job| can_start(&problem.jobs[job]));
    let mut switched = problem.clone();
    let score = |&job: &usize| {
        switched.first = Some(job);
        let timeline = Timeline::new(&switched);
        let mut order = order.to_vec();
        order.sort_by_key(|&other| other != job);
        let in_turn = timeline.score(&order);
        order.sort_by_key(|&other| (other != job, other != running));
        (in_turn.min(timeline.score(&order)), job)
    };
    let (least, to) = rivals.take(MOST_TRIED).map(score).min()?;
    (least < as_it_is).then_some(Switch {
        to,
        helps_deadline: least.lateness.planned < as_it_is.lateness.planned,
    })
}
