//! How an order becomes times.
//!
//! [`WorkingTime`] lays the free stretches end to end, so that a meeting or a night shrinks to a
//! point. Pinned jobs are cut out of it first. [`Gaps`] is what the jobs so far have left of that
//! time, and the [`Timeline`] takes the jobs of an order through it, each under its [`Rule`].

mod certain;
mod gaps;
mod limits;
mod pins;
mod timeline;
mod working_time;

pub(super) use gaps::Gaps;
pub(crate) use limits::check_span;
pub(super) use timeline::Rule;
pub(crate) use timeline::{Played, Timeline};
use working_time::WorkingTime;

use crate::model::{Problem, Task, Ticks};

/// Gives the working time up to a time on the clock, as the cost counts it: without meetings,
/// nights and pinned jobs. Before the origin, and under a goal with no clock, the two agree.
pub(crate) fn working_time(problem: &Problem) -> impl Fn(Ticks) -> Ticks + use<> {
    let has_clock = problem.goal.traits().has_clock;
    let time = has_clock.then(|| {
        let lengths = problem.lengths(Task::planned);
        pins::time_around(problem, &pins::book(problem, &lengths))
    });
    move |clock| match &time {
        Some(time) if clock > 0 => time.worked_by(clock),
        _ => clock,
    }
}
