//! One worker under rules: hours, meetings, dependencies, deadlines, focus and a running job.
//!
//! A [`Timeline`] turns an order into times, and a [`Score`] judges them. [`search`] looks for the
//! order with the least score. It works on an `Instance`, which is the problem with the jobs that
//! are no choice taken out, and `bounds` tells it how good an order could be. `advice` answers
//! questions about a plan that has been found. docs/models/day.md describes the model.

mod advice;
mod booking;
mod bounds;
mod instance;
mod score;
mod search;
mod sets;
#[cfg(test)]
mod tests;

pub(crate) use advice::{
    GiveUp, Remedies, Replanning, Switch, late_jobs, put_off, remedies, switch,
};
pub(crate) use booking::{Played, Timeline, check_span, working_time};
#[allow(unused_imports, reason = "the benchmarks compare scores")]
pub(crate) use score::Score;
pub(crate) use search::{Found, lateness_bound, search};
