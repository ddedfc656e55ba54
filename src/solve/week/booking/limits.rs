//! How far into the future a plan may reach.

use crate::model::text::quoted;
use crate::model::{Error, FreeTime, Problem, Task, Ticks};

/// A hundred years.
const MOST_WEEKS: i64 = 5218;
const MOST_STRETCHES: i64 = 2_000_000;

/// Refuses work that would take the weeks beyond any reasonable span.
pub(crate) fn check_span(problem: &Problem) -> Result<(), Error> {
    let lengths = problem.free.weekly.iter().map(|span| span.end - span.start);
    let mut lengths: Vec<Ticks> = lengths.collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    let Some(&longest) = lengths.first() else {
        return Ok(());
    };
    let is_far = |task: &&Task| {
        (task.pinned).is_some_and(|start| start + task.long() > MOST_WEEKS * FreeTime::WEEK)
    };
    if let Some(task) = problem.jobs.iter().find(is_far) {
        let name = quoted(task.name());
        return Err(Error::new(format!(
            "{name} would end more than 100 years from now"
        )));
    }
    let mut usable = lengths.clone();
    for count in 1..usable.len() {
        usable[count] += usable[count - 1];
    }
    let weeks = |task: &Task| {
        let focus = if task.whole {
            longest
        } else {
            task.focus.min(longest)
        };
        let stretches = lengths.partition_point(|&length| length >= focus);
        task.long() as f64 / usable[stretches - 1] as f64
    };
    let most = MOST_WEEKS.min(MOST_STRETCHES / lengths.len() as i64);
    let longest_job = problem.jobs.iter().max_by_key(|task| task.max);
    match longest_job.filter(|_| problem.jobs.iter().map(weeks).sum::<f64>() > most as f64) {
        Some(task) => Err(Error::new(format!(
            "the work would take more than {} years of these hours; the longest job is {}, at {} minutes",
            most / 52,
            quoted(task.name()),
            task.max
        ))),
        None => Ok(()),
    }
}
